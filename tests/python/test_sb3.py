"""These need PyTorch, which only CI installs."""

import gymnasium
import numpy as np
import pytest

torch = pytest.importorskip("torch")
torch.set_num_threads(1)  # more would spin, and crawl on a busy machine

from stable_baselines3 import PPO  # noqa: E402
from stable_baselines3.common.env_checker import check_env  # noqa: E402
from stable_baselines3.common.vec_env import DummyVecEnv, VecMonitor  # noqa: E402

import cvgdl  # noqa: E402
from cvgdl.sb3 import VGDLVecEnv  # noqa: E402

ID = "cvgdl:VGDL-v0"


def test_the_checker() -> None:
    check_env(gymnasium.make(ID, game="zelda", observation="pixels"))
    with pytest.warns(UserWarning, match="image"):  # it takes any three axes for a picture
        check_env(gymnasium.make(ID, game="zelda"))


def test_the_adapter_equals_the_librarys_own_vector() -> None:
    options = {"game": "zelda", "level": [0, 1], "max_episode_steps": 25}
    ours, theirs = (
        VGDLVecEnv(3, **options),
        DummyVecEnv([lambda: gymnasium.make(ID, **options)] * 3),
    )
    ours.seed(1), theirs.seed(1)
    assert np.array_equal(ours.reset(), theirs.reset())
    episodes = 0
    for actions in np.random.default_rng(1).integers(6, size=(60, 3)):
        a, b = ours.step(actions), theirs.step(actions)
        assert all(
            np.array_equal(x, y) and x.dtype == y.dtype for x, y in zip(a[:3], b[:3], strict=True)
        )
        for index in np.flatnonzero(a[2]):
            assert all(
                np.array_equal(a[3][index][key], value) for key, value in b[3][index].items()
            )
            episodes += 1
    assert episodes >= 6


def test_ppo_learns_a_corridor(corridor: cvgdl.Level) -> None:
    envs = VecMonitor(VGDLVecEnv(32, level=corridor, max_episode_steps=4))
    model = PPO("MlpPolicy", envs, n_steps=16, batch_size=128, learning_rate=3e-3, seed=1)
    model.learn(6000)
    assert np.mean(model.ep_success_buffer) > 0.8  # random play wins 1 in 30
