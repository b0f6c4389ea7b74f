"""Gymnasium's environments: `gymnasium.make` and `make_vec` give these for "cvgdl:VGDL-v0"."""

from collections.abc import Sequence
from typing import Any, SupportsIndex, Unpack

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from . import _arguments as check
from . import _capi as c
from . import _spaces
from ._arguments import Budget, StrPath
from ._batch import WINNERS, Batch, EnvironmentOptions, Levels, load_levels
from .errors import OptionError
from .game import GameSource, Level
from .state import Action, State

__all__ = ["VGDLEnv", "VGDLVectorEnv"]

_AUTORESET = {
    AutoresetMode.DISABLED: c.VGDL_AUTORESET_DISABLED,
    AutoresetMode.NEXT_STEP: c.VGDL_AUTORESET_NEXT_STEP,
    AutoresetMode.SAME_STEP: c.VGDL_AUTORESET_SAME_STEP,
}
_WINNER_NAMES = np.array(WINNERS, object)


class _Spaces:
    """What an environment of either kind tells of its game."""

    _batch: Batch

    @property
    def levels(self) -> tuple[Level, ...]:
        """Those that a reset draws from."""
        return self._batch.levels

    @property
    def actions(self) -> tuple[Action, ...]:
        """What each action number means."""
        return self._batch.meanings[0]

    @property
    def planes(self) -> tuple[str, ...]:
        """The names of the planes, if those are what it observes."""
        return self._batch.layout.planes

    def get_action_meanings(self) -> list[str]:
        """As in GVGAI_GYM: "ACTION_NIL" and so on."""
        return list(_spaces.action_names(self._batch, 0))


class VGDLEnv(_Spaces, gymnasium.Env[Any, SupportsIndex]):
    """The first player of a game. docs/python-environments.md describes the options."""

    metadata = _spaces.metadata()

    def __init__(
        self,
        game: GameSource | None = None,
        level: Levels = 0,
        *,
        opponent: StrPath = "random",
        budget: Budget | int | None = None,
        render_mode: str | None = None,
        **options: Unpack[EnvironmentOptions],
    ) -> None:
        levels = load_levels(game, level)
        self._batch = Batch(levels, 1, 1, c.VGDL_AUTORESET_DISABLED, opponent, budget, options)
        self._seeded = False
        self.render_mode = _spaces.checked_render_mode(render_mode)
        self.observation_space = _spaces.observation_space(self._batch)
        self.action_space = gymnasium.spaces.Discrete(len(self.actions))
        self._make_views()

    def _make_views(self) -> None:
        """A step has a few microseconds, and these are the quickest ways to single items."""
        batch = self._batch
        self._views = (
            batch.actions.reshape(-1).data,
            batch.observations[0, 0],
            batch.rewards.reshape(-1).data,
            batch.terminated.data,
            batch.truncated.data,
            _spaces.episode_of(batch, 0),
            _spaces.action_names(batch, 0),
        )

    @property
    def state(self) -> State:
        """A copy of the present state, as a forward model."""
        return self._batch.state(0)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Any, dict[str, Any]]:
        """The options "level" (a place in `levels`) and "game_seed" fix what is otherwise drawn."""
        super().reset(seed=seed)
        if seed is not None or not self._seeded:
            self._batch.seed(0, int(self.np_random.integers(2**63)) if seed is None else seed)
            self._seeded = True
        _, observation, _, _, _, episode, names = self._views
        with self._batch.lock:
            self._batch.reset(0, options)
            return self._batch.layout.read(observation), _spaces.info_of(episode, 0, names)

    def step(self, action: SupportsIndex) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        actions, observation, rewards, terminated, truncated, episode, names = self._views
        batch = self._batch
        with batch.lock:
            try:
                actions[0] = action  # type: ignore[call-overload]
            except (TypeError, ValueError):
                actions[0] = check.integer("an action", action, 0, len(names) - 1)
            batch.step()
            return (  # type: ignore[return-value]
                batch.layout.read(observation),
                rewards[0],
                terminated[0],
                truncated[0],
                _spaces.info_of(episode, 0, names),
            )

    def render(self) -> Any:  # noqa: ANN401
        return _spaces.render(self._batch, 0, self.render_mode)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_views"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._make_views()


class VGDLVectorEnv(_Spaces, VectorEnv[Any, ArrayLike, NDArray[Any]]):
    """Many `VGDLEnv`s, stepped in C. Given the seed s, number i plays as one that got s + i.

    Without `copy`, the observations that it returns are overwritten by the next step.
    """

    def __init__(
        self,
        num_envs: int = 1,
        game: GameSource | None = None,
        level: Levels = 0,
        *,
        threads: int = 1,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        copy: bool = True,
        opponent: StrPath = "random",
        budget: Budget | int | None = None,
        render_mode: str | None = None,
        **options: Unpack[EnvironmentOptions],
    ) -> None:
        mode, levels = AutoresetMode(autoreset_mode), load_levels(game, level)
        self._batch = Batch(levels, num_envs, threads, _AUTORESET[mode], opponent, budget, options)
        self._copy, self._seeded = copy, False
        self._keeps_final = mode is AutoresetMode.SAME_STEP
        self.num_envs = self._batch.count
        self.metadata = {**_spaces.metadata(), "autoreset_mode": mode}
        self.render_mode = _spaces.checked_render_mode(render_mode)
        self.single_observation_space = _spaces.observation_space(self._batch)
        self.single_action_space = gymnasium.spaces.Discrete(len(self.actions))
        self.observation_space = batch_space(self.single_observation_space, self.num_envs)
        self.action_space = batch_space(self.single_action_space, self.num_envs)

    def state(self, index: int) -> State:
        """A copy of one environment's present state."""
        return self._batch.state(index)

    def reset(
        self,
        *,
        seed: int | Sequence[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Any, dict[str, Any]]:
        """Takes the options of `VGDLEnv.reset`, and "reset_mask" to reset only some."""
        if isinstance(seed, int):
            super().reset(seed=seed)
            seed = range(seed, seed + self.num_envs)
        seeds = [None] * self.num_envs if seed is None else list(seed)
        mask = np.array((options or {}).get("reset_mask", np.ones(self.num_envs)), np.bool_)
        if len(seeds) != self.num_envs or mask.shape != (self.num_envs,):
            raise OptionError(f"a list of seeds or a reset_mask must have {self.num_envs} items")
        batch = self._batch
        with batch.lock:
            if not self._seeded:
                for index, drawn in enumerate(self.np_random.integers(2**63, size=self.num_envs)):
                    batch.seed(index, drawn)
                self._seeded = True
            if self._copy:
                batch.renew_observations()
                batch.observations.fill(0)
            for index, given in enumerate(seeds):
                if not mask[index]:
                    batch.observe(index)
                    continue
                if given is not None:
                    batch.seed(index, given)
                batch.reset(index, options)
            return self._observations(), _infos(batch.episodes, mask)

    def step(
        self, actions: ArrayLike
    ) -> tuple[Any, NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], dict[str, Any]]:
        batch = self._batch
        with batch.lock:
            batch.write_actions(actions)
            if self._copy:
                batch.renew_observations()
            batch.step()
            terminated, truncated = batch.terminated.copy(), batch.truncated.copy()
            infos = _infos(batch.episodes, np.ones(self.num_envs, np.bool_))
            if self._keeps_final and (ended := terminated | truncated).any():
                final = np.full(self.num_envs, None, object)
                for index in np.flatnonzero(ended):
                    final[index] = batch.layout.read(batch.final_observations[index, 0])
                infos |= {"final_obs": final, "_final_obs": ended}
                infos |= {"final_info": _infos(batch.final_episodes, ended), "_final_info": ended}
            return self._observations(), batch.rewards[:, 0].copy(), terminated, truncated, infos

    def render(self) -> tuple[Any, ...] | None:
        if self.render_mode is None:
            return None
        return tuple(_spaces.render(self._batch, i, self.render_mode) for i in range(self.num_envs))

    def _observations(self) -> NDArray[np.uint8] | tuple[object, ...]:
        observations = self._batch.observations[:, 0]
        if self._batch.layout.is_text:
            return tuple(map(self._batch.layout.read, observations))
        return observations


def _infos(episodes: NDArray[np.void], mask: NDArray[np.bool_]) -> dict[str, Any]:
    columns = {
        "winner": _WINNER_NAMES.take(episodes["winners"][:, 0]),
        "score": episodes["scores"][:, 0].copy(),
        "ticks": episodes["ticks"].copy(),
        "level": episodes["level"].copy(),
        "game_seed": episodes["seed"].copy(),
    }
    return columns | {f"_{name}": mask.copy() for name in columns}
