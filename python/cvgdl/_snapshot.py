"""Seals the bytes of a state for pickling. The engine trusts them, so they must be checked."""

import functools
import hashlib
from collections.abc import Iterable
from pathlib import Path

from ._native import LIBRARY
from .errors import InputError

_VERSION = b"cvgdl state 1\n"


@functools.cache
def _build() -> bytes:
    return hashlib.sha256(Path(LIBRARY).read_bytes()).digest()


class Seal:
    """For the states of some levels, whose identities must tell all that the bytes depend on."""

    def __init__(self, identities: Iterable[object]) -> None:
        self._key = hashlib.sha256(_build() + repr(list(identities)).encode()).digest()

    def close(self, data: bytes) -> bytes:
        return _VERSION + hashlib.sha256(self._key + data).digest() + data

    def open(self, sealed: bytes) -> bytes:
        data = sealed[len(_VERSION) + len(self._key) :]
        if sealed != self.close(data):
            raise InputError(
                "this state was pickled by another build of cvgdl, or is damaged; "
                "a Replay keeps a play for any build"
            )
        return data
