"""Putting the phrases of a statement together."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

from scienza.text.blocks import Sentence
from scienza.text.writer import joined, listed, sentence

T = TypeVar("T", bound=Hashable)


def paragraph(lines: list[Sentence]) -> list[Sentence]:
    """The lines run together, or nothing if there are none."""
    return [joined(" ", lines)] if lines else []


def labelled(label: str, phrases: list[Sentence]) -> list[Sentence]:
    """A line such as "Supports: a pin at A; a pin at B.", or nothing if there are no phrases."""
    return [sentence("{}: {}.", label, joined("; ", phrases))] if phrases else []


def of_members(names: list[str], one: str, many: str, *values: object) -> Sentence:
    """A sentence that starts with members, from the template that suits their number."""
    subject = listed(names)
    if not names[0][0].isupper():
        subject = sentence("Member {}" if len(names) == 1 else "Members {}", subject)
    return sentence(one if len(names) == 1 else many, subject, *values)


def grouped(facts: Iterable[tuple[str, T]]) -> list[tuple[list[str], T]]:
    """The names of which the same thing is said. What is said twice of a name, as of two loads, stays twice.

    >>> grouped([("AB", 1), ("BC", 2), ("CD", 1), ("AB", 1)])
    [(['AB', 'CD'], 1), (['BC'], 2), (['AB'], 1)]
    """
    groups: list[tuple[list[str], T]] = []
    for name, fact in facts:
        for names, shared in groups:
            if shared == fact and name not in names:
                names.append(name)
                break
        else:
            groups.append(([name], fact))
    return groups
