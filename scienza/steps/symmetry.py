"""A symmetric structure, worked on its half."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from scienza.binding.symmetry.axes import Symmetric, seen_axis
from scienza.binding.symmetry.halves import Halving
from scienza.binding.symmetry.solving import Half, Halves
from scienza.binding.symmetry.specimen import Glass
from scienza.drawing.methods.symmetry import axes_picture, half_picture, parity_name, parts_picture
from scienza.mechanics.force_method import Primary
from scienza.mechanics.frame import Frame
from scienza.mechanics.symmetry import ANTISYMMETRIC, SYMMETRIC, Mirror
from scienza.steps.force_method import ForceSteps
from scienza.steps.plane import PlaneSteps
from scienza.steps.systems import LoadSystem, Systems
from scienza.text.blocks import Sentence
from scienza.text.phrases import reaction_symbol, write_notes
from scienza.text.typesetting import with_decimal
from scienza.text.writer import Writer, listed, sentence

_SEEN = {
    "vertical": "The structure has a vertical axis of symmetry. Try `force_method(s, symmetry=True)`.",
    "horizontal": "The structure has a horizontal axis of symmetry. Try `force_method(s, symmetry=True)`.",
    "inclined": "The structure has an inclined axis of symmetry. Try `force_method(s, symmetry=True)`.",
}
MENTIONS = [sentence(words) for words in _SEEN.values()]
_ON_THE_AXIS = {
    SYMMETRIC: "The loads are symmetric about {}, so a section on it neither leaves it nor turns.",
    ANTISYMMETRIC: "The loads are antisymmetric about {}, so a section on it does not move along it.",
}
_ALONG_THE_AXIS = {
    SYMMETRIC: "What lies along it ({}) is shared: it keeps half of its $EA$, and does not bend.",
    ANTISYMMETRIC: "What lies along it ({}) is shared: it keeps half of its rigidity, and has no $N$.",
}
_SUPPORTS = {
    "fix": "a clamp at {}",
    "pin": "a pin at {}",
    "roller": "a roller at {}",
    "slider": "a slider at {}",
}


@contextmanager
def mentioning_symmetry(page: Writer, frame: Frame) -> Iterator[Writer]:
    """What is written on the draft goes on the page, with a word on symmetry after its first step."""
    draft, lie = Writer(), seen_axis(frame)
    try:
        yield draft
    finally:
        for step in draft.steps():
            page.step(step.key, step.title, step.findings)
            page.extend([*step.blocks, *([sentence(_SEEN[lie])] if lie and step.number == 1 else [])])


def write_halves(page: Writer, halves: Halves, order: Sequence[tuple[Primary, int]]) -> None:
    """`order` has the redundants of all the halves, as they are numbered."""
    whole = PlaneSteps(page, halves.fields, halves.state.assembly)
    page.step("symmetry", "Symmetry")
    _write_split(page, halves.symmetric)
    write_notes(page, halves.fields.frame)
    for half in halves.halves:
        numbers = [order.index((half.primary, i)) + 1 for i in range(half.count)]
        _write_half(whole, halves, half, numbers)
    page.step("whole", "The whole structure")
    whole.write_figure(halves.state, "The real structure.")
    page.explain(
        "Mirror each half: a symmetric part gives the mirror image of its forces, and an antisymmetric part "
        "the opposite of that image. Then add the parts."
        if len(halves.halves) > 1
        else "Mirror the forces that were found: as they are where the loads are symmetric, and with the "
        "opposite sign where they are antisymmetric."
    )
    if shared := [name for half in halves.halves for each in half.halvings for name in each.along_axis]:
        page.say(
            "On an axis the two sides add up, which doubles the forces in {}.", listed(dict.fromkeys(shared))
        )
    whole.write_reactions(halves.state)


def _axis(symmetric: Symmetric, mirror: Mirror) -> Sentence:
    value, lie = symmetric.whole.value, Glass(symmetric.whole, mirror).lie
    (x, y), (dx, dy) = mirror
    if lie == "inclined":
        return sentence("the axis of slope ${}$ through $({}, {})$", value(dy / dx), value(x), value(y))
    if lie == "vertical":
        return sentence("the vertical axis $x = {}$", value(x))
    return sentence("the horizontal axis $y = {}$", value(y))


def _write_split(page: Writer, symmetric: Symmetric) -> None:
    axes = listed(_axis(symmetric, mirror) for mirror in symmetric.mirrors)
    if len(symmetric.cases) < 2:
        page.beside(partial(axes_picture, symmetric), "The loads. An axis is drawn dashed.")
    if symmetric.freed:
        page.say(
            "But for its supports, the structure is symmetric about {}. Equilibrium alone gives the "
            "reactions that spoil the symmetry, so count them among the loads:",
            axes,
        )
        freed = symmetric.freed.items()
        page.values((reaction_symbol(action, node), with_decimal(value)) for (node, action), value in freed)
    else:
        page.say("The structure is symmetric about {}.", axes)
    members: dict[str, list[str]] = {}
    for node in symmetric.added:
        members.setdefault(node.name, []).append(node.member)
    for name, crossing in members.items():
        if len(crossing) > 1:
            page.say(
                "Pin {} together at {}, where they cross: that changes neither force.", listed(crossing), name
            )
    if len(symmetric.cases) > 1:
        page.explain(
            "Half of the loads plus half of their mirror image is the symmetric part. Half of the loads "
            "minus half of their image is the antisymmetric part."
        )
        page.figure(partial(parts_picture, symmetric), "The loads, and their parts. An axis is drawn dashed.")
    elif not symmetric.cases:
        page.say("No load is left to strain it.")


def _write_half(whole: PlaneSteps, halves: Halves, half: Half, numbers: list[int]) -> None:
    page = whole.page
    parities = [parity_name([parity]) for parity in half.case.parities]
    name = f"{parity_name(half.case.parities)} {'half' if len(parities) == 1 else 'quarter'}"
    page.step("-".join(parities), f"The {name}")
    with page.setting():
        page.beside(partial(half_picture, halves.symmetric, half), "What is left to solve.")
        page.paragraph(*_cut_sentences(halves.symmetric, half))
    mark = "".join(parity[0] for parity in parities) if len(halves.halves) > 1 else ""
    if half.is_idle:
        page.say("These loads are carried without straining anything, so there is no redundant to find.")
        PlaneSteps(page, half.fields, half.primary.assembly).write_reactions(half.primary.final, mark)
    elif numbers:
        step = partial(page.step, "-".join(["compatibility", *parities]), f"Compatibility of the {name}")
        ForceSteps(page, half.fields, half.primary, numbers, mark, whole).write_half(step)
    else:
        page.say("It is statically determinate.")
        steps, state = PlaneSteps(page, half.fields, half.primary.assembly, whole), half.primary.final
        forces = {
            name: [force for force in "NM" if state.member(name).has(force)] for name in half.frame.members
        }
        systems = Systems(steps, {mark or None: LoadSystem(state)}, forces)
        systems.write_rules()
        systems.write_unknowns(mark or None)
        systems.write_members(mark or None)


def _cut_sentences(symmetric: Symmetric, half: Half) -> Iterator[Sentence]:
    for halving in half.halvings:
        yield sentence(_ON_THE_AXIS[halving.parity], _axis(symmetric, halving.pairing.mirror))
        if shared := [name for name in halving.along_axis if name in half.frame.members]:
            yield sentence(_ALONG_THE_AXIS[halving.parity], listed(shared))
        if idle := [name for name in halving.along_axis if name not in halving.members]:
            yield sentence("A bar along it carries nothing, so leave out {}.", listed(idle))
    supports = half.frame.parts.supports
    nodes = [node for node in supports if any(node in halving.on_axis for halving in half.halvings)]
    if nodes:
        put = listed(sentence(_SUPPORTS[supports[node].kind], node) for node in nodes)
        yield sentence("Keep {}, with {}.", listed(half.frame.members), put)
    else:
        yield sentence("Keep {}.", listed(half.frame.members))
    if any(
        node.name in nodes and half.frame.is_pin(node.name) and supports[node.name].kind == "pin"
        for node in symmetric.added
    ):
        yield sentence("A bar carries only $N$, so the end at which it is cut may as well be pinned.")
    if any(map(_shares_a_load, half.halvings)):
        yield sentence("Of a load or a spring on an axis, each side takes half.")
    if any(
        spring.node in each.on_axis for each in half.halvings for spring in each.whole.parts.hinge_springs
    ):
        yield sentence("Half of a spring that an axis cuts across is twice as stiff as the whole.")


def _shares_a_load(halving: Halving) -> bool:
    parts = halving.half.parts
    places = [each[0] for each in (*parts.point_loads, *parts.spread_loads, *parts.springs)]
    return any(place in halving.on_axis or place in halving.along_axis for place in places)
