"""A primary structure in a scene: the supports that are left, the cuts and the redundants."""

from collections.abc import Sequence
from dataclasses import replace
from math import pi
from typing import Any

from scienza.drawing import glyphs
from scienza.drawing.methods.actions import small_scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.dimensions import reach_of
from scienza.drawing.structures.key_values import sampled
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import UP, sketch_of
from scienza.drawing.style import GREY, HOLLOW, INK, MEMBER, PAPER, PURPLE, SMALL_SIZE, Pen
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.model import Parts, Spring, Support
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.redundants import Redundant

REDUNDANT = PURPLE
PEN = Pen(REDUNDANT, 1.4)
ARROW = 26.0  # points: the length of a redundant whose value is not known
DETAIL = 68.0  # points from the middle of an enlarged cut to its edge
GAP = 5.0  # points between a cut and each of its faces
_LEFT = {  # the support that holds these components and no other
    (0, 1): Support("pin"),
    (1,): Support("roller"),
    (0,): Support("roller", pi / 2),
    (1, 2): Support("slider"),
    (0, 2): Support("slider", pi / 2),
}


def _vector(
    scene: StructureScene, at: complex, way: complex, length: float, tip: complex, force: str
) -> None:
    """A force, or with two heads a couple."""
    scene.arrow(at, way, PEN, length, tip)
    if force.startswith("M"):
        scene.arrowhead(at, way, REDUNDANT, 7, tip - 5 * way)


class Released:
    def __init__(self, assembly: Assembly, redundants: Sequence[Redundant], count: int) -> None:
        """The first `count` redundants are drawn."""
        self.assembly, self.redundants, self.count = assembly, redundants, count
        self.whole = sketch_of(assembly.frame).view(oblique=self.assembly.plane is not IN_PLANE)
        self.guided: list[str] = []  # nodes that can move but not turn, which no usual symbol shows
        cuts = redundants[:count]
        self.sections: dict[tuple[str, float], list[Redundant]] = {}
        for cut in cuts:
            if cut.at is not None:
                self.sections.setdefault((cut.key[0], self._number(cut.at)), []).append(cut)
        parts = self._without({j for cut in cuts if cut.at is None for j in cut.row})
        self.sketch = self.whole.like(parts)

    def _number(self, x: Any) -> float:
        return float(sampled(self.whole, self.assembly.arithmetic, x))

    def _without(self, gone: set[int]) -> Parts:
        parts, restraints = self.whole.parts, list(enumerate(self.assembly.restraints))
        supports = dict(parts.supports)
        for node, support in parts.supports.items():
            own = [j for j, r in restraints if r.node == node and not r.flexibility]
            left = tuple(axis for axis, j in enumerate(own) if j not in gone)
            if len(left) == len(own):
                continue
            del supports[node]
            if self.assembly.plane is not IN_PLANE:
                supports |= {node: Support("pin")} if 0 in left else {}
            elif support.kind == "slider" and left == (0,):
                supports[node] = support._replace(kind="roller")
            elif support.kind != "slider" and left in _LEFT:
                supports[node] = _LEFT[left]
            elif left:
                self.guided.append(node)
        cut = {(r.node, r.direction.index(1)) for j, r in restraints if j in gone and r.flexibility}
        springs = [
            Spring(node, *(0 if (node, axis) in cut else k for axis, k in enumerate(stiffnesses)))
            for node, *stiffnesses in parts.springs
        ]
        return self._without_cut_springs(replace(parts, supports=supports, springs=springs))

    def _without_cut_springs(self, parts: Parts) -> Parts:
        """A spring in a joint goes, as that of a support does, when its force is a redundant."""
        cut = {
            (member, self.whole.ends(member)[int(at)], redundant.key[1])
            for (member, at), redundants in self.sections.items()
            for redundant in redundants
            if at in (0, 1)
        }
        opened = {node for _, node, force in cut if force == "M"} & dict(parts.hinge_springs).keys()
        return replace(
            parts,
            hinges=[node for node in parts.hinges if node not in opened],
            hinge_springs=[spring for spring in parts.hinge_springs if spring.node not in opened],
            releases=[release for release in parts.releases if release[:3] not in cut],
        )

    def frame(self, scene: StructureScene, size: float = 1.0) -> None:
        scene.frame(names=False, size=size)
        for node in self.guided:
            at = self.sketch.place(node)
            scene.line(at, HOLLOW, [4 + 4j, 4 - 4j, -4 - 4j, -4 + 4j])
            scene.label("cannot turn", at, -1j, GREY, size=SMALL_SIZE, optional=True)
        for member, at in self.sections:
            point, along, middle = self._section(member, at)
            loaded = self.assembly.frame.members[member]
            free = self._freed(member, at)
            if free == {"M"}:
                glyphs.hinge(scene, point, 0 if self._is_joint(member, at) else 4.5 * unit(middle))
            elif len(free) == 1 and free < {"N", "T"} and loaded.part.kind != "bar":
                glyphs.release(scene, free.pop(), point, unit(middle) or along)
            elif free == {"N", "M"} and loaded.part.kind != "bar":  # a roller along the member
                inward = unit(middle) or along
                glyphs.slide(scene, point, inward, along, middle, sprung=False, rolls=True)
            elif free == {"T", "M"}:  # a short link
                for end in (-GAP, GAP):
                    glyphs.hinge(scene, point, 0.8 * middle + end * along)
            else:
                corners = [GAP + 2.5j, GAP - 2.5j, -GAP - 2.5j, -GAP + 2.5j]
                scene.line(point, Pen(None, fill=PAPER), [middle + along * corner for corner in corners])
                for face in (-GAP, GAP):
                    scene.line(point, Pen(INK, 1.2), [middle + along * complex(face, y) for y in (-4, 4)])

    def _freed(self, member: str, at: float) -> set[str]:
        """The forces that a section of the primary structure does not carry."""
        cuts, releases = self.sections[member, at], self.assembly.frame.members[member].releases
        if cuts[0].arm:
            return set(IN_PLANE.forces)
        freed = {cut.key[1] for cut in cuts} | {force for end, force in releases if end == at}
        if slanted := freed - set(self.assembly.plane.forces):  # with N or T gone too, no force is left
            freed = (freed - slanted) | ({"N", "T"} if freed & {"N", "T"} or len(slanted) > 1 else set())
        return freed

    def _is_joint(self, member: str, at: float) -> bool:
        """Whether a hinge there frees every member, as it does where only two meet."""
        if at not in (0, 1):
            return True
        node = self.sketch.ends(member)[int(at)]
        clamped = self.whole.parts.supports.get(node, Support("pin")).kind in ("fix", "slider")
        return len(self.sketch.rays[node]) == 2 and not clamped

    def _is_hugged(self, member: str, at: float) -> bool:
        """Whether another member leaves that end in the same direction, as an arch does from a beam."""
        if at not in (0, 1):
            return False
        node = self.sketch.ends(member)[int(at)]
        own = self.sketch.leaving(member, node)
        return sum(abs(ray - own) < 0.3 for ray in self.sketch.rays[node]) > 1

    def _section(self, member: str, at: float) -> tuple[complex, complex, complex]:
        """Its place, its direction, and how many points inside the member its mark is drawn."""
        along = self.sketch.heading(member, at)
        return self.sketch.place(member, at), along, along * {0.0: 12, 1.0: -12}.get(at, 0)

    def unit_force(self, cut: Redundant) -> float:
        """The size of the force whose redundant is 1, or 0 if that is a couple."""
        if cut.key[1] == "kr" or cut.key[1][0] in "mM":
            return 0.0
        if cut.arm or cut.at is not None:
            return 1.0
        return 1 / abs(self._number(next(iter(cut.row.values()))))

    def redundant(self, scene: StructureScene, cut: Redundant, text: str, length: float = ARROW) -> None:
        where, quantity = cut.key[:2]
        if cut.arm:
            self._on_arm(scene, cut, text, length)
        elif cut.at is not None:
            self._pair(scene, where, self._number(cut.at), quantity, text, length)
        elif quantity in ("m", "kr"):
            scene.couple(where, 1, text, REDUNDANT)
        elif self.assembly.plane is not IN_PLANE:
            way, heads = self.sketch.way(quantity), 1 + quantity.startswith("m")
            scene.force(where, way, text, REDUNDANT, reacts=True, length=length, heads=heads)
        else:
            j, component = next(iter(cut.row.items()))
            x, y, _ = map(self._number, self.assembly.restraints[j].direction)
            share = self._number(component)
            if abs(abs(share) - 1) > 1e-9:
                text += " (horizontal part)" if quantity == "fx" else " (vertical part)"
            scene.force(where, complex(x, y) / share, text, REDUNDANT, reacts=True, length=length)

    def _pair(
        self, scene: StructureScene, member: str, at: float, force: str, text: str, length: float
    ) -> None:
        """Positive forces on the two faces of a cut."""
        point, along, middle = self._section(member, at)
        if force == "M":
            self._couples(scene, member, at, text)
            return
        for face in (1, -1):  # the part behind, then the part ahead
            way, outward, label = face * self._way(member, at, force), face * along, text if face == 1 else ""
            foot = middle - GAP * outward
            tip = foot - 2 * outward + 9j * along if force in ("N", "Mt") else foot - 3 * outward + 14 * way
            _vector(scene, point, way, length, tip, force)
            beside = tip - length / 2 * way + 3j * along if force in ("N", "Mt") else tip
            scene.label(label, point, 1j * along if force in ("N", "Mt") else way, REDUNDANT, offset=beside)

    def _way(self, member: str, at: float, force: str) -> complex:
        """How a positive force, or the vector of a couple, is seen on the part behind a cut."""
        along, left = self._section(member, at)[1], self.sketch.seen(1j * self.sketch.tangent(member, at))
        return {"N": along, "T": -1j * along, "Tz": UP, "Mt": along, "Mb": unit(left)}[force]

    def _couples(self, scene: StructureScene, member: str, at: float, text: str) -> None:
        """Each on its own side of the release: at a corner, one on each member."""
        point, along, middle = self._section(member, at)
        behind, ahead = -along, along
        if self._freed(member, at) == {"M"}:
            middle = 0 if self._is_joint(member, at) else 4.5 * unit(middle)
        if at in (0, 1) and not middle:
            rays = self.sketch.rays[self.sketch.ends(member)[int(at)]]
            other = max(rays, key=lambda ray: abs(ray - (behind if at else ahead)))
            behind, ahead = (behind, other) if at else (other, ahead)
        half = 1.35 if abs(behind + ahead) < 0.5 else 1.0
        for sense, side in ((1, behind), (-1, ahead)):
            scene.turning_arrow(point, sense, PEN, 11, side, offset=middle + 7 * side, half=half)
        free = -unit(behind + ahead) if abs(behind + ahead) > 0.3 else -1j * along
        scene.label(text, point, free, REDUNDANT, offset=middle + 11 * free)

    def draw_details(self, scene: StructureScene, names: Sequence[str]) -> None:
        """To the right of all that is drawn, each cut that has several redundants, opened wide."""
        sketch, labels = self.sketch, dict(zip(map(id, self.redundants), names, strict=True))
        anchor = complex(sketch.seen(complex(sketch.box.right, sketch.box.middle.imag)))
        left = reach_of(scene, 1) + 12
        for index, (member, at) in enumerate(self.shared):
            along = self._section(member, at)[1]
            middle = complex(left + DETAIL, 2 * DETAIL * ((len(self.shared) - 1) / 2 - index))
            for face in (1, -1):
                outward, foot = face * along, middle - 42 * face * along
                scene.line(anchor, MEMBER, [foot, foot - 20 * outward])
                scene.line(anchor, Pen(INK, 1.2), [foot + 4j * along, foot - 4j * along])
                for cut in self.sections[member, at]:
                    force, name = cut.key[1], labels[id(cut)]
                    if force == "M":
                        scene.turning_arrow(
                            anchor, face, PEN, 11, outward, offset=foot + 8 * outward, half=1.4
                        )
                        way, tip = (0.3 + 1j) * outward, foot + (13 + 11j) * outward
                    elif force in ("N", "Mt"):
                        _vector(scene, anchor, outward, 17, foot + 39 * outward, force)
                        way, tip = -1j * outward, foot + (29 - 3j) * outward
                    else:
                        way = face * self._way(member, at, force)
                        _vector(scene, anchor, way, 26, tip := foot + 4 * outward + 24 * way, force)
                    scene.label(name, anchor, way, REDUNDANT, offset=tip)
            top = middle + 1j * (40 + 26 * abs(along.imag))
            scene.label(f"The cut in {member}", anchor, 1j, GREY, offset=top, size=SMALL_SIZE)

    @property
    def shared(self) -> list[tuple[str, float]]:
        """The cuts whose several pairs of arrows could not be told apart on the structure itself."""
        return [place for place, cuts in self.sections.items() if cuts[1:] and not cuts[0].arm]

    def _on_arm(self, scene: StructureScene, cut: Redundant, text: str, length: float) -> None:
        assert cut.arm
        center = complex(*map(self._number, cut.arm))
        if cut.at is None:
            start, face = self.sketch.place(cut.key[0]), 0j
        else:  # the arm is fixed to the member's own face of the cut
            start, along, middle = self._section(cut.key[0], 1.0)
            face = middle - GAP * along
        scene.line([start, center], Pen(GREY, 1.4, dashed=True), [face, 0])
        scene.dot(center, 2.4)
        if cut.key[1] == "m":
            glyphs.couple(scene, center, 1, text, REDUNDANT, side=-1 - 1j, radius=13)
        else:
            glyphs.force(
                scene, center, self.sketch.way(cut.key[1]), text, REDUNDANT, pulls=True, length=length
            )

    def loaded_scene(self, title: str, names: Sequence[str]) -> StructureScene:
        scene = StructureScene(self.sketch, title)
        self.frame(scene)
        draw_loads(scene, small_scales())
        together = {id(cut): self.sections[place] for place in self.shared for cut in self.sections[place]}
        labels = {id(cut): name for cut, name in zip(self.redundants, names, strict=True)}
        for cut in sorted(self.redundants[: self.count], key=lambda cut: cut.key[1] not in ("m", "kr")):
            cuts = together.get(id(cut), [cut])
            if len(cuts) == 1:
                self.redundant(scene, cut, labels[id(cut)])
            elif cut is cuts[0]:
                point, along, middle = self._section(cut.key[0], self._number(cut.at))
                text = ", ".join(labels[id(each)] for each in cuts)
                scene.label(text, point, -1j * along, REDUNDANT, offset=middle - 5j * along)
        for (member, at), cuts in self.sections.items():
            if len(kept := set(self.assembly.plane.forces) - self._freed(member, at)) == 1 and len(cuts) > 1:
                scene.notes.append(f"The cut in {member} still carries {kept.pop()}.")
            if self._is_hugged(member, at):
                node = self.sketch.ends(member)[int(at)]
                scene.notes.append(f"Of the members at {node}, it is {member} that is released.")
        if self.redundants[0].arm:
            scene.label("G", complex(*map(self._number, self.redundants[0].arm)), -1 + 1j, bold=True)
            if self.sections:
                scene.notes.append("A second arm, from the other face of the cut, takes the opposite forces.")
        scene.names()
        return scene
