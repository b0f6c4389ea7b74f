#!/usr/bin/env python3
"""Checks that today's headers keep a release's names, constants and struct layouts.

    tests/release/headers.py RELEASE_INCLUDE TODAYS_INCLUDE

One program, written from the release's headers, is built against both and must print the same.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def print_value(expression: str) -> str:
    return f'printf("{expression} %lld\\n", (long long){expression});'


def statements(code: str) -> Iterator[str]:
    """`code` is preprocessed."""
    for constant in sorted(set(re.findall(r"\bVGDL_\w+", code))):
        yield print_value(constant)
    for function in sorted(set(re.findall(r"\b(vgdl_\w+)\(", code))):
        yield f"(void)sizeof &{function};"
    for body, name in re.findall(r"typedef struct vgdl_\w+ \{([^{}]*)\} (\w+);", code):
        yield print_value(f"sizeof({name})")
        plain = re.sub(r"\(\*(\w+)\)\([^)]*\)|\[[^]]*\]", r"\1", body)
        for field in re.findall(r"(\w+)\s*[,;]", plain):
            yield print_value(f"offsetof({name}, {field})")
            yield print_value(f"sizeof((({name} *)0)->{field})")


def output(source: str, include: Path) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        command = ["cc", f"-I{include}", "-xc", "-", "-o", f"{folder}/values"]
        if subprocess.run(command, input=source, text=True, check=False).returncode != 0:
            sys.exit(f"a released name is missing from {include}")
        return subprocess.check_output(command[-1], text=True).splitlines()


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    release, today = Path(sys.argv[1]), Path(sys.argv[2])
    includes = "".join(f"#include <vgdl/{file.name}>\n" for file in release.glob("vgdl/*.h"))
    code = subprocess.check_output(
        ["cc", f"-I{release}", "-E", "-P", "-xc", "-"], input=includes, text=True
    )
    body = "\n".join(statements(code))
    source = f"{includes}#include <stdio.h>\nint main(void) {{\n{body}\n}}\n"
    expected, found = output(source, release), output(source, today)
    if found != expected:
        sys.exit("\n".join(difflib.unified_diff(expected, found, "release", "today", n=0)))
    print(f"{len(expected)} released constants, sizes and offsets are as they were")


if __name__ == "__main__":
    main()
