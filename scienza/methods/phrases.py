"""How the methods name reactions, redundants and motions."""

from collections.abc import Callable, Sequence

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Scalar
from scienza.algebra.values import Value
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import TooLongError, Writer, math, result, sentence, total
from scienza.methods.equations import side_by_side
from scienza.methods.force_method.redundants import SPRINGS, Cut
from scienza.methods.mohr.states import State
from scienza.structures.assembly import Assembly
from scienza.structures.planes import IN_PLANE, Plane

MOST_TERMS = 120  # of the polynomials in one formula
_LETTERS = {"fx": "H_{{}}", "fy": "V_{{}}", "m": "M_{{}}", "fz": "Z_{{}}", "mx": "M_{x,{}}", "my": "M_{y,{}}"}
_SENSES = {
    "fx": "to the right",
    "fy": "upwards",
    "m": "anticlockwise",
    "fz": "towards the viewer",
    "mx": "about x",
    "my": "about y",
}
_ACTIONS = {"fx": "horizontal force", "fy": "vertical force", "fz": "force across the plane"}
FORCE_NAMES = {
    "N": "axial force",
    "T": "shear force",
    "M": "bending moment",
    "Tz": "shear force across the plane",
    "Mt": "twisting moment",
    "Mb": "bending moment out of the plane",
}
CAUSES = {
    "M": "bending, $M$",
    "N": "axial strain, $N$",
    "T": "shear, $T$",
    "Mb": "bending, $M_b$",
    "Mt": "torsion, $M_t$",
    "Tz": "shear, $T_z$",
    "temperature": "temperature",
    "settlement": "settlements",
    "spring": "springs",
}


def readable(arithmetic: Arithmetic) -> Callable[[Scalar], Value]:
    """What turns a number of the arithmetic into a value fit to print."""

    def value(x: Scalar) -> Value:
        if arithmetic.exact and arithmetic.simplified(arithmetic.zero + x).size > MOST_TERMS:
            raise TooLongError
        return arithmetic.result(x)

    return value


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'s' * (count != 1)}"


def positive(plane: Plane) -> str:
    return "to the right, upwards and anticlockwise" if plane is IN_PLANE else "along z, and about x and y"


def motion_symbol(name: str, node: str = "") -> Math:
    """The symbol of "ux", "rotation", "rx" and so on."""
    letter, axis = "u" if name[0] == "u" else r"\varphi", "" if name == "rotation" else name[1]
    if not node:
        return Math(f"{letter}_{axis}" if axis else letter)
    return math(letter + "_{" + axis + "," * bool(axis) + "{}}", node)


def write_sum(page: Writer, symbol: Math, terms: Sequence[tuple[Math, Value]], value: Value) -> None:
    """A quantity, its terms written out, their values, and their sum."""
    sides = [symbol, total(written for written, _ in terms)] if terms else [symbol]
    if len(terms) > 1:
        sides.append(total(share for _, share in terms))
    if len(terms) < 2 or not (isinstance(value, sp.Add) and set(value.args) == {share for _, share in terms}):
        sides.append(result(value))
    page.equation(" = ".join(["{}"] * len(sides)), *sides)


def named_reaction(assembly: Assembly, restraint: int) -> tuple[Math, int]:
    """Its symbol, and -1 if that is positive against the restraint's own direction."""
    node, direction, flexibility, _ = assembly.restraints[restraint]
    held = [name for name, c in zip(assembly.plane.actions, direction, strict=True) if c]
    symbol = math(_LETTERS[held[0]] if len(held) == 1 else "R_{{}}", node)
    backwards = len(held) == 1 and assembly.frame.arithmetic.estimate(sum(direction)) < 0
    return math(r"{}^{\mathrm{spring}}", symbol) if flexibility else symbol, -1 if backwards else 1


def write_reactions(page: Writer, state: State) -> None:
    assembly = state.assembly
    value = readable(assembly.frame.arithmetic)
    if assembly.restraints:
        page.say("The reactions, positive {}:", positive(assembly.plane))
    for node in dict.fromkeys(restraint.node for restraint in assembly.restraints):
        formulas = []
        for axis, action in enumerate(assembly.plane.actions):
            held = [(j, r.direction[axis]) for j, r in enumerate(assembly.restraints) if r.node == node]
            if any(c for _, c in held):
                force = value(sum(state.reaction(j) * c for j, c in held))
                formulas.append(math(_LETTERS[action] + " = {}", node, result(force)))
        side_by_side(page, formulas)


def describe(assembly: Assembly, cut: Cut) -> Sentence:
    where, quantity = cut.key[:2]
    frame = assembly.frame
    if cut.arm:
        node = sentence("the cut end of {}", where) if cut.at else where
        what = _ACTIONS.get(quantity, "couple")
        return sentence("the {} at $G$, on a rigid arm from {}, positive {}", what, node, _SENSES[quantity])
    if cut.at is None:
        action = assembly.plane.actions[SPRINGS.index(quantity)] if quantity in SPRINGS else quantity
        giver = "spring" if all(assembly.restraints[j].flexibility for j in cut.row) else "support"
        what = _ACTIONS.get(action, "couple")
        return sentence("the {} of the {} at {}, positive {}", what, giver, where, _SENSES[action])
    part, arithmetic = frame.members[where].part, frame.arithmetic
    if part.kind == "bar" and quantity == "N" and not frame.members[where].spread_loads:
        return sentence("the axial force in member {}, positive in tension", where)
    ends = [node for node, t in ((part.start, cut.at), (part.end, 1 - cut.at)) if arithmetic.is_zero(t)]
    place = sentence("{}", *ends) if ends else sentence("position ${}$", arithmetic.result(cut.at))
    return sentence("the {} in {} at {}", FORCE_NAMES[quantity], where, place)
