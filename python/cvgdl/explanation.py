"""What each rule and piece does for a level. docs/explain.md says how that is found."""

from dataclasses import dataclass, field
from typing import NamedTuple

from . import _arguments as check
from . import _capi as c
from ._long_call import LongCall, ProgressOption
from ._native import CData, Handle, create, decode, lib, nogil
from .game import Level
from .pictures import Picture, draw
from .records import Tally, tally_of
from .replay import Replay, replay_of


class Ablation(NamedTuple):
    """The level without one line of the InteractionSet, or without one type of piece."""

    name: str
    line: int | None  # of the game's file
    occurrences: int  # how often the line fires in the win, or how many pieces there are
    influence: str  # "idle", "hinders", "helps" or "needed"
    exact: bool  # proved, not estimated
    reason: str


class Rung(NamedTuple):
    """How an agent fared, and what it lost to."""

    tally: Tally
    losses: dict[str, int]


@dataclass(frozen=True)
class Explanation:
    verdict: str  # "solved" if any win was found, "unsolvable" if none can be, or "unknown"
    exact: bool  # the win is a shortest one, or there is proof that none exists
    replay: Replay  # the win, or else the nearest miss
    rules: list[Ablation]
    pieces: list[Ablation]
    decisions: int | None  # along the win, where the solver could tell
    mistakes: int | None
    idle_pieces: list[tuple[str, int, int]]  # type, column and row
    dead_cells: list[tuple[int, int]]
    baselines: dict[str, tuple[int, int]]  # wins and plays of ways that take no thought
    ladder: dict[str, Rung]  # the weakest agent first
    nearest_miss: str | None
    obstacle: str | None
    unfired_lines: list[int]
    picture: Picture = field(compare=False)  # the route, dead space, idle pieces and deaths

    def _repr_png_(self) -> bytes:
        return self.picture.png()


def _ablation(struct: CData) -> Ablation:
    return Ablation(
        decode(struct.name),
        struct.line or None,
        struct.count,
        decode(lib.vgdl_influence_name(struct.influence)),
        struct.exact,
        decode(struct.reason),
    )


def _rung(struct: CData) -> Rung:
    causes = struct.causes[: struct.cause_count]
    return Rung(tally_of(struct.tally), {decode(each.name): each.count for each in causes})


def _explanation(level: Level, handle: Handle) -> Explanation:
    found = c.vgdl_explanation.from_address(handle.address)
    idle, baselines = (
        found.idle_pieces[: found.idle_piece_count],
        found.baselines[: found.baseline_count],
    )
    return Explanation(
        decode(lib.vgdl_verdict_name(found.verdict)),
        found.exact,
        replay_of(level, found.replay),
        [_ablation(each) for each in found.rules[: found.rule_count]],
        [_ablation(each) for each in found.pieces[: found.piece_count]],
        found.decisions if found.decisions >= 0 else None,
        found.mistakes if found.mistakes >= 0 else None,
        [(level.game.types[each.type], each.cell.x, each.cell.y) for each in idle],
        [(each.x, each.y) for each in found.dead_cells[: found.dead_cell_count]],
        {decode(each.name): (each.wins, each.plays) for each in baselines},
        {decode(each.agent): _rung(each) for each in found.ladder[: found.rung_count]},
        decode(found.nearest_miss) or None,
        decode(found.obstacle) or None,
        found.unfired_lines[: found.unfired_line_count],
        draw(nogil.vgdl_render_explanation, level._handle, found, None),
    )


def explain(
    level: Level,
    *,
    effort: float = 1.0,
    seed: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Explanation:
    """Plays the level without each rule and each piece. An `effort` of 1 takes about a second."""
    handle = check.instance("level", level, Level)._handle
    long_call = LongCall("explain", progress)
    options = c.vgdl_explain_options(
        seed=check.seed(seed),
        effort=check.real("effort", effort, 0.01, 1000),
        threads=check.threads(threads),
        stop=long_call.stop,
    )
    found = long_call.run(
        lambda: create(nogil.vgdl_explain, handle, options, free=lib.vgdl_explanation_free)
    )
    return _explanation(level, found)
