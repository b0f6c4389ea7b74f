"""Python objects as the library's agents and fitness function."""

from __future__ import annotations

import copy
import ctypes
import itertools
import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol, TypeAlias

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget, StrPath
from ._long_call import LongCall
from ._native import CData, Handle, create, decode, field_type, lib, listed
from .errors import OptionError
from .game import Game, Level, cloned_level, game_again, identity_of
from .records import Evaluation, evaluation_of
from .state import Action, State, action_number, restored_state, state_bytes


@dataclass(frozen=True)
class Setup:
    """What an agent's `start` method is told of a play."""

    state: State  # the first; its `player` is the agent's
    seed: int  # draw all randomness from it, so that the play can be repeated
    budget: Budget  # what a built-in agent would get for a move; nothing enforces it


class Agent(Protocol):
    """An object that plays. If it has `start(setup)`, each play starts a shallow copy of it."""

    def act(self, state: State, /) -> Action:
        """The state is the agent's to step or keep. Its random draws are not the real game's."""


AgentSource: TypeAlias = StrPath | Agent | Callable[[State], Action]
FitnessSource: TypeAlias = str | Callable[[Evaluation], float]


def agents() -> dict[str, str]:
    """The built-in agents, each with a line on how it plays."""
    return _table(lib.vgdl_agent_type_at)


def fitnesses() -> dict[str, str]:
    """The built-in fitness functions."""
    return _table(lib.vgdl_fitness_at)


def methods() -> dict[str, str]:
    """The generators of levels, the default first."""
    return _table(lib.vgdl_method_at)


def _table(row_at: CData) -> dict[str, str]:
    return {decode(row[0].name): decode(row[0].meaning) for row in listed(row_at)}


def _name_for(source: object, taken: Iterable[str]) -> bytes:
    given = getattr(source, "name", None) or getattr(source, "__name__", type(source).__name__)
    base = re.sub(r"[^\w-]+", "-", str(given)).strip("-") or "python"
    used = {name.lower() for name in taken}
    names = itertools.chain([base], (f"{base}-{number}" for number in itertools.count(2)))
    return next(name for name in names if name.lower() not in used).encode()


class Callbacks:
    """Gives a specification for each agent and fitness, and then the struct that explains them.

    The library's states and levels last only for a callback, so Python is given copies.
    """

    def __init__(self, call: LongCall, games: Iterable[Game], levels: Iterable[Level] = ()) -> None:
        self._call = call
        self._games = {game._identity: game for game in games}
        self._levels = {level._handle.address: level for level in levels}
        self._types: list[CData] = []
        self._plays: dict[int, Callable[[int], int]] = {}
        self._tokens = itertools.count(1)
        self.struct = c.vgdl_callbacks(stop=call.stop)

    def agent(self, source: AgentSource) -> bytes:
        if isinstance(source, str | os.PathLike):
            return check.agent_spec(source)
        if isinstance(source, type) or not callable(getattr(source, "act", source)):
            raise TypeError(
                "an agent must be a name, a function of a state or an object with an act method, "
                f"not {source!r}"
            )
        functions = {
            "create": self._call.guarded(lambda setup, _: self._start(source, setup[0]), -1),
            "act": self._call.guarded(lambda token, state, _: self._plays[token](state), 0),
            "destroy": lambda token: self._plays.pop(token, None),
        }
        name = _name_for(source, [*agents(), *(decode(each.name) for each in self._types)])
        self._types.append(
            c.vgdl_agent_type(
                version=c.VGDL_AGENT_VERSION,
                name=name,
                two_players=True,
                **{key: field_type(c.vgdl_agent_type, key)(f) for key, f in functions.items()},
            )
        )
        pointers = [ctypes.pointer(each) for each in self._types]
        self.struct.agents = check.array(ctypes.POINTER(c.vgdl_agent_type), pointers)
        self.struct.agent_count = len(pointers)
        return name

    def load(self, source: AgentSource) -> Handle:
        spec = self.agent(source)
        return create(lib.vgdl_agent_load_with, self.struct, spec, free=lib.vgdl_agent_free)

    def evaluator_options(
        self,
        fitness: FitnessSource | None,
        agent: AgentSource | None,
        budget: Budget | int | None,
        thorough: bool,
    ) -> CData:
        return c.vgdl_evaluator_options(
            fitness=self._fitness(fitness) if callable(fitness) else check.text("fitness", fitness),
            agent=None if agent is None else self.agent(agent),
            budget=check.budget(budget),
            thorough=thorough,
        )

    def _fitness(self, function: Callable[[Evaluation], float]) -> bytes:
        def checked(evaluation: Evaluation) -> float:
            value = function(evaluation)
            if value is None:
                raise OptionError("the fitness function gave None, not a number")
            return check.real("a fitness", value, c.VGDL_LOWEST_FITNESS, -c.VGDL_LOWEST_FITNESS)

        def rate(_context: int, level: int, record: CData, win: CData, value: CData) -> int:
            evaluation = evaluation_of(self._level(level), record[0], win[0] if win else None)
            given = self._call.on_caller(lambda: checked(evaluation))
            value[0] = given or 0.0
            return int(c.VGDL_INTERRUPTED if given is None else c.VGDL_OK)

        name = self.struct.fitness_name = _name_for(function, fitnesses())
        guarded = self._call.guarded(rate, c.VGDL_INTERRUPTED)
        self.struct.fitness = field_type(c.vgdl_callbacks, "fitness")(guarded)
        return name

    def _level(self, address: int) -> Level:
        if address in self._levels:
            return self._levels[address]
        description = lib.vgdl_game_description(lib.vgdl_level_game(address)).contents
        identity = identity_of(description)
        if identity not in self._games:
            self._games[identity] = game_again(os.fsdecode(description.file), identity)
        return cloned_level(self._games[identity], address)

    def _start(self, source: object, given: CData) -> int:
        """Gives the token by which the library names this play."""
        level, player = self._level(lib.vgdl_state_level(given.state)), given.player
        agent = source
        if hasattr(source, "start"):
            first = restored_state(level, state_bytes(given.state), player)
            budget = Budget(given.budget.steps, given.budget.seconds)
            setup = Setup(first, given.seed & check.INT64_MAX, budget)
            agent = self._call.on_caller(lambda: _started_copy(source, setup))
        choose: CData = getattr(agent, "act", agent)

        def act(address: int) -> int:
            state = restored_state(level, state_bytes(address), player)
            return self._call.on_caller(lambda: action_number(choose(state))) or 0

        token = next(self._tokens)
        self._plays[token] = act
        return token


def _started_copy(source: CData, setup: Setup) -> object:
    agent = copy.copy(source)
    agent.start(setup)
    return agent
