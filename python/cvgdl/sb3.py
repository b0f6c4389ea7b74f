"""Stable-Baselines3's own kind of vector environment."""

import secrets
from collections.abc import Sequence
from typing import Any, Unpack

import gymnasium
import numpy as np
from numpy.typing import NDArray
from stable_baselines3.common.vec_env import VecEnv
from stable_baselines3.common.vec_env.base_vec_env import VecEnvIndices, VecEnvStepReturn

from . import _capi as c
from . import _spaces
from ._arguments import Budget, StrPath
from ._batch import Batch, EnvironmentOptions, Levels, load_levels
from .errors import OptionError
from .game import GameSource

__all__ = ["VGDLVecEnv"]


class VGDLVecEnv(VecEnv):
    """Takes the options of the Gymnasium environments. Wrap it in `VecMonitor` for episode logs.

    Only the info of an episode's last step has anything in it: that of `VGDLEnv`, and "is_success".
    """

    def __init__(
        self,
        num_envs: int = 1,
        game: GameSource | None = None,
        level: Levels = 0,
        *,
        threads: int = 1,
        opponent: StrPath = "random",
        budget: Budget | int | None = None,
        render_mode: str | None = None,
        **options: Unpack[EnvironmentOptions],
    ) -> None:
        if options.get("observation") == "text":
            raise OptionError("Stable-Baselines3 cannot observe text")
        levels, same_step = load_levels(game, level), c.VGDL_AUTORESET_SAME_STEP
        self._batch = batch = Batch(levels, num_envs, threads, same_step, opponent, budget, options)
        for index in range(batch.count):
            batch.seed(index, secrets.randbits(64))
        self.render_mode = _spaces.checked_render_mode(render_mode)
        self.actions, self.planes = batch.meanings[0], batch.layout.planes
        self._names = _spaces.action_names(batch, 0)
        actions = gymnasium.spaces.Discrete(len(self.actions))
        super().__init__(batch.count, _spaces.observation_space(batch), actions)

    def reset(self) -> NDArray[np.uint8]:
        batch = self._batch
        with batch.lock:
            for index, seed in enumerate(self._seeds):
                if seed is not None:
                    batch.seed(index, seed)
                batch.reset(index, self._options[index])
                self.reset_infos[index] = self._info(index, final=False)
            self._reset_seeds()
            self._reset_options()
            return batch.observations[:, 0].copy()

    def step_async(self, actions: NDArray[Any]) -> None:
        with self._batch.lock:
            self._batch.write_actions(actions)

    def step_wait(self) -> VecEnvStepReturn:
        batch = self._batch
        infos: list[dict[str, Any]] = [{} for _ in range(self.num_envs)]
        with batch.lock:
            batch.step()
            ended = batch.terminated | batch.truncated
            for index in np.flatnonzero(ended).tolist():
                info = infos[index] = self._info(index, final=True)
                info["is_success"] = info["winner"] == "PLAYER_WINS"
                info["terminal_observation"] = batch.final_observations[index, 0].copy()
                info["TimeLimit.truncated"] = bool(batch.truncated[index])
                self.reset_infos[index] = self._info(index, final=False)
            return (
                batch.observations[:, 0].copy(),
                batch.rewards[:, 0].astype(np.float32),
                ended,
                infos,
            )

    def _info(self, index: int, final: bool) -> dict[str, Any]:
        return _spaces.info_of(_spaces.episode_of(self._batch, index, final), 0, self._names)

    def get_images(self) -> Sequence[NDArray[np.uint8] | None]:
        return [self._batch.frame(index) for index in range(self.num_envs)]

    def close(self) -> None:
        """There is nothing to close: the memory goes with the object."""

    # The environments are no Python objects, so this one answers for them all.

    def get_attr(self, attr_name: str, indices: VecEnvIndices = None) -> list[Any]:
        return [getattr(self, attr_name) for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: object, indices: VecEnvIndices = None) -> None:
        if set(self._get_indices(indices)) != set(range(self.num_envs)):
            raise OptionError("these environments share their attributes")
        setattr(self, attr_name, value)

    def env_method(
        self,
        method_name: str,
        *method_args: object,
        indices: VecEnvIndices = None,
        **method_kwargs: object,
    ) -> list[Any]:
        raise AttributeError(f"these environments are stepped in C, and have no {method_name!r}")

    def env_is_wrapped(
        self,
        wrapper_class: type[gymnasium.Wrapper[Any, Any, Any, Any]],
        indices: VecEnvIndices = None,
    ) -> list[bool]:
        return [False for _ in self._get_indices(indices)]
