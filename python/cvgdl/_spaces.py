"""Gymnasium's spaces and infos for a batch."""

import string
from typing import Any

import numpy as np
from gymnasium import Space, spaces

from . import _arguments as check
from . import _capi as c
from ._batch import WINNERS, Batch
from ._native import CData

RENDER_MODES = ("rgb_array", "ansi")


def metadata() -> dict[str, Any]:
    return {"render_modes": list(RENDER_MODES), "render_fps": 25}


def checked_render_mode(mode: str | None) -> str | None:
    return mode and RENDER_MODES[check.choice("render_mode", mode, RENDER_MODES)]


def render(batch: Batch, index: int, mode: str | None) -> Any:  # noqa: ANN401
    if mode is None:
        return None
    return batch.frame(index) if mode == "rgb_array" else str(batch.state(index))


def observation_space(batch: Batch) -> Space[Any]:
    layout = batch.layout
    if layout.is_text:
        # A game of very many types uses up ASCII, and goes on with Latin Extended.
        spare = map(chr, range(0x100, 0x100 + len(batch.levels[0].game.types)))
        return spaces.Text(
            layout.shape[0],
            charset="".join(sorted({*string.printable, *batch.levels[0].game.text, *spare})),
        )
    if not layout.planes:
        return spaces.Box(0, 255, layout.shape, np.uint8)
    high = np.broadcast_to(np.array(layout.maxima, np.uint8)[:, None, None], layout.shape)
    return spaces.Box(np.zeros(layout.shape, np.uint8), high.copy(), dtype=np.uint8)


def action_names(batch: Batch, player: int) -> tuple[str, ...]:
    return tuple(f"ACTION_{action.name}" for action in batch.meanings[player])


def episode_of(batch: Batch, index: int, final: bool = False) -> CData:
    """A vgdl_episode that shares the batch's memory, and is quicker to read than NumPy's record."""
    episodes = batch.final_episodes if final else batch.episodes
    return c.vgdl_episode.from_buffer(episodes, index * episodes.itemsize)


def info_of(episode: CData, player: int, names: tuple[str, ...]) -> dict[str, Any]:
    return {
        "winner": WINNERS[episode.winners[player]],
        "actions": names,
        "score": episode.scores[player],
        "ticks": episode.ticks,
        "level": episode.level,
        "game_seed": episode.seed,
    }
