"""Widgets that close when no cell shows them any more.

ipywidgets keeps every widget open for as long as the kernel runs, so each rerun of a cell would leave one
more panel behind, in the kernel and in the browser.
"""

from collections.abc import Iterator, Sequence
from typing import Any
from weakref import WeakSet

import ipywidgets
from IPython import get_ipython

from scienza.classroom.saving import WIDGET_VIEW
from scienza.streams import prepare_streams
from scienza.text.blocks import Bundle

# The browser keeps this trait up to date once it is a number.
VIEW_COUNT = "_view_count"

_boxes: "WeakSet[LiveBox]" = WeakSet()


class LiveBox(ipywidgets.VBox):
    """Closes once every cell that made or showed it has run again, and the browser has no view of it left.

    A box closed in this way still works from code, and opens again if it is shown. Where the front end does
    not say which cell is running, it stays open.
    """

    _ipython_display_ = None  # ipywidgets 7 shows a widget through this, which would leave out its still

    def __init__(self, children: Sequence[ipywidgets.Widget]) -> None:
        self._cells: set[str | None] = set()
        self._in_running_cell, self._dormant = True, False
        super().__init__(children, layout={"max_width": "64em"})
        self._widgets = list(_widgets_in(self))
        self._viewable = [widget for widget in self._widgets if isinstance(widget, ipywidgets.DOMWidget)]
        _boxes.add(self)
        prepare_streams()  # for the readings and messages that a user prints
        if shell := get_ipython():
            for widget in self._viewable:
                widget.set_trait(VIEW_COUNT, 0)
                widget.observe(self._close_if_unseen, VIEW_COUNT)
            if _after_cell not in shell.events.callbacks["post_run_cell"]:
                shell.events.register("post_run_cell", _after_cell)

    @property
    def model_id(self) -> str:
        """Asked for when the box is shown, alone or inside another one."""
        if self._dormant:
            self._dormant, self._in_running_cell = False, True
            for widget in self._widgets:
                widget.open()
        return str(super().model_id)

    def cell_ran(self, cell: str | None) -> None:
        """Take note that a cell has run, which cleared what it showed before."""
        if self._in_running_cell:
            self._cells.add(cell)
        elif cell is not None:
            self._cells.discard(cell)
        self._in_running_cell = False
        self._close_if_unseen()

    def _close_if_unseen(self, _change: object = None) -> None:
        if self.comm is None or self._in_running_cell or self._cells:
            return
        if any(getattr(widget, VIEW_COUNT) for widget in self._viewable):
            return
        for widget in reversed(self._widgets):
            widget.close()
            vars(widget).pop("_repr_mimebundle_", None)  # close() hides this method, for good
        self._dormant = True

    def _still(self) -> Bundle:
        """What stands for the box in a notebook that is read without running it."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **_options: Any) -> Bundle:
        data, metadata = self._still()
        self._in_running_cell = True
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return {WIDGET_VIEW: view, **data}, metadata


def _widgets_in(widget: ipywidgets.Widget) -> Iterator[ipywidgets.Widget]:
    """A widget and all that it is made of, each after its own parts."""
    parts = [
        getattr(widget, "layout", None),
        getattr(widget, "style", None),
        *getattr(widget, "children", ()),
    ]
    for part in filter(None, parts):
        yield from _widgets_in(part)
    yield widget


def _after_cell(result: Any) -> None:
    cell = getattr(getattr(result, "info", None), "cell_id", None)  # IPython 7 has none
    for box in list(_boxes):
        box.cell_ran(cell)
