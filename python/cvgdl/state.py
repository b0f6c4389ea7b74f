"""The forward model."""

from __future__ import annotations

import ctypes
import enum
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _capi as c
from ._arguments import StrPath
from ._native import CData, Handle, call, lib
from ._observation import Kind, Observation, ObservationOptions
from ._snapshot import Seal
from .errors import OptionError
from .pictures import Picture, draw, render_options

if TYPE_CHECKING:
    from .game import Level


class Action(enum.Enum):
    """A key. It is no integer, since an environment numbers the keys in its own order."""

    NIL = c.VGDL_ACTION_NIL
    UP = c.VGDL_ACTION_UP
    LEFT = c.VGDL_ACTION_LEFT
    DOWN = c.VGDL_ACTION_DOWN
    RIGHT = c.VGDL_ACTION_RIGHT
    USE = c.VGDL_ACTION_USE

    def __repr__(self) -> str:
        return f"Action.{self.name}"


ACTIONS = tuple(Action)  # by value


def action_number(action: Action) -> int:
    if action.__class__ is not Action:
        raise TypeError(f"expected an Action, such as one of state.actions, not {action!r}")
    number: int = action._value_
    return number


@dataclass(frozen=True)
class Sprite:
    """Places are in pixels, of which a cell has `Level.block`; `cell` is that of its centre."""

    type: str
    x: int
    y: int
    width: int
    height: int
    cell: tuple[int, int]  # column and row
    facing: tuple[float, float]
    health: int
    holdings: dict[str, int]
    player: int | None
    dead: bool


class Event(NamedTuple):
    """A collision of an avatar, or of something that an avatar made."""

    first: str
    second: str
    x: int
    y: int


class State:
    """One moment of one play, as one of its players sees it. `Level.start` makes the first."""

    __slots__ = ("_handle", "_level", "_player")
    _handle: Handle
    _level: Level
    _player: int

    def __new__(cls) -> State:
        raise TypeError("a State comes from Level.start or State.copy")

    @classmethod
    def _adopt(cls, level: Level, address: int | None, player: int) -> State:
        state = object.__new__(cls)
        state._handle = Handle(address, lib.vgdl_state_free, level._handle)
        state._level = level
        state._player = check.integer("player", player, 0, level.game.players - 1)
        return state

    @property
    def level(self) -> Level:
        return self._level

    @property
    def player(self) -> int:
        """Whose `actions`, `score`, `won`, `avatar` and observations these are."""
        return self._player

    def step(self, action: Action = Action.NIL, other: Action = Action.NIL) -> bool:
        """Plays a tick, and says whether the game goes on. `other` is the other player's action."""
        first, second = action_number(action), action_number(other)
        if not second and not self._player:
            running: bool = lib.vgdl_step(self._handle, first)
            return running
        if self._level.game.players == 1:
            raise OptionError("the game has one player, so a step takes one action")
        pair = (second, first) if self._player else (first, second)
        return bool(lib.vgdl_step_players(self._handle, check.array(ctypes.c_int, pair)))

    def copy(self, *, seed: int | None = None, player: int | None = None) -> State:
        """The copy repeats this state's random draws, unless it is given a `seed`."""
        viewer = self._player if player is None else player
        state = State._adopt(self._level, lib.vgdl_state_clone(self._handle), viewer)
        if seed is not None:
            lib.vgdl_state_reseed(state._handle, check.seed(seed))
        return state

    @property
    def actions(self) -> tuple[Action, ...]:
        """What the avatar can do now: NIL, then the others in GVGAI's order."""
        legal = lib.vgdl_state_actions(self._handle, self._player).contents
        return Action.NIL, *(ACTIONS[each] for each in legal.items[: legal.count_with_nil - 1])

    @property
    def tick(self) -> int:
        return int(lib.vgdl_state_tick(self._handle))

    @property
    def over(self) -> bool:
        return bool(lib.vgdl_state_is_over(self._handle))

    @property
    def won(self) -> bool:
        return bool(lib.vgdl_state_won(self._handle, self._player))

    @property
    def score(self) -> int:
        return int(lib.vgdl_state_score(self._handle, self._player))

    @property
    def key(self) -> int:
        """A hash for pruning a search. It leaves out the tick, the scores and the random draws."""
        return int(lib.vgdl_state_hash(self._handle))

    @property
    def used_chance(self) -> bool:
        """Whether the last step could have come out another way."""
        return bool(lib.vgdl_state_used_chance(self._handle))

    @property
    def events(self) -> list[Event]:
        """Those of the last step. A copy has none."""
        count, types = ctypes.c_int32(), self._level.game.types
        events = lib.vgdl_state_events(self._handle, ctypes.byref(count))[: count.value]
        return [Event(types[each.first], types[each.second], each.x, each.y) for each in events]

    @property
    def avatar(self) -> Sprite | None:
        """None if it has been removed altogether."""
        sprite, still = c.vgdl_sprite(), self.copy()
        found = lib.vgdl_state_avatar(still._handle, self._player, sprite)
        return still._describe(sprite) if found else None

    def count(self, type: str) -> int:
        """How many living sprites are of the type or a subtype."""
        return int(lib.vgdl_state_family_count(self._handle, self._level.game._type_number(type)))

    def sprites(self, type: str | None = None) -> list[Sprite]:
        """All, or those of the type and its subtypes."""
        # A copy, since another thread may step this state between two calls.
        sprite, still, found = c.vgdl_sprite(), self.copy(), []
        for number in self._level.game._subtypes(type):
            cursor = ctypes.byref(ctypes.c_int32())
            while lib.vgdl_state_next_sprite(still._handle, number, cursor, sprite):
                found.append(still._describe(sprite))
        return found

    def _describe(self, sprite: CData) -> Sprite:
        types, block = self._level.game.types, self._level.block
        amounts = (lib.vgdl_state_holding(self._handle, sprite, each) for each in range(len(types)))
        return Sprite(
            types[sprite.type],
            sprite.x,
            sprite.y,
            sprite.width,
            sprite.height,
            ((sprite.x + sprite.width // 2) // block, (sprite.y + sprite.height // 2) // block),
            (sprite.facing_x, sprite.facing_y),
            sprite.health,
            {name: amount for name, amount in zip(types, amounts, strict=True) if amount},
            sprite.player if sprite.player >= 0 else None,
            sprite.dead,
        )

    @overload
    def observe(self, kind: Literal["text"], **options: Unpack[ObservationOptions]) -> str: ...
    @overload
    def observe(
        self, kind: Literal["planes", "pixels"] = ..., **options: Unpack[ObservationOptions]
    ) -> NDArray[np.uint8]: ...
    def observe(self, kind: Kind = "planes", **options: Unpack[ObservationOptions]) -> Observation:
        """What an environment with these options shows. `Game.planes` names the planes."""
        observer, layout = self._level._observer(kind, options)
        observation = np.empty(layout.shape, np.uint8)
        call(lib.vgdl_observe, observer, self._handle, self._player, observation.ctypes.data)
        return layout.read(observation) if layout.is_text else observation

    def render(
        self,
        *,
        cell: int | None = None,
        sprites: StrPath | None = None,
        title: str | None = None,
        status: bool = False,
        legend: bool = False,
    ) -> Picture:
        """`cell` is in pixels, and `sprites` the folder of the game's `img` pictures."""
        options = render_options(cell, sprites, title, status, legend)
        return draw(lib.vgdl_render_state, self._handle, options)

    def __copy__(self) -> State:
        return self.copy()

    def __deepcopy__(self, memo: object) -> State:
        return self.copy()

    def __reduce__(self) -> tuple[object, tuple[Level, bytes, int]]:
        still = self.copy()
        sealed = Seal([self._level._identity]).close(state_bytes(still._handle))
        return _unpickle, (self._level, sealed, self._player)

    def __str__(self) -> str:
        return self.observe("text")

    def __repr__(self) -> str:
        outcome = ", won" if self.won else ", lost" if self.over else ""
        return (
            f"<State of {self._level.game.name} at tick {self.tick}, score {self.score}{outcome}>"
        )

    def _repr_png_(self) -> bytes:
        return self.render(status=True).png()


def state_bytes(state: object) -> bytes:
    """Nothing else may change the state meanwhile."""
    data = ctypes.create_string_buffer(lib.vgdl_state_size(state))
    lib.vgdl_state_save(state, data)
    return data.raw


def restored_state(level: Level, data: bytes, player: int) -> State:
    """The bytes must be those of a state of an equal level."""
    state = level.start(0, player=player)
    lib.vgdl_state_restore(state._handle, data)
    return state


def _unpickle(level: Level, sealed: bytes, player: int) -> State:
    return restored_state(level, Seal([level._identity]).open(sealed), player)
