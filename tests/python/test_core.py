import copy
import json
import pickle
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

import cvgdl
from cvgdl import Action, Game, Level, Replay

SPACE = """\
GameSpace
    SpriteSet
        goal > Immovable
        avatar > MovingAvatar
    LevelMapping
        g > goal
    InteractionSet
        goal avatar > killSprite scoreChange=PRIZE
    TerminationSet
        SpriteCounter stype=goal win=True
    ParameterSet
        PRIZE > values=1:1:90
"""


def test_a_state_steps_and_its_copy_stays(corridor: Level) -> None:
    state = corridor.start()
    before = copy.deepcopy(state)
    assert [state.step(Action.RIGHT) for _ in range(3)] == [True, True, False]
    assert (state.over, state.won, state.score, state.tick) == (True, True, 5, 3)
    assert [event[:2] for event in state.events] == [("goal", "avatar")]
    assert (before.tick, before.count("goal"), before.avatar.cell) == (0, 1, (0, 0))
    assert before.actions == (Action.NIL, Action.LEFT, Action.RIGHT, Action.DOWN, Action.UP)


def test_a_copy_repeats_the_draws_unless_reseeded(zelda: Level) -> None:
    state = zelda.start(1)
    states = [state, state.copy(), state.copy(seed=2)]
    for each in states:
        for _ in range(30):
            each.step()
    assert states[0].key == states[1].key != states[2].key


def test_sprites_of_a_type_include_its_subtypes_alone(zelda: Level) -> None:
    state = zelda.start(0)
    assert sorted(each.type for each in state.sprites("beast")) == ["rat", "slug", "slug"]
    assert [each.cell for each in state.sprites("rat")] == [(10, 3)]
    assert state.count("beast") == 3


def test_the_second_players_view_steps_the_second_player() -> None:
    first = Level("harvest").start(0)
    second = first.copy(player=1)
    first.step(Action.DOWN, Action.UP)
    second.step(Action.UP, Action.DOWN)
    assert first.key == second.key
    assert (first.avatar.type, second.avatar.type) == ("west", "east")


def test_observations(zelda: Level) -> None:
    state = zelda.start(0)
    planes = dict(zip(zelda.game.planes(), state.observe(), strict=True))
    assert planes["wall"].tolist() == [[cell == "w" for cell in row] for row in zelda.rows]
    assert planes["facing:right"].all() and not planes["outside"].any()
    centred = state.observe(size=(5, 3), centred=True, features=False)
    assert centred.shape == (len(zelda.game.planes(features=False)), 3, 5)
    assert centred[zelda.game.planes().index("seeker"), 1, 2] == 1
    assert state.observe("text").startswith(zelda.text + "Legend: ")
    assert np.array_equal(state.observe("pixels", cell=12), state.render(cell=12))


def test_a_pickled_state_goes_on_alike_in_another_process(
    zelda: Level, python: Callable[[str], str]
) -> None:
    state = zelda.start(5)
    state.step(Action.DOWN)
    program = f"import pickle\nstate = pickle.loads({pickle.dumps(state)!r})\n"
    printed = python(program + "for _ in range(50): state.step()\nprint(state.key)")
    for _ in range(50):
        state.step()
    assert int(printed) == state.key


def test_a_dialect_is_part_of_a_game_and_of_its_pickle() -> None:
    text = """BasicGame
    SpriteSet
        goal > Immovable
        avatar > MovingAvatar
    LevelMapping
        g > goal
    InteractionSet
        goal avatar > killSprite
    TerminationSet
        SpriteCounter stype=goal win=True
"""
    plain, empa = Game.parse(text), Game.parse(text, dialect="empa")
    assert (plain.dialect, empa.dialect) == ("gvgai", "empa")
    assert plain != empa
    assert pickle.loads(pickle.dumps(empa)).dialect == "empa"
    with pytest.raises(cvgdl.OptionError, match="no dialect"):
        Game.parse(text, dialect="klingon")


def test_a_pickle_keeps_parameters_and_a_levels_own_mapping() -> None:
    game = Game.parse(SPACE, seed=3)
    text = "LevelMapping\n  P > avatar\n  w > goal\nLevelDescription\nPw\n"
    state = pickle.loads(pickle.dumps(Level.parse(game, text).start()))
    state.step(Action.RIGHT)
    assert state.level.game == game != Game.parse(SPACE, seed=4)
    assert state.score == int(game.parameters["PRIZE"])


def test_a_damaged_pickle_is_refused(zelda: Level) -> None:
    restore, (level, sealed, player) = zelda.start(0).__reduce__()
    for arguments in [(level, sealed[:-1] + b"\xff"), (Level("zelda", 1), sealed)]:
        with pytest.raises(cvgdl.InputError, match="another build"):
            restore(*arguments, player)


def test_an_error_has_its_file_and_line(tmp_path: Path, walk: Game) -> None:
    path = tmp_path / "broken.txt"
    path.write_text(walk.text.replace("stepBack", "stepBak"))
    with pytest.raises(cvgdl.InputError, match="did you mean 'stepBack'") as caught:
        Game(path)
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert (error.file, error.line, error.column) == (str(path), 9, 27)
    with pytest.warns(cvgdl.VGDLWarning) as warned:
        Game(path, lenient=True)
    assert (warned[0].filename, warned[0].lineno) == (str(path), 9)
    with pytest.raises(OSError, match="did you mean 'zelda'"):
        Game("zelad")


def test_a_game_finds_its_levels_after_a_change_of_folder(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, corridor: Level
) -> None:
    (tmp_path / "walk.txt").write_text(corridor.game.text)
    Level.from_rows(corridor.game, ["Awg"]).save(tmp_path / "walk_lvl3.txt")
    monkeypatch.chdir(tmp_path)
    game = Game("walk.txt")
    monkeypatch.chdir("/")
    assert game.level_numbers == [3] and game.levels()[0].rows == ("Awg",)


def test_a_play_is_the_commands(zelda: Level, vgdl: Callable[..., str], tmp_path: Path) -> None:
    replay = cvgdl.play(zelda, "mcts", seed=3, budget=100, max_ticks=2001)
    vgdl(*f"play zelda 0 --agent mcts --seed 3 --budget 100steps --record {tmp_path}/a".split())
    replay.save(tmp_path / "b")
    assert (tmp_path / "a").read_text() == (tmp_path / "b").read_text()
    assert Replay.load(zelda, tmp_path / "a") == replay == pickle.loads(pickle.dumps(replay))
    assert list(replay.states())[-1].over


def test_a_tournament_is_the_commands(vgdl: Callable[..., str], tmp_path: Path) -> None:
    standings = cvgdl.tournament(
        ["osla", "random"], ["zelda", "harvest"], levels=[1], runs=2, seed=1
    )
    words = "tournament --agents osla random --games zelda harvest --levels 1 --runs 2 --seed 1"
    vgdl(*words.split(), "--threads", 1, "--csv", tmp_path / "plays.csv")
    assert standings.csv == (tmp_path / "plays.csv").read_text()
    assert len(standings.matches) == 8 and standings.by_game["zelda"]["osla"].plays == 2


def test_an_evaluation_is_the_commands(vgdl: Callable[..., str]) -> None:
    found = cvgdl.evaluate("zelda", Game("zelda").levels()[:2], agent="osla", seed=1)
    printed = json.loads(
        vgdl(*["evaluate", "zelda", "0", "1", "--agent", "osla", "--seed", "1", "--json"])
    )
    for ours, theirs in zip(found, printed["levels"], strict=True):
        assert ours.factors == pytest.approx(theirs["factors"])
        assert ours.fitness == pytest.approx(theirs["fitness"])


def test_a_generated_level_is_the_commands(vgdl: Callable[..., str], tmp_path: Path) -> None:
    made = cvgdl.generate("zelda", evaluations=10, seed=1, out=tmp_path, method="constructive")
    words = "generate zelda --method constructive --evaluations 10 --seed 1"
    assert made.levels[0].text == vgdl(*words.split())
    assert Replay.load(made.levels[0], tmp_path / "zelda_lvl0.replay").won
    assert (tmp_path / "zelda_lvl0.png").read_bytes().startswith(b"\x89PNG")
    assert cvgdl.generate("zelda", evaluations=15, out=tmp_path, resume=True).tried == 15
    assert "zelda" in cvgdl.report(tmp_path)


def test_controls_are_the_commands(vgdl: Callable[..., str]) -> None:
    made = cvgdl.generate(
        "zelda",
        pieces={"bat": 2, "rat": (None, 0)},
        need=["key"],
        length=(20, 30),
        evaluations=12,
        seed=1,
    )
    words = (
        "generate zelda --pieces bat=2,rat=..0 --need key --length 20..30 --evaluations 12 --seed 1"
    )
    assert made.levels[0].text == vgdl(*words.split())
    assert "Every win uses: key." in made.reasons[0]


def test_a_series_comes_in_order() -> None:
    made = cvgdl.generate("zelda", series=2, evaluations=24, seed=1)
    assert [each[:13] for each in made.reasons] == ["Lesson 1 of 2", "Lesson 2 of 2"]


def test_bad_controls_are_refused() -> None:
    with pytest.raises(cvgdl.OptionError, match="did you mean 'key'"):
        cvgdl.generate("zelda", need=["kee"])
    with pytest.raises(cvgdl.OptionError, match="must be a list"):
        cvgdl.generate("zelda", need="key")
    made = cvgdl.generate("zelda", need=["key"], pieces={"key": 0})
    assert not made.levels
    assert made.account.startswith("Nothing was tried")


def test_a_drawing_is_completed(walk: Game) -> None:
    drawing = ["wwwwwww", "wA????w", "w?????w", "w?????w", "wwwwwww"]
    rows = cvgdl.generate(walk, keep=drawing, evaluations=40, seed=1).levels[0].rows
    assert all(a in (b, "?") for a, b in zip("".join(drawing), "".join(rows), strict=True))


def test_solving(corridor: Level) -> None:
    assert cvgdl.solve(corridor).actions == (Action.RIGHT,) * 3
    assert cvgdl.solve(Level.from_rows(corridor.game, ["Awg"])).verdict == "unsolvable"
    assert cvgdl.solve(Level("sokoban", 2), budget=5).limit == "steps"


def test_explaining(walk: Game) -> None:
    found = cvgdl.explain(Level.from_rows(walk, ["Awg", "   "]), seed=1)
    assert found.exact and found.replay.won and found.replay.ticks == 4
    assert [(rule.line, rule.influence) for rule in found.rules] == [(9, "hinders"), (10, "needed")]


def test_things_show_in_a_notebook(corridor: Level, tmp_path: Path) -> None:
    replay = Replay.record(corridor, 0, [Action.RIGHT] * 9)
    assert replay.ticks == 3 and "data:image/gif;base64,R0lGOD" in replay._repr_html_()
    for thing in corridor, corridor.start(), cvgdl.sheet([corridor.render()], ["one"]):
        assert thing._repr_png_().startswith(b"\x89PNG")
    picture = corridor.render(cell=8)
    picture.save(tmp_path / "a.png")
    assert picture.pixels.shape == (8, 32, 3) and (tmp_path / "a.png").read_bytes() == picture.png()
