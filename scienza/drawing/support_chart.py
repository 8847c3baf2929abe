"""The symbols of the supports and joints, each beside the forces that it can exert."""

from scienza.drawing import glyphs
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.style import BAR, FAINT, GREY, MEMBER, REACTION, SMALL_SIZE, Pen

_STUB = 28.0  # points of member on a symbol
_FREED = 86.0  # from a symbol to the end that is drawn without it
_CARD = (-38 + 38j, 120 + 38j, 120 - 46j, -38 - 46j, -38 + 38j)

# The English and Italian names, the call, and the forces.
_CONSTRAINTS = (
    ("roller", "carrello", "roller", "V"),
    ("pin", "cerniera", "pin", "HV"),
    ("slider support", "bipendolo", "slider", "HM"),
    ("clamp", "incastro", "fix", "HVM"),
    ("spring", "molla", "spring", "V"),
    ("hinge", "cerniera interna", "hinge", "HV"),
    ("inner slider", "bipendolo interno", "release", "HM"),
    ("link", "pendolo", "bar", "H"),
)


def support_chart() -> Picture:
    scenes = []
    for name, italian, call, forces in _CONSTRAINTS:
        scene = Scene(name)
        scene.label(italian, 0, 0, GREY, offset=26j + 6, size=SMALL_SIZE)
        _symbol(scene, call)
        _freed_end(scene, forces)
        scene.line(0, Pen(FAINT, 0.6, solid=False), _CARD)
        scenes.append(scene)
    return Picture(scenes, columns=4, width=690, height=230)


def _symbol(scene: Scene, call: str) -> None:
    if call == "bar":
        scene.line(0, BAR, [-15, 15])
        for side in (-1, 1):
            scene.line(0, MEMBER, [15 * side, _STUB * side])
            glyphs.hinge(scene, 0, 15 * side)
        return
    scene.line(0, MEMBER, [-_STUB if call in ("hinge", "release") else 0, _STUB])
    if call == "hinge":
        glyphs.hinge(scene, 0)
    elif call == "release":
        glyphs.release(scene, "T", 0, 1)
    elif call == "spring":
        glyphs.spring(scene, 0, -1j)
    else:
        glyphs.support(scene, call, 0, -1 if call in ("fix", "slider") else -1j)


def _freed_end(scene: Scene, forces: str) -> None:
    scene.line(0, MEMBER, [_FREED, _FREED + _STUB])
    for name, way in (("H", 1), ("V", 1j)):
        if name in forces:
            glyphs.force(scene, 0, way, name, REACTION, length=24, offset=_FREED)
    if "M" in forces:
        scene.turning_arrow(0, 1, Pen(REACTION, 1.5), 13, 1 + 1j, _FREED)
        scene.label("M", 0, 1 + 1j, REACTION, offset=_FREED + 10 + 10j)
