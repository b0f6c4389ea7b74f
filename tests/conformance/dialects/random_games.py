"""Small random games of a Python dialect."""

import random

WAYS = ["UP", "LEFT", "DOWN", "RIGHT"]
CONDITIONS = ["killIfHasLess", "killIfHasMore", "killIfOtherHasLess", "killIfOtherHasMore"]


class Author:
    def __init__(self, dialect: str, seed: int) -> None:
        self.dialect = dialect
        self.random = random.Random(f"{dialect} {seed}")
        self.types = list("abcdef"[: self.random.randint(3, 6)])
        self.oriented = []
        self.moving = []
        self.falls = False
        self.kinds = {}
        self.pick = self.random.choice

    def maybe(self, chance: float, text: str) -> str:
        return f" {text}" if self.random.random() < chance else ""

    def pace(self) -> str:
        return self.maybe(0.4, f"speed={self.pick([0.5, 0.25, 0.3, 1, 2, 0])}") + self.maybe(
            0.3, f"cooldown={self.pick([1, 2, 3])}"
        )

    def spawning(self, name: str) -> str:
        """It makes a later type, so that few games explode."""
        later = self.types[self.types.index(name) + 1 :]
        key = "spawnCooldown" if self.dialect == "empa" else "cooldown"
        return (
            f" stype={self.pick([*later, 'gem'])} {key}={self.pick([2, 3, 5, 12])}"
            f"{self.maybe(0.2, 'prob=0.5')}"
            f"{self.maybe(0.6, f'total={self.random.randint(1, 4)}')}"
        )

    def sprite(self, name: str) -> str:
        way = f" orientation={self.pick(WAYS)}"
        kind = self.pick(
            ["Immovable", "Passive", "Missile"] * 3
            + ["Flicker", "OrientedFlicker", "SpawnPoint", "Bomber", "Conveyor", "Portal"]
            + ["RandomNPC", self.pick(["Chaser", "Fleeing"])]
            + {
                "py-vgdl-1": [
                    "Falling",
                    self.pick(["Walker", "WalkJumper", "RandomInertial"]),
                    "Spreader",
                ],
                "py-vgdl-2": ["OrientedSprite", "Walker"],
                "empa": ["VGDLSprite", "Walker", "Spreader"],
            }[self.dialect]
        )
        keys = {
            "Passive": self.maybe(0.3, self.pace()) + self.maybe(0.1, way),
            "Missile": self.maybe(0.8, way) + self.pace(),
            "RandomNPC": self.pace(),
            "Chaser": f" stype={self.pick(['avatar', 'gem', 'kin'])}{self.pace()}",
            "Fleeing": f" stype=avatar{self.pace()}",
            "Walker": self.pace(),
            "WalkJumper": " physicstype=GravityPhysics",
            "Spreader": " limit=3 spreadprob=0.25",
            "Falling": f"{way} speed=20 physicstype={self.pick(['Gravity', 'NoFriction'])}Physics",
            "Flicker": f" limit={self.random.randint(1, 6)}",
            "OrientedFlicker": f" limit={self.random.randint(1, 6)}" + self.maybe(0.3, "speed=1"),
            "SpawnPoint": self.spawning(name),
            "Bomber": self.spawning(name) + way + self.maybe(0.5, "speed=0.5"),
            "Conveyor": way + self.maybe(0.3, "strength=2"),
            "Portal": " stype=exit",
        }.get(kind, "")
        self.kinds[name] = kind
        if kind in ("Missile", "Bomber", "OrientedFlicker", "Walker", "Falling"):
            self.oriented.append(name)
        if kind in ("Missile", "Bomber", "Walker", "Falling"):
            self.moving.append(name)
        word = "Missile" if kind == "Falling" else kind
        return f"{word}{keys}{self.maybe(0.1, 'singleton=True')}"

    def avatar(self, name: str) -> str:
        kinds = ["Moving", "Moving", "Horizontal", "Vertical", "Flak", "Oriented", "Shoot", "Shoot"]
        kinds += {
            "py-vgdl-1": [
                "Rotating",
                "RotatingFlipping",
                "Aimed",
                "AimedFlak",
                "Inertial",
                "Mario",
            ],
            "py-vgdl-2": ["ShootEverywhere", self.pick(["Mario", "Mario", "Aimed"])],
            "empa": ["Rotating", "NoisyRotatingFlipping"],
        }[self.dialect]
        kind = self.pick(kinds)
        if kind in ("Oriented", "Shoot"):
            self.oriented.append(name)
        self.falls |= kind == "Mario" and name == "avatar"
        shoots = kind.startswith(("Flak", "Shoot", "Aimed"))
        keys = f" stype={self.pick(self.types)}" if shoots else ""
        keys += self.maybe(0.2, "ammo=gem") if kind == "Shoot" else ""
        return f"{kind}Avatar{keys}{self.maybe(0.3, self.pace())}"

    def having(self, kind: str) -> list[str]:
        return [name for name, own in self.kinds.items() if own == kind]

    def rule(self) -> str:
        names = [*self.types, "avatar", "avatar", "avatar", "kin", "wall", "gem"]
        first, second = self.pick(names), self.pick(names)
        other = self.pick(self.types)
        amount = f"resource=gem limit={self.random.randint(-1, 2)}"
        choices = [
            *[(first, second, "stepBack"), (first, second, "killSprite")] * 3,
            (first, "wall", "stepBack"),
            (first, "EOS", self.pick(["stepBack", "killSprite"])),
            (first, second, "undoAll"),
            (first, second, "killIfAlive"),
            (first, second, "killIfFromAbove"),
            (other, second, "bounceForward"),
            (other, "avatar", "bounceForward"),
            (self.pick([*self.types, "kin"]), second, f"transformTo stype={other}"),
            ("avatar", second, "transformTo stype=hero"),
            ("hero", second, self.pick(["stepBack", "killSprite", "transformTo stype=avatar"])),
            ("gem", self.pick(["avatar", second]), "collectResource"),
            ("avatar", second, f"changeResource resource=gem value={self.pick([1, 2, -1])}"),
            (first, second, f"{self.pick(CONDITIONS)} {amount}"),
            ("avatar", second, f"spawnIfHasMore {amount} stype={other}"),
        ]
        for name in self.oriented[:2]:
            turns = ["reverseDirection", "turnAround", "wrapAround", "wrapAround offset=1"]
            turns += [self.pick(["flipDirection", "slipForward"])]
            turns += ["turn"] if self.dialect == "empa" else []
            choices += [(name, self.pick([second, "wall", "EOS"]), self.pick(turns))] * 2
        for name in self.moving[:1]:
            choices += [(first, name, "pullWithIt"), (name, second, "wallBounce")]
            choices += [(name, second, "bounceDirection")]
            if self.dialect == "py-vgdl-1":
                choices += [(name, second, "wallStop friction=0.1")]
                choices += [(name, second, "killIfSlow limitspeed=0.6")]
        for name in self.having("Conveyor"):
            choices += [(first, name, self.pick(["conveySprite", "windGust", "attractGaze"]))]
        choices += [(first, name, "teleportToExit") for name in self.having("Portal")]
        choices += {
            "py-vgdl-1": [(other, "avatar", "cloneSprite")],
            "py-vgdl-2": [
                (first, second, "killBoth"),
                (first, second, "NullEffect"),
                ("avatar", self.pick([second, "ANY"]), "SpendResource target=gem"),
                (first, second, "SpendAvatarResource target=gem amount=2"),
                (first, second, "KillIfAvatarWithoutResource target=gem"),
                ("gem", second, "AvatarCollectResource"),
                ("avatar", second, f"KillOthers target={self.pick([other, 'kin'])}"),
                ("avatar", second, f"TransformOthersTo target={other} stype=wall"),
            ],
            "empa": [(other, "avatar", "cloneSprite")]
            + [(first, second, "nothing")] * 3
            + [(first, second, f"changeScore value={self.pick([1, 5, -2])}")] * 2,
        }[self.dialect]
        first, second, effect = self.pick(choices)
        scores = second != "EOS" or self.dialect == "py-vgdl-2"
        return f"{first} {second} > {effect}" + self.maybe(0.25 * scores, "scoreChange=1")

    def terminations(self) -> list[str]:
        score = {"py-vgdl-1": "", "py-vgdl-2": "scoreChange=3", "empa": "bonus=3"}[self.dialect]
        counted = self.pick([*self.types, "kin"])
        lines = [
            f"SpriteCounter stype={counted} win=True {self.maybe(0.5, score)}",
            "MultiSpriteCounter stype1=avatar stype2=hero limit=0 win=False",
            f"Timeout limit={self.random.randint(20, 70)} win={self.pick([True, False])}",
        ]
        if self.dialect == "py-vgdl-2" and self.random.random() < 0.2:
            lines.append("ResourceCounter stype=gem limit=2 win=True")
        if self.dialect == "empa" and self.random.random() < 0.2:
            lines.append(f"NoveltyTermination s1={self.pick(self.types)} s2=avatar")
        self.random.shuffle(lines)
        return lines

    def game(self) -> str:
        sprites = [[f"{name} > {self.sprite(name)}"] for name in self.types]
        family = ["kin > Immovable", *(f"    {lines[0]}" for lines in sprites[:2])]
        avatar = self.avatar("avatar")
        # py-vgdl 2.0 takes the actions of all avatars from the first that is declared.
        hero = avatar if self.dialect == "py-vgdl-2" else self.avatar("hero")
        blocks = [
            family,
            *sprites[2:],
            [f"avatar > {avatar}"],
            [f"hero > {hero}"],
            ["wall > Immovable"],
            ["exit > Immovable"],
            [f"gem > Resource color=GOLD{self.maybe(0.8, 'limit=3')}"],
        ]
        self.random.shuffle(blocks)
        sections = {
            "SpriteSet": [line for block in blocks for line in block],
            "LevelMapping": [f"{name} > {name}" for name in self.types]
            + ["g > gem", "x > exit", f"s > {self.pick(self.types)} {self.pick(self.types)}"],
            "InteractionSet": [self.rule() for _ in range(self.random.randint(5, 14))],
            "TerminationSet": self.terminations(),
        }
        if self.falls:
            sections["InteractionSet"].insert(0, "avatar wall > wallStop")
        size = self.maybe(0.8 * (self.dialect == "py-vgdl-2"), f"block_size={self.pick([4, 10])}")
        text = f"# dialect: {self.dialect}\nBasicGame{size}\n"
        for name, lines in sections.items():
            text += f"    {name}\n" + "".join(f"        {line}\n" for line in lines)
        return text

    def level(self) -> str:
        width, height = self.random.randint(4, 8), self.random.randint(4, 7)
        cells = [self.pick([*" " * 9, *"wwgs", *self.types]) for _ in range(width * height)]
        places = self.random.sample(range(len(cells)), len(self.types) + 2)
        for place, character in zip(places, ["A", "x", *self.types], strict=True):
            cells[place] = character
        rows = [
            "".join(cells[y * width : (y + 1) * width]).replace(" ", ".") for y in range(height)
        ]
        if self.random.random() < 0.5:
            rows = ["w" * (width + 2), *(f"w{row}w" for row in rows), "w" * (width + 2)]
        return "\n".join(rows) + "\n"


def make(dialect: str, seed: int) -> tuple[str, str]:
    """A game and a level."""
    author = Author(dialect, seed)
    return author.game(), author.level()
