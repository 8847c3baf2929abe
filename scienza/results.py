"""A result remembers the call that made it. So two results compare by value, and a pickle holds that call."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import partial, wraps
from operator import methodcaller
from typing import Any, NamedTuple, Self, TypeVar

T = TypeVar("T", bound=Callable)


class Call(NamedTuple):
    function: Callable
    arguments: tuple[Any, ...]  # with a copy of each model, which its user may go on to change
    keywords: dict[str, Any]

    def meaning(self) -> tuple[str, dict[str, Any]]:
        """The same however the arguments were passed."""
        bound = inspect.signature(self.function).bind(*self.arguments, **self.keywords)
        bound.apply_defaults()
        return self.function.__qualname__, {name: _contents(value) for name, value in bound.arguments.items()}


class Model(ABC):
    """What a user builds call by call."""

    @abstractmethod
    def copy(self) -> Self: ...


class Result:
    """It never changes."""

    _call: Call | None = None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or self._call is None or other._call is None:
            return self is other
        return self._call.meaning() == other._call.meaning()

    def __hash__(self) -> int:
        return hash(type(self))

    def __reduce_ex__(self, protocol: Any) -> Any:
        if self._call is None:
            return super().__reduce_ex__(protocol)
        function, arguments, keywords = self._call
        if "." in function.__qualname__:
            return methodcaller(function.__name__, *arguments[1:], **keywords), arguments[:1]
        return partial(function, **keywords), arguments

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: dict) -> Self:
        return self


def reproducible(function: T) -> T:
    """Have what a function or a method returns remember the call. On a function it goes outermost."""

    @wraps(function)
    def call(*arguments: Any, **keywords: Any) -> Result:
        result = function(*arguments, **keywords)
        result._call = Call(call, _kept(arguments), _kept(keywords))  # noqa: SLF001 (this module's own)
        return result

    return call  # type: ignore[return-value]


def _each(item: Any, change: Callable[[Model], Any]) -> Any:
    if isinstance(item, Model):
        return change(item)
    if isinstance(item, Mapping):
        return {name: _each(value, change) for name, value in item.items()}
    return tuple(_each(value, change) for value in item) if isinstance(item, list | tuple) else item


def _kept(item: Any) -> Any:
    return _each(item, methodcaller("copy"))


def _contents(item: Any) -> Any:
    return _each(item, vars)


def call_of(result: Result) -> Call | None:
    return result._call  # noqa: SLF001 (this module's own)
