"""PettingZoo's parallel API, for games of two players or one."""

import secrets
from typing import Any, SupportsIndex, Unpack

from gymnasium import Space, spaces
from pettingzoo import ParallelEnv

from . import _arguments as check
from . import _capi as c
from . import _spaces
from ._batch import Batch, EnvironmentOptions, Levels, load_levels
from .errors import OptionError
from .game import GameSource
from .state import Action, State

__all__ = ["VGDLParallelEnv", "parallel_env"]


class VGDLParallelEnv(ParallelEnv[str, Any, SupportsIndex]):
    """The agents are "player_0" and "player_1". Both stay until the game is over."""

    metadata = {**_spaces.metadata(), "name": "vgdl_v0"}

    def __init__(
        self,
        game: GameSource | None = None,
        level: Levels = 0,
        *,
        render_mode: str | None = None,
        **options: Unpack[EnvironmentOptions],
    ) -> None:
        levels = load_levels(game, level)
        self._batch = batch = Batch(levels, 1, 1, c.VGDL_AUTORESET_DISABLED, None, None, options)
        batch.seed(0, secrets.randbits(64))
        self.render_mode = _spaces.checked_render_mode(render_mode)
        self.possible_agents = [f"player_{player}" for player in range(batch.players)]
        self.agents = []
        self.planes = batch.layout.planes
        self.actions: dict[str, tuple[Action, ...]] = dict(
            zip(self.possible_agents, batch.meanings, strict=True)
        )
        self.observation_spaces = {name: _spaces.observation_space(batch) for name in self.actions}
        self.action_spaces = {
            name: spaces.Discrete(len(keys)) for name, keys in self.actions.items()
        }

    def observation_space(self, agent: str) -> Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Space[Any]:
        return self.action_spaces[agent]

    def game_state(self, agent: str = "player_0") -> State:
        """A copy of the present state, as a forward model for that agent."""
        return self._batch.state(0, check.choice("agent", agent, self.possible_agents))

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, dict[str, Any]]]:
        with self._batch.lock:
            if seed is not None:
                self._batch.seed(0, seed)
            self._batch.reset(0, options)
            self.agents = list(self.possible_agents)
            return self._observations(), self._infos()

    def step(
        self, actions: dict[str, SupportsIndex]
    ) -> tuple[
        dict[str, Any],
        dict[str, float],
        dict[str, bool],
        dict[str, bool],
        dict[str, dict[str, Any]],
    ]:
        batch, names = self._batch, self.possible_agents
        if self.agents and set(actions) != set(names):
            raise OptionError(
                f"a step needs an action for each of {names}, not for {list(actions)}"
            )
        with batch.lock:
            batch.actions[0] = [check.integer("an action", actions.get(name, 0)) for name in names]
            batch.step()
            terminated, truncated = bool(batch.terminated[0]), bool(batch.truncated[0])
            self.agents = [] if terminated or truncated else self.agents
            return (
                self._observations(),
                dict(zip(names, batch.rewards[0].tolist(), strict=True)),
                dict.fromkeys(names, terminated),
                dict.fromkeys(names, truncated),
                self._infos(),
            )

    def render(self) -> Any:  # noqa: ANN401
        return _spaces.render(self._batch, 0, self.render_mode)

    def _observations(self) -> dict[str, Any]:
        observations = map(self._batch.layout.read, self._batch.observations[0])
        return dict(zip(self.possible_agents, observations, strict=True))

    def _infos(self) -> dict[str, dict[str, Any]]:
        episode = _spaces.episode_of(self._batch, 0)
        return {
            name: _spaces.info_of(episode, player, _spaces.action_names(self._batch, player))
            for player, name in enumerate(self.possible_agents)
        }


parallel_env = VGDLParallelEnv
