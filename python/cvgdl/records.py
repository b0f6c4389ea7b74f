"""What playtests come to."""

from dataclasses import dataclass
from typing import NamedTuple

from . import _capi as c
from ._native import CData, decode, lib
from .game import Level
from .replay import Replay, replay_of


class Estimate(NamedTuple):
    """A figure and its 95% confidence interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Tally:
    """Sums up the plays of one player."""

    plays: int
    wins: int
    win_rate: Estimate
    score: Estimate


@dataclass(frozen=True)
class Evaluation:
    """The playtest of a level. docs/generators.md defines the factors."""

    level: Level | None  # None for rows that did not load
    playable: bool  # it is not over at once, whatever the player does
    winnable: bool
    replay: Replay | None  # the best win
    factors: dict[str, float]
    fitness: float | None  # None while a fitness function is rating it, or if there is none
    plays: int
    steps: int


def tally_of(struct: CData) -> Tally:
    rate, score = lib.vgdl_tally_win_rate(struct), lib.vgdl_tally_score(struct)
    estimates = (Estimate(each.value, each.low, each.high) for each in (rate, score))
    return Tally(struct.plays, struct.wins, *estimates)


def evaluation_of(
    level: Level | None, record: CData, win: CData | None, fitness: float | None = None
) -> Evaluation:
    measured = [each for each in range(c.VGDL_FACTOR_COUNT) if record.measured >> each & 1]
    return Evaluation(
        level,
        record.playable,
        record.winnable,
        replay_of(level, win) if level and win and record.winnable else None,
        {decode(lib.vgdl_factor_name(each)): record.factors[each] for each in measured},
        fitness,
        record.plays,
        record.steps,
    )
