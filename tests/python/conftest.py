import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import pytest

import cvgdl

WALK = """\
BasicGame
    SpriteSet
        wall > Immovable
        goal > Immovable
        avatar > MovingAvatar
    LevelMapping
        g > goal
    InteractionSet
        avatar wall EOS > stepBack
        goal avatar > killSprite scoreChange=5
    TerminationSet
        SpriteCounter stype=goal win=True
        Timeout limit=40 win=False
"""


@pytest.fixture
def walk() -> cvgdl.Game:
    return cvgdl.Game.parse(WALK, "walk")


@pytest.fixture
def corridor(walk: cvgdl.Game) -> cvgdl.Level:
    return cvgdl.Level.from_rows(walk, ["A  g"])


@pytest.fixture
def zelda() -> cvgdl.Level:
    return cvgdl.Level("zelda", 0)


@pytest.fixture
def vgdl() -> Callable[..., str]:
    """Runs the command, whose answers the package's must equal."""
    command = Path(cvgdl._capi.__file__).parent / "bin" / "vgdl"
    return lambda *words: subprocess.check_output(
        [command, *map(str, words)], text=True, stderr=subprocess.DEVNULL
    )


@pytest.fixture
def python() -> Callable[[str], str]:
    """Runs a program in another interpreter, which must end cleanly and complain of nothing."""

    def run(program: str) -> str:
        done = subprocess.run(
            [sys.executable, "-c", program], capture_output=True, text=True, timeout=120
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run
