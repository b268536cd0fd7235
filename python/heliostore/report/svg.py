"""The marks of a panel as an image that stretches to any shape, while lines and dots keep their size."""

import base64
import struct
import zlib

import numpy as np
from numpy.typing import ArrayLike

from heliostore.report import style
from heliostore.report.marks import BAR_WIDTH, Area, Bars, Carpet, Dots, Line, Mark, Panel

_SIDE = 10_000  # units across and up, which makes whole numbers fine enough
_FAR = 100  # panels away; a browser drops a path that goes much further


def image_source(panel: Panel) -> str:
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_SIDE} {_SIDE}" preserveAspectRatio="none">'
        "<style>*{vector-effect:non-scaling-stroke;stroke-linejoin:round}</style>"
        f"{''.join(_element(mark, panel) for mark in panel.marks)}</svg>"
    )
    return _data_address("image/svg+xml", svg.encode())


def _element(mark: Mark, panel: Panel) -> str:
    match mark:
        case Line(x, y, colour):
            path = _path(panel, x, y)
            return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{mark.width}"/>'
        case Dots(x, y, colour):  # a dot that is all stroke stays round when it is stretched
            dots = "".join(f'<path d="M{at}h.1"/>' for piece in _pieces(panel, x, y) for at in piece)
            look = f'stroke="{colour}" stroke-width="{mark.size}" stroke-opacity="{mark.opacity}"'
            return f'<g {look} stroke-linecap="round">{dots}</g>'
        case Area(x, low, high, colour):
            path = _path(panel, np.concatenate([x, x[::-1]]), np.concatenate([high, low[::-1]]))
            return f'<path d="{path}" fill="{colour}" opacity="{mark.opacity}"/>'
        case Bars(x, low, high, colour):
            left, right = x - BAR_WIDTH / 2, x + BAR_WIDTH / 2
            gap = np.full(len(x), np.nan)
            corners = np.transpose([left, right, right, left, gap]), np.transpose([high, high, low, low, gap])
            return f'<path d="{_path(panel, *corners)}" fill="{colour}"/>'
        case Carpet():
            return (
                f'<image width="{_SIDE}" height="{_SIDE}" preserveAspectRatio="none" '
                f'style="image-rendering:pixelated" href="{_data_address("image/png", _png(mark))}"/>'
            )


def _path(panel: Panel, x: ArrayLike, y: ArrayLike) -> str:
    return "".join(f"M{' '.join(piece)}" for piece in _pieces(panel, x, y))


def _pieces(panel: Panel, x: ArrayLike, y: ArrayLike) -> list[list[str]]:
    """The points as text, in runs that a missing value breaks."""
    shares = np.clip([np.ravel(panel.x.share(x)), 1 - np.ravel(panel.y.share(y))], -_FAR, _FAR)
    pieces: list[list[str]] = [[]]
    for across, down in (_SIDE * shares).T.tolist():
        if across == across and down == down:
            pieces[-1].append(f"{round(across)},{round(down)}")
        else:
            pieces.append([])
    return [piece for piece in pieces if piece]


def _png(carpet: Carpet) -> bytes:
    """A pixel for each cell. Its palette has 255 shades, and last the clear one."""
    stops = np.array([list(style.rgb(colour)) for colour in carpet.colours])
    shades = np.linspace(0, len(stops) - 1, 256)
    palette = np.transpose([np.interp(shades, range(len(stops)), channel) for channel in stops.T])
    cells = np.nan_to_num((254 * carpet.cells[::-1] / carpet.top).clip(0, 254), nan=255)
    height, width = cells.shape
    rows = np.column_stack([np.zeros(height), cells])  # each starts with its filter: none
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 3, 0, 0, 0),
        b"PLTE" + palette.round().astype(np.uint8).tobytes(),
        b"tRNS" + b"\xff" * 255 + b"\0",
        b"IDAT" + zlib.compress(rows.round().astype(np.uint8).tobytes()),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


def _data_address(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"
