"""The usual symbols: supports, springs, hinges, forces and couples. Sizes are in points.

Each symbol is described as if the ground lay along the positive real axis, and turned to face `ground`.
"""

import numpy as np

from scienza.drawing.scene import HALF_TURN, Scene, unit
from scienza.drawing.style import HOLLOW, INK, LOAD, PAPER, SMALL_SIZE, THIN, Pen

FORCE_LENGTH = 34.0
COUPLE_RADIUS = 15.0
JOINT_LENGTH = 28.0
SUPPORT_DEPTH = {"fix": 6.0, "pin": 19.0, "roller": 22.0, "slider": 19.0, "spring": 33.0}

_PLATE = Pen(INK, 1.5)
_HATCH = Pen(INK, 0.6)


def support(scene: Scene, kind: str, at: complex, ground: complex = -1j, size: float = 1.0) -> None:
    """A "fix", "pin", "roller" or "slider", with the ground on the side `ground`."""
    turn = size * unit(ground)
    if kind in ("pin", "roller"):
        height = 14 if kind == "pin" else 12
        scene.line(at, HOLLOW, [0, (height + 8j) * turn, (height - 8j) * turn])
    if kind == "roller":
        for side in (4.5j, -4.5j):
            scene.circle(at, 2.4 * size, HOLLOW._replace(width=0.8), (14.6 + side) * turn)
    if kind == "slider":
        scene.line(at, _PLATE._replace(width=2.0), [10j * turn, -10j * turn])
        _links(scene, at, turn, 2, 12)
    wall(scene, at, turn, max(SUPPORT_DEPTH[kind] - 5, 0) if kind != "fix" else 0)


def wall(scene: Scene, at: complex, ground: complex, distance: complex = 0, half: int = 12) -> None:
    """Hatched ground, `distance` points away."""
    scene.line(at, _PLATE, [(distance + half * 1j) * ground, (distance - half * 1j) * ground])
    # One stroke goes out and back from each root: between them it hides under the plate.
    roots = [distance + y * 1j for y in range(4 - half, half + 1, 4)]
    scene.line(at, _HATCH, [point * ground for root in roots for point in (root, root + 5 - 4j, root)])


def spring(scene: Scene, at: complex, ground: complex, shift: complex = 0, slack: float = 0) -> None:
    """A spring toward the ground, at the end of an arm `shift` long, and longer by `slack` in the model."""
    turn, teeth = unit(ground), 10 if slack else 6
    shares = np.array([0, 0.25, *np.linspace(0.296, 0.761, teeth), 0.807, 1])
    if slack:  # its straight ends give nothing
        shares[1:-1] = 0.1 + 0.8 * (shares[1:-1] - shares[1]) / (shares[-2] - shares[1])
    length = 16 if slack else 28
    zigzag = length * shares + 4.5j * np.array([0, 0, *(-1) ** np.arange(teeth), 0, 0])
    scene.line(at + slack * turn * np.append(0, shares), THIN, np.append(0, shift + zigzag * turn))
    wall(scene, at + slack * turn, turn, length + shift / turn, 8)


def coil(scene: Scene, at: complex, ground: complex, size: float = 1.0) -> None:
    """A spring against rotation."""
    turn, share = size * unit(ground), np.linspace(0, 1, 44)
    spiral = (3.5 + 6.5 * share) * np.exp(3j * np.pi * (share - 1))
    scene.line(at, THIN, np.append(spiral, 20) * turn)
    wall(scene, at, turn, 20, 6)


def hinge(scene: Scene, at: complex, offset: complex = 0) -> None:
    scene.circle(at, 3.0, HOLLOW._replace(width=1.1), offset)


def release(scene: Scene, force: str, at: complex, inward: complex) -> None:
    """The end of a member, which runs `inward` from the point, that does not carry "M", "T" or "N"."""
    turn = unit(inward)
    if force == "M":
        hinge(scene, at, 4.5 * turn)
        return
    scene.line(at, Pen(None, fill=PAPER), [corner * turn for corner in (4 + 2j, 14 + 2j, 14 - 2j, 4 - 2j)])
    if force == "T":
        for x in (4, 14):
            scene.line(at, _PLATE, [(x + 8j) * turn, (x - 8j) * turn])
        _links(scene, at, turn, 5.8, 12.2)
    else:
        scene.line(at, _PLATE, [corner * turn for corner in (17 + 4j, 4 + 4j, 4 - 4j, 17 - 4j)])
        scene.line(at, _PLATE._replace(width=2.2), [9 * turn, 15 * turn])


def joint_coil(scene: Scene, at: complex, inward: complex, middle: complex = 0) -> None:
    """A hinge, with a spring wound from its pin to the member that runs `inward`."""
    share = np.linspace(0, 1, 60)
    spiral = (3 + 7.5 * share) * np.exp(3.5j * np.pi * (share - 1))
    scene.line(at, THIN, middle + spiral * unit(inward))
    hinge(scene, at, middle)


def slide(
    scene: Scene, at: complex, inward: complex, way: complex, middle: complex, *, sprung: bool, rolls: bool
) -> None:
    """The end of a member that slides along `way`: on links or a spring, or on a roller if it also turns."""
    half = JOINT_LENGTH / 2 - 3
    mask = [complex(x, y) * inward for x, y in ((-half, 2), (half, 2), (half, -2), (-half, -2))]
    scene.line(at, Pen(None, fill=PAPER), [middle + corner for corner in mask])
    lean = round((inward / (1j * way)).real, 6)
    if sprung and not lean:  # along the member, the spring alone says it all
        scene.line(at, THIN, middle + _zigzag(half, 4.5) * inward)
        if rolls:
            hinge(scene, at, middle + half * inward)
        return
    turn = 1j * way * (1 if lean >= 0 else -1)  # from the node's plate to the member's
    near, far = (-8, 8) if rolls and not sprung else (-5, 5)

    def draw(pen: Pen, *points: complex) -> None:
        scene.line(at, pen, [middle + point * turn for point in points])

    for face, end in ((near, -half), (far, half)):
        draw(_PLATE._replace(width=2.0), face, end * inward / turn)
    draw(_PLATE, near + 9j, near - 9j)
    if sprung:  # each plate holds one end of the spring
        draw(_PLATE, far + 9j, far - 9j)
        draw(THIN, near - 9j, *(1j * _zigzag(9, 2.6)), far + 9j)
    elif rolls:
        draw(HOLLOW, far, -2.5 + 7j, -2.5 - 7j)
        for side in (4j, -4j):
            scene.circle(at, 2.2, HOLLOW._replace(width=0.8), middle + (-5.1 + side) * turn)
    else:
        draw(_PLATE, far + 9j, far - 9j)
        _links(scene, at, turn, middle / turn - 3.2, middle / turn + 3.2)
    if rolls:
        hinge(scene, at, middle + (half * inward if sprung else far * turn))


def _zigzag(half: float, width: float) -> np.ndarray:
    """Along the real axis, from -half to half."""
    teeth = np.linspace(-0.65 * half, 0.65 * half, 6) + 1j * width * (-1) ** np.arange(6)
    return np.array([-half, -0.8 * half, *teeth, 0.8 * half, half])


def force(
    scene: Scene,
    at: complex,
    direction: complex,
    text: str = "",
    color: str = LOAD,
    *,
    pulls: bool = False,
    gap: float = 2.5,
    length: float = FORCE_LENGTH,
    offset: complex = 0,
    heads: int = 1,
) -> None:
    """An arrow that ends `gap` short of the point, or starts there if it `pulls`, named at its far end.

    Two `heads` make it the vector of a couple.
    """
    along = unit(direction)
    tip = offset + (gap + length if pulls else -gap) * along
    scene.arrow(at, along, Pen(color, 1.6), length, tip)
    if heads == 2:
        scene.arrowhead(at, along, color, 7.5, tip - 6 * along)
    outward = along if pulls else -along
    if abs(along.imag) < 0.3 and len(text) > 3:  # beyond a level arrow, a long label would widen the picture
        scene.label(text, at, 1j + 0.25 * outward, color, offset=offset + (gap + 0.9 * length) * outward + 1j)
    else:
        scene.label(text, at, outward, color, offset=offset + (gap + length) * outward)


def force_end_on(scene: Scene, at: complex, sense: float, color: str, offset: complex = 0) -> None:
    """The tip of an arrow that comes at the viewer, or if `sense` is negative the tail of one that leaves."""
    scene.circle(at, 7, Pen(color, 1.4, fill=PAPER), offset)
    if sense > 0:
        scene.dot(at, 1.6, color, offset)
    for arm in (5 + 5j, 5 - 5j) if sense < 0 else ():
        scene.line(at, Pen(color, 1.2), [offset - arm, offset + arm])


def couple(
    scene: Scene,
    at: complex,
    sense: float,
    text: str = "",
    color: str = LOAD,
    *,
    side: complex = 1j,
    radius: float = COUPLE_RADIUS,
    half: float = HALF_TURN,
) -> None:
    """A curved arrow on the given side of the point, anticlockwise if `sense` is positive."""
    scene.turning_arrow(at, sense, Pen(color, 1.5), radius, side, half=half)
    corner = unit(side) * np.exp(0.4j * half)
    scene.label(text, at, corner, color, offset=radius * corner)


def dimension(scene: Scene, start: complex, end: complex, text: str, offset: complex, color: str) -> None:
    """A dimension line between two points, moved aside by `offset`."""
    pen, across = Pen(color, 0.6), unit(offset) or 1j * unit(end - start)
    scene.line([start, end], pen, offset)
    for point in (start, end):
        scene.line(point, pen, [offset - 4 * across, offset + 4 * across])
        scene.line(point, pen, [offset - 2.5 - 2.5j, offset + 2.5 + 2.5j])
    scene.label(text, (start + end) / 2, across, color, offset=offset, size=SMALL_SIZE, optional=True)


def _links(scene: Scene, at: complex, turn: complex, near: complex, far: complex) -> None:
    """Two parallel pendulums (bipendolo)."""
    for side in (5j, -5j):
        scene.line(at, THIN, [(near + side) * turn, (far + side) * turn])
        for x in (near, far):
            scene.circle(at, 1.6, HOLLOW._replace(width=0.7), (x + side) * turn)
