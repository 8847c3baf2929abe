"""A formula as a tree. LaTeX, plain text, line breaks and PDF files are each printed from it.

The fixed parts of a formula are written in LaTeX, which is read once. Values go into its holes as branches.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

_TOKEN = re.compile(r"\\(?:left|right)(?![a-z])(?:\\[a-zA-Z]+|\\.|.)|\\[a-zA-Z]+|\\.|.", re.DOTALL)


_ARGUMENTS = dict.fromkeys([r"\text", r"\mathrm", r"\mathbf", r"\operatorname", r"\sqrt", "^", "_"], 1)
_ARGUMENTS |= {r"\bar": 1, r"\hat": 1, r"\overline": 1, r"\frac": 2, r"\dfrac": 2}


class Atom(NamedTuple):
    """A symbol, a command with its arguments, or a bracket with its contents."""

    head: str
    groups: tuple["Atoms", ...] = ()
    tail: str = ""

    @property
    def is_bracket(self) -> bool:
        return self.tail.startswith(r"\right")


Atoms: TypeAlias = tuple[Atom, ...]
SPACE, HOLE = Atom(" "), Atom("{", ((),), "}")


class Math:
    """A formula, from its atoms or from LaTeX with no dollars and no environment."""

    def __init__(self, source: str | Iterable[Atom]) -> None:
        self.atoms = _read(source) if isinstance(source, str) else tuple(source)

    @cached_property
    def tex(self) -> str:
        return as_tex(self.atoms)

    def filled(self, *branches: "Math") -> "Math":
        r"""With a branch in each hole, which is written {}.

        >>> Math(r"\frac{{}}{2}").filled(Math("a + b"))
        Math('\\frac{a + b}{2}')
        """
        waiting = list(reversed(branches))

        def fill(atoms: Atoms) -> Atoms:
            found: list[Atom] = []
            for atom in atoms:
                if atom == HOLE:
                    found += waiting.pop().atoms
                else:
                    found.append(
                        Atom(atom.head, tuple(map(fill, atom.groups)), atom.tail) if atom.groups else atom
                    )
            return tuple(found)

        return Math(fill(self.atoms))

    def join(self, branches: Iterable["Math"]) -> "Math":
        """The branches, with this formula between each two."""
        atoms: list[Atom] = []
        for index, branch in enumerate(branches):
            atoms += (*self.atoms, *branch.atoms) if index else branch.atoms
        return Math(atoms)

    def stripped(self) -> "Math":
        solid = [index for index, atom in enumerate(self.atoms) if atom != SPACE]
        return Math(self.atoms[solid[0] : solid[-1] + 1] if solid else ())

    def sign_and_size(self) -> tuple[int, "Math"]:
        """Of a term, which may have a minus in front."""
        return (-1, Math(self.atoms[1:]).stripped()) if self.atoms[0].head == "-" else (1, self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Math) and self.tex == other.tex

    def __hash__(self) -> int:
        return hash(self.tex)

    def __repr__(self) -> str:
        return f"Math({self.tex!r})"


def as_tex(atoms: Atoms) -> str:
    pieces: list[str] = []
    for head, groups, tail in atoms:
        pieces += (head, *map(as_tex, groups), tail) if groups else (head, tail)
    return "".join(pieces)


@lru_cache(maxsize=4096)
def _read(tex: str) -> Atoms:
    return _group(iter(_TOKEN.findall(tex)))[0]


def _group(tokens: Iterator[str]) -> tuple[Atoms, str]:
    """The atoms up to the token that closes the present group, and that token."""
    atoms: list[Atom] = []
    for token in tokens:
        if token == "}" or re.match(r"\\right(?![a-z])", token):
            return tuple(atoms), token
        atoms.append(_atom(token, tokens))
    return tuple(atoms), ""


def _atom(token: str, tokens: Iterator[str]) -> Atom:
    if token == "{" or re.match(r"\\left(?![a-z])", token):
        inside, closing = _group(tokens)
        return Atom(token, (inside,), closing)
    arguments = [_atom(next(filter(str.strip, tokens), ""), tokens) for _ in range(_ARGUMENTS.get(token, 0))]
    return Atom(token, tuple((argument,) for argument in arguments))
