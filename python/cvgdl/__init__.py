"""VGDL games at C speed: the engine, agents, level generators and learning environments.

The environments are in `cvgdl.gymnasium`, `cvgdl.pettingzoo` and `cvgdl.sb3`, which need those
libraries. Importing this package registers "VGDL-v0" with Gymnasium, if that is installed.
"""

import importlib.util

from . import tiles
from ._arguments import Budget
from ._callbacks import Agent, Setup, agents, fitnesses, methods
from ._long_call import Progress
from ._native import decode, lib
from .errors import (
    Diagnostic,
    FileError,
    InputError,
    Interrupted,
    OptionError,
    VGDLError,
    VGDLWarning,
)
from .evaluation import evaluate
from .explanation import Ablation, Explanation, Rung, explain
from .game import Game, Level, games
from .generation import Generation, generate, report
from .pictures import Animation, Picture, sheet
from .playing import Solution, play, play_many, solve
from .records import Estimate, Evaluation, Tally
from .replay import Replay
from .state import Action, Event, Sprite, State
from .tournaments import Match, Standings, tournament

__all__ = [
    "Ablation",
    "Action",
    "Agent",
    "Animation",
    "Budget",
    "Diagnostic",
    "Estimate",
    "Evaluation",
    "Event",
    "Explanation",
    "FileError",
    "Game",
    "Generation",
    "InputError",
    "Interrupted",
    "Level",
    "Match",
    "OptionError",
    "Picture",
    "Progress",
    "Replay",
    "Rung",
    "Setup",
    "Solution",
    "Sprite",
    "Standings",
    "State",
    "Tally",
    "VGDLError",
    "VGDLWarning",
    "agents",
    "evaluate",
    "explain",
    "fitnesses",
    "games",
    "generate",
    "methods",
    "play",
    "play_many",
    "report",
    "sheet",
    "solve",
    "tiles",
    "tournament",
]

__version__ = decode(lib.vgdl_version())
del decode, lib


def _register() -> None:
    import gymnasium

    # The environment checks its own order and inputs, more quickly than these wrappers would.
    gymnasium.register(
        "VGDL-v0",
        entry_point="cvgdl.gymnasium:VGDLEnv",
        vector_entry_point="cvgdl.gymnasium:VGDLVectorEnv",
        order_enforce=False,
        disable_env_checker=True,
    )


if importlib.util.find_spec("gymnasium"):
    _register()
