"""A drawing has few colours, and with a palette its PNG takes a third of the room."""

from io import BytesIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image

KEPT = 24  # the commonest colours, those of the paper, the pens and the fills, stay exactly as they are
COLORS = 128


def packed(pixels: NDArray[np.uint8]) -> bytes:
    """The PNG of rows of opaque RGBA pixels."""
    words = np.ascontiguousarray(pixels).view(np.uint32).ravel()
    # Most of a drawing is long runs of one colour, and a run is looked up once.
    starts = np.flatnonzero(np.append(True, words[1:] != words[:-1]))
    lengths = np.diff(starts, append=len(words))
    distinct, of_run = np.unique(words[starts], return_inverse=True)
    colors = distinct.view(np.uint8).reshape(-1, 4)[:, :3].astype(np.int32)
    palette, nearest = _palette(colors, np.bincount(of_run, lengths))
    image = Image.fromarray(np.repeat(nearest[of_run], lengths).reshape(pixels.shape[:2]))
    image.putpalette(palette)
    file = BytesIO()
    image.save(file, "png")
    return file.getvalue()


def _palette(colors: NDArray[np.int32], counts: NDArray[np.number]) -> tuple[list[int], NDArray[np.uint8]]:
    """The palette, and each colour's place in it. After the commonest comes, each time, the worst served."""
    commonest = np.argsort(-counts, kind="stable")
    red, green, blue = np.ascontiguousarray(colors.T)
    palette: list[int] = []
    nearest, errors = np.zeros(len(colors), np.uint8), np.full(len(colors), 2**30, np.int32)
    for index in range(min(COLORS, len(colors))):
        r, g, b = colors[commonest[index] if index < KEPT else errors.argmax()].tolist()
        palette += [r, g, b]
        distances = (red - r) ** 2 + (green - g) ** 2 + (blue - b) ** 2
        nearest[distances < errors] = index
        errors = np.minimum(errors, distances)
    return palette, nearest
