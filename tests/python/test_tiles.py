import json
from collections.abc import Callable
from pathlib import Path

import pytest

import cvgdl
from cvgdl import tiles

EXAMPLES = Path(__file__).parents[2] / "examples" / "compose"


def test_mazes_and_their_measures_are_the_commands(
    vgdl: Callable[..., str], tmp_path: Path
) -> None:
    mazes = tiles.Generator("maze").generate(3, size=(12, 8), seed=1, solvable=True)
    vgdl(*f"tiles generate maze --count 3 --size 12x8 --seed 1 --solvable --out {tmp_path}".split())
    paths = sorted(tmp_path.glob("*.txt"))
    assert mazes == [tiles.TileMap.load(path) for path in paths]
    metrics = tiles.measure(mazes)
    printed = json.loads(vgdl("tiles", "metrics", *paths, "--json"))
    assert [each.nodes for each in metrics.levels] == [
        each["astar_nodes"] for each in printed["levels"]
    ]
    assert metrics.solvable == 1
    assert mazes[0].render(solve=True).png() != mazes[0].render().png()
    assert mazes[0].render_play(cell=4).gif.startswith(b"GIF")


def test_a_trained_model_is_saved_and_loaded(tmp_path: Path) -> None:
    trained = tiles.train("maze", generations=2, settings="population=10", seed=1)
    trained.save(tmp_path / "model.json")
    assert trained.generate(2, seed=1) == tiles.Generator(tmp_path / "model.json").generate(
        2, seed=1
    )


def test_patterns_are_learned_compared_and_clustered() -> None:
    stripes, checks = ["ab" * 4] * 6, ["ab" * 4, "ba" * 4] * 3
    (learned,) = tiles.Generator(method="wfc", like=[stripes]).generate(size=(12, 9), seed=1)
    assert tiles.divergence(stripes, stripes) == pytest.approx(0)
    assert tiles.divergence(stripes, learned) < 1 < tiles.divergence(checks, learned)
    assert tiles.cluster([stripes, checks, learned], 2).groups == [0, 1, 0]


def test_a_composed_map_is_the_commands(vgdl: Callable[..., str], tmp_path: Path) -> None:
    house = tiles.compose(EXAMPLES / "house.json", seed=1)
    assert house.tiles.text == vgdl("tiles", "compose", EXAMPLES / "house.json", "--seed", 1)
    house.save_schematic(tmp_path / "house.schem")
    assert (tmp_path / "house.schem").read_bytes().startswith(b"\x1f\x8b")
    dungeon = tiles.compose(EXAMPLES / "dungeon.json", game="zelda", seed=1)
    assert cvgdl.Level.from_rows("zelda", dungeon.tiles.rows).start().count("avatar") == 1
