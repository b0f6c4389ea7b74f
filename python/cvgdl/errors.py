"""The library's messages, as exceptions and warnings."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. `line` and `column` count from 1, and are 0 where there is none."""

    message: str
    file: str | None
    line: int
    column: int
    text: str  # all of the above, with the source line and carets
    is_error: bool

    def __str__(self) -> str:
        return self.text


class VGDLError(Exception):
    """What the library refused. The place is that of the first error in `diagnostics`."""

    def __init__(self, message: str, diagnostics: Iterable[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = tuple(diagnostics)
        first = next((each for each in self.diagnostics if each.is_error), None)
        self.file = first.file if first else None
        self.line = first.line if first else 0
        self.column = first.column if first else 0


class InputError(VGDLError, ValueError):
    """A game, level, replay or model is not what it should be, or is beyond a limit."""


class OptionError(VGDLError, ValueError):
    """An unknown agent, method or option, or a value out of range."""


class FileError(VGDLError, OSError):
    """A file could not be found, read or written."""


class VGDLWarning(UserWarning):
    """Something in a file is probably a mistake. It is reported at that file's line."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a long call. `result` is what the call had so far."""

    def __init__(self, result: object) -> None:
        super().__init__()
        self.result = result
