"""Long calls of the library, which show progress and obey Ctrl-C.

The work runs on a thread of its own, without the GIL. The calling thread waits in Python, where
signals reach it, and runs the user's agents, fitness functions and progress reports. So the user's
code needs no locks, and its exceptions never cross C. OpenMP's threads end with the work's, so
a process that forks later does not wait for them.

Invariant: once `stopped` is set, which only the calling thread does, it runs no more requests, and
every thread that waits for one gives up.
"""

import ctypes
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from . import _capi as c
from ._native import CData, field_type, lib
from .errors import Interrupted

T = TypeVar("T")

_POLL_SECONDS = 0.1
_QUIET_SECONDS = 1.0  # a shorter call shows nothing


@dataclass(frozen=True)
class Progress:
    """How far a long call has come."""

    task: str
    seconds: float
    fraction: float | None  # from 0 to 1, if it can be known
    detail: str

    def __str__(self) -> str:
        share = "" if self.fraction is None else f"{self.fraction:.0%}"
        parts = (share, self.detail, f"{self.seconds:.0f} s")
        return f"{self.task}: {', '.join(filter(None, parts))}"


# None shows a line in a terminal or a notebook; a function is called about ten times a second.
ProgressOption: TypeAlias = bool | Callable[[Progress], object] | None


class _Line:
    """A line on standard error that is written over, and wiped at the end."""

    def __init__(self) -> None:
        self._shown = ""

    def __call__(self, progress: Progress) -> None:
        if progress.seconds >= _QUIET_SECONDS:
            self.write(str(progress))

    def write(self, text: str) -> None:
        if text != self._shown:
            print(f"\r{text:{len(self._shown)}}", end="" if text else "\r", file=sys.stderr)
            sys.stderr.flush()
            self._shown = text


def _someone_watches() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def _noting_interrupts() -> Iterator[threading.Event]:
    """Python drops a KeyboardInterrupt that falls in a finaliser, of which an agent runs many."""
    interrupted = threading.Event()

    def handler(_number: int, _frame: object) -> None:
        interrupted.set()
        raise KeyboardInterrupt

    usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if not usual or threading.current_thread() is not threading.main_thread():
        yield interrupted
        return
    try:
        signal.signal(signal.SIGINT, handler)
        yield interrupted
    finally:
        if signal.getsignal(signal.SIGINT) is handler:
            signal.signal(signal.SIGINT, signal.default_int_handler)


class LongCall:
    def __init__(self, task: str, progress: ProgressOption) -> None:
        self._task = task
        self._line = _Line()
        wanted = _someone_watches() if progress is None else progress
        self._show = wanted if callable(wanted) else self._line if wanted else None
        self._standing: tuple[float | None, str] = None, ""
        self._requests: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        self.stopped = ctypes.c_bool(False)
        self.stop = lib.vgdl_stop_on_flag(ctypes.byref(self.stopped))

    def note(self, fraction: float, detail: str) -> None:
        self._standing = fraction, detail

    def counter(self, things: str) -> CData:
        """A vgdl_progress, which also passes the stop on."""

        def report(_context: int, done: int, total: int) -> bool:
            self.note(done / max(total, 1), f"{done} of {total} {things}")
            return not self.stopped

        return c.vgdl_progress(field_type(c.vgdl_progress, "report")(report))

    def on_caller(self, function: Callable[[], T]) -> T | None:
        """From a thread of the library. Gives None if the call has been stopped."""
        results: list[T] = []
        answered = threading.Lock()
        answered.acquire()

        def request() -> None:
            results.append(function())
            answered.release()

        self._requests.put(request)
        while not self.stopped and not answered.acquire(timeout=_POLL_SECONDS):
            pass
        return results[0] if results else None

    def guarded(self, callback: Callable[..., T], fallback: T) -> Callable[..., T]:
        """The callback for C to call: any exception in it is raised on the calling thread."""

        def guard(*arguments: object) -> T:
            try:
                return fallback if self.stopped else callback(*arguments)
            except BaseException as error:
                failed: Future[None] = Future()
                failed.set_exception(error)
                self.on_caller(failed.result)
                return fallback

        return guard

    def run(
        self,
        work: Callable[[], T],
        *needed: object,
        keeps_partial: bool = False,
        can_stop: bool = True,
    ) -> T:
        """The work is left to finish alone after a second Ctrl-C, or a first unless it `can_stop`.

        So all that C uses must be held by `work`, or be among `needed`.
        """
        outcome: Future[T] = Future()

        def work_and_tell(*_needed: object) -> None:
            try:
                outcome.set_result(work())
            except BaseException as error:
                outcome.set_exception(error)
            self._requests.put(None)

        thread = threading.Thread(
            target=work_and_tell, args=needed, name=f"cvgdl {self._task}", daemon=True
        )
        try:
            with _noting_interrupts() as interrupted:
                thread.start()
                self._serve(interrupted)
        except BaseException as error:
            self.stopped.value = True
            if can_stop and thread.is_alive():
                thread.join()
            if keeps_partial and type(error) is KeyboardInterrupt and _succeeded(outcome):
                raise Interrupted(outcome.result()) from None
            raise
        finally:
            self._line.write("")
        thread.join()
        return outcome.result()

    def _serve(self, interrupted: threading.Event) -> None:
        began = shown = time.monotonic()
        while not interrupted.is_set():
            try:
                request = self._requests.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                request = _nothing
            now = time.monotonic()
            if self._show and (request is None or now - shown >= _POLL_SECONDS):
                self._show(Progress(self._task, now - began, *self._standing))
                shown = now
            if request is None:
                return
            request()
        raise KeyboardInterrupt


def _nothing() -> None:
    pass


def _succeeded(outcome: Future[T]) -> bool:
    return outcome.done() and outcome.exception() is None
