"""A unit load that travels: its diagram, times the real strain, has the displacement there for its area."""

from functools import partial
from typing import Any

from scienza.arithmetic.choice import suggestion
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.ideas.idea import Control, Idea, Sight
from scienza.classroom.ideas.models import marked
from scienza.classroom.ideas.route import MemberRoute
from scienza.drawing.ideas.virtual_work import MOTION_NAMES, WorkDiagrams, product_picture
from scienza.drawing.methods.released import Released
from scienza.drawing.structures.key_values import traces_of
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.traces import Trace
from scienza.drawing.units import dimension_of
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import strains
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.unit_load import UnitSystem

SOURCES = {"M": "bending", "N": "stretching", "T": "shear"}
OTHERS = ("supports", "joints", "misfits")


class TravellingUnitLoad(Idea):
    """A truss takes its loads at its joints, so there the unit load goes from joint to joint."""

    needs_rigidity = True

    def __init__(self, frame: Frame, component: str) -> None:
        if not isinstance(component, str) or component not in IN_PLANE.motions:
            hint = suggestion(component, IN_PLANE.motions)
            raise ModelError(f"ideas.virtual_work has no motion named {component!r}. {hint}")
        self.frame, self.component, self.real = frame, component, Outcome(solve_frame(frame))
        beams = [name for name, member in frame.members.items() if member.part.kind != "bar"]
        self.route = MemberRoute(frame, beams) if beams else None
        self.force = "M" if beams else "N"
        if self.route:
            self.controls = [self.route.control("load", 0.6)]
        elif component == "rotation":
            raise ModelError('The joints of a truss are pins, which take no couple. Ask for "ux" or "uy".')
        else:
            free = [i for i, node in enumerate(frame.nodes, 1) if node not in frame.parts.supports]
            self.controls = [Control("joint", 1, len(frame.nodes), min(free, default=1), whole=True)]
        labels = [MOTION_NAMES[component], *(f"from {name}" for name in (*SOURCES.values(), *OTHERS))]
        self.dimensions = dict.fromkeys(labels, dimension_of(component))

    def sight(self, *values: float) -> Sight:
        where, at = self._place(*values)
        fields = self.real.numeric if at is None else solve_frame(marked(self.frame, where, at))
        system = UnitSystem(fields.solved[IN_PLANE], where, self.component, at)
        work = system.work

        def total(terms: Any) -> float:
            return float(fields.result(self.component, sum(term.value for term in terms)))

        shares = {name: total(t for t in work.terms if t.force == force) for force, name in SOURCES.items()}
        shares |= dict(zip(OTHERS, map(total, (work.supports, work.joints, work.misfits)), strict=True))
        action = IN_PLANE.actions[IN_PLANE.motions.index(self.component)]
        product = WorkDiagrams(
            self.real,
            Released(system.assembly, system.released, len(system.released)),
            PointLoad(where, at, **{action: 1}),
            self.component,
            self.force,
            *self._diagrams(system),
            shares[SOURCES[self.force]],
            float(fields.result(self.component, work.value)),
        )
        readings: dict[str, Any] = {MOTION_NAMES[self.component]: product.motion}
        if at is None:
            readings["node"] = where
        if any(share for name, share in shares.items() if name != SOURCES[self.force]):
            readings |= {f"from {name}": share for name, share in shares.items() if share}
        notes = list(fields.notes)
        if system.released:
            notes.append("The unit load need only be in equilibrium, so it acts on a primary structure.")
        return Sight(partial(product_picture, product), readings, notes)

    def _place(self, value: float) -> tuple[str, float | None]:
        if self.route:
            return self.route.place(value)
        if value not in range(1, len(self.frame.nodes) + 1):
            raise ModelError(f"The joints are numbered from 1 to {len(self.frame.nodes)}.")
        return list(self.frame.nodes)[int(value) - 1], None

    def _diagrams(self, system: UnitSystem) -> tuple[list[Trace], list[Trace]]:
        """The unit system's force, and its product with the real strain."""
        virtual, products, sketch = [], [], self.real.sketch
        clean, is_length = self.frame.arithmetic.clean, self.force == "M" and self.component != "rotation"
        size = self.frame.arithmetic.size
        scale = 1000 * (sketch.size if is_length else 1.0)
        for name, member in system.assembly.frame.members.items():
            # A unit load that stands on a support leaves only round-off in the members.
            units = [clean(forces[self.force], scale) for forces in system.virtual.member(name).forces]
            # Between clamps, the elastic strain may cancel the thermal one.
            real = [
                clean(strains(piece, forces)[self.force], 1000 * size(piece.thermal.get(self.force, 0)))
                for piece, forces in zip(member.pieces, system.real.member(name).forces, strict=True)
            ]
            virtual += traces_of(sketch, member, units)
            products += traces_of(sketch, member, [f * strain for f, strain in zip(units, real, strict=True)])
        return virtual, products
