"""Games and levels. Both are immutable, so threads and copies share them."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Self, TypeAlias

from . import _arguments as check
from . import _capi as c
from ._arguments import Rows, StrPath
from ._native import (
    CData,
    Handle,
    create,
    decode,
    find,
    lib,
    listed,
    raise_for,
    take_diagnostics,
    take_text,
)
from ._observation import Kind, Layout, ObservationOptions, layout_of, observation_options
from .errors import Diagnostic, OptionError
from .pictures import Picture
from .state import State

Parameters: TypeAlias = Mapping[str, str | float]

_MAX_OBSERVERS = 32  # that a game keeps for State.observe


def _load_options(
    parameters: Parameters | None, dialect: str | None, lenient: bool, seed: int
) -> CData:
    settings = [check.path(f"{name}={value}") for name, value in dict(parameters or {}).items()]
    if dialect is not None:
        setting = lib.vgdl_dialect_setting(check.text("dialect", dialect))
        if not setting:
            raise OptionError(f"{dialect!r} is no dialect; they are gvgai, py-vgdl and empa")
        settings.append(setting)
    array = check.array(ctypes.c_char_p, settings)
    return c.vgdl_load_options(lenient, array, len(settings), check.seed(seed))


def _encode(text: str | bytes) -> bytes:
    return text if isinstance(text, bytes) else check.instance("the text", text, str).encode()


class _Immutable:
    """Equal when their identities are."""

    @property
    def _identity(self) -> object:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Immutable) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self


class Game(_Immutable):
    """A game's rules, from a file or by a bundled game's name.

    `parameters` fixes those of a GameSpace, and `seed` draws the others. With `lenient`, a faulty
    line is skipped with a warning. `dialect` names the engine whose rules it plays by, where the
    file does not show that.
    """

    _handle: Handle
    _observers: dict[object, tuple[Handle, Layout]]

    def __new__(
        cls,
        source: StrPath,
        *,
        parameters: Parameters | None = None,
        dialect: str | None = None,
        lenient: bool = False,
        seed: int = 0,
    ) -> Self:
        path = find(lib.vgdl_find_game, check.path(source))
        options = _load_options(parameters, dialect, lenient, seed)
        return cls._create(lib.vgdl_game_load, os.path.abspath(path), options)

    @classmethod
    def parse(
        cls,
        text: str | bytes,
        name: str = "game",
        *,
        parameters: Parameters | None = None,
        dialect: str | None = None,
        lenient: bool = False,
        seed: int = 0,
    ) -> Self:
        """The same from text; `name` stands for its file."""
        data, options = _encode(text), _load_options(parameters, dialect, lenient, seed)
        return cls._create(lib.vgdl_game_parse, check.path(name), data, len(data), options)

    @classmethod
    def _create(cls, function: CData, *arguments: object, warn: bool = True) -> Self:
        game = object.__new__(cls)
        game._handle = create(function, *arguments, free=lib.vgdl_game_free, warn=warn)
        game._observers = {}
        return game

    @property
    def file(self) -> str:
        return os.fsdecode(self._description.file)

    @property
    def name(self) -> str:
        return Path(self.file).stem

    @property
    def text(self) -> str:
        return decode(self._description.text)

    @property
    def players(self) -> int:
        return int(self._description.player_count)

    @property
    def parameters(self) -> dict[str, str]:
        """The values of a GameSpace's parameters."""
        return dict(identity_of(self._description)[1])

    @property
    def dialect(self) -> str:
        return self._identity[2]

    @property
    def types(self) -> tuple[str, ...]:
        """The names of the sprite types."""
        return self._types

    @property
    def mapping(self) -> dict[str, tuple[str, ...]]:
        """The types that each character of a level places."""
        return {
            chr(each.character): tuple(self.types[t] for t in each.types.items[: each.types.count])
            for each in self._description.mappings[: self._description.mapping_count]
        }

    @property
    def level_numbers(self) -> list[int]:
        """Those of the files NAME_lvlN.txt that lie beside the game."""
        numbers = ctypes.POINTER(ctypes.c_int32)()
        count = lib.vgdl_level_numbers(self._description.file, ctypes.byref(numbers))
        found: list[int] = numbers[: max(count, 0)]
        lib.vgdl_free(numbers)
        if count < 0:
            raise MemoryError
        return found

    def level(self, source: LevelSource = 0) -> Level:
        """A level by its number or its path."""
        return Level(self, source)

    def levels(self) -> list[Level]:
        """All the numbered levels."""
        return [Level(self, number) for number in self.level_numbers]

    def planes(self, *, features: bool = True) -> tuple[str, ...]:
        """The names of the planes of an observation."""
        return self._observer("planes", {"size": (1, 1), "features": features})[1].planes

    def check(self) -> list[Diagnostic]:
        """Warnings of rules that cannot fire, and of other mistakes that loading lets pass."""
        messages = c.vgdl_diagnostics()
        status = lib.vgdl_check_game(self._description, messages)
        diagnostics = take_diagnostics(messages)
        raise_for(status, diagnostics)
        return diagnostics

    @property
    def _description(self) -> CData:
        return lib.vgdl_game_description(self._handle).contents

    @cached_property
    def _types(self) -> tuple[str, ...]:
        return tuple(
            decode(t.name) for t in self._description.types[: self._description.type_count]
        )

    def _type_number(self, name: str) -> int:
        return check.choice("type", name, self.types)

    def _subtypes(self, name: str | None) -> list[int]:
        if name is None:
            return list(range(len(self.types)))
        found = self._description.types[self._type_number(name)]
        return list(found.family.items[found.ancestors.count : found.family.count])

    def _observer(self, kind: Kind, options: ObservationOptions) -> tuple[Handle, Layout]:
        key = repr((kind, options))
        found = self._observers.get(key)
        if found is None:
            struct = observation_options(kind, **options)
            observer = create(
                lib.vgdl_observer_create,
                self._handle,
                struct,
                free=lib.vgdl_observer_free,
                owners=(self._handle,),
            )
            if len(self._observers) >= _MAX_OBSERVERS:
                self._observers.clear()
            found = self._observers[key] = observer, layout_of(observer, struct)
        return found

    @cached_property
    def _identity(self) -> GameIdentity:
        return identity_of(self._description)

    def __reduce__(self) -> tuple[object, tuple[str, GameIdentity]]:
        return game_again, (self.file, self._identity)

    def __repr__(self) -> str:
        return f"<Game {self.name}>"


GameIdentity: TypeAlias = tuple[bytes, tuple[tuple[str, str], ...], str]


def identity_of(description: CData) -> GameIdentity:
    """A game's text, parameters and dialect."""
    parameters = description.parameters[: description.parameter_count]
    values = tuple((decode(each.name), decode(each.value)) for each in parameters)
    return description.text, values, decode(lib.vgdl_dialect_name(lib.vgdl_dialect_of(description)))


def game_again(file: str, identity: GameIdentity) -> Game:
    """It has been loaded once, so being lenient skips only what was skipped then."""
    text, options = identity[0], _load_options(dict(identity[1]), identity[2], True, 0)
    return Game._create(lib.vgdl_game_parse, check.path(file), text, len(text), options, warn=False)


GameSource: TypeAlias = Game | StrPath


def as_game(source: GameSource) -> Game:
    return source if isinstance(source, Game) else Game(source)


def games() -> list[str]:
    """The names of the bundled games."""
    found = create(lib.vgdl_list_games, None, free=lib.vgdl_game_list_free)
    return [decode(each[0].name) for each in listed(lambda i: lib.vgdl_game_list_at(found, i))]


class Level(_Immutable):
    """A level of a game: by its number, by its path, or as another level of an equal game."""

    _handle: Handle
    _game: Game

    def __new__(cls, game: GameSource, source: LevelSource = 0) -> Level:
        game = as_game(game)
        if isinstance(source, Level):
            return source if source._game is game else cloned_level(game, source._handle)
        if not isinstance(source, str | os.PathLike):
            source = str(check.integer("a level's number", source))
        elif "\n" in os.fspath(source):
            raise OptionError("this is a level's text, not its path: use Level.parse")
        path = find(lib.vgdl_find_level, game._description.file, check.path(source))
        return _create_level(game, lib.vgdl_level_load, game._handle, path)

    @staticmethod
    def parse(game: GameSource, text: str | bytes, name: str = "level") -> Level:
        """From the text of a level file; `name` stands for that file."""
        return _parse_level(as_game(game), _encode(text), name, warn=True)

    @staticmethod
    def from_rows(game: GameSource, rows: Rows) -> Level:
        """From a rectangle of the game's characters, such as a list of strings, taken as it is."""
        game = as_game(game)
        return _create_level(
            game, lib.vgdl_level_create, game._handle, check.grid(check.rows(rows))
        )

    @property
    def game(self) -> Game:
        return self._game

    @property
    def rows(self) -> tuple[str, ...]:
        return check.rows_of(lib.vgdl_level_grid(self._handle).contents)

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height, in cells."""
        grid = lib.vgdl_level_grid(self._handle).contents
        return grid.width, grid.height

    @property
    def block(self) -> int:
        """The side of a cell, in the pixels that sprites' places are in."""
        return int(lib.vgdl_level_block(self._handle))

    @property
    def text(self) -> str:
        """As in a level file."""
        return take_text(lib.vgdl_level_text(self._handle))

    def save(self, path: StrPath) -> None:
        Path(path).write_text(self.text, encoding="utf-8")

    def start(self, seed: int | None = None, *, player: int = 0) -> State:
        """The state before the first tick. The seed is GVGAI's; None draws one."""
        return State._adopt(self, lib.vgdl_state_start(self._handle, check.seed(seed)), player)

    def render(
        self,
        *,
        cell: int | None = None,
        sprites: StrPath | None = None,
        title: str | None = None,
        legend: bool = False,
    ) -> Picture:
        return self.start(0).render(cell=cell, sprites=sprites, title=title, legend=legend)

    def _observer(self, kind: Kind, options: ObservationOptions) -> tuple[Handle, Layout]:
        if options.get("size") is None:
            width, height = self.size
            size = (2 * width - 1, 2 * height - 1) if options.get("centred") else (width, height)
            options = {**options, "size": size}
        return self._game._observer(kind, options)

    @cached_property
    def _identity(self) -> tuple[GameIdentity, str]:
        return self._game._identity, self.text

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        rows, text = self.rows, self.text
        if text.count("\n") == len(rows):
            return Level.from_rows, (self._game, rows)
        return _parse_level, (self._game, text.encode(), "level", False)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Level of {self._game.name}, {self.size[0]}x{self.size[1]}>"

    def _repr_png_(self) -> bytes:
        return self.render(legend=True).png()


LevelSource: TypeAlias = Level | int | StrPath


def _create_level(game: Game, function: CData, *arguments: object, warn: bool = True) -> Level:
    level = object.__new__(Level)
    level._game = game
    level._handle = create(
        function, *arguments, free=lib.vgdl_level_free, owners=(game._handle,), warn=warn
    )
    return level


def _parse_level(game: Game, data: bytes, name: str, warn: bool) -> Level:
    arguments = game._handle, check.path(name), data, len(data)
    return _create_level(game, lib.vgdl_level_parse, *arguments, warn=warn)


def cloned_level(game: Game, original: object) -> Level:
    """A level of Python's own, from one of the library's."""
    return _create_level(game, lib.vgdl_level_clone, original, game._handle)
