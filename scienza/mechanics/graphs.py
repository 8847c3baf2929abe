"""The one walk through things that are joined: members at nodes, walls at nodes, cells at walls."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Vertex = TypeVar("Vertex", bound=Hashable)
Link = TypeVar("Link", bound=Hashable)


def walk(
    starts: Iterable[Vertex], links: Callable[[Vertex], Iterable[tuple[Link, Vertex]]]
) -> Iterator[tuple[Link, Vertex, Vertex, bool]]:
    """Cross each link once, nearest first. `links` gives those of a place, each with the place beyond it.

    With each link come its near place, its far one, and whether it closes a loop.

    >>> sides = {"A": [("AB", "B"), ("CA", "C")], "B": [("AB", "A"), ("BC", "C")], "C": [("BC", "B")]}
    >>> list(walk("A", sides.get))
    [('AB', 'A', 'B', False), ('CA', 'A', 'C', False), ('BC', 'B', 'C', True)]
    """
    queue = list(dict.fromkeys(starts))
    reached, crossed = set(queue), set()
    for near in queue:
        for link, far in links(near):
            if link not in crossed:
                crossed.add(link)
                yield link, near, far, far in reached
                if far not in reached:
                    reached.add(far)
                    queue.append(far)
