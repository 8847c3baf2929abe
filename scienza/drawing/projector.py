"""What changes in a lecture. A slide is low and wide, and a picture is enlarged to fill it."""

import os

# Heights in points, at which the labels come out as large as the prose.
LIVE_HEIGHT = 255.0  # under its sliders, and over its readings
GRID_HEIGHT = 280.0  # the same with more than two scenes, which would otherwise be too small for their labels
STILL_HEIGHT = 230.0  # under a heading and a few lines
SLIDE_DPI = 240


def in_lecture() -> bool:
    return "VOILA_REQUEST_URL" in os.environ
