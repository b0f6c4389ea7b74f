"""Pictures and animations, which show themselves in a notebook."""

import base64
import ctypes
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _arguments as check
from . import _capi as c
from ._arguments import StrPath
from ._native import CData, Handle, call, cleared, lib, nogil, take_bytes

MAX_CELL = 256  # pixels


@dataclass(frozen=True, eq=False, repr=False)
class Picture:
    """`pixels`, and `numpy.asarray(picture)`, are height x width x 3: red, green and blue."""

    pixels: NDArray[np.uint8]

    def png(self) -> bytes:
        return _encode(nogil.vgdl_png_encode, _image_of(self))

    def save(self, path: StrPath) -> None:
        """Writes a PNG."""
        call(nogil.vgdl_png_write, _image_of(self), check.path(path))

    def __array__(
        self, dtype: DTypeLike | None = None, copy: bool | None = None
    ) -> NDArray[np.generic]:
        return self.pixels.astype(dtype or np.uint8, copy=bool(copy))

    def __repr__(self) -> str:
        return f"<Picture {self.pixels.shape[1]}x{self.pixels.shape[0]}>"

    def _repr_png_(self) -> bytes:
        return self.png()


@dataclass(frozen=True, repr=False)
class Animation:
    """A looping GIF."""

    gif: bytes

    def save(self, path: StrPath) -> None:
        Path(path).write_bytes(self.gif)

    def __repr__(self) -> str:
        return f"<Animation of {len(self.gif)} bytes>"

    def _repr_html_(self) -> str:
        return f'<img src="data:image/gif;base64,{base64.b64encode(self.gif).decode()}">'


def sheet(
    pictures: Iterable[Picture],
    captions: Iterable[str] = (),
    *,
    columns: int | None = None,
    title: str | None = None,
) -> Picture:
    """Lays pictures out in rows."""
    words = iter(captions)
    items = [
        c.vgdl_sheet_item(_image_of(each), check.text("a caption", next(words, None)))
        for each in pictures
    ]
    return draw(
        nogil.vgdl_render_sheet,
        check.array(c.vgdl_sheet_item, items),
        len(items),
        check.optional("columns", columns, max(len(items), 1)),
        check.text("title", title),
    )


def _image_of(picture: Picture) -> CData:
    height, width, _ = check.instance("a picture", picture, Picture).pixels.shape
    check.size((width, height), c.VGDL_MAX_IMAGE_SIDE)
    colors = (c.vgdl_color * (width * height))()
    rgba = np.frombuffer(colors, np.uint8).reshape(height, width, 4)
    rgba[..., :3] = picture.pixels
    rgba[..., 3] = 255
    return c.vgdl_image(width, height, colors)


def _encode(function: CData, subject: object) -> bytes:
    address, length = ctypes.c_void_p(), ctypes.c_size_t()
    call(function, subject, ctypes.byref(address), ctypes.byref(length))
    return take_bytes(address.value, length.value)


def draw(function: CData, *arguments: object) -> Picture:
    """Calls a function of the library that makes an image."""
    with cleared(c.vgdl_image(), lib.vgdl_image_clear) as image:
        call(function, *arguments, image)
        rgba = np.frombuffer(
            ctypes.string_at(image.pixels, image.height * image.width * 4), np.uint8
        )
        return Picture(rgba.reshape(image.height, image.width, 4)[..., :3].copy())


def animate(function: CData, *arguments: object) -> Animation:
    """Calls a function of the library that adds frames to a GIF."""
    gif = Handle(lib.vgdl_gif_create(), lib.vgdl_gif_free)
    call(function, *arguments, gif)
    return Animation(_encode(nogil.vgdl_gif_encode, gif))


def cell_size(cell: int | None) -> int:
    return check.optional("cell", cell, MAX_CELL)


def render_options(
    cell: int | None,
    sprites: StrPath | None,
    title: str | None,
    status: bool = False,
    legend: bool = False,
) -> CData:
    return c.vgdl_render_options(
        cell=cell_size(cell),
        sprites=check.optional_path(sprites),
        title=check.text("title", title),
        status=status,
        legend=legend,
    )
