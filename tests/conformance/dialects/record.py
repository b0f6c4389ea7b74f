"""Plays games in an original engine, and writes what `vgdl trace` must print with seed 1.

    PYTHON record.py DIALECT CHECKOUT < JOBS

A job is a line "GAME LEVEL ACTIONS TRACE" of four paths. PYTHON is 3 for py-vgdl-2 and 2.7 for the
others, so this file suits both. A trace stops before the first tick in which the engine throws,
and its last line then says so.
"""

# ruff: noqa: ANN001, ANN002, ANN201, ANN204, UP031

import os
import re
import signal
import sys
import types

MAX_NEWCOMERS = 300
MAX_SECONDS = 1  # of CPU time in one tick


class Dice:
    """Our engine's generator at seed 1, in place of Python's, so that chance is compared too."""

    FACTOR = 0x5DEECE66D
    WAYS = ((0, -1), (-1, 0), (0, 1), (1, 0))

    def __init__(self):
        self.state = 1 ^ self.FACTOR

    def bits(self, count):
        self.state = (self.state * self.FACTOR + 11) % (1 << 48)
        return self.state >> (48 - count)

    def random(self):
        return ((self.bits(26) << 27) + self.bits(27)) / float(1 << 53)

    def choice(self, items):
        """We take numbers in rising order, and directions in that of WAYS."""
        if isinstance(items[0], (int, float)):
            items = sorted(items)
        elif not hasattr(items[0], "rect"):
            items = sorted(items, key=lambda way: self.WAYS.index(tuple(way)))
        count = len(items)
        bits = self.bits(31)
        return items[count * bits >> 31 if count & (count - 1) == 0 else bits % count]


def refuse(*_):
    raise RuntimeError("the engine wants a debugger, or hangs")


def import_engine(checkout):
    """Replaces the packages that an engine imports but does not need for playing."""
    os.environ["SDL_VIDEODRIVER"] = "dummy"
    for name in ["IPython", "ipdb", "gym", "pybrain", "pybrain.utilities"]:
        module = sys.modules[name] = types.ModuleType(name)
        module.embed = module.set_trace = refuse
        module.setAllArgs = lambda *_: None
    sys.path.insert(0, checkout)
    import pygame

    keys = [0, pygame.K_UP, pygame.K_LEFT, pygame.K_DOWN, pygame.K_RIGHT, pygame.K_SPACE]
    pygame.display.init()
    return {letter: keys[i] for i, letter in enumerate("NULDRF")}


class PyVgdl2:
    def __init__(self, game, level):
        import vgdl

        self.game = vgdl.VGDLParser().parse_game(game).build_level(level)
        self.dice = self.game.random_generator = Dice()

    def sprites(self):
        return list(self.game.sprite_registry.sprites())

    def step(self, key):
        from vgdl.core import Action

        action = Action(key) if key else Action()
        legal = action in self.game.get_possible_actions().values()
        self.game.tick(action if legal else Action())
        for termination in self.game.domain.terminations if self.game.ended else []:
            ended, win = termination.is_done(self.game)
            if ended:
                return win
        return None


class PyVgdl1:
    """As its window plays: it removes the killed, and tries the terminations, before each tick."""

    def __init__(self, game, level):
        from vgdl import core, ontology

        self.dice = Dice()
        ontology.choice, ontology.random = self.dice.choice, self.dice.random
        self.game = core.VGDLParser().parseGame(game)
        self.game.buildLevel(level)
        self.game.time = 1

    def sprites(self):
        return list(self.game)

    def step(self, key):
        import collections

        self.game.keystate = collections.defaultdict(bool, {key: True})
        for sprite in self.game:
            sprite.update(self.game)
        self.game._eventHandling()
        self.game.time += 1
        self.game._clearAll(False)
        for termination in self.game.terminations:
            ended, win = termination.isDone(self.game)
            if ended:
                return win
        return None


class Empa:
    """As its environment for learners plays, but with the killed removed as in its window."""

    def __init__(self, game, level):
        from vgdl import ontology, rlenvironmentnonstatic

        self.dice = Dice()
        ontology.random, ontology.choice = self.dice, self.dice.choice
        self.environment = rlenvironmentnonstatic.createRLInputGameFromStrings(game, level)
        self.game = self.environment._game

    def sprites(self):
        return list(self.game)

    def step(self, key):
        result = self.environment.step(key)
        self.game._clearAll(False)
        return result["win"] if result["ended"] else None


class Tracer:
    def __init__(self, engine, game):
        code = re.sub("#.*", "", game)
        sprite_set = re.split(
            r"LevelMapping|InteractionSet|TerminationSet", code.split("SpriteSet")[1]
        )
        self.names = ["wall", "avatar"]
        for name in re.findall(r"(\S+)\s*>", sprite_set[0]) + re.findall(
            r"(?:resource|res_type|ammo|target)=(\S+)", code
        ):
            self.names += [] if name in self.names else [name]
        self.engine = engine
        self.placed = len(engine.sprites())
        self.shown = {}
        self.player = None

    def describe(self, sprite, dead):
        held = [(name, sprite.resources.get(name, 0)) for name in self.names]
        return " {},{}{}{}".format(
            sprite.rect.left,
            sprite.rect.top,
            ",dead" if dead else "",
            "".join(",{}:{}".format(*item) for item in held if item[1]),
        )

    def changes(self):
        """Our trace keeps the player's avatar, dead, while no other lives."""
        sprites = self.engine.sprites()
        if len(sprites) > self.placed + MAX_NEWCOMERS:
            raise OverflowError("too many sprites")
        avatars = [sprite for sprite in sprites if sprite.is_avatar]
        if avatars and not any(avatar is self.player for avatar in avatars):
            self.player = avatars[0]
        lines = dict.fromkeys(self.names, "")
        for sprite in sprites + ([] if avatars else [self.player]):
            name = getattr(sprite, "key", None) or sprite.name
            lines[name] += self.describe(sprite, not avatars and sprite is self.player)
        text = " score %d rng %012x\n" % (
            self.engine.game.score * (1 + 1e-12),
            self.engine.dice.state,
        )
        for name in self.names:
            if lines[name] != self.shown.get(name, ""):
                text += "  " + name + lines[name] + "\n"
        self.shown = lines
        return text


def trace(engine_class, keys, game, level, actions):
    text = ""
    try:
        engine = engine_class(game, level)
        tracer = Tracer(engine, game)
        text += "start block " + str(engine.game.block_size) + tracer.changes()
        for tick, letter in enumerate(actions):
            signal.setitimer(signal.ITIMER_VIRTUAL, MAX_SECONDS)
            win = engine.step(keys[letter])
            text += "tick " + str(tick) + " " + letter + tracer.changes()
            if win is not None:
                return text + ("end win\n" if win else "end lose\n")
    except Exception as error:
        return text + "throws " + repr(error).replace("\n", " ") + "\n"
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return text + "end running\n"


def read(path):
    with open(path) as file:
        return file.read().replace("\r", "")


def main():
    engine_class = {"py-vgdl-1": PyVgdl1, "py-vgdl-2": PyVgdl2, "empa": Empa}[sys.argv[1]]
    keys = import_engine(sys.argv[2])
    signal.signal(signal.SIGVTALRM, refuse)
    for job in sys.stdin:
        game, level, actions, out = job.split()
        with open(out, "w") as file:
            file.write(trace(engine_class, keys, read(game), read(level), read(actions).split()))


if __name__ == "__main__":
    main()
