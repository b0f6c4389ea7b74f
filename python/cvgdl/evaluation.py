"""Playtesting levels in batches, as the generators do."""

import ctypes
from collections.abc import Iterable

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget, Rows
from ._callbacks import AgentSource, Callbacks, FitnessSource
from ._long_call import LongCall, ProgressOption
from ._native import call, create, lib, nogil
from .errors import InputError, OptionError
from .game import Game, GameSource, Level, as_game
from .records import Evaluation, evaluation_of


def _candidate(game: Game, source: Level | Rows) -> Level | None:
    if isinstance(source, Level):
        return Level(game, source)
    rows = check.rows(source)
    try:
        return Level.from_rows(game, rows)
    except InputError:
        return None


def evaluate(
    game: GameSource,
    levels: Iterable[Level | Rows],
    *,
    fitness: FitnessSource | None = None,
    agent: AgentSource | None = None,
    budget: Budget | int | None = None,
    thorough: bool = True,
    seed: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> list[Evaluation]:
    """Playtests levels on threads, each on the same seeds.

    A level may be a rectangle of characters; one that does not load is merely not `playable`. The
    fitness "factors" is scaled over the batch. Unless `thorough`, a level that the agent loses at
    its first try gets no more.
    """
    if isinstance(levels, str):
        raise OptionError("levels must be a list, even of one")
    game = as_game(game)
    loaded = [_candidate(game, each) for each in levels]
    long_call = LongCall("evaluate", progress)
    callbacks = Callbacks(long_call, [game], filter(None, loaded))
    wishes = callbacks.evaluator_options(fitness, agent, budget, thorough)
    evaluator = create(
        lib.vgdl_evaluator_create_with,
        callbacks.struct,
        game._handle,
        wishes,
        free=lib.vgdl_evaluator_free,
        owners=(game._handle,),
    )
    addresses = check.array(ctypes.c_void_p, [each and each._handle.address for each in loaded])
    records, wins = (c.vgdl_evaluation * len(loaded))(), (c.vgdl_replay * len(loaded))()
    options = c.vgdl_evaluate_levels_options(
        seed=check.seed(seed),
        threads=check.threads(threads),
        progress=long_call.counter("levels"),
        replays=wins,
    )
    long_call.run(
        lambda: call(
            nogil.vgdl_evaluate_levels, evaluator, addresses, len(loaded), options, records
        ),
        callbacks,
    )
    function, scale = lib.vgdl_evaluator_fitness(evaluator).contents, c.vgdl_scale()
    for record in records:
        lib.vgdl_scale_add(scale, record)
    has_scale = len(loaded) > 1 or not function.scaled
    return [
        evaluation_of(level, record, win, function.value(record, scale) if has_scale else None)
        for level, record, win in zip(loaded, records, wins, strict=True)
    ]
