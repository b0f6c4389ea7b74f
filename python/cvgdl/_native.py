"""Calling the library: its functions, the memory that it hands over, and its messages.

What keeps Python from crashing it: every pointer has one `Handle`, which keeps its owners alive;
whatever C may change is used only while the GIL or a lock is held; and every number and text is
checked by `_arguments` first, since ctypes would cut it short in silence.
"""

import ctypes
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count, takewhile
from pathlib import Path
from typing import Any, ClassVar, NoReturn, TypeAlias

from . import _capi as c
from .errors import Diagnostic, FileError, InputError, OptionError, VGDLWarning

# A struct, a pointer or a function of the generated module, whose types mypy cannot see.
CData: TypeAlias = Any

LIBRARY = str(Path(c.__file__).parent / "lib" / "libvgdl.so")


class _Functions:
    def __init__(self, library: ctypes.CDLL) -> None:
        self._library = library

    def __getattr__(self, name: str) -> CData:
        if name not in c.FUNCTIONS:
            raise AttributeError(name)
        function = self._library[name]
        function.restype, function.argtypes = c.FUNCTIONS[name]
        setattr(self, name, function)
        return function


lib = _Functions(ctypes.PyDLL(LIBRARY))  # these calls keep the GIL, so each is atomic
nogil = _Functions(ctypes.CDLL(LIBRARY))


def export_symbols() -> None:
    """Lets a plug-in find the engine's functions, as it does in the command."""
    ctypes.CDLL(LIBRARY, mode=os.RTLD_GLOBAL)


class Handle:
    """Owns a pointer, and can be passed to a function in its place."""

    __slots__ = ("_as_parameter_", "_free")

    # Kept here, since the collector finalises what only a dead cycle refers to in any order.
    _owners: ClassVar[dict[int, tuple["Handle", ...]]] = {}

    def __init__(self, address: int | None, free: CData, *owners: "Handle") -> None:
        if not address:
            raise MemoryError
        self._owners[id(self)] = owners
        self._free = free
        self._as_parameter_ = ctypes.c_void_p(address)

    @property
    def address(self) -> int:
        return self._as_parameter_.value or 0

    def __del__(self) -> None:
        if hasattr(self, "_as_parameter_"):
            pointer = self._as_parameter_
            del self._as_parameter_
            self._free(pointer)
            del self._owners[id(self)]

    def __reduce__(self) -> NoReturn:
        raise TypeError("this object of the C library cannot be copied or pickled")


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def take_bytes(address: int | None, length: int = -1) -> bytes:
    """Copies and frees what the library handed over. NULL means that it had no memory."""
    owned = Handle(address, lib.vgdl_free)
    return ctypes.string_at(owned.address, length)


def take_text(address: int | None) -> str:
    return decode(take_bytes(address))


def listed(item_at: Callable[[int], CData]) -> list[CData]:
    """The items of one of the library's `..._at` functions."""
    return list(takewhile(bool, map(item_at, count())))


def field_type(struct: CData, name: str) -> CData:
    """The type of a field, such as that of a callback."""
    return dict(struct._fields_)[name]


@contextmanager
def cleared(struct: CData, clear: CData) -> Iterator[CData]:
    """Releases what a struct holds at the end of the block."""
    try:
        yield struct
    finally:
        clear(struct)


def take_diagnostics(messages: CData) -> list[Diagnostic]:
    """Leaves the library's list empty."""
    with cleared(messages, lib.vgdl_diagnostics_clear):
        return [
            Diagnostic(
                decode(item.message),
                os.fsdecode(item.file) if item.file else None,
                item.line,
                item.column,
                decode(item.text).rstrip("\n"),
                item.severity == c.VGDL_ERROR,
            )
            for item in messages.items[: messages.count]
        ]


def raise_for(status: int, diagnostics: list[Diagnostic]) -> None:
    """An interruption is left to the long call, which knows what caused it."""
    if status in (c.VGDL_OK, c.VGDL_INTERRUPTED):
        return
    text = "\n".join(each.text for each in diagnostics if each.is_error).removeprefix("error: ")
    if status == c.VGDL_ERROR_MEMORY:
        raise MemoryError(text)
    kinds = {c.VGDL_ERROR_OPTION: OptionError, c.VGDL_ERROR_IO: FileError}
    raise kinds.get(status, InputError)(text, diagnostics)


def call(function: CData, *arguments: object, warn: bool = True) -> None:
    """Calls a function that ends in a list of diagnostics, and raises or warns as that says."""
    messages = c.vgdl_diagnostics()
    status = function(*arguments, messages)
    diagnostics = take_diagnostics(messages)
    raise_for(status, diagnostics)
    for each in diagnostics if warn else ():
        warnings.warn_explicit(each.message, VGDLWarning, each.file or "cvgdl", each.line)


def create(
    function: CData,
    *arguments: object,
    free: CData,
    owners: tuple[Handle, ...] = (),
    warn: bool = True,
) -> Handle:
    """`call`, for a function that puts a new object in its last pointer."""
    made = ctypes.c_void_p()
    try:
        call(function, *arguments, ctypes.byref(made), warn=warn)
    except BaseException:
        free(made)
        raise
    return Handle(made.value, free, *owners)


def find(function: CData, *names: bytes) -> bytes:
    """The path that one of the library's `vgdl_find_...` functions gives."""
    path = ctypes.c_void_p()
    call(function, *names, ctypes.byref(path))
    return take_bytes(path.value)
