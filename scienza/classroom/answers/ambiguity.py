"""Places where text can be read in more than one way."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Choice(NamedTuple):
    """One of the less usual readings of a place in the text, and what would have made the place clear."""

    place: int
    option: int
    advice: str
    remote: bool = False  # so unlikely that it is worth a word only if it gives the right answer


@dataclass
class Choices:
    """Takes the usual reading everywhere, except at `turn`, and records the turns that it passed."""

    turn: Choice | None = None
    passed: list[Choice] = field(default_factory=list)

    def among(self, options: Sequence[T], place: int, advice: str, remote: bool = False) -> T:
        """Choose one of the options, of which the first is the usual one."""
        options = list(dict.fromkeys(options))
        turns = [Choice(place, option, advice, remote) for option in range(1, len(options))]
        self.passed += turns
        return options[self.turn.option if self.turn and self.turn in turns else 0]

    def whether(self, usual: bool, place: int, advice: str) -> bool:
        """Answer a question of yes or no, which is usually answered with `usual`."""
        return self.among([usual, not usual], place, advice)
