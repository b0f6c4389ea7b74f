"""Checks of arguments on their way to C."""

import numbers
import operator
import os
import secrets
from collections.abc import Iterable, Sequence
from ctypes import c_uint32, string_at
from typing import NamedTuple, SupportsIndex, TypeAlias, TypeVar

from . import _capi as c
from ._native import CData, export_symbols
from .errors import InputError, OptionError

T = TypeVar("T")
StrPath: TypeAlias = str | os.PathLike[str]
Rows: TypeAlias = str | Iterable[Iterable[str]]

INT32_MAX = 2**31 - 1
INT64_MAX = 2**63 - 1
MAX_THREADS = 1024


class Budget(NamedTuple):
    """A limit on thinking. Steps of the forward model are repeatable; CPU seconds are not."""

    steps: int = 0
    seconds: float = 0.0


def instance(name: str, value: T, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {type(value).__name__}")
    return value


def integer(name: str, value: SupportsIndex, low: int = 0, high: int = INT32_MAX) -> int:
    if not isinstance(value, int) and not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    if not low <= number <= high:
        raise OptionError(f"{name} must be from {low} to {high}, not {number}")
    return number


def optional(name: str, value: int | None, high: int = INT32_MAX) -> int:
    """A positive number, or 0, which asks the library for its default."""
    return 0 if value is None else integer(name, value, 1, high)


def real(name: str, value: float | None, low: float = 0.0, high: float = 1e9) -> float:
    if value is not None and not isinstance(value, numbers.Real | float):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    if value is not None and not low <= value <= high:
        raise OptionError(f"{name} must be from {low:g} to {high:g}, not {value}")
    return float(value or 0)


def choice(name: str, value: str, words: Sequence[str]) -> int:
    """The word's place."""
    if value not in words:
        raise OptionError(f"{name} must be one of {', '.join(map(repr, words))}, not {value!r}")
    return words.index(value)


def text(name: str, value: str | None) -> bytes | None:
    return None if value is None else path(instance(name, value, str))


def path(value: StrPath) -> bytes:
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise OptionError(f"{value!r} has a null character in it")
    return encoded


def optional_path(value: StrPath | None) -> bytes | None:
    return None if value is None else path(value)


def agent_spec(value: StrPath) -> bytes:
    spec = path(value)
    if b"/" in spec or b".so" in spec:
        export_symbols()
    return spec


def seed(value: int | None) -> int:
    """A fresh one is small enough for GVGAI to read."""
    return secrets.randbits(31) if value is None else integer("seed", value, ~INT64_MAX, INT64_MAX)


def threads(value: int | None) -> int:
    cores = min(len(os.sched_getaffinity(0)), MAX_THREADS)
    return cores if value is None else integer("threads", value, 1, MAX_THREADS)


def budget(value: Budget | int | None) -> CData:
    if isinstance(value, Budget):
        steps = integer("steps", value.steps, 0, INT64_MAX)
        return c.vgdl_budget(steps, real("seconds", value.seconds))
    return c.vgdl_budget(optional("budget", value, INT64_MAX))


def size(value: tuple[int, int] | None, high: int) -> tuple[int, int]:
    """A width and a height; 0 by 0 for the default."""
    if value is None:
        return 0, 0
    if not isinstance(value, Sequence) or len(value) != 2:
        raise TypeError(f"a size must be (width, height), not {value!r}")
    return integer("width", value[0], 1, high), integer("height", value[1], 1, high)


def rows(value: Rows) -> tuple[str, ...]:
    """A rectangle of characters, from text or from rows of characters."""
    lines = value.strip("\r\n").splitlines() if isinstance(value, str) else map("".join, value)
    found = tuple(lines)
    if not found or not found[0]:
        raise InputError("a grid needs at least one cell")
    for number, row in enumerate(found, 1):
        if len(row) != len(found[0]):
            raise InputError(f"row {number} has {len(row)} cells, but row 1 has {len(found[0])}")
        if min(row.replace("\t", " ")) < " ":
            raise InputError(f"row {number} has a control character in it")
    return found


def grid(lines: tuple[str, ...]) -> CData:
    """Python owns its cells."""
    cells = (c_uint32 * (len(lines) * len(lines[0]))).from_buffer_copy(
        "".join(lines).encode("utf-32"), 4
    )
    return c.vgdl_grid(len(lines[0]), len(lines), cells)


def array(kind: CData, items: Sequence[object]) -> CData:
    return (kind * len(items))(*items)


def rows_of(cells: CData) -> tuple[str, ...]:
    """The other way: the rows of a vgdl_grid."""
    width, area = cells.width, cells.width * cells.height
    flat = ("".encode("utf-32") + string_at(cells.cells, 4 * area)).decode("utf-32")
    return tuple(flat[at : at + width] for at in range(0, area, width))
