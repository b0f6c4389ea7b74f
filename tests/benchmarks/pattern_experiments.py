#!/usr/bin/env python3
"""The experiments of the ETPKLDiv paper on one example level (--example), at 28x14."""

from generator_runs import print_heading, print_row
from tile_runs import Lab, duration, main, spread

LEVELS = 20
WEIGHTS = (0, 0.5, 1)


def make(lab: Lab, method: str, size: str = "28x14") -> tuple[list[str], float]:
    if not lab.arguments.example:
        raise SystemExit("give the level to learn from with --example")
    name = f"{lab.arguments.example.stem}-{method}-{size}".replace(":", "-")
    return lab.generate(name, 1, LEVELS, "--method", method, "--size", size, "--like",
                        lab.arguments.example)


def divergences(lab: Lab, files: list[str], side: int, weight: float) -> list[float]:
    answer = lab.ask("compare", *files, "--window", f"{side}x{side}", "--border", "--weight",
                     weight, "--like", lab.arguments.example)
    return [level["divergence"] for level in answer["levels"]]


def climber(side: int, options: str = "") -> str:
    return f"etpkldiv:window={side},evaluations=10000{options}"


def mutations(lab: Lab) -> None:
    print_heading(["Window", "Flip", "Convolutional", "Per level"])
    shown: list[object] = []
    for side in (2, 3, 4):
        flipped, _ = make(lab, climber(side, ",mutation=flip"))
        stamped, seconds = make(lab, climber(side))
        print_row([f"{side}x{side}", spread(divergences(lab, flipped, side, 0.5)),
                   spread(divergences(lab, stamped, side, 0.5)), duration([seconds])])
        shown += [flipped[0], "--caption", f"flip, {side}x{side}",
                  stamped[0], "--caption", f"convolutional, {side}x{side}"]
    lab.run("render", *shown, "--columns", 2, "--cell", 14, "--out", lab.work / "mutations.png")
    print(f"\n10,000 evaluations at 4x4 on 30x14: {duration([make(lab, climber(4), '30x14')[1]])}")


def weights(lab: Lab) -> None:
    print_heading(["Weight", "Invented: KL(level, example)", "Missing: KL(example, level)"])
    shown: list[object] = []
    for weight in WEIGHTS:
        files, _ = make(lab, climber(4, f",weight={weight}"))
        print_row([weight, *(spread(divergences(lab, files, 4, end)) for end in (0, 1))])
        for file in files[:2]:
            shown += [file, "--caption", f"weight {weight}"]
    lab.run("render", *shown, "--columns", 2, "--cell", 14, "--out", lab.work / "weights.png")


def generators(lab: Lab) -> None:
    print_heading(["Weight 0 / 0.5 / 1", "Measured at 2x2", "3x3", "4x4", "Per level"])
    methods = {f"ETPKLDiv {side}x{side}": climber(side) for side in (2, 3, 4)}
    methods |= {f"WFC {side}x{side}": f"wfc:window={side}" for side in (2, 3, 4)}
    for title, method in methods.items():
        files, seconds = make(lab, method)
        cells = [" / ".join(f"{sum(divergences(lab, files, side, weight)) / LEVELS:.2f}"
                            for weight in WEIGHTS) for side in (2, 3, 4)]
        print_row([title, *cells, duration([seconds])])


if __name__ == "__main__":
    main(__doc__, {"mutations": mutations, "weights": weights, "generators": generators})
