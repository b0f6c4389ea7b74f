"""The library's batch of environments and its arrays, which every adapter builds on."""

from __future__ import annotations

import ctypes
import os
import threading
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget, StrPath
from ._native import Handle, call, create, field_type, lib, nogil, raise_for, take_diagnostics
from ._observation import Kind, ObservationOptions, layout_of, observation_options
from ._snapshot import Seal
from .errors import OptionError
from .game import GameSource, Level, LevelSource, as_game
from .state import ACTIONS, Action, State, restored_state, state_bytes

Levels: TypeAlias = LevelSource | Iterable[LevelSource]

WINNERS = ("NO_WINNER", "PLAYER_WINS", "PLAYER_LOSES")  # by vgdl_winner
FRAME_CELL = 32
FRAME_SIDE = 1600  # the cell shrinks to keep a frame within this


class EnvironmentOptions(ObservationOptions, total=False):
    """docs/python-environments.md describes these."""

    observation: Kind
    max_episode_steps: int | None


def load_levels(game: GameSource | None, levels: Levels) -> list[Level]:
    one = isinstance(levels, str | os.PathLike) or not isinstance(levels, Iterable)
    sources: list[Any] = [levels] if one else list(levels)  # type: ignore[arg-type]
    if not sources:
        raise OptionError("an environment needs a level")
    if game is None and not isinstance(sources[0], Level):
        raise OptionError("an environment needs a game, as in game='zelda'")
    loaded = sources[0].game if game is None else as_game(game)
    return [loaded.level(each) for each in sources]


class Batch:
    """Invariant: only the holder of `lock` calls the library or writes `actions`."""

    def __init__(
        self,
        levels: list[Level],
        count: int,
        threads: int,
        autoreset: int,
        opponent: StrPath | None,
        budget: Budget | int | None,
        options: EnvironmentOptions,
    ) -> None:
        self._arguments = levels, count, threads, autoreset, opponent, budget, options
        rest: dict[str, Any] = dict(options)
        tick_limit = check.optional("max_episode_steps", rest.pop("max_episode_steps", None))
        if unknown := rest.keys() - EnvironmentOptions.__optional_keys__:
            raise TypeError(f"an environment has no option {min(unknown)!r}")
        agents = [] if opponent is None else [_load_agent(opponent)]
        struct = c.vgdl_environments_options(
            count=check.integer("num_envs", count, 1, c.VGDL_MAX_ENVIRONMENTS),
            threads=check.threads(threads),
            autoreset=autoreset,
            tick_limit=tick_limit,
            observation=ctypes.pointer(
                observation_options(rest.pop("observation", "planes"), **rest)
            ),
            opponent=agents[0].address if agents else None,
            budget=check.budget(budget),
        )
        handles = [level._handle for level in levels]
        self._handle = create(
            lib.vgdl_environments_create,
            check.array(ctypes.c_void_p, [each.address for each in handles]),
            len(handles),
            struct,
            free=lib.vgdl_environments_free,
            owners=(*handles, *agents),
        )
        self.levels, self.count = tuple(levels), int(struct.count)
        self.players = 1 if agents else levels[0].game.players
        self.meanings = [self._meanings(player) for player in range(self.players)]
        self.layout = layout_of(
            lib.vgdl_environments_observer(self._handle),
            lib.vgdl_environments_observation(self._handle).contents,
        )
        self.lock = threading.RLock()
        self._allocate(autoreset == c.VGDL_AUTORESET_SAME_STEP)
        self._messages = c.vgdl_diagnostics()
        self._step = nogil.vgdl_environments_step
        self._step_arguments = (
            self._handle,
            ctypes.byref(self._arrays),
            ctypes.byref(self._messages),
        )

    def _meanings(self, player: int) -> tuple[Action, ...]:
        count = ctypes.c_int32()
        found = lib.vgdl_environments_actions(self._handle, player, ctypes.byref(count))
        return tuple(ACTIONS[each] for each in found[: count.value])

    def _allocate(self, keeps_final: bool) -> None:
        each = self.count, self.players
        self.actions = np.zeros(each, np.int64)
        self.observations = np.zeros(each + self.layout.shape, np.uint8)
        self.rewards = np.zeros(each, np.float64)
        self.terminated = np.zeros(self.count, np.bool_)
        self.truncated = np.zeros(self.count, np.bool_)
        self.episodes = np.zeros(self.count, np.dtype(c.vgdl_episode))
        self.final_observations = np.zeros(self.observations.shape if keeps_final else 0, np.uint8)
        self.final_episodes = np.zeros_like(self.episodes)
        kind = c.vgdl_environment_arrays
        self._arrays = kind(
            **{
                name: getattr(self, name).ctypes.data_as(field_type(kind, name))
                for name, _ in kind._fields_[1:]
            }
        )

    def seed(self, index: int, seed: int) -> None:
        """Gymnasium's seeds have no upper bound."""
        number = check.integer("seed", seed, 0, 2**256) % 2**64
        with self.lock:
            lib.vgdl_environments_seed(self._handle, self._index(index), number)

    def reset(self, index: int, options: Mapping[str, Any] | None) -> None:
        """The options "level" and "game_seed" fix what is otherwise drawn."""
        level, seed = (options or {}).get("level"), (options or {}).get("game_seed")
        place = -1 if level is None else check.integer("level", level)
        fixed = None if seed is None else ctypes.byref(ctypes.c_int64(check.seed(seed)))
        with self.lock:
            arguments = self._handle, self._index(index), place, fixed, self._arrays
            self._check(nogil.vgdl_environments_reset(*arguments, self._messages))

    def observe(self, index: int) -> None:
        with self.lock:
            arguments = self._handle, self._index(index), self._arrays, self._messages
            self._check(nogil.vgdl_environments_observe(*arguments))

    def renew_observations(self) -> None:
        """Leaves the old array to the user, which is quicker than a copy, and makes a blank one."""
        fresh = np.empty_like(self.observations)
        self._arrays.observations = fresh.ctypes.data_as(ctypes.POINTER(ctypes.c_uint8))
        self.observations = fresh

    def step(self) -> None:
        """The caller holds the lock, and has written `actions`."""
        if status := self._step(*self._step_arguments):
            self._check(status)

    def write_actions(self, actions: ArrayLike) -> None:
        """One for each environment."""
        given = np.asarray(actions)
        if given.dtype.kind not in "iu":
            raise TypeError(f"actions must be integers, not {given.dtype}")
        if given.shape not in ((self.count,), (self.count, 1)):
            raise OptionError(f"expected {self.count} actions, not the shape {given.shape}")
        self.actions[:, 0] = given.reshape(-1)

    def state(self, index: int, player: int = 0) -> State:
        with self.lock:
            address = lib.vgdl_environments_state(self._handle, self._index(index))
            if not address:
                raise OptionError("the environment needs a reset: it has had none")
            level = self.levels[self.episodes["level"][index]]
            return restored_state(level, state_bytes(address), player)

    def frame(self, index: int) -> NDArray[np.uint8]:
        """A picture for people, of one size whichever level is being played."""
        return self.state(index).observe("pixels", **self._frame_options)

    @cached_property
    def _frame_options(self) -> ObservationOptions:
        width, height = (max(sides) for sides in zip(*(x.size for x in self.levels), strict=True))
        cell = min(FRAME_CELL, FRAME_SIDE // max(width, height))
        return {
            "size": (width, height),
            "cell": cell,
            "sprites": self._arguments[-1].get("sprites"),
        }

    def _index(self, index: int) -> int:
        return check.integer("the environment's index", index, 0, self.count - 1)

    def _check(self, status: int) -> None:
        if status:
            raise_for(status, take_diagnostics(self._messages))

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        saved, seal = [], Seal(level._identity for level in self.levels)
        with self.lock:
            for index in range(self.count):
                data = ctypes.create_string_buffer(
                    lib.vgdl_environments_saved_size(self._handle, index)
                )
                lib.vgdl_environments_save(self._handle, index, data)
                saved.append(seal.close(data.raw))
        return _unpickle, (self._arguments, saved)


def _load_agent(spec: StrPath) -> Handle:
    if not isinstance(spec, str | os.PathLike):
        raise TypeError(
            "an opponent is a built-in agent or a plug-in; PettingZoo's API has both sides"
        )
    return create(lib.vgdl_agent_load, check.agent_spec(spec), free=lib.vgdl_agent_free)


def _unpickle(arguments: tuple[Any, ...], saved: list[bytes]) -> Batch:
    batch = Batch(*arguments)
    seal = Seal(level._identity for level in batch.levels)
    for index, sealed in zip(range(batch.count), saved, strict=True):
        data = seal.open(sealed)
        call(lib.vgdl_environments_restore, batch._handle, index, data, batch._arrays)
    return batch
