#!/usr/bin/env python3
"""Trains PPO on generated levels, and compares it with random play on levels that it has not seen.

Needs cvgdl[sb3].
"""

import argparse
import time
from collections.abc import Callable

import gymnasium
import numpy as np
import torch
from numpy.typing import NDArray
from stable_baselines3 import PPO

import cvgdl
from cvgdl.sb3 import VGDLVecEnv

# A window round the avatar looks alike in every level, which helps what is learned to carry over.
VIEW = (7, 7)
MAX_TICKS = 200

Policy = Callable[[NDArray[np.uint8]], NDArray[np.int64]]


def make_levels(game: str, count: int, seed: int) -> list[cvgdl.Level]:
    """The quickest method will do: each level that it keeps has been won by an agent."""
    return cvgdl.generate(
        game,
        method="constructive",
        fitness="factors:runs=1",
        size=(9, 7),
        count=count,
        evaluations=2 * count,
        seed=seed,
    ).levels


def measure(name: str, policy: Policy, levels: list[cvgdl.Level], episodes: int) -> None:
    """Each environment counts one episode, since counting more would favour the short ones."""
    envs = gymnasium.make_vec(
        "cvgdl:VGDL-v0",
        episodes,
        level=levels,
        centred=True,
        size=VIEW,
        max_episode_steps=MAX_TICKS,
    )
    observations, _ = envs.reset(seed=0)
    playing, wins, scores = np.ones(episodes, bool), np.zeros(episodes), np.zeros(episodes)
    while playing.any():
        observations, rewards, terminated, truncated, info = envs.step(policy(observations))
        scores += playing * rewards
        wins += playing & (info["winner"] == "PLAYER_WINS")
        playing &= ~(terminated | truncated)
    print(f"{name:28} wins {wins.mean():6.1%}, mean score {scores.mean():5.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("game", nargs="?", default="zelda")
    parser.add_argument("--levels", type=int, default=300, help="to generate for training")
    parser.add_argument("--steps", type=int, default=1_000_000, help="of training")
    parser.add_argument("--episodes", type=int, default=1000, help="of each test")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    train = make_levels(options.game, options.levels, 2 * options.seed)
    test = make_levels(options.game, options.levels // 3, 2 * options.seed + 1)
    test = [level for level in test if level not in train]
    print(
        f"{len(train)} levels to train on, {len(test)} unseen ({time.process_time():.0f} s of CPU)"
    )

    torch.set_num_threads(1)  # the network is too small to gain from more
    envs = VGDLVecEnv(64, level=train, centred=True, size=VIEW, max_episode_steps=MAX_TICKS)
    model = PPO(
        "MlpPolicy",
        envs,
        n_steps=64,
        batch_size=512,
        n_epochs=3,
        learning_rate=1e-3,
        gamma=0.97,
        ent_coef=0.02,
        seed=options.seed,
        device="cpu",
    )
    model.learn(options.steps)
    print(f"trained for {model.num_timesteps:,} steps ({time.process_time():.0f} s of CPU in all)")

    random = np.random.default_rng(options.seed)

    def at_random(observations: NDArray[np.uint8]) -> NDArray[np.int64]:
        return random.integers(len(envs.actions), size=len(observations))

    def trained(observations: NDArray[np.uint8]) -> NDArray[np.int64]:
        return model.predict(observations)[0]

    measure("PPO on its training levels", trained, train, options.episodes)
    measure("PPO on unseen levels", trained, test, options.episodes)
    measure("random play on unseen levels", at_random, test, options.episodes)


if __name__ == "__main__":
    main()
