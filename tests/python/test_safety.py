"""Misuse gives an exception. Each program runs apart, so that a crash fails only its test."""

import signal
import subprocess
import sys
from collections.abc import Callable

import pytest

import cvgdl
from cvgdl import Action, Level, tiles

Python = Callable[[str], str]


def test_nothing_outlives_its_owner(python: Python) -> None:
    program = """
import gc, cvgdl

class Cycle:
    def __del__(self):
        try:
            self.state.step()
        except Exception:
            pass

state = cvgdl.Game("zelda").level(0).start(1)
for _ in range(20):
    cycle = Cycle()
    cycle.me, cycle.state = cycle, cvgdl.Level("aliens").start()
    del cycle
    gc.collect()
while state.step():
    pass
print(state.over)
del state
gc.collect()
print(len(cvgdl._native.Handle._owners))
"""
    assert python(program) == "True\n0\n"


def test_threads_may_share_a_state_and_an_environment(python: Python) -> None:
    program = """
import pickle, sys, threading, cvgdl
from cvgdl.gymnasium import VGDLVectorEnv

sys.setswitchinterval(1e-6)
state = cvgdl.Level("aliens").start(1)
envs = VGDLVectorEnv(4, "zelda", [0, 1, 2], max_episode_steps=3)
envs.reset()

def use():
    for _ in range(60):
        state.step(cvgdl.Action.USE)
        state.sprites("avatar"), state.observe(), state.events, pickle.dumps(state)
        envs.step([1, 2, 3, 4]), envs.state(0).observe(), envs.reset()

threads = [threading.Thread(target=use) for _ in range(3)]
[each.start() for each in threads], [each.join() for each in threads]
print(state.tick == 180 or state.over)
"""
    assert python(program) == "True\n"


def test_a_forked_child_can_use_threads(python: Python) -> None:
    program = """
import os, signal, warnings, cvgdl
from cvgdl.gymnasium import VGDLVectorEnv

warnings.simplefilter("ignore", DeprecationWarning)
envs = VGDLVectorEnv(4, "zelda", threads=2)
envs.reset(), envs.step([0] * 4)
cvgdl.play_many(envs.levels[0], "random", runs=2, threads=2)
if os.fork() == 0:
    signal.alarm(60)
    envs.step([0] * 4)
    cvgdl.play_many(envs.levels[0], "random", runs=2, threads=2)
    del envs
    os._exit(0)
print(os.wait()[1])
"""
    assert python(program) == "0\n"


@pytest.mark.parametrize(
    "call",
    [
        "generate('zelda', seconds=600, progress=tell)",
        "tournament(['mcts'], runs=1000, progress=tell)",
        "play(Level('zelda'), 'mcts', budget=10**12, progress=tell)",
        "explain(Level('zelda'), effort=1000, progress=tell)",
        "tiles.train('maze', generations=10**6, progress=tell)",
        "play(Level('zelda'), lambda state: tell(0) or __import__('time').sleep(600))",
    ],
)
def test_ctrl_c_ends_a_long_call(call: str) -> None:
    program = f"""
import signal, threading
from cvgdl import *

signal.signal(signal.SIGINT, signal.default_int_handler)
def tell(progress): print("running", flush=True)
try:
    {call}
except KeyboardInterrupt:
    print("stopped with", threading.active_count(), "thread")
"""
    with subprocess.Popen(
        [sys.executable, "-c", program], stdout=subprocess.PIPE, text=True
    ) as child:
        try:
            assert child.stdout.readline() == "running\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[0].endswith("stopped with 1 thread\n")
        finally:
            child.kill()


def test_ctrl_c_within_a_finaliser_is_not_lost(python: Python) -> None:
    program = """
import signal, sys, cvgdl

class Temporary:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.unraisablehook = lambda _: None
try:
    cvgdl.play(cvgdl.Level("zelda"), lambda state: (Temporary(), cvgdl.Action.NIL)[1])
except KeyboardInterrupt:
    print(signal.getsignal(signal.SIGINT) is signal.default_int_handler)
"""
    assert python(program) == "True\n"


def test_progress_reaches_the_end(corridor: Level) -> None:
    reports = []
    cvgdl.play_many(corridor, "random", runs=7, progress=reports.append)
    assert (reports[-1].fraction, reports[-1].detail) == (1, "7 of 7 plays")


@pytest.mark.parametrize(
    ("misuse", "words"),
    [
        (lambda level: cvgdl.State(), "comes from Level.start"),
        (lambda level: level.start(player=1), "from 0 to 0, not 1"),
        (lambda level: level.start(2**64), "seed must be"),
        (lambda level: level.start().step(3), "expected an Action"),
        (lambda level: level.start().step(Action.UP, Action.UP), "one player"),
        (lambda level: level.start().count("dragon"), "one of 'wall'"),
        (lambda level: level.start().observe(size=(10**6, 1)), "from 1 to 1023"),
        (lambda level: level.start().observe("pixels", cell=None), "cell must be"),
        (lambda level: level.render(cell=2**32 + 8), "cell must be"),
        (lambda level: Level.from_rows(level.game, ["A", "ww"]), "row 2 has 2 cells"),
        (lambda level: Level.from_rows(level.game, ["A\0"]), "control character"),
        (lambda level: Level.from_rows(level.game, ["w" * 513]), "from 1 to 512"),
        (lambda level: Level("zelda", level), "another game"),
        (lambda level: Level("zelda", "wAw\nwww"), "use Level.parse"),
        (lambda level: cvgdl.Game("zelda\0.txt"), "null character"),
        (lambda level: cvgdl.play("zelda"), "must be a Level"),
        (lambda level: cvgdl.play(level, "mtcs"), "did you mean 'mcts'"),
        (lambda level: cvgdl.play(level, 5), "an agent must be"),
        (lambda level: cvgdl.play_many(level, runs=2, threads=10**6), "threads must be"),
        (lambda level: cvgdl.solve(Level("harvest")), "player"),
        (lambda level: cvgdl.tournament([], [level]), "0 agents"),
        (lambda level: cvgdl.generate(level.game, seconds=float("nan")), "not nan"),
        (lambda level: cvgdl.generate(level.game, keep=["A?x"]), "does not map 'x'"),
        (lambda level: cvgdl.Replay.record(level, 0, [(Action.UP,) * 3]), "each player"),
        (lambda level: tiles.measure([level.rows]), "mazes alone"),
        (lambda level: tiles.Generator("maze").generate(size=(9999, 9999)), "as large as"),
    ],
)
def test_misuse_is_explained(
    corridor: Level, misuse: Callable[[Level], object], words: str
) -> None:
    with pytest.raises((TypeError, ValueError), match=words):
        misuse(corridor)
