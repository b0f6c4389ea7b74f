import numpy as np
import pytest
from pettingzoo.test import parallel_api_test, parallel_seed_test

import cvgdl
from cvgdl.pettingzoo import parallel_env


@pytest.mark.parametrize("game", ["harvest", "zelda"])
def test_pettingzoos_own_tests(game: str) -> None:
    parallel_api_test(parallel_env(game, [0, 1]), num_cycles=700)
    parallel_seed_test(lambda: parallel_env(game, [0, 1]))


def test_each_player_has_its_own_view_reward_and_outcome() -> None:
    level = cvgdl.Level.from_rows("harvest", ["wwwwww", "wAaMBw", "wwwwww"])
    env = parallel_env(level=level, size=(3, 1), centred=True)
    observations, _ = env.reset(seed=1)
    melon = env.planes.index("melon")
    assert [np.sum(each[melon]) for each in observations.values()] == [0, 1]
    _, rewards, terminations, _, infos = env.step({"player_0": 2, "player_1": 1})
    assert rewards == {"player_0": 1, "player_1": 3}
    assert [info["winner"] for info in infos.values()] == ["PLAYER_LOSES", "PLAYER_WINS"]
    assert all(terminations.values()) and env.agents == []
