"""Small PNG files: a drawing has few colours, and with a palette it takes a third of the room."""

from io import BytesIO

import numpy as np
from PIL import Image

KEPT = 24  # the commonest colours, those of the paper, the pens and the fills, stay exactly as they are
COLORS = 128


def packed(png: bytes) -> bytes:
    image = Image.open(BytesIO(png)).convert("RGB")
    # Pillow clears a table as large as the limit, which for every possible colour takes a fifth of a second.
    counts = image.getcolors(1 << 16) or image.getcolors(1 << 24) or []
    colors = np.array([color for _, color in sorted(counts, reverse=True)])
    palette, nearest, errors = [], np.zeros(len(colors), np.uint8), np.full(len(colors), np.inf)
    for index in range(min(COLORS, len(colors))):
        palette.append(colors[index if index < KEPT else errors.argmax()])
        distances = ((colors - palette[-1]) ** 2).sum(axis=1)
        nearest[distances < errors] = index
        errors = np.minimum(errors, distances)
    table = np.zeros((256, 256, 256), np.uint8)
    table[tuple(colors.T)] = nearest
    result = Image.fromarray(table[tuple(np.asarray(band) for band in image.split())])
    result.putpalette(np.ravel(palette).tolist())
    file = BytesIO()
    result.save(file, "png")
    return file.getvalue()
