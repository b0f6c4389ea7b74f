"""Letting agents and the solver play."""

from dataclasses import dataclass

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget
from ._callbacks import AgentSource, Callbacks
from ._long_call import LongCall, ProgressOption
from ._native import CData, call, decode, field_type, lib, nogil
from .game import Level
from .replay import Replay, replay_of
from .state import ACTIONS, Action, State


def play(
    level: Level,
    agent: AgentSource | None = None,
    opponent: AgentSource | None = None,
    *,
    seed: int | None = None,
    budget: Budget | int | None = None,
    max_ticks: int | None = None,
    progress: ProgressOption = None,
) -> Replay:
    """Lets an agent play a level: by default the strongest, and without an `opponent` both sides.

    `budget` is the thinking of a built-in agent for each move; a number counts steps.
    """
    return play_many(
        level,
        agent,
        opponent,
        runs=1,
        seed=seed,
        budget=budget,
        max_ticks=max_ticks,
        progress=progress,
    )[0]


def play_many(
    level: Level,
    agent: AgentSource | None = None,
    opponent: AgentSource | None = None,
    *,
    runs: int,
    seed: int | None = None,
    budget: Budget | int | None = None,
    max_ticks: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> list[Replay]:
    """`play` on threads, with seeds that count up."""
    game = check.instance("level", level, Level).game
    long_call = LongCall("play", progress)
    callbacks = Callbacks(long_call, [game], [level])
    first = decode(lib.vgdl_default_agent(game._handle)) if agent is None else agent
    loaded = [callbacks.load(each) for each in (first, opponent) if each is not None]
    options = c.vgdl_play_options(
        agents=tuple(each.address for each in loaded),
        seed=check.seed(seed),
        budget=check.budget(budget),
        tick_limit=check.optional("max_ticks", max_ticks),
    )
    replays: dict[int, Replay] = {}

    def keep(_context: int, index: int, result: CData) -> None:
        replays[index] = replay_of(level, result[0].replay)

    series = c.vgdl_series_options(
        count=check.integer("runs", runs, 1),
        threads=check.threads(threads),
        progress=long_call.counter("plays"),
        on_result=field_type(c.vgdl_series_options, "on_result")(long_call.guarded(keep, None)),
    )

    def work() -> list[Replay]:
        call(nogil.vgdl_play_series, level._handle, options, series)
        return [replays[index] for index in sorted(replays)]

    return long_call.run(work, callbacks, loaded, keeps_partial=runs > 1)


@dataclass(frozen=True)
class Solution:
    """What an exact search found."""

    verdict: str  # "solved", "unsolvable" or "unknown"
    limit: str | None  # why it is unknown: "steps", "time", "memory" or "chance"
    actions: tuple[Action, ...]  # a shortest win, if it is solved
    length: int  # of that win; if the verdict is unknown, no win is shorter
    states: int
    steps: int

    @property
    def solved(self) -> bool:
        return self.verdict == "solved"


def solve(
    start: Level | State,
    *,
    budget: Budget | int | None = None,
    max_bytes: int | None = None,
    progress: ProgressOption = None,
) -> Solution:
    """Finds a shortest win of a one-player game without chance, or proves that there is none."""
    state = (
        start.copy() if isinstance(start, State) else check.instance("start", start, Level).start(0)
    )
    long_call = LongCall("solve", progress)
    options = c.vgdl_solve_options(
        check.budget(budget),
        check.optional("max_bytes", max_bytes, check.INT64_MAX),
        long_call.stop,
    )
    found = c.vgdl_solution()
    long_call.run(lambda: call(nogil.vgdl_solve, state._handle, options, found))
    solved = found.verdict == c.VGDL_VERDICT_SOLVED
    return Solution(
        decode(lib.vgdl_verdict_name(found.verdict)),
        decode(lib.vgdl_solve_limit_name(found.limit)) if found.limit else None,
        tuple(ACTIONS[each] for each in found.actions[: found.length if solved else 0]),
        found.length,
        found.states,
        found.steps,
    )
