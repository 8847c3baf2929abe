"""The cell that conftest.py adds to each lesson: every slider goes to both ends, in every view."""

from contextlib import ExitStack

from ipywidgets import FloatLogSlider

from scienza.classroom.panel import open_panels


def sweep_every_panel():
    assert any(panel.sliders for panel in open_panels()), "This lesson has no sliders."
    for number, panel in enumerate(open_panels(), 1):
        # nbval reads no message until the cell ends, and thousands would overflow its queue.
        with ExitStack() as quiet:
            for widget in (panel.picture, panel.view, *panel.sliders.values()):
                quiet.enter_context(widget.hold_sync())
            for view in panel.view.options:
                panel.view.value = view
                sweep_view(panel, f"Panel {number}, view {view}")


def sweep_view(panel, title):
    opening, reason = panel.picture.value, panel.problem
    for name, slider in panel.sliders.items():
        where, pictures = f"{title}, slider {name}", []
        for end in (slider.min, slider.max):
            slider.value = slider.base**end if isinstance(slider, FloatLogSlider) else end
            pictures.append(panel.picture.value)
            assert "<svg" in pictures[-1], f"{where}: no picture"
            assert "= nan" not in pictures[-1] and "= inf" not in pictures[-1], f"{where}: not a number"
        assert pictures[0] != pictures[1], f"{where}: nothing changes"
        panel.reset()
        assert (panel.picture.value, panel.problem) == (opening, reason), f"{where}: does not recover"
