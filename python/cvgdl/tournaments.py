"""Agents compared over games, levels and seeds."""

import html
import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget
from ._callbacks import AgentSource, Callbacks
from ._long_call import LongCall, ProgressOption
from ._native import Handle, call, create, decode, lib, listed, nogil, take_text
from .errors import OptionError
from .game import Game, GameSource, Level, as_game
from .game import games as bundled_games
from .records import Tally, tally_of


class Match(NamedTuple):
    """One play of a tournament."""

    agent: str
    game: str
    level: int
    seed: int
    won: bool
    score: int
    ticks: int


@dataclass(frozen=True, repr=False)
class Standings:
    """`pandas.DataFrame(standings.matches)` makes a table of the plays."""

    matches: list[Match]
    overall: dict[str, Tally]  # by agent
    by_game: dict[str, dict[str, Tally]]  # by game, then by agent
    table: str
    csv: str

    def __repr__(self) -> str:
        return self.table

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.table)}</pre>"


def _entries(
    sources: Iterable[GameSource | Level], numbers: list[int] | None
) -> dict[Game, list[tuple[int, Level]]]:
    entries: dict[Game, list[tuple[int, Level]]] = {}
    for source in sources:
        game = source.game if isinstance(source, Level) else as_game(source)
        levels = entries.setdefault(game, [])
        if isinstance(source, Level):
            levels.append((max((number for number, _ in levels), default=-1) + 1, source))
        else:
            wanted = (game.level_numbers or [0]) if numbers is None else numbers
            levels += [(check.integer("a level", n), game.level(n)) for n in wanted]
    return entries


def _standings(handle: Handle) -> Standings:
    agents = [decode(each) for each in listed(lambda i: lib.vgdl_tournament_agent_label(handle, i))]
    games = [decode(each) for each in listed(lambda i: lib.vgdl_tournament_game_label(handle, i))]

    def tallies(game: int) -> dict[str, Tally]:
        return {
            name: tally_of(lib.vgdl_tournament_tally(handle, agent, game))
            for agent, name in enumerate(agents)
        }

    play, matches = c.vgdl_tournament_play(), []
    for index in range(lib.vgdl_tournament_play_count(handle)):
        if lib.vgdl_tournament_play_at(handle, index, play):
            outcome = play.outcome.won[0], play.outcome.scores[0], play.outcome.ticks
            matches.append(
                Match(agents[play.agent], games[play.game], play.level, play.seed, *outcome)
            )
    return Standings(
        matches,
        tallies(c.VGDL_ALL_GAMES),
        {name: tallies(game) for game, name in enumerate(games)},
        take_text(lib.vgdl_tournament_table(handle)),
        take_text(lib.vgdl_tournament_csv(handle)),
    )


def tournament(
    agents: Iterable[AgentSource],
    games: Iterable[GameSource | Level] | None = None,
    *,
    levels: Iterable[int] | None = None,
    runs: int = 1,
    opponent: AgentSource = "random",
    seed: int | None = None,
    budget: Budget | int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Standings:
    """Every agent plays every level on the same seeds; by default, those of all bundled games.

    A game stands for its numbered levels, or for those in `levels`. Levels that are listed
    themselves are numbered in turn. `opponent` is the second player of two-player games.
    """
    if isinstance(agents, str) or isinstance(games, str | os.PathLike):
        raise OptionError("agents and games must be lists, even of one")
    numbers = None if levels is None else list(levels)
    entries = _entries(bundled_games() if games is None else games, numbers)
    long_call = LongCall("tournament", progress)
    callbacks = Callbacks(long_call, entries)
    specs = [callbacks.agent(each) for each in agents]
    options = c.vgdl_tournament_options(
        opponent=callbacks.agent(opponent),
        budget=check.budget(budget),
        seed=check.seed(seed),
        runs=check.integer("runs", runs, 1),
        threads=check.threads(threads),
        progress=long_call.counter("plays"),
    )
    handle = create(
        lib.vgdl_tournament_create_with,
        callbacks.struct,
        free=lib.vgdl_tournament_free,
        owners=tuple(game._handle for game in entries),
    )
    for spec in specs:
        call(lib.vgdl_tournament_add_agent, handle, spec)
    for game, numbered in entries.items():
        call(lib.vgdl_tournament_add_game, handle, game._handle)
        for number, level in numbered:
            name, text = check.path(f"{game.name}_lvl{number}"), level.text.encode()
            call(lib.vgdl_tournament_add_level_text, handle, number, name, text, warn=False)

    def work() -> Standings:
        call(nogil.vgdl_tournament_run, handle, options)
        return _standings(handle)

    return long_call.run(work, callbacks, keeps_partial=True)
