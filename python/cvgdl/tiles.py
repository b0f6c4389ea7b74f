"""Mazes, Mario levels and other maps that need no game. See docs/tiles.md and docs/compose.md."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _capi as c
from ._arguments import Budget, Rows, StrPath
from ._long_call import LongCall, ProgressOption
from ._native import (
    CData,
    Handle,
    call,
    cleared,
    create,
    decode,
    field_type,
    find,
    lib,
    listed,
    nogil,
    take_text,
)
from .errors import InputError, OptionError
from .game import GameSource, as_game
from .pictures import Animation, Picture, animate, cell_size, draw

__all__ = [
    "Clustering",
    "ComposedMap",
    "Generator",
    "LevelMetrics",
    "Metrics",
    "TileMap",
    "cluster",
    "compose",
    "divergence",
    "measure",
    "train",
]


@dataclass(frozen=True, repr=False)
class TileMap:
    """Rectangles of characters, the lowest layer first. Most maps have one."""

    layers: tuple[tuple[str, ...], ...]

    @staticmethod
    def load(path: StrPath) -> TileMap:
        with cleared(c.vgdl_grid(), lib.vgdl_grid_clear) as grid:
            call(lib.vgdl_read_tile_grid, check.path(path), None, grid)
            return TileMap((check.rows_of(grid),))

    @staticmethod
    def from_rows(rows: Rows) -> TileMap:
        return TileMap((check.rows(rows),))

    @property
    def rows(self) -> tuple[str, ...]:
        if len(self.layers) != 1:
            raise OptionError(f"this needs a flat map, not one of {len(self.layers)} layers")
        return self.layers[0]

    @property
    def text(self) -> str:
        return "\n".join("".join(f"{row}\n" for row in layer) for layer in self.layers)

    def save(self, path: StrPath) -> None:
        Path(path).write_text(self.text, encoding="utf-8")

    def render(self, *, cell: int | None = None, solve: bool = False) -> Picture:
        """With `solve`, a maze or a Mario level shows the A* player's path."""
        return draw(nogil.vgdl_render_tile_scene, self._scene(solve), cell_size(cell))

    def render_play(self, *, cell: int | None = None) -> Animation:
        """The A* player's way through a maze or a Mario level."""
        return animate(nogil.vgdl_render_tile_play, self._scene(True), cell_size(cell))

    def _scene(self, solve: bool) -> Handle:
        grids = _grids([self])
        domain = _playable_domain(grids) if solve else lib.vgdl_guess_tile_domain(grids, 1)
        return create(
            nogil.vgdl_tile_scene_create, domain, grids, solve, free=lib.vgdl_tile_scene_free
        )

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<TileMap {len(self.layers[0][0])}x{len(self.layers[0])}x{len(self.layers)}>"

    def _repr_png_(self) -> bytes | None:
        return self.render().png() if len(self.layers) == 1 else None


# A map, its rows, or the `Path` of its file.
MapSource: TypeAlias = TileMap | Rows | os.PathLike[str]


def _grids(sources: Iterable[MapSource]) -> CData:
    if isinstance(sources, str):
        raise OptionError("maps must be a list, even of one")
    grids = []
    for source in sources:
        found = TileMap.load(source) if isinstance(source, os.PathLike) else source
        rows = check.rows(found.rows if isinstance(found, TileMap) else found)
        _extent((len(rows[0]), len(rows)))
        grids.append(check.grid(rows))
    return check.array(c.vgdl_grid, grids)


def _extent(size: Sequence[int] | None) -> CData:
    if size is None:
        return c.vgdl_extent()
    sides = [check.integer("a side", each, 1) for each in size]
    if len(sides) not in (2, 3):
        raise TypeError(f"a size must be (width, height) or (width, height, layers), not {size!r}")
    extent = c.vgdl_extent(*[*sides, 1][:3])
    if not lib.vgdl_extent_allowed(extent):
        raise OptionError(f"a map cannot be as large as {'x'.join(map(str, sides))}")
    return extent


def _playable_domain(grids: CData) -> int:
    domain: int | None = lib.vgdl_guess_tile_domain(grids, len(grids)) if len(grids) else None
    if not domain:
        raise InputError("this needs mazes alone, or Mario levels alone")
    return domain


class Generator:
    """Makes maps from a model, by search, or from examples.

    `model` is a path, or a bundled name such as "maze". `method` is "pcgnn", "directga", "random",
    "etpkldiv" or "wfc", with options as in "wfc:window=2".
    """

    _handle: Handle
    _trainer: Handle | None = None
    _trainer_options: CData = None  # which the trainer points into

    def __new__(
        cls,
        model: StrPath | None = None,
        *,
        method: str | None = None,
        domain: Literal["maze", "mario"] | None = None,
        like: Iterable[MapSource] = (),
    ) -> Generator:
        examples = _grids(like)
        recipe = c.vgdl_tile_recipe(
            method=check.text("method", method),
            model=None if model is None else find(lib.vgdl_find_model, check.path(model)),
            domain=check.text("domain", domain),
            like=examples,
            like_count=len(examples),
        )
        return cls._create(nogil.vgdl_tile_generator_create, recipe)

    @staticmethod
    def _create(function: CData, source: object) -> Generator:
        generator = object.__new__(Generator)
        generator._handle = create(function, source, free=lib.vgdl_tile_generator_free)
        return generator

    def generate(
        self,
        count: int = 1,
        *,
        size: Sequence[int] | None = None,
        solvable: bool = False,
        format: Literal["bare", "framework", "vglc"] = "bare",
        seed: int | None = None,
        threads: int | None = None,
        progress: ProgressOption = None,
    ) -> list[TileMap]:
        """With `solvable` it keeps what the A* player wins, and gives up below 1 in 50."""
        long_call = LongCall("generate", progress)
        maps: list[TileMap] = []

        def keep(_context: int, layers: CData, layer_count: int, _messages: CData) -> int:
            maps.append(TileMap(tuple(check.rows_of(each) for each in layers[:layer_count])))
            long_call.note(len(maps) / count, f"{len(maps)} of {count} maps")
            return int(c.VGDL_OK)

        kind = c.vgdl_tile_series_options
        options = kind(
            extent=_extent(size),
            count=check.integer("count", count, 1, 1_000_000),
            threads=check.threads(threads),
            format=check.choice("format", format, ("bare", "framework", "vglc")),
            seed=check.seed(seed),
            only_solvable=solvable,
            stop=long_call.stop,
            on_level=field_type(kind, "on_level")(long_call.guarded(keep, c.VGDL_INTERRUPTED)),
        )
        long_call.run(lambda: call(nogil.vgdl_generate_tile_series, self._handle, options, None))
        return maps

    def save(self, path: StrPath) -> None:
        """Writes the model that `train` made."""
        if self._trainer is None:
            raise OptionError("only a generator from train has a model to save")
        call(lib.vgdl_trainer_save, self._trainer, check.path(path), None)

    def __repr__(self) -> str:
        return f"<Generator {decode(lib.vgdl_tile_generator_method(self._handle))}>"


def train(
    domain: str | None = None,
    *,
    game: GameSource | None = None,
    target: StrPath | None = None,
    fitness: str | None = None,
    settings: str | None = None,
    agent: StrPath | None = None,
    budget: Budget | int | None = None,
    size: Sequence[int] | None = None,
    generations: int | None = None,
    out: StrPath | None = None,
    resume: bool = False,
    seed: int | None = None,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Generator:
    """Evolves a PCGNN model for a domain, a game or a target, as `vgdl tiles train` does."""
    long_call = LongCall("train", progress)
    loaded = None if game is None else as_game(game)
    found = None
    if domain is not None:
        names = [
            decode(lib.vgdl_tile_domain_name(each)) for each in listed(lib.vgdl_tile_domain_at)
        ]
        found = lib.vgdl_tile_domain_at(check.choice("domain", domain, names))

    def note(_context: int, so_far: CData) -> None:
        done, wanted = so_far[0].generation, so_far[0].generations
        long_call.note(done / wanted, f"generation {done} of {wanted}")

    options = c.vgdl_trainer_options(
        domain=found,
        game=loaded and loaded._handle.address,
        target=check.optional_path(target),
        fitness=check.text("fitness", fitness),
        settings=check.text("settings", settings),
        agent=None if agent is None else check.agent_spec(agent),
        budget=check.budget(budget),
        extent=_extent(size),
        generations=check.optional("generations", generations, 1_000_000),
        seed=check.seed(seed),
        seed_is_fallback=seed is None,
        threads=check.threads(threads),
        stop=long_call.stop,
        folder=check.optional_path(out),
        resume=resume,
        on_generation=field_type(c.vgdl_trainer_options, "on_generation")(note),
    )
    owners = (loaded._handle,) if loaded else ()
    trainer = create(lib.vgdl_trainer_create, options, free=lib.vgdl_trainer_free, owners=owners)

    def work() -> Generator:
        call(nogil.vgdl_trainer_run, trainer)
        generator = Generator._create(nogil.vgdl_trainer_generator, trainer)
        generator._trainer, generator._trainer_options = trainer, options
        return generator

    return long_call.run(work, keeps_partial=True)


class LevelMetrics(NamedTuple):
    solvable: bool
    leniency: float
    difficulty: float
    nodes: int  # that A* expanded


@dataclass(frozen=True)
class Metrics:
    """The PCGNN paper's measures. The means are NaN where no level counts."""

    solvable: float  # the share of all levels
    compression_distance: float
    diversity: float
    leniency: float
    difficulty: float
    levels: list[LevelMetrics] = field(repr=False)


def measure(
    maps: Iterable[MapSource],
    *,
    count_unsolvable: bool = False,
    pairs: bool = True,
    threads: int | None = None,
    progress: ProgressOption = None,
) -> Metrics:
    """Measures mazes or Mario levels. Without `pairs` it skips the two slow comparisons."""
    grids, long_call = _grids(maps), LongCall("measure", progress)
    options = c.vgdl_tile_metrics_options(
        threads=check.threads(threads),
        count_unsolvable=count_unsolvable,
        skip_pairs=not pairs,
        progress=long_call.counter("levels"),
    )
    arguments = _playable_domain(grids), grids, len(grids), options
    handle = long_call.run(
        lambda: create(nogil.vgdl_measure_tile_levels, *arguments, free=lib.vgdl_tile_metrics_free),
        can_stop=False,
    )
    means = lib.vgdl_tile_metrics_summary(handle).contents
    levels = [each[0] for each in listed(lambda index: lib.vgdl_tile_metrics_at(handle, index))]
    return Metrics(
        means.solvable,
        means.compression_distance,
        means.diversity,
        means.leniency,
        means.difficulty,
        [
            LevelMetrics(each.solvable, each.leniency, each.difficulty, each.nodes)
            for each in levels
        ],
    )


def _patterns(source: MapSource, window: tuple[int, int], border: bool) -> Handle:
    struct = c.vgdl_pattern_window(*check.size(window, c.VGDL_MAX_PATTERN_SIDE), border)
    table = create(lib.vgdl_patterns_create, struct, free=lib.vgdl_patterns_free)
    call(nogil.vgdl_patterns_count, table, _grids([source]), None)
    return table


def divergence(
    sample: MapSource,
    candidate: MapSource,
    *,
    window: tuple[int, int] = (2, 2),
    border: bool = False,
    weight: float = 0.5,
) -> float:
    """The KL divergence of tile patterns. A weight of 0 punishes invented ones; 1, missing ones."""
    tables = [_patterns(each, window, border) for each in (sample, candidate)]
    weight = check.real("weight", weight, 0, 1)
    return float(lib.vgdl_patterns_divergence(*tables, weight, c.VGDL_PATTERN_EPSILON))


@dataclass(frozen=True, eq=False)
class Clustering:
    groups: list[int]  # by map
    distances: NDArray[np.float64] = field(repr=False)
    picture: Picture  # the dendrogram

    def _repr_png_(self) -> bytes:
        return self.picture.png()


def cluster(
    maps: Iterable[MapSource],
    groups: int,
    *,
    window: tuple[int, int] = (2, 2),
    border: bool = False,
) -> Clustering:
    """Merges maps by average linkage on `divergence`, and cuts the tree into groups."""
    tables = [_patterns(each, window, border) for each in maps]
    leaves = range(
        check.integer("the number of maps", len(tables), 2, c.VGDL_MAX_DENDROGRAM_LEAVES)
    )
    addresses = check.array(ctypes.c_void_p, [each.address for each in tables])
    arguments = (
        addresses,
        len(tables),
        check.integer("groups", groups, 1, len(tables)),
        c.VGDL_PATTERN_EPSILON,
    )
    tree = LongCall("cluster", None).run(
        lambda: create(nogil.vgdl_cluster_patterns, *arguments, free=lib.vgdl_dendrogram_free),
        tables,
        can_stop=False,
    )
    names = check.array(ctypes.c_char_p, [b"%d" % each for each in leaves])
    return Clustering(
        [lib.vgdl_dendrogram_group(tree, each) for each in leaves],
        np.array([[lib.vgdl_dendrogram_distance(tree, a, b) for b in leaves] for a in leaves]),
        draw(nogil.vgdl_render_dendrogram, tree, names, b"KL divergence of tile patterns"),
    )


class ComposedMap:
    """A map from `compose`, which knows the colours and blocks of its tiles."""

    _handle: Handle

    def __new__(cls) -> ComposedMap:
        raise TypeError("a ComposedMap comes from compose")

    @property
    def tiles(self) -> TileMap:
        layers = take_text(lib.vgdl_composed_map_text(self._handle)).split("\n\n")
        return TileMap(tuple(map(check.rows, layers)))

    def render(self, *, cell: int | None = None) -> Picture:
        """Isometric, if it has layers."""
        return draw(nogil.vgdl_render_composed_map, self._handle, cell_size(cell))

    def save_schematic(self, path: StrPath) -> None:
        """Writes the .schem file of WorldEdit and other Minecraft tools."""
        call(nogil.vgdl_composed_map_write_schematic, self._handle, check.path(path))

    def _repr_png_(self) -> bytes:
        return self.render().png()


def compose(
    path: StrPath,
    *,
    size: Sequence[int] | None = None,
    game: GameSource | None = None,
    tries: int = 50,
    seed: int | None = None,
    progress: ProgressOption = None,
) -> ComposedMap:
    """Builds a map from a tree of generators; for a `game`, a level that an agent has won."""
    source = create(
        lib.vgdl_composition_load, check.path(path), _extent(size), free=lib.vgdl_composition_free
    )
    arguments: tuple[object, ...] = nogil.vgdl_compose, source, check.seed(seed)
    if game is not None:
        attempts = check.integer("tries", tries, 1, 1_000_000)
        arguments = (
            nogil.vgdl_compose_level,
            source,
            as_game(game)._handle,
            check.seed(seed),
            attempts,
        )

    def work() -> ComposedMap:
        address, made = ctypes.c_void_p(), object.__new__(ComposedMap)
        call(*arguments, ctypes.byref(address))
        if not address:
            raise InputError(f"no level was won in {tries} tries")
        made._handle = Handle(address.value, lib.vgdl_composed_map_free, source)
        return made

    return LongCall("compose", progress).run(work, can_stop=False)
