"""The options and shapes of observations, for states and environments alike."""

import ctypes
import math
from typing import Literal, NamedTuple, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _capi as c
from ._arguments import StrPath
from ._native import CData, decode, lib, listed
from .pictures import MAX_CELL

Kind: TypeAlias = Literal["planes", "pixels", "text"]
Observation: TypeAlias = NDArray[np.uint8] | str


class ObservationOptions(TypedDict, total=False):
    """docs/python-environments.md describes these."""

    size: tuple[int, int] | None
    centred: bool
    features: bool
    cell: int
    sprites: StrPath | None


def observation_options(
    kind: Kind,
    *,
    size: tuple[int, int] | None = None,
    centred: bool = False,
    features: bool = True,
    cell: int = 10,
    sprites: StrPath | None = None,
) -> CData:
    width, height = check.size(size, check.INT32_MAX)
    return c.vgdl_observation_options(
        kind=check.choice("observation", kind, ("planes", "pixels", "text")),
        width=width,
        height=height,
        centred=centred,
        features=features,
        cell=check.integer("cell", cell, 1, MAX_CELL),
        sprites=check.optional_path(sprites),
    )


class Layout(NamedTuple):
    """How an observer's bytes are to be read."""

    shape: tuple[int, ...]
    is_text: bool
    planes: tuple[str, ...]
    maxima: tuple[int, ...]  # by plane

    def read(self, observation: NDArray[np.uint8]) -> Observation:
        """A copy that is the caller's."""
        if self.is_text:
            return decode(observation.tobytes().partition(b"\0")[0])
        return observation.copy()


def layout_of(observer: object, options: CData) -> Layout:
    def plane_at(index: int) -> tuple[str, int] | None:
        maximum = ctypes.c_int32()
        name = lib.vgdl_observer_plane_at(observer, index, ctypes.byref(maximum))
        return (decode(name), maximum.value) if name else None

    planes = listed(plane_at)
    shapes = {
        c.VGDL_OBSERVATION_PLANES: (len(planes), options.height, options.width),
        c.VGDL_OBSERVATION_PIXELS: (options.height * options.cell, options.width * options.cell, 3),
        c.VGDL_OBSERVATION_TEXT: (lib.vgdl_observer_size(observer),),
    }
    assert math.prod(shapes[options.kind]) == lib.vgdl_observer_size(observer)
    return Layout(
        shapes[options.kind],
        options.kind == c.VGDL_OBSERVATION_TEXT,
        tuple(name for name, _ in planes),
        tuple(maximum for _, maximum in planes),
    )
