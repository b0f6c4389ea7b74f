#!/usr/bin/env python3
"""Steps a CPU second from Python, under random actions and with resets. Needs cvgdl[pettingzoo].

Each figure is the median of five rounds. CPU time is that of the whole process, all threads.
"""

import argparse
import os
import statistics
import time
from collections.abc import Callable

import gymnasium
import numpy as np

import cvgdl
from cvgdl.pettingzoo import parallel_env

ID = "cvgdl:VGDL-v0"
BATCH = 256
ROUNDS = 5

# Does some work, and gives the number of steps in it.
Work = Callable[[], int]


def single(**options: object) -> Work:
    env = gymnasium.make(ID, **options)
    env.reset(seed=0)
    actions = np.random.default_rng(0).integers(env.action_space.n, size=1000).tolist()

    def work() -> int:
        for action in actions:
            _, _, terminated, truncated, _ = env.step(action)
            if terminated or truncated:
                env.reset()
        return len(actions)

    return work


def vector(**options: object) -> Work:
    envs = gymnasium.make_vec(ID, BATCH, **options)
    envs.reset(seed=0)
    random = np.random.default_rng(0)

    def work() -> int:
        """A step that only resets is not counted."""
        actions, steps = random.integers(envs.single_action_space.n, size=(8, BATCH)), 0
        for each in actions:
            steps += np.count_nonzero(envs.step(each)[4]["ticks"])
        return steps

    return work


def two_players() -> Work:
    env = parallel_env("harvest")
    env.reset(seed=0)
    pairs = np.random.default_rng(0).integers(5, size=(1000, 2)).tolist()
    actions = [dict(zip(env.agents, pair, strict=True)) for pair in pairs]

    def work() -> int:
        for each in actions:
            env.step(each)
            if not env.agents:
                env.reset()
        return len(actions)

    return work


def forward_model(level: cvgdl.Level) -> Work:
    state = level.start(0)
    actions = state.actions * 100

    def work() -> int:
        for action in actions:
            state.copy().step(action)
        return len(actions)

    return work


def python_agent(level: cvgdl.Level) -> Work:
    return lambda: cvgdl.play(level, lambda _: cvgdl.Action.NIL, seed=0, max_ticks=500).ticks


def rate(work: Work, seconds: float) -> float:
    began, steps = time.process_time(), 0
    while (spent := time.process_time() - began) < seconds:
        steps += work()
    return steps / spent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("game", nargs="?", default="zelda")
    parser.add_argument("--seconds", type=float, default=0.4, help="of CPU time in a round")
    arguments = parser.parse_args()
    level = cvgdl.Level(arguments.game, 0)
    cases = {
        f"batch of {BATCH}, planes": vector(level=level),
        f"batch of {BATCH}, planes, copy=False": vector(level=level, copy=False),
        f"batch of {BATCH}, planes, 2 threads": vector(level=level, threads=2),
        f"batch of {BATCH}, centred 9x9 planes": vector(level=level, centred=True, size=(9, 9)),
        f"batch of {BATCH}, pixels": vector(level=level, observation="pixels"),
        "single, planes": single(level=level),
        "single, pixels": single(level=level, observation="pixels"),
        "single, text": single(level=level, observation="text"),
        "PettingZoo (Harvest), planes": two_players(),
        "State.copy and step": forward_model(level),
        "moves of a Python agent": python_agent(level),
    }
    for name, work in cases.items():
        rates = [rate(work, arguments.seconds) for _ in range(ROUNDS)]
        spread = f"{min(rates):,.0f} to {max(rates):,.0f}"
        print(f"{name:38} {statistics.median(rates):11,.0f}  ({spread})", flush=True)
    print(f"load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
