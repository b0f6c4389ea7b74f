import copy
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env, data_equivalence
from gymnasium.vector import AutoresetMode

import cvgdl
from cvgdl import Action, Level

ID = "cvgdl:VGDL-v0"


@pytest.mark.parametrize(
    "options",
    [
        {"game": "zelda"},
        {"game": "zelda", "level": range(3), "centred": True, "size": (7, 7)},
        {"game": "aliens", "observation": "pixels"},
        {"game": "boulderdash", "observation": "text"},
        {"game": "harvest", "opponent": "osla"},
    ],
    ids=str,
)
def test_gymnasiums_checker(options: dict[str, object]) -> None:
    check_env(gymnasium.make(ID, **options).unwrapped)


@pytest.mark.parametrize("game", cvgdl.games())
def test_an_episode_of_any_game_is_the_engines_play(game: str) -> None:
    env = gymnasium.make(ID, game=game, level=cvgdl.Game(game).levels(), opponent="doNothing")
    observation, info = env.reset(seed=1)
    state, size = env.levels[info["level"]].start(info["game_seed"]), observation.shape[:0:-1]
    env.action_space.seed(1)
    for _ in range(60):
        action, before = env.action_space.sample(), state.score
        observation, reward, terminated, truncated, info = env.step(action)
        state.step(env.actions[action])
        assert observation in env.observation_space
        assert np.array_equal(observation, state.observe(size=size))
        assert (reward, terminated, truncated) == (state.score - before, state.over, False)
        if terminated:
            break


def test_gvgai_gyms_actions_reward_and_winner(corridor: Level) -> None:
    names = gymnasium.make(ID, game="zelda").unwrapped.get_action_meanings()
    assert names == [f"ACTION_{key}" for key in ("NIL", "USE", "LEFT", "RIGHT", "DOWN", "UP")]
    assert gymnasium.make(ID, game="zelda", observation="pixels").reset()[0].shape == (90, 130, 3)
    env = gymnasium.make(ID, level=corridor)
    env.reset()
    steps = [env.step(2) for _ in range(3)]
    assert [(step[1], step[4]["winner"]) for step in steps] == [
        (0, "NO_WINNER"),
        (0, "NO_WINNER"),
        (5, "PLAYER_WINS"),
    ]
    env.reset()
    *_, terminated, truncated, info = [env.step(0) for _ in range(41)][-1]
    assert (terminated, truncated, info["winner"]) == (True, False, "PLAYER_LOSES")


def test_the_engines_tick_limit_truncates(walk: cvgdl.Game) -> None:
    endless = cvgdl.Game.parse(walk.text.replace("Timeout limit=40 win=False", ""))
    env = gymnasium.make(ID, level=Level.from_rows(endless, ["A g"]))
    env.reset()
    while not any(ended := env.step(0)[2:4]):
        pass
    assert ended == (False, True)


def test_an_avatars_later_form_adds_its_actions(walk: cvgdl.Game) -> None:
    text = walk.text.replace(
        "avatar > MovingAvatar", "avatar > HorizontalAvatar\n        climber > VerticalAvatar"
    )
    text = text.replace(
        "goal avatar > killSprite scoreChange=5", "avatar goal > transformTo stype=climber"
    )
    env = gymnasium.make(ID, level=Level.from_rows(cvgdl.Game.parse(text), ["A g"]))
    assert env.actions == (Action.NIL, Action.LEFT, Action.RIGHT, Action.UP, Action.DOWN)


def test_a_reset_draws_a_level_unless_told_which() -> None:
    env = gymnasium.make(ID, game="zelda", level=[0, 1, 2])
    env.reset(seed=1)
    assert {env.reset()[1]["level"] for _ in range(40)} == {0, 1, 2}
    info = env.reset(options={"level": 2, "game_seed": 7})[1]
    assert (info["level"], info["game_seed"]) == (2, 7)
    assert env.state.key == Level("zelda", 2).start(7).key


def test_an_opponent_plays() -> None:
    def rivals_cell(opponent: str) -> tuple[int, int]:
        env = gymnasium.make(ID, game="harvest", opponent=opponent, budget=100)
        env.reset(seed=1)
        for _ in range(20):
            env.step(0)
        return env.state.copy(player=1).avatar.cell

    assert (
        rivals_cell("mcts")
        != rivals_cell("doNothing")
        == Level("harvest").start(player=1).avatar.cell
    )


@pytest.mark.parametrize("mode", AutoresetMode)
@pytest.mark.parametrize("observation", ["planes", "text"])
def test_the_native_vector_equals_gymnasiums_own(mode: AutoresetMode, observation: str) -> None:
    options = {
        "game": "zelda",
        "level": [0, 1],
        "max_episode_steps": 25,
        "observation": observation,
    }
    native = gymnasium.make_vec(ID, 4, autoreset_mode=mode, threads=2, **options)
    plain = gymnasium.make_vec(ID, 4, "sync", {"autoreset_mode": mode}, **options)
    assert type(native).__name__ == "VGDLVectorEnv"
    assert (native.observation_space, native.action_space) == (
        plain.observation_space,
        plain.action_space,
    )
    assert data_equivalence(native.reset(seed=3)[0], plain.reset(seed=3)[0], exact=True)
    for actions in np.random.default_rng(1).integers(6, size=(80, 4)):
        ours, theirs = native.step(actions), plain.step(actions)
        assert data_equivalence(ours[:4], theirs[:4], exact=True)
        assert ours[4].keys() == theirs[4].keys() - {"actions", "_actions"}
        for key in "winner", "score", "level", "ticks", "game_seed":
            assert ours[4][key].tolist() == theirs[4][key].tolist()
        ended = ours[2] | ours[3]
        if mode is AutoresetMode.SAME_STEP and ended.any():
            assert data_equivalence(list(ours[4]["final_obs"]), list(theirs[4]["final_obs"]))
            assert list(ours[4]["final_info"]["ticks"][ended]) == list(
                theirs[4]["final_info"]["ticks"][ended]
            )
        if mode is AutoresetMode.DISABLED and ended.any():
            resets = [each.reset(options={"reset_mask": ended})[0] for each in (native, plain)]
            assert data_equivalence(*resets, exact=True)


def test_observations_are_fresh_unless_asked_otherwise() -> None:
    for fresh in True, False:
        envs = gymnasium.make_vec(ID, 2, game="zelda", copy=fresh)
        assert np.shares_memory(envs.reset()[0], envs.step([0, 0])[0]) != fresh


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda env: pickle.loads(pickle.dumps(env))])
def test_a_copy_goes_on_from_the_same_moment(duplicate: object) -> None:
    env = gymnasium.make(ID, game="zelda", level=[0, 1, 2])
    env.reset(seed=1)
    env.step(4)
    twin = duplicate(env)
    for _ in range(3):
        assert data_equivalence(env.step(3), twin.step(3), exact=True)
        assert data_equivalence(env.reset(), twin.reset(), exact=True)


def test_misuse_is_explained(corridor: Level) -> None:
    env, envs = gymnasium.make(ID, level=corridor), gymnasium.make_vec(ID, 2, level=corridor)
    with pytest.raises(cvgdl.OptionError, match="needs a reset"):
        env.step(0)
    env.reset(), envs.reset()
    for misuse, words in [
        (lambda: env.step(5), "from 0 to 4, not 5"),
        (lambda: env.step(2**64), "from 0 to 4"),
        (lambda: env.step(Action.UP), "must be an integer"),
        (lambda: env.reset(options={"level": 1}), "from 0 to 0, not 1"),
        (lambda: envs.step([0, -1]), "not -1"),
        (lambda: envs.step([0]), "expected 2 actions"),
        (lambda: envs.step([0.5, 1]), "must be integers"),
        (lambda: envs.state(2), "from 0 to 1, not 2"),
        (lambda: gymnasium.make(ID), "needs a game"),
        (lambda: gymnasium.make(ID, game="zelda", centered=True), "no option 'centered'"),
        (lambda: gymnasium.make(ID, game="zelda", level=corridor), "another game"),
    ]:
        with pytest.raises((TypeError, ValueError), match=words):
            misuse()
