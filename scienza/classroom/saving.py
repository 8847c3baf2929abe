"""Keep saved notebooks readable: a widget dies with its kernel, its still picture does not."""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"


def drop_widgets(notebook: dict[str, Any]) -> None:
    """Remove every reference to a live widget from a notebook, in place.

    Jupyter prefers the widget to the picture saved beside it, and on reopening shows "model not found".
    """
    notebook.get("metadata", {}).pop("widgets", None)
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_VIEW, None)


def before_save(model: dict[str, Any], **_: object) -> None:
    """Run by Jupyter before it saves a file."""
    if model.get("type") == "notebook" and model.get("content"):
        drop_widgets(model["content"])
