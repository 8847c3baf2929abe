"""Kinematic composition, written as in an exam."""

from functools import partial

import sympy as sp

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.ties import rounded
from scienza.drawing.methods.composition import shares_picture
from scienza.mechanics.arc_integrals import Term, straining
from scienza.mechanics.composition import Cause, Motions, along, having
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import AXES, IN_PLANE, Plane
from scienza.steps.plane import PlaneSteps
from scienza.steps.reference import Reference
from scienza.steps.systems import LoadSystem, Systems
from scienza.steps.transport import Transport, rotations_first
from scienza.steps.work_sums import Account, Column, WorkSums
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.phrases import motion_symbol, write_notes
from scienza.text.writer import Writer, listed, math, sentence, total

# What each strain of a slice does: in words, and to each component of the motion of the far end.
_LAWS = {
    "M": (
        "Each slice $ds$ bends, and turns all that lies beyond it.",
        r"- \int d_y \frac{M}{EI} ds",
        r"\int d_x \frac{M}{EI} ds",
        r"\int \frac{M}{EI} ds",
    ),
    "N": (
        "Each slice $ds$ lengthens along its tangent $t$.",
        r"\int t_x \frac{N}{EA} ds",
        r"\int t_y \frac{N}{EA} ds",
        "",
    ),
    "T": (
        "Each slice $ds$ slips across its tangent $t$.",
        r"\int t_y \frac{T}{GA} ds",
        r"- \int t_x \frac{T}{GA} ds",
        "",
    ),
    "Mb": (
        "Each slice $ds$ bends about its left normal $n$.",
        r"- \int d_t \frac{M_b}{EI} ds",
        r"\int n_x \frac{M_b}{EI} ds",
        r"\int n_y \frac{M_b}{EI} ds",
    ),
    "Mt": (
        "Each slice $ds$ twists about its tangent $t$.",
        r"\int d_n \frac{M_t}{GJ} ds",
        r"\int t_x \frac{M_t}{GJ} ds",
        r"\int t_y \frac{M_t}{GJ} ds",
    ),
    "Tz": ("Each slice $ds$ slips across the plane.", r"\int \frac{T_z}{GA} ds", "", ""),
}
_CAUSES = {
    "M": "bending, $M$",
    "N": "axial strain, $N$",
    "T": "shear, $T$",
    "Mb": "bending, $M_b$",
    "Mt": "torsion, $M_t$",
    "Tz": "shear, $T_z$",
    "temperature": "temperature",
    "settlement": "settlements",
    "spring": "springs",
    "misfit": "misfits",
}


class CompositionSteps(PlaneSteps):
    """Only the members and the conditions that the node's motion depends on are written."""

    def __init__(self, page: Writer, fields: Fields, motions: Motions, node: str) -> None:
        super().__init__(page, fields, motions.assembly)
        self.motions, self.walk, self.node = motions, motions.walk, node
        self.rows = motions.of_node(node)
        self.turns = motions.turns_at(node) if self.plane is IN_PLANE and "rotation" not in self.rows else {}
        # At a hinge with a spring, the node turns with one member, and the spring gives the other's turn.
        self.coils = {
            name: Cause("joint", name, (gap.end, "M"))
            for name, gap in motions.assembly.springs.values()
            if name in self.turns and gap.force == "M" and self.frame.members[name].node(gap.end) == node
        }
        own_turn = [along(self.walk.nodes[node], AXES[2])] if self.coils else []
        self.conditions = motions.needed([*self.rows.values(), *self.turns.values(), *own_turn])
        self.legs = self.walk.legs_for(node, self.conditions)
        self.transport = Transport(page, motions, self.value)

    def write(self) -> None:
        self.step("internal-forces", "Internal forces")
        self._forces()
        self.step("mohr-integrals", "Mohr's integrals")
        self._integrals()
        self.transport.write_springs(list(dict.fromkeys([*self._springs(), *self.coils.values()])))
        self.transport.write_misfits(self._misfits())
        self.step("rigid-transport", "Rigid transport")
        self.transport.write_legs(self.legs, self.node)
        self.step("support-conditions", "Support conditions")
        self.transport.write_conditions(self.conditions)
        self.step("result", "Result")
        self._result()
        self.step("shares", "Shares")
        write_shares(self.page, self.motions, self.node)

    def _springs(self) -> list[Cause]:
        """Those in the joints on the way."""
        return [cause for leg in self.legs for end in (0, 1) for cause in self.walk.yields(leg, end)]

    def _misfits(self) -> list[str]:
        members = [leg.member for leg in self.legs] if self.plane is IN_PLANE else []
        return [name for name in members if self.frame.members[name].misfit]

    def _forces(self) -> None:
        page, motions = self.page, self.motions
        self.write_figure(motions.state, "The forces to integrate.")
        if motions.redundancy:
            page.say("The structure is redundant, so its forces are those that the force method finds.")
        else:
            page.say("The structure is statically determinate, so equilibrium alone gives its forces.")
        write_notes(page, self.frame)
        needed = {leg.member: straining([motions.state.member(leg.member)]) for leg in self.legs}
        for _, name, (_, force) in [*self._springs(), *self.coils.values()]:
            taken = [force] if force in self.plane.forces else ["T", "N"]
            needed[name] = list(dict.fromkeys([*needed.get(name, []), *taken]))
        systems = Systems(self, {None: LoadSystem(motions.state, is_given=bool(motions.redundancy))}, needed)
        systems.write_real_unknowns()
        systems.write_cuts(needed)

    def _integrals(self) -> None:
        page = self.page
        owns = {leg: [Cause("own", leg.member, k) for k in rotations_first(self.plane)] for leg in self.legs}
        found = [term for own in owns.values() for each in own for term in self.motions.terms(each)]
        if not found:
            page.say(
                "No force or temperature strains a member on the way to {}."
                if self._misfits() or self._springs()
                else "No member on the way to {} is strained: all moves rigidly.",
                self.node,
            )
            return
        write_laws(page, self.plane, found)
        if backwards := [leg.member for leg in self.legs if not leg.forwards]:
            page.say("Every sign changes on {}, where the walk runs against the member.", listed(backwards))
        accounts = {
            each: Account(
                self,
                self.transport.symbol(each),
                self.motions.terms(each),
                self._column(each),
                Column("real"),
            )
            for own in owns.values()
            for each in filter(self.motions.terms, own)
        }
        sums = WorkSums(self, list(accounts.values()), Reference(self.pencil), tables_bars=False)
        sums.write_data()
        for leg, own in owns.items():
            if not any(map(self.motions.terms, own)):
                page.say("{} is not strained.", leg.member)
                continue
            page.say("{}, held at {}, moves {} by:", leg.member, leg.near, leg.far)
            for each in filter(self.motions.terms, own):
                sums.write(accounts[each])
                template = "how the strain of {} alone moves {}, when {} is held"
                sums.mark(accounts[each], sentence(template, leg.member, leg.far, leg.near))

    def _column(self, own: Cause) -> Column:
        """What multiplies the strain in one law."""
        return Column(sentence(r"factor in $\Delta {}$", motion_symbol(self.plane.motions[own.which])))

    def _result(self) -> None:
        page = self.page
        named = [(symbol_of(self.motions, name, self.node), row) for name, row in self.rows.items()]
        if self.turns:
            page.say("{} is a hinge, so each member has its own rotation there.", self.node)
            for name, row in self.turns.items():
                symbol = math(r"\varphi_{{}}^{{}}", self.node, name)
                if name in self.coils:
                    symbol = math("{} = {}", symbol, self.transport.beyond_spring(self.coils[name]))
                named.append((symbol, row))
        for symbol, row in named:
            found = [self.transport.in_unknowns(row)] if any(cause.is_unknown for cause in row) else []
            page.equalities(symbol, *found, self.pencil.result(self.motions.value(row)))
            page.found(symbol, self.value(self.motions.value(row)), sentence("the motion of {}", self.node))
        page.explain(
            "Positive values are to the right, upwards and anticlockwise."
            if self.plane is IN_PLANE
            else "Positive values are along z, and about x and y."
        )
        if self.motions.mechanisms:
            page.say("The structure is a mechanism, so any of its free motions may be added.")


def symbol_of(motions: Motions, name: str, node: str) -> Math:
    """The symbol of a node's motion. A released member's end turns by itself, and is named for the member."""
    symbol = motion_symbol(name, node)
    if name != "rotation" or motions.of_node(node)[name] == motions.equations.cleaned(
        along(motions.walk.nodes[node], AXES[2])
    ):
        return symbol
    (member,) = motions.turns_at(node)
    return math("{}^{{}}", symbol, member)


def write_laws(page: Writer, plane: Plane, terms: list[Term]) -> None:
    """The laws of the strains that these terms hold."""
    laws = [law for force, law in _LAWS.items() if any(term.force == force for term in terms)]
    page.explain("Take one member at a time, with its near end held still.")
    for words, *_ in laws:
        page.explain(words)
    page.explain(r"Adding the slices gives the motion $\Delta$ of the far end.")
    page.side_by_side(
        math(r"\Delta {} = {}", motion_symbol(plane.motions[k]), total(parts))
        for k in rotations_first(plane)
        if (parts := [Math(moves[k]) for _, *moves in laws if moves[k]])
    )
    if plane is not IN_PLANE:
        page.explain(
            "From the slice, the far end lies $d_t$ along the tangent and $d_n$ along the left normal."
        )
    elif _LAWS["M"] in laws:
        page.explain("From the slice, the far end lies $d_x$ to the right and $d_y$ above.")
    if any(term.thermal for term in terms):
        page.explain("A temperature adds its strain to $N/EA$ and its curvature to $M/EI$.")


def write_shares(page: Writer, motions: Motions, node: str) -> None:
    rows = motions.of_node(node)
    shares = [share for row in rows.values() for share in motions.shares(row)]
    if not shares:
        page.say("Nothing moves {}.", node)
        return
    rows = {name: row for name, row in rows.items() if any(motions.shares(row))}
    causes = {
        name: sentence(words) for name, words in _CAUSES.items() if any(map(having(cause=name), shares))
    }
    parts = {
        name: _place(motions, name)
        for name in (*motions.walk.legs, *motions.frame.nodes)
        if any(map(having(where=name), shares))
    }
    for field, labels in (("cause", causes), ("where", parts)):
        if len(labels) == 1:
            page.say("All of the motion comes from {}.", *labels.values())
            continue
        cells: list[list[Sentence | Math]] = [
            [label, *(_share(motions, row, {field: name}) for row in rows.values())]
            for name, label in labels.items()
        ]
        page.table(["due to", *(symbol_of(motions, name, node) for name in rows)], cells)
    if motions.redundancy:
        page.say("In a redundant structure the shares depend on the path taken, though their sum does not.")
    figure = partial(shares_picture, motions, node, [*parts])
    one_by_one = "One part deforms at a time, and the rest moves rigidly."
    page.figure(figure, one_by_one if len(parts) > 1 else "The deformed shape.")


def _place(motions: Motions, name: str) -> Sentence:
    """What a share comes from."""
    frame = motions.frame
    if name in frame.members:
        return sentence("member {}", name)
    if all(frame.members[member].node(gap.end) != name for member, gap in motions.assembly.springs.values()):
        return sentence("the support at {}", name)
    return sentence("the support and the joint at {}" if name in frame.supported else "the joint at {}", name)


def _share(motions: Motions, row: Row, fields: dict[str, str]) -> Math:
    """With its percentage of the whole, where that is a number."""
    part, whole = motions.value(row, having(**fields)), motions.value(row)
    value = motions.arithmetic.result
    if part and whole and (ratio := sp.S(value(part / whole))).is_number:
        return math(r"{} \quad ({} \, \%)", value(part), rounded(100 * float(ratio), 3))
    return math("{}", value(part))
