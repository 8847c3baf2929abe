"""Each half solved by the force method, and the whole put together from the halves."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from scienza import messages
from scienza.binding.structures.redundants import read_keys, redundant_of
from scienza.binding.structures.solving import solve_frame
from scienza.binding.symmetry.axes import LoadCase, Symmetric, find_symmetry
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.force_method import Primary, Statics
from scienza.mechanics.planes import IN_PLANE, RIGIDITY
from scienza.mechanics.redundants import Redundant
from scienza.mechanics.rigid_limit import limits
from scienza.mechanics.states import State
from scienza.mechanics.symmetry import EndActions, end_actions, is_strained, state_from, unfolded

AGREEMENT = 1e-6  # of the halves with the whole, as a share of its largest force


class Half:
    """The half, or the quarter, under one part of the loads. It takes the `wishes` that it has a use for."""

    def __init__(self, symmetric: Symmetric, case: LoadCase, wishes: list[Any]) -> None:
        self.case, self.halvings = case, symmetric.halvings(case)
        self.fields = solve_frame(self.halvings[-1].half.frame)
        self.frame, direct = self.fields.frame, self.fields.solved[IN_PLANE]
        self.assembly, statics = direct.assembly, Statics(direct.assembly)
        self.is_idle = self._strains_nothing(direct.state)
        given = [] if self.is_idle else self._taken(statics, wishes)
        self.primary = Primary(statics, [*given, *statics.completion(given)])
        self.count = 0 if self.is_idle else self.primary.count

    def _strains_nothing(self, state: State) -> bool:
        """Whether rigid members carry the loads, in the one way that they can."""
        for limit in limits(self.assembly):
            if any(state.member(name).has(limit.force) for name in limit.members):
                return False
        parts = self.frame.parts
        return not (parts.temperatures or parts.misfits or is_strained(state))

    def _taken(self, statics: Statics, wishes: list[Any]) -> list[Redundant]:
        taken: list[Redundant] = []
        for wish in list(wishes):
            with suppress(ModelError):  # it may be meant for another half
                redundant = redundant_of(self.assembly, read_keys(self.frame, [wish], [IN_PLANE])[0])
                if statics.independent([redundant], taken):
                    taken.append(redundant)
                    wishes.remove(wish)
        return taken

    def actions(self) -> EndActions:
        """In the whole structure, under this part of the loads."""
        actions = end_actions(self.primary.final)
        for halving in reversed(self.halvings):
            actions = unfolded(actions, halving.pairing.mirror, halving.pairing.members, halving.parity)
        return actions


class Halves:
    """`state` and `fields` are those of the whole. The solver's forces serve only to check them."""

    def __init__(self, direct: Fields, wishes: Sequence[Any]) -> None:
        self.symmetric, left = find_symmetry(direct.frame), list(wishes)
        self.halves = [Half(self.symmetric, case, left) for case in self.symmetric.cases]
        if left:
            usual = [each.key for half in self.halves for each in half.primary.redundants[: half.count]]
            raise messages.not_of_the_halves(left[0], usual)
        for notes in self.symmetric.whole.notes:  # they are told once, with the whole
            direct.frame.note(*notes)
            notes.clear()
        solved, actions = direct.solved[IN_PLANE], [half.actions() for half in self.halves]
        starts = {
            name: [each[piece, 0] for each in actions if (piece, 0) in each]
            for name, piece in self.symmetric.first_pieces.items()
        }
        self.state = state_from(solved.assembly, starts)
        forces = [self.state.amounts.get(j, 0) for j in range(len(solved.forces))]
        self.fields = Fields(direct.frame, {IN_PLANE: replace(solved, forces=forces)})
        self._check(direct)

    def _check(self, direct: Fields) -> None:
        solved, estimate = direct.solved[IN_PLANE], direct.arithmetic.estimate
        sizes = solved.assembly.system.force_sizes
        pairs = [
            (estimate(self.state.amounts.get(j, 0)) / sizes[j], estimate(solved.forces[j]) / sizes[j])
            for unknowns in solved.assembly.unknowns.values()
            for j in unknowns
        ]
        scale = max(solved.work.force_scale, *(abs(force) for _, force in pairs))
        if any(abs(ours - force) > AGREEMENT * scale for ours, force in pairs):
            raise self._cause()

    def _cause(self) -> ModelError:
        """The limit gives every rigid member the same rigidity, and cannot give one of them half."""
        for half in self.halves:
            shared = [name for halving in half.halvings for name in halving.along_axis]
            for limit in limits(half.assembly):
                if halved := [name for name in limit.members if name in shared]:
                    return messages.shared_rigid_member(halved[0], RIGIDITY[limit.force])
        return messages.halves_disagree()
