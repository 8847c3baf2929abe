"""What the results of a torque and of a shear force have in common."""

from scienza.algebra.values import Value
from scienza.notation import plain
from scienza.sections.network import Network
from scienza.streams import printable


class Result:
    _network: Network

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What was taken for granted about the symbols, such as b > a."""
        return self._network.assumptions

    def _summary(self) -> dict[str, Value]:
        raise NotImplementedError

    def __repr__(self) -> str:
        stated = ", ".join(f"{name}={plain(value)}" for name, value in self._summary().items())
        return printable(f"{type(self).__name__}({stated})" + "".join(f", if {a}" for a in self.assumptions))

    def _ipython_display_(self) -> None:
        from scienza.drawing.sections.display import display_result

        display_result(self)
