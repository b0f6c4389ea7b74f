"""Making levels. docs/auto.md and docs/generators.md describe the methods."""

import ctypes
import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget, Rows, StrPath
from ._callbacks import AgentSource, Callbacks, FitnessSource
from ._long_call import LongCall, ProgressOption
from ._native import CData, Handle, call, cleared, decode, field_type, lib, nogil, take_text
from .errors import InputError, OptionError
from .game import Game, GameSource, Level, LevelSource, as_game
from .pictures import Picture, sheet
from .records import Evaluation, evaluation_of
from .replay import Replay

Bounds = int | tuple[int | None, int | None]  # both ends count, and None leaves one open


@dataclass(frozen=True, repr=False)
class Generation:
    """The lists are best first, or in the order of a series. They are short if few were won."""

    levels: list[Level]
    replays: list[Replay]  # a win of each
    evaluations: list[Evaluation]
    reasons: list[str]  # why each was chosen
    account: str  # what was tried, and what came of it
    files: dict[str, str]  # by-products, such as tuned parameters
    seed: int
    tried: int
    winnable: int

    def render(self, *, cell: int | None = 24, columns: int | None = None) -> Picture:
        """All the levels on one sheet."""
        pictures = [level.render(cell=cell) for level in self.levels]
        return sheet(pictures, map(str, range(len(pictures))), columns=columns)

    def __repr__(self) -> str:
        return f"<Generation of {len(self.levels)} levels; {self.winnable} of {self.tried} won>"

    def _repr_png_(self) -> bytes | None:
        return self.render().png() if self.levels else None


def _generation(game: Game, struct: CData) -> Generation:
    found = struct.levels[: struct.level_count]
    levels = [Level.from_rows(game, check.rows_of(each.grid)) for each in found]
    evaluations = [
        evaluation_of(
            level, each.evaluation, each.replay, None if math.isnan(each.fitness) else each.fitness
        )
        for level, each in zip(levels, found, strict=True)
    ]
    return Generation(
        levels,
        [each.replay for each in evaluations if each.replay],
        evaluations,
        [decode(each.reasons) for each in found],
        decode(struct.account),
        {decode(f.name): decode(f.text) for f in struct.files[: struct.file_count] if f.text},
        struct.seed,
        struct.progress.evaluations,
        struct.progress.winnable,
    )


def _drawing(game: Game, keep: Rows | os.PathLike[str]) -> CData:
    if isinstance(keep, os.PathLike):
        with cleared(c.vgdl_grid(), lib.vgdl_grid_clear) as grid:
            call(lib.vgdl_partial_level_load, game._handle, check.path(keep), grid)
            keep = check.rows_of(grid)
    rows = check.rows(keep)
    check.size((len(rows[0]), len(rows)), c.VGDL_MAX_LEVEL_SIDE)
    if strangers := set("".join(rows)) - {*game.mapping, " ", chr(c.VGDL_OPEN_CELL)}:
        raise InputError(f"the game does not map {min(strangers)!r}; '?' marks a cell to fill")
    return ctypes.pointer(check.grid(rows))


def _bounds(name: str, value: Bounds) -> str:
    if not isinstance(value, tuple | list):
        return str(check.integer(name, value))
    if len(value) != 2:
        raise OptionError(f"{name} must be a number, or the least and the most")
    return "..".join("" if end is None else str(check.integer(name, end)) for end in value)


def _controls(
    pieces: Mapping[str, Bounds] | None,
    need: Iterable[str],
    length: Bounds | None,
    series: int | None,
) -> CData:
    if isinstance(need, str):
        raise OptionError("need must be a list, even of one")
    counts = [f"{name}={_bounds(name, count)}" for name, count in (pieces or {}).items()]
    return c.vgdl_level_controls(
        pieces=check.text("pieces", ",".join(counts) or None),
        need=check.text("need", ",".join(need) or None),
        length=None if length is None else check.text("length", _bounds("length", length)),
        series=0 if series is None else check.integer("series", series, 2, c.VGDL_MAX_SERIES),
    )


def _game_of_run(game: GameSource, folder: bytes | None) -> Game:
    """A GameSpace that is given by name gets the parameters that its run began with."""
    lines = None if isinstance(game, Game) or not folder else lib.vgdl_run_game_parameters(folder)
    if isinstance(game, Game) or not lines:
        return as_game(game)
    return Game(game, parameters=dict(line.split("=", 1) for line in take_text(lines).splitlines()))


def generate(
    game: GameSource,
    *,
    count: int | None = None,
    seconds: float | None = None,
    cpu_seconds: float | None = None,
    evaluations: int | None = None,
    difficulty: Literal["easy", "medium", "hard"] | None = None,
    size: tuple[int, int] | None = None,
    pieces: Mapping[str, Bounds] | None = None,
    need: Iterable[str] = (),
    length: Bounds | None = None,
    series: int | None = None,
    like: Iterable[LevelSource] = (),
    keep: Rows | os.PathLike[str] | None = None,
    method: str | None = None,
    params: StrPath | None = None,
    fitness: FitnessSource | None = None,
    agent: AgentSource | None = None,
    budget: Budget | int | None = None,
    thorough: bool = False,
    batch: int | None = None,
    out: StrPath | None = None,
    resume: bool = False,
    format: Literal["plain", "competition"] = "plain",
    seed: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Generation:
    """Makes levels that an agent has won. The options are those of `vgdl generate`.

    Without a limit it takes ten seconds. With `evaluations` and a `seed`, the result repeats.
    `pieces` is as in {"lamb": 1, "wolf": (1, 3)}, and `length` as in (12, 20).
    `keep` is a drawing in which ? marks a cell to fill: its rows, or the `Path` of its file.
    """
    if keep is not None and size is not None:
        raise OptionError("keep fixes the size, so give only one of them")
    if isinstance(like, str):
        raise OptionError("like must be a list, even of one")
    folder = check.optional_path(out)
    loaded = _game_of_run(game, folder if resume else None)
    long_call = LongCall("generate", progress)
    callbacks = Callbacks(long_call, [loaded])
    examples = [check.grid(loaded.level(each).rows) for each in like]
    width, height = check.size(size, c.VGDL_MAX_LEVEL_SIDE)
    controls = _controls(pieces, need, length, series)

    def note(_context: int, so_far: CData) -> None:
        totals = so_far[0]
        long_call.note(totals.fraction, f"{totals.evaluations} tried, {totals.winnable} winnable")

    request = c.vgdl_generate_request(
        method=check.text("method", method),
        evaluation=callbacks.evaluator_options(fitness, agent, budget, thorough),
        wishes=c.vgdl_level_wishes(
            count=check.optional("count", count, c.VGDL_MAX_GENERATED),
            difficulty=check.choice(
                "difficulty", difficulty or "any", ("any", "easy", "medium", "hard")
            ),
            width=width,
            height=height,
            like=check.array(c.vgdl_grid, examples),
            like_count=len(examples),
            keep=None if keep is None else _drawing(loaded, keep),
            params=None if params is None else check.path(Path(params).read_text("utf-8-sig")),
        ),
        params_name=check.optional_path(params),
        seed=check.seed(seed),
        seed_is_fallback=seed is None,
        batch=check.optional("batch", batch, c.VGDL_MAX_BATCH),
        seconds=check.real("seconds", seconds, 0.001),
        cpu_seconds=check.real("cpu_seconds", cpu_seconds, 0.001),
        evaluations=check.optional("evaluations", evaluations, 2**50),
        threads=check.threads(threads),
        folder=folder,
        format=check.choice("format", format, ("plain", "competition")),
        resume=resume,
        on_progress=field_type(c.vgdl_generate_request, "on_progress")(note),
        draw=ctypes.cast(nogil.vgdl_render_grid_png, field_type(c.vgdl_generate_request, "draw")),
        context=loaded._handle.address,  # which is what `draw` takes first
    )

    def work() -> Generation:
        with cleared(c.vgdl_generation(), lib.vgdl_generation_clear) as result:
            call(
                nogil.vgdl_generate_controlled,
                None,
                callbacks.struct,
                loaded._handle,
                request,
                controls,
                result,
            )
            if folder:
                call(nogil.vgdl_generation_write_pictures, result, folder)
            return _generation(loaded, result)

    return long_call.run(work, keeps_partial=True)


def report(*folders: StrPath) -> str:
    """One HTML page on the runs that `generate` kept in these folders."""
    paths = check.array(ctypes.c_char_p, [check.path(each) for each in folders])
    count = check.integer("the number of folders", len(folders), 1)

    def work() -> str:
        addresses, page = (ctypes.c_void_p * count)(), ctypes.c_void_p()
        call(nogil.vgdl_saved_runs_load, paths, count, addresses)
        runs = [Handle(each, lib.vgdl_saved_run_free) for each in addresses]
        call(nogil.vgdl_report_html, addresses, len(runs), None, ctypes.byref(page))
        return take_text(page.value)

    return LongCall("report", None).run(work, can_stop=False)
