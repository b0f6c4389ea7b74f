"""Recorded plays."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import _arguments as check
from . import _capi as c
from ._arguments import StrPath
from ._long_call import LongCall
from ._native import CData, call, lib, nogil, take_text
from .errors import OptionError
from .game import Level
from .pictures import Animation, animate, render_options
from .state import ACTIONS, Action, State, action_number


@dataclass(frozen=True, repr=False)
class Replay:
    """A play, with its outcome for each player. It repeats in any build, and in GVGAI."""

    level: Level
    seed: int
    moves: tuple[tuple[Action, ...], ...]  # by tick, then by player
    wins: tuple[bool, ...]
    scores: tuple[int, ...]  # as GVGAI reports them: a winner has at least 1

    @staticmethod
    def record(level: Level, seed: int, moves: Iterable[Action | tuple[Action, ...]]) -> Replay:
        """Plays the moves, as far as the game goes on. Two players have a pair a tick."""
        return replay_of(level, _play(level, seed, moves))

    @staticmethod
    def load(level: Level, path: StrPath) -> Replay:
        """Reads GVGAI's action file, and checks that it plays as it states."""
        struct, name = c.vgdl_replay(), check.path(path)
        call(lib.vgdl_replay_load, name, struct)
        call(
            lib.vgdl_replay_verify,
            struct,
            name,
            check.instance("level", level, Level)._handle,
            None,
        )
        return Replay.record(level, struct.seed, replay_of(level, struct).moves)

    @property
    def actions(self) -> tuple[Action, ...]:
        """The first player's, as `won` and `score` are."""
        return tuple(move[0] for move in self.moves)

    @property
    def won(self) -> bool:
        return self.wins[0]

    @property
    def score(self) -> int:
        return self.scores[0]

    @property
    def ticks(self) -> int:
        return len(self.moves)

    def states(self) -> Iterator[State]:
        """The first state, and the one after each tick."""
        state = self.level.start(self.seed)
        yield state.copy()
        for move in self.moves:
            state.step(*move)
            yield state.copy()

    def save(self, path: StrPath) -> None:
        """Writes GVGAI's action file."""
        struct = _play(self.level, self.seed, self.moves)
        Path(path).write_text(take_text(lib.vgdl_replay_text_for(struct, self.level.game._handle)))

    def render(
        self,
        *,
        cell: int | None = None,
        sprites: StrPath | None = None,
        title: str | None = None,
        status: bool = True,
        legend: bool = False,
    ) -> Animation:
        struct = _play(self.level, self.seed, self.moves)
        options = render_options(cell, sprites, title, status, legend)
        arguments = self.level._handle, struct, struct.length, options
        return LongCall("render", None).run(
            lambda: animate(nogil.vgdl_render_replay, *arguments), can_stop=False
        )

    def __repr__(self) -> str:
        outcome = "won" if self.won else "not won"
        return (
            f"<Replay of {self.level.game.name}, seed {self.seed}: "
            f"{outcome}, score {self.score}, {self.ticks} ticks>"
        )

    def _repr_html_(self) -> str:
        return self.render()._repr_html_()


def _play(level: Level, seed: int, moves: Iterable[Action | tuple[Action, ...]]) -> CData:
    seed = check.seed(seed)
    state = check.instance("level", level, Level).start(seed)
    struct = c.vgdl_replay()
    lib.vgdl_replay_start(struct, level._handle, seed)
    for move in moves:
        numbers = [action_number(each) for each in (move if isinstance(move, tuple) else (move,))]
        if len(numbers) != struct.player_count:
            raise OptionError(f"a move needs an action for each player, not {move!r}")
        if not lib.vgdl_replay_record(struct, state._handle, check.array(ctypes.c_int, numbers)):
            break
    return struct


def replay_of(level: Level, struct: CData) -> Replay:
    """From a vgdl_replay."""
    players = level.game.players
    numbers = bytes(struct.actions)[: struct.length * c.VGDL_MAX_PLAYERS]
    columns = [[ACTIONS[n] for n in numbers[p :: c.VGDL_MAX_PLAYERS]] for p in range(players)]
    return Replay(
        level,
        struct.seed,
        tuple(zip(*columns, strict=True)),
        tuple(struct.outcome.won[:players]),
        tuple(struct.outcome.scores[:players]),
    )
