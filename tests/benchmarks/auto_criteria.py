#!/usr/bin/env python3
"""Measures the default generator on GVGAI's games, trusting nothing that it says of its levels.

Every check reads the game's text or plays the level again through `vgdl play` and `vgdl replay`.

  benchmark   the 22 games: won on fresh seeds, at least 8x6 and 30 ticks, a floor everywhere,
              nothing sealed off, not won by idling or random play, and the main rules used
  all         every one-player grid game: a winnable level that idling does not win;
              with --cpu-time 0.3s,2s,20s each budget goes to the games that the last one failed
  versus      auto, meta and likeliness at equal CPU time, on the pooled 8-factor fitness;
              a level that outranks auto's is put to the checks above
  difficulty  easy against hard levels, played by agents that had no part in making them

Example:
  tests/benchmarks/auto_criteria.py benchmark GVGAI/examples --cpu-time 8s --out levels22
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

# The rules that a win has to use, as "first second" of a line of the InteractionSet.
MAIN_RULES: dict[str, list[str]] = {
    "aliens": ["alien sam"],
    "boulderdash": ["dirt avatar", "diamond avatar", "exitdoor avatar"],
    "butterflies": ["butterfly avatar"],
    "chase": ["scared avatar"],
    "frogs": ["avatar log", "goal avatar"],
    "missilecommand": ["incoming explosion"],
    "portals": ["avatar portalentry", "goal avatar"],
    "sokoban": ["box avatar", "box hole"],
    "survivezombies": ["avatar honey"],
    "zelda": ["nokey key", "goal withkey"],
    "camelRace": ["avatar goal"],
    "digdug": ["wall shovel", "gem avatar"],
    "firestorms": ["escape avatar"],
    "infection": ["normal infected", "host carrier"],
    "firecaster": ["mana avatar", "bullet box", "goal avatar"],
    "overload": ["gold avatar", "goal avatar"],
    "pacman": ["pellet pacman", "hungry power"],
    "seaquest": ["avatar sky", "avatar diver"],
    "whackamole": ["mole avatar"],
    "eggomania": ["avatar egg"],
    "freeway": ["goal moving"],
    "thesnowman": ["body base", "chest bodyinplace", "head chestinplace"],
}
DIFFICULTY_GAMES = [
    "aliens", "boulderdash", "butterflies", "chase", "missilecommand",
    "sokoban", "zelda", "firestorms", "portals", "survivezombies",
]  # fmt: skip
JUDGES = ["yolobot", "return42", "olets"]  # one alone wins or loses everything in many games
JUDGE_PLAYS = 10
AVATAR_CHARACTERS = "ABS"  # in those games
FRESH_SEED = "900000"
BOUNTY = 1_000_000  # added to a rule's score, to see whether it fires
RANDOM_PLAYS = 50
IDLE_PLAYS = 10

Json = dict[str, Any]


@dataclass
class Bench:
    """The command under test, and how to run it."""

    vgdl: str
    games: Path
    out: Path
    cpu_time: str
    seed: str

    def run(self, *words: object) -> Json:
        """The command's JSON document, or {} if it gave none."""
        command = [self.vgdl, *map(str, words), "--lenient", "--json"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        return json.loads(done.stdout) if done.stdout else {}

    def game(self, name: str) -> Path:
        return self.games / f"{name}.txt"

    def generate(self, name: str, label: str, *options: str) -> tuple[list[Path], Json]:
        """Saves the levels, each with its replay, and gives their paths and the run's account."""
        result = self.run("generate", self.game(name), "--cpu-time", self.cpu_time,
                          "--threads", 1, "--seed", self.seed, *options)  # fmt: skip
        (self.out / f"{name}{label}.json").write_text(json.dumps(result, indent=1))
        paths = []
        for number, level in enumerate(result.get("levels", [])):
            paths.append(self.out / f"{name}{label}_lvl{number}.txt")
            paths[-1].write_text(level["level"])
            paths[-1].with_suffix(".replay").write_text(level["replay"])
        return paths, result

    def play(self, name: str, level: Path, agent: str, runs: int, steps: int = 1) -> list[Json]:
        result = self.run("play", self.game(name), level, "--agent", agent, "--runs", runs,
                          "--budget", f"{steps}steps", "--seed", FRESH_SEED, "--threads", 1)  # fmt: skip
        return list(result["runs"])

    def replay(self, game: Path, level: Path) -> Json:
        """Plays the level's replay again, without the outcome that it claims."""
        head, _, actions = level.with_suffix(".replay").read_text().partition("\n")
        with tempfile.NamedTemporaryFile("w", suffix=".replay") as bare:
            bare.write(f"{head.split()[0]}\n{actions}")
            bare.flush()
            return dict(self.run("replay", game, level, bare.name)["runs"][0])


def wins(runs: list[Json]) -> int:
    return sum(run["win"] for run in runs)


def mean_score(runs: list[Json]) -> float:
    return float(statistics.mean(run["score"] for run in runs))


# ---- Reading a game's text ----


def game_lines(game: Path) -> list[str]:
    return [line.split("#")[0].rstrip() for line in game.read_text().splitlines()]


def mapping_of(lines: list[str]) -> dict[str, list[str]]:
    mapping = {}
    section = ""
    for line in lines:
        if re.fullmatch(r"\s*(\w+Set|LevelMapping)", line):
            section = line.strip()
        elif section == "LevelMapping" and line.strip():
            character, _, *names = line.split()
            mapping[character] = names
    return mapping


def lacks_floor(lines: list[str], rows: list[str]) -> bool:
    """Whether a cell is empty, or has a predefined w or A, though the game maps better."""
    mapping = mapping_of(lines)
    stacked = {name for names in mapping.values() if len(names) > 1 for name in names}
    for character in set("".join(rows)) - set(mapping):
        bare = {"w": "wall", "A": "avatar"}.get(character)
        if bare is None and stacked:
            return True
        if character == "A" and bare in stacked:
            return True
    return False


def sealed_off(lines: list[str], rows: list[str]) -> bool:
    """Whether a cell cannot be walked to, through portals and whatever can be removed."""
    text = "\n".join(lines)
    if not re.search(r"\bwall\b.*> *stepBack", text) or re.search(r"wall +\w+ +> *kill", text):
        return False
    mapping = {"w": ["wall"], "A": ["avatar"]} | mapping_of(lines)
    cells = {(x, y): mapping.get(character, [])
             for y, row in enumerate(rows) for x, character in enumerate(row)}  # fmt: skip
    leads_to = dict(re.findall(r"(\w+) *> *stype=(\w+)", text)) if "teleportToExit" in text else {}
    pending = [(x, y) for x, y in cells if rows[y][x] in AVATAR_CHARACTERS]
    unreached = {cell for cell, names in cells.items() if "wall" not in names} - set(pending)
    while pending:
        x, y = pending.pop()
        exits = {leads_to[name] for name in cells[x, y] if name in leads_to}
        steps = {(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)}
        found = {cell for cell in unreached if cell in steps or exits & set(cells[cell])}
        unreached -= found
        pending += found
    return bool(unreached)


def uses_rule(bench: Bench, name: str, level: Path, rule: str) -> bool:
    """Puts a bounty on the rule, and sees whether the winning play collects it."""
    pattern = re.compile(r"\s*" + r"\s+".join(rule.split()) + r"\b.*>")
    lines = game_lines(bench.game(name))
    if not any(pattern.match(line) for line in lines):
        raise ValueError(f"{name} has no rule for {rule}")
    marked = [f"{line} scoreChange={BOUNTY}" if pattern.match(line) else line for line in lines]
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as game:
        game.write("\n".join(marked) + "\n")
        game.flush()
        return bool(bench.replay(Path(game.name), level)["score"] > BOUNTY / 2)


# ---- The measurements ----


def faults_of(bench: Bench, name: str, level: Path) -> tuple[list[str], str]:
    """What the level fails, and its figures."""
    lines = game_lines(bench.game(name))
    rows = level.read_text().splitlines()
    shown = bench.replay(bench.game(name), level)
    fresh = bench.play(name, level, "champion", 3, 500)
    idle = bench.play(name, level, "doNothing", IDLE_PLAYS)
    random = bench.play(name, level, "random", RANDOM_PLAYS)
    ticks = min(run["ticks"] for run in [shown, *fresh, *random] if run["win"] or run is shown)
    survival = any(re.search(r"Timeout.*win=True", line) for line in lines)

    def outscored(runs: list[Json]) -> bool:
        return survival and mean_score(runs) < mean_score(fresh) / 2

    checks = {
        "replay loses": not shown["win"],
        "lost on fresh seeds": wins(fresh) < 2,
        "small": len(rows[0]) < 8 or len(rows) < 6,
        "short": ticks < 30,
        "no floor": lacks_floor(lines, rows),
        "sealed off": sealed_off(lines, rows),
        "idling wins": wins(idle) > 0 and not outscored(idle),
        "random wins": wins(random) > RANDOM_PLAYS / 10 and not outscored(random),
    }
    checks |= {f"no '{rule}'": not uses_rule(bench, name, level, rule) for rule in MAIN_RULES[name]}
    figures = (f"{len(rows[0]):2}x{len(rows):<2} {ticks:4} ticks  fresh {wins(fresh)}/3  "
               f"idle {wins(idle):2}/{IDLE_PLAYS}  random {wins(random):2}/{RANDOM_PLAYS}")  # fmt: skip
    if survival:
        figures += "  scores " + "/".join(f"{mean_score(r):.0f}" for r in (fresh, idle, random))
    return [fault for fault, failed in checks.items() if failed], figures


def first_win_cpu(result: Json) -> float:
    """The run gives wall time; on a busy machine only a share of that was its own."""
    return float(result["first_win_seconds"] * result["cpu_seconds"] / result["seconds"])


def measure_benchmark(bench: Bench, names: list[str]) -> bool:
    names = names or list(MAIN_RULES)
    passed = 0
    first_wins = []
    for name in names:
        levels, result = bench.generate(name, "")
        faults, figures = faults_of(bench, name, levels[0]) if levels else (["no level"], "")
        first_wins.append(first_win_cpu(result) if levels else float("inf"))
        passed += not faults
        print(f"{name:15} first {first_wins[-1]:5.2f} s  {figures}  {', '.join(faults) or 'pass'}")
    print(f"{passed} of {len(names)} pass; first win within 1 s of CPU in "
          f"{sum(s <= 1 for s in first_wins)}, median {statistics.median(first_wins):.2f} s")  # fmt: skip
    return passed == len(names)


def verdict_on(bench: Bench, name: str) -> str:
    levels, _ = bench.generate(name, "")
    if not levels or not bench.replay(bench.game(name), levels[0])["win"]:
        return "no level"
    return "idling wins" if wins(bench.play(name, levels[0], "doNothing", IDLE_PLAYS)) else "pass"


def measure_all(bench: Bench, names: list[str]) -> bool:
    firsts = sorted(bench.games.glob("*_lvl0.txt"))
    names = names or [path.name.removesuffix("_lvl0.txt") for path in firsts]
    failed = names
    for cpu_time in bench.cpu_time.split(","):
        verdicts = {name: verdict_on(replace(bench, cpu_time=cpu_time), name) for name in failed}
        failed = [name for name, verdict in verdicts.items() if verdict != "pass"]
        print(f"{len(names) - len(failed)} of {len(names)} pass within {cpu_time}")
        for name in failed:
            print(f"    {name:20} {verdicts[name]}")
    return len(failed) <= len(names) / 10


def measure_versus(bench: Bench, names: list[str]) -> bool:
    names = names or list(MAIN_RULES)
    budget = ["--budget", "150steps"]  # what auto gives its own strong agent
    methods = {"auto": [], "meta": budget, "likeliness": budget}
    ahead = unopposed = 0
    for name in names:
        made = {method: bench.generate(name, f"-{method}", "--method", method, *options)[0]
                for method, options in methods.items()}  # fmt: skip
        paths = {method: levels[0] for method, levels in made.items() if levels}
        if len(paths) < 2:
            ahead += "auto" in paths
            unopposed += "auto" in paths
            print(f"{name:15} a level only from {', '.join(paths) or 'none'}")
            continue
        pooled = bench.run("evaluate", bench.game(name), *paths.values(), *budget,
                           "--seed", FRESH_SEED, "--threads", 1)  # fmt: skip
        by_file = {Path(level["file"]): level["fitness"] for level in pooled["levels"]}
        fitness = {method: by_file[path] for method, path in paths.items()}
        rivals = [value for method, value in fitness.items() if method != "auto"]
        ahead += "auto" in fitness and fitness["auto"] > max(rivals)
        leader = max(fitness, key=lambda method: fitness[method])
        faults = faults_of(bench, name, paths[leader])[0] if leader != "auto" else []
        print(f"{name:15}", *(f"{method} {value:5.2f} " for method, value in fitness.items()),
              f"{leader}'s level fails: {', '.join(faults)}" if faults else "")  # fmt: skip
    print(f"auto is ahead of both in {ahead} of {len(names)}, in {unopposed} with the only level")
    return ahead > len(names) / 2


def measure_difficulty(bench: Bench, names: list[str]) -> bool:
    names = names or DIFFICULTY_GAMES
    ordered = 0
    print(f"wins in {JUDGE_PLAYS} plays each by {', '.join(JUDGES)}")
    for name in names:
        won = {}
        for wish in ("easy", "hard"):
            levels, _ = bench.generate(name, f"-{wish}", "--difficulty", wish)
            plays = [bench.play(name, levels[0], judge, JUDGE_PLAYS, 50) for judge in JUDGES]
            won[wish] = [wins(runs) for runs in plays]
        ordered += sum(won["hard"]) < sum(won["easy"])
        print(f"{name:15}", *(f"{wish} {sum(each):2} {each!s:14}" for wish, each in won.items()))
    print(f"hard is won less often in {ordered} of {len(names)}")
    return ordered == len(names)


MEASURES = {
    "benchmark": measure_benchmark,
    "all": measure_all,
    "versus": measure_versus,
    "difficulty": measure_difficulty,
}


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("measure", choices=MEASURES)
    parser.add_argument("examples", type=Path, help="GVGAI's examples folder")
    parser.add_argument("--games", nargs="+", default=[], help="only these")
    parser.add_argument("--cpu-time", default="8s", help="for each run of a generator")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--out", type=Path, help="keep the levels and replays here")
    parser.add_argument("--vgdl", default="build/bin/vgdl")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        out = options.out or Path(scratch)
        out.mkdir(parents=True, exist_ok=True)
        games = options.examples / "gridphysics"
        bench = Bench(options.vgdl, games, out, options.cpu_time, options.seed)
        return 0 if MEASURES[options.measure](bench, options.games) else 1


if __name__ == "__main__":
    sys.exit(main())
