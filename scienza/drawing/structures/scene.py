"""A structure's members, supports and names, and arrows that find a free side of their point."""

from cmath import exp, phase, pi
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np

from scienza.arithmetic.ties import exceeds, grade, nudged
from scienza.drawing import glyphs
from scienza.drawing.scene import HALF_TURN, Scene, unit
from scienza.drawing.structures.joints import draw_joints, special_ends, stiffness_text
from scienza.drawing.structures.sketch import CORNERS, UP, Sketch
from scienza.drawing.style import BAR, FAINT, GREY, HOLLOW, INK, LOAD, MEMBER, PAPER, SMALL_SIZE, THIN, Pen

CLEAR = 0.9  # radians that a symbol needs between itself and a member
MOST_DIRECTED = 16
SIDES = (-1j, 1j, -1, 1)


class StructureScene(Scene):
    """A scene of one structure. It remembers which directions are taken round each node."""

    def __init__(self, sketch: Sketch, title: str = "") -> None:
        super().__init__(title)
        self.sketch = sketch
        self.taken = {node: list(rays) for node, rays in sketch.rays.items()}
        self.shaded: dict[str, list[complex]] = {}  # arrows may cross these sides, but names keep off
        self.band_height = 0.0  # in points, of the tallest pile of spread loads
        self._ground: dict[str, list[tuple[complex, float]]] = {}
        # The side of a couple's arrow and how far it reaches round, by its node or its place on a member.
        self._circled: dict[tuple[str, float | None], tuple[complex, float]] = {}
        if sketch.oblique and sketch.nodes:
            self._plane()

    def frame(self, names: bool = True, size: float = 1.0) -> None:
        """The bare structure: members, hinges, and supports at this share of their usual size."""
        self.members()
        self.supports(size)
        self.hinges(labelled=size == 1)
        if names:
            self.names()

    def members(self, pen: Pen | None = None, only: Collection[str] | None = None) -> None:
        sketch, thinning = self.sketch, 0.5 if self.sketch.crowded else 1.0
        bar, beam = BAR._replace(width=BAR.width * thinning), MEMBER._replace(width=MEMBER.width * thinning)
        for name, member in sketch.parts.members.items():
            if only is None or name in only:
                self.line(sketch.outlines[name], pen or (bar if member.kind == "bar" else beam))
        for node, name in sketch.unjoined if pen is None else ():
            # A blank round the node, with the member drawn again over it, leaves a gap that shows.
            self.dot(sketch.place(node), 6.0, PAPER)
            self.line(sketch.outlines[name], BAR if sketch.parts.members[name].kind == "bar" else MEMBER)
        for node, rays in sketch.rays.items():
            if not rays:
                self.dot(sketch.place(node), 1.8)

    def supports(
        self,
        size: float = 1.0,
        moves: Mapping[str, complex] | None = None,
        turns: Mapping[str, complex] | None = None,
        feet: Mapping[str, complex] | None = None,
    ) -> None:
        """In a displaced shape they follow the `moves` and `turns` of their nodes, and springs stretch.

        The `feet` of a node's springs may have moved too.
        """
        sketch, size = self.sketch, min(size, self.sketch.symbol_size)
        for node, (kind, angle) in sketch.parts.supports.items():
            at = sketch.place(node) + (moves or {}).get(node, 0)
            ground = self._ground_side(node, kind, sketch.number(angle)) * (turns or {}).get(node, 1)
            if sketch.oblique and kind == "fix":
                self._upright_wall(node)
            else:
                glyphs.support(self, "pin" if sketch.oblique else kind, at, ground, size)
            self._claim(node, ground, glyphs.SUPPORT_DEPTH[kind] * size)
        for node, *stiffnesses in sketch.parts.springs:
            for stiffness, sides in zip(stiffnesses, ((-1, 1), (-1j, 1j), ()), strict=True):
                if stiffness != 0:
                    text = sketch.text(stiffness, 1, "F/L" if sides else "F L/rad") if size == 1 else ""
                    move = None if moves is None else moves.get(node, 0j)
                    ways, foot = [unit(sketch.seen(side)) for side in sides], (feet or {}).get(node, 0)
                    self._spring(node, ways, text, size, move, foot)

    def directions(self) -> None:
        """An open arrowhead on each member that bends, the way it runs: the sign of M depends on that."""
        sketch = self.sketch
        bent = [name for name, member in sketch.parts.members.items() if member.kind != "bar"]
        is_usual = sketch.flat and all(sketch.tangent(name, 0.5).real > 0 for name in bent)
        for name in () if is_usual or len(bent) > MOST_DIRECTED else bent:
            back = -sketch.heading(name, 0.7)
            self.line(sketch.place(name, 0.7), THIN, [(5.5 + 3.5j) * back, 0, (5.5 - 3.5j) * back])

    def hinges(self, labelled: bool = True) -> None:
        sketch, parts = self.sketch, self.sketch.parts
        for node in sketch.pins:
            self.circle(sketch.place(node), 3.0 * sketch.symbol_size, HOLLOW._replace(width=1.1))
        loose = [
            (m.name, end, "M") for m in parts.members.values() if m.kind == "bar" for end in (m.start, m.end)
        ]
        special = special_ends(sketch)
        for member, node, force in [*loose, *(r[:3] for r in parts.releases if r[:2] not in special)]:
            if force != "M" or node not in sketch.pins:
                glyphs.release(self, force, sketch.place(node), sketch.leaving(member, node))
        draw_joints(self, sketch, labelled and not sketch.crowded)

    def names(self, color: str = INK, optional: bool = False) -> None:
        """Name the nodes. Call it last, when their free sides are known."""
        sketch = self.sketch
        for node in () if sketch.crowded else sketch.nodes:
            at, rays = sketch.place(node), sketch.rays[node]
            is_smooth = len(rays) == 2 and abs(sum(rays)) < 0.2
            if is_smooth and node not in sketch.pins and node not in self._ground:
                self.line(at, Pen(color, 1.0), [3j * rays[0], -3j * rays[0]])  # nothing else marks the place
            side = roomiest(sketch.name_sides[node], self.taken[node] + self.shaded.get(node, []), 1.3)
            self.label(
                node, at, side, color, offset=3 * side, bold=True, optional=optional or len(sketch.nodes) > 20
            )

    def force(
        self,
        where: str,
        direction: complex,
        text: str,
        color: str = LOAD,
        *,
        at: float | None = None,
        reacts: bool = False,
        length: float = glyphs.FORCE_LENGTH,
        heads: int = 1,
    ) -> None:
        """An arrow on a node, or on a member at `at`. One that `reacts` stands behind the node's support."""
        along, point, taken = unit(direction), self.sketch.place(where, at), self._taken(where, at)
        ground = self._ground.get(where, []) if at is None else []
        sides = [-along, along]
        if reacts:
            taken = [ray for ray in taken if all(ray != side for side, _ in ground)]
            outward = sum(side for side, _ in ground) + 0.5 * self.sketch.outward(point)
            sides.sort(key=lambda side: -round(nudged((side * outward.conjugate()).real), 3))
        side, shift = roomiest(sides, taken, 0.5 if reacts else CLEAR), 0j
        if clearance(side, taken) < 0.2:  # it would hide in a member: set it beside
            across = roomiest([1j * along, -1j * along], self._taken(where, at))
            shift = -12 * across if reacts else 7 * across
        behind = [depth + 3 for way, depth in ground if clearance(side, [way]) < CLEAR]
        if reacts and not behind and any(depth < 10 for _, depth in ground):
            behind.append(13.0)  # past the end of a clamp's wall
        if (ring := self._circled.get((where, at))) and clearance(side, ring[:1]) < ring[1] + 0.3:
            behind.append(22.0 if ground else 19.0)
        gap = max(behind, default=11.0 if shift and reacts else 3.5)
        pulls = side == along
        glyphs.force(
            self, point, along, text, color, pulls=pulls, gap=gap, length=length, offset=shift, heads=heads
        )
        self._taken(where, at).append(side)

    def couple(
        self, where: str, sense: float, text: str, color: str = LOAD, *, at: float | None = None
    ) -> None:
        """A curved arrow, anticlockwise if `sense` is positive, on a node or on a member at `at`."""
        point, taken = self.sketch.place(where, at), self._taken(where, at)
        ground = self._ground.get(where, []) if at is None else []
        support, half = self.sketch.parts.supports.get(where), HALF_TURN
        if ground and support and support.kind == "fix":
            side = ground[0][0]
        elif ground:  # across the member rather than across a support or a spring
            sides = [way for way, _ in ground]
            side = roomiest([*SIDES, *CORNERS], sides, pi)
            half = min(half, max(clearance(side, sides) - 0.9, 0.9))
        elif at is None and len(self.sketch.rays[where]) == 1:  # round the free end
            side = -self.sketch.rays[where][0]
        else:
            side = roomiest([1j, -1j, -1, 1], taken + (self.shaded.get(where, []) if at is None else []), 1.5)
        glyphs.couple(self, point, sense, text, color, side=side, radius=17 if ground else 14, half=half)
        self._circled[where, at] = side, half

    def _taken(self, where: str, at: float | None) -> list[complex]:
        if at is None:
            return self.taken[where]
        if at in (0, 1):
            return self.taken[self.sketch.ends(where)[int(at)]]
        tangent = self.sketch.heading(where, at)
        return [tangent, -tangent]

    def _claim(self, node: str, side: complex, depth: float) -> None:
        self.taken[node].append(side)
        self._ground.setdefault(node, []).append((side, depth))

    def _ground_side(self, node: str, kind: str, angle: float) -> complex:
        rays, outward = self.sketch.rays[node], self.sketch.outward(self.sketch.place(node))
        if kind == "fix":
            return -rays[0] if len(rays) == 1 else roomiest(SIDES, rays, 1.5)
        if self.sketch.oblique:
            return -UP
        if kind == "pin":
            return -1j if clearance(-1j, rays) >= CLEAR else roomiest(SIDES, rays, pi)
        normal = 1j * exp(1j * angle)
        sides = sorted(
            [normal, -normal], key=lambda side: grade(side.imag - 0.1 * (side * outward.conjugate()).real)
        )
        return roomiest(sides, rays, CLEAR if kind == "roller" else 3.0)

    def _spring(
        self, node: str, sides: list[complex], text: str, size: float, move: complex | None, foot: complex
    ) -> None:
        """A spring along one of two sides, or with no sides a coil."""
        at, taken, shift = self.sketch.place(node), self.taken[node], 0j
        around = sorted(SIDES, key=lambda side: side.real * self.sketch.outward(at).real < 0)  # outside first
        side = roomiest(sides or [*around, *CORNERS], taken, CLEAR if sides else 1.5)
        at += move or 0
        if not sides:
            glyphs.coil(self, at, side, size)
        else:
            if clearance(side, taken) < 0.2:  # both sides are taken: hang it on a short arm
                shift = 18 * roomiest([-1j * side, 1j * side], taken)
            # In a displaced shape it is long enough for any move, and its ground stays where it is.
            slack = (
                0.0
                if move is None
                else max(self.sketch.depth - ((move - foot) / side).real, 1e-3 * self.sketch.depth)
            )
            glyphs.spring(self, at, side, shift, slack)
        text = stiffness_text(text)
        self.label(text, at, 1j * side, GREY, offset=shift + (17 + 6j) * side, size=SMALL_SIZE, optional=True)
        if not shift:
            self._claim(node, side, glyphs.SUPPORT_DEPTH["spring"] if sides else 26)

    def _upright_wall(self, node: str) -> None:
        """A clamp in the oblique view: a patch of wall, square to the member."""
        sketch = self.sketch
        members = [member for member in sketch.curves if node in sketch.ends(member)]
        along = sketch.tangent(members[0], float(sketch.ends(members[0]).index(node))) if members else 1
        across = 17 * sketch.seen(1j * along)
        corners = [across + 13 * UP, -across + 13 * UP, -across - 13 * UP, across - 13 * UP]
        self.line(sketch.place(node), Pen(INK, 0.8, fill=GREY, opacity=0.3), corners)

    def _plane(self) -> None:
        """The plane of the structure and the axes, without which an oblique view cannot be read."""
        sketch = self.sketch
        half = complex(sketch.box.width, sketch.box.height) / 2 + 0.07 * sketch.size * (1 + 1j)
        corners = sketch.seen(
            sketch.box.middle + np.array([-half, half.conjugate(), half, -half.conjugate()])
        )
        self.line(corners, Pen(None, fill=FAINT, opacity=0.18, solid=False))
        beside = -30 + 42j  # over the near left corner, which the slant leaves empty
        for name, way in (("x", 1), ("y", unit(sketch.seen(1j))), ("z", UP)):
            self.arrow(corners[0], way, Pen(GREY, 0.6), 22, 22 * way + beside)
            self.label(name, corners[0], way, GREY, offset=22 * way + beside, size=SMALL_SIZE)


def clearance(side: complex, taken: Iterable[complex]) -> float:
    """The angle from a direction to the nearest that is taken."""
    nearest = pi
    for ray in taken:
        if (angle := abs(phase(ray / side))) < nearest:
            nearest = angle
    return nearest


def roomiest(sides: Sequence[complex], taken: Sequence[complex], enough: float = CLEAR) -> complex:
    """The first side with enough room, or else the one with most."""
    best, most = sides[0], -1.0
    for side in sides:
        room = clearance(side, taken)
        if not exceeds(enough, room):
            return side
        if room > most + 1e-6:
            best, most = side, room
    return best
