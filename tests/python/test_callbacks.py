import random
import shutil
import subprocess
import threading
from pathlib import Path

import pytest

import cvgdl
from cvgdl import Action, Evaluation, Game, Level, State


def go_right(state: State) -> Action:
    return Action.RIGHT


class Wanderer:
    def start(self, setup: cvgdl.Setup) -> None:
        self.random = random.Random(setup.seed)

    def act(self, state: State) -> Action:
        return self.random.choice(state.actions)


def few_walls(evaluation: Evaluation) -> float:
    return -evaluation.level.text.count("w")


def test_a_function_plays_on_the_calling_thread_and_may_keep_its_states(corridor: Level) -> None:
    seen = []

    def agent(state: State) -> Action:
        seen.append((threading.current_thread(), state))
        return Action.RIGHT

    standings = cvgdl.tournament([agent, "doNothing"], [corridor], runs=4, threads=2)
    assert {name: tally.wins for name, tally in standings.overall.items()} == {
        "agent": 4,
        "doNothing": 0,
    }
    assert {thread for thread, _ in seen} == {threading.current_thread()}
    assert all(
        state.level == corridor and cvgdl.solve(state).length == 3 - state.tick for _, state in seen
    )


def test_an_agent_cannot_change_the_game_or_see_its_draws(zelda: Level) -> None:
    futures = []

    def meddler(state: State) -> Action:
        for _ in range(30):
            state.step()
        futures.append(state.key)
        return Action.NIL

    replay = cvgdl.play(zelda, meddler, seed=1, max_ticks=30)
    assert replay == cvgdl.play(zelda, "doNothing", seed=1, max_ticks=30)
    assert futures[0] != list(replay.states())[-1].key


def test_each_play_starts_its_own_copy_of_an_object(zelda: Level) -> None:
    plays = [
        cvgdl.play_many(zelda, Wanderer(), runs=4, seed=1, max_ticks=50, threads=n) for n in (1, 2)
    ]
    assert plays[0] == plays[1] and plays[0][0].moves != plays[0][1].moves


def test_each_side_is_told_which_it_is() -> None:
    def by_side(state: State) -> Action:
        return Action.DOWN if state.player else Action.UP

    replay = cvgdl.play(Level("harvest"), by_side, max_ticks=1)
    assert replay.moves == ((Action.UP, Action.DOWN),)
    assert cvgdl.play(Level("harvest"), "doNothing", go_right, max_ticks=1).moves == (
        (Action.NIL, Action.RIGHT),
    )


def test_names_never_clash(corridor: Level) -> None:
    def mcts(state: State) -> Action:
        return Action.NIL

    standings = cvgdl.tournament([mcts, lambda _: Action.UP, lambda _: Action.RIGHT], [corridor])
    assert [(m.agent, m.won) for m in standings.matches] == [
        ("mcts-2", False),
        ("lambda", False),
        ("lambda-2", True),
    ]


@pytest.mark.parametrize("threads", [1, 2])
def test_an_exception_reaches_the_caller(corridor: Level, threads: int) -> None:
    def fail(_: object) -> None:
        raise ZeroDivisionError

    game, options = corridor.game, {"threads": threads}
    for call in (
        lambda: cvgdl.play_many(corridor, fail, runs=9, **options),
        lambda: cvgdl.tournament([fail], [corridor], runs=9, **options),
        lambda: cvgdl.evaluate(game, [corridor] * 3, agent=fail, **options),
        lambda: cvgdl.evaluate(game, [corridor] * 3, fitness=fail, **options),
        lambda: cvgdl.generate(game, method="random", agent=fail, seconds=600, **options),
        lambda: cvgdl.generate(game, fitness=fail, seconds=600, **options),
        lambda: cvgdl.generate(game, progress=fail, seconds=600, **options),
    ):
        with pytest.raises(ZeroDivisionError):
            call()


def test_a_wrong_answer_is_refused(corridor: Level) -> None:
    with pytest.raises(TypeError, match="expected an Action"):
        cvgdl.play(corridor, lambda _: 2)
    with pytest.raises(cvgdl.OptionError, match="not nan"):
        cvgdl.evaluate(corridor.game, [corridor], fitness=lambda _: float("nan"))


def test_a_batch_of_candidates(walk: Game) -> None:
    found = cvgdl.evaluate(walk, [["A g"], "Awg\nwww", ["www"]], agent=go_right, fitness=few_walls)
    assert [(each.playable, each.winnable, each.fitness) for each in found] == [
        (True, True, 0),
        (True, False, -4),
        (False, False, -1e9),
    ]
    assert found[0].replay.actions == (Action.RIGHT,) * 2 and found[2].level is None


@pytest.mark.parametrize("method", ["auto", "genetic:population=10", "meta", "likeliness"])
def test_a_generator_ranks_by_a_python_fitness(walk: Game, method: str) -> None:
    made = cvgdl.generate(walk, method=method, fitness=few_walls, count=3, evaluations=60, seed=1)
    values = [each.fitness for each in made.evaluations]
    assert values and values == [few_walls(each) for each in made.evaluations]
    assert values == sorted(values, reverse=True)


@pytest.mark.parametrize("method", ["auto", "constructive", "genetic"])
def test_a_python_agent_playtests_for_a_generator(walk: Game, method: str) -> None:
    moves = []

    def agent(state: State) -> Action:
        (x, y), (goal_x, goal_y) = state.avatar.cell, state.sprites("goal")[0].cell
        across = Action.RIGHT if goal_x > x else Action.LEFT
        moves.append(across if goal_x != x else Action.DOWN if goal_y > y else Action.UP)
        return moves[-1]

    made = cvgdl.generate(walk, method=method, agent=agent, evaluations=40, seed=1)
    assert moves and made.replays[0].won


def test_a_python_fitness_steers_the_search(walk: Game) -> None:
    def walls(sign: int) -> float:
        def fitness(evaluation: Evaluation) -> float:
            return sign * few_walls(evaluation)

        made = cvgdl.generate(
            walk,
            method="genetic:population=10",
            fitness=fitness,
            size=(8, 8),
            evaluations=200,
            seed=1,
            agent="osla",
        )
        return made.levels[0].text.count("w")

    assert walls(1) < walls(-1)


def test_a_run_resumes_after_its_agent_has_failed(walk: Game, tmp_path: Path) -> None:
    moves, fails_at = 0, None

    def agent(state: State) -> Action:
        nonlocal moves
        moves += 1
        if moves == fails_at:
            raise KeyboardInterrupt
        return Action.RIGHT if state.tick < 9 else Action.DOWN

    options = {
        "method": "genetic:population=8",
        "agent": agent,
        "evaluations": 40,
        "seed": 1,
        "count": 3,
    }
    whole = cvgdl.generate(walk, **options)
    moves, fails_at = 0, moves // 2
    with pytest.raises(cvgdl.Interrupted) as caught:
        cvgdl.generate(walk, out=tmp_path, **options)
    assert 0 < caught.value.result.tried < 40
    resumed = cvgdl.generate(walk, out=tmp_path, resume=True, **options)
    assert whole.levels and resumed.evaluations == whole.evaluations


def test_a_plugin_finds_the_engine(corridor: Level, tmp_path: Path) -> None:
    root, plugin = Path(__file__).parents[2], tmp_path / "mine.so"
    compiler = shutil.which("gcc") or "cc"
    source, include = root / "examples" / "agent.c", root / "include"
    subprocess.run([compiler, "-shared", "-fPIC", "-I", include, source, "-o", plugin], check=True)
    assert cvgdl.play(corridor, plugin, seed=1).won
