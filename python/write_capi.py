"""Writes the ctypes declarations of the public headers, so that the two cannot differ.

Usage: write_capi.py COMPILER INCLUDE_FOLDER OUTPUT
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from pycparser import CParser, c_ast

SCALARS = {
    "void": "None",
    "bool": "c_bool",
    "char": "c_char",
    "int": "c_int",
    "double": "c_double",
    "size_t": "c_size_t",
    **{f"{u}int{n}_t": f"c_{u}int{n}" for u in ("", "u") for n in (8, 16, 32, 64)},
}

PREAMBLE = '''\
"""The public C API for ctypes. The build writes this file from the headers."""

from ctypes import *


class _Sized(Structure):
    __slots__ = ()

    def __init__(self, **fields):
        super().__init__(sizeof(self), **fields)


FUNCTIONS = {}'''


def preprocess(compiler: str, include: Path, *flags: str) -> str:
    """The system's headers are left out, since only a real compiler can parse them."""
    names = sorted(path.name for path in (include / "vgdl").glob("*.h"))
    source = "".join(f"typedef int {name};\n" for name in SCALARS if name[-2:] in ("_t", "ol"))
    source += "".join(f"#include <vgdl/{name}>\n" for name in names)
    with tempfile.TemporaryDirectory() as empty:
        for name in ("stdbool.h", "stddef.h", "stdint.h"):
            Path(empty, name).touch()
        command = [compiler, "-E", "-P", "-nostdinc", "-D__attribute__(x)=", *flags]
        command += ["-I", empty, "-I", str(include), "-"]
        return subprocess.check_output(command, input=source, text=True)


def expression(node: c_ast.Node) -> str:
    if isinstance(node, c_ast.ID):
        return str(node.name)
    if isinstance(node, c_ast.Constant):
        return f"ord({node.value})" if node.type == "char" else str(node.value)
    if isinstance(node, c_ast.UnaryOp):
        return f"{node.op}{expression(node.expr)}"
    operator = "//" if node.op == "/" else node.op
    return f"({expression(node.left)} {operator} {expression(node.right)})"


class Writer:
    def __init__(self) -> None:
        self.lines = [PREAMBLE]
        self.types = dict(SCALARS)  # opaque structs are absent
        self.structs: set[str] = set()

    def pointer_to(self, target: c_ast.Node, place: str) -> str:
        if isinstance(target, c_ast.FuncDecl):
            result, parameters = self.signature(target, "field")
            return f"CFUNCTYPE({', '.join([result, *parameters])})"
        name = target.type.names[0] if isinstance(target, c_ast.TypeDecl) else None
        if name == "char":
            # A string that the caller must free has to keep its address.
            return "c_void_p" if place == "result" and "const" not in target.quals else "c_char_p"
        if name in self.structs:
            return f"POINTER({name})"
        if place == "parameter" or name == "void" or (name and name not in self.types):
            return "c_void_p"
        return f"POINTER({self.type_of(target, place)})"

    def type_of(self, node: c_ast.Node, place: str) -> str:
        if isinstance(node, c_ast.PtrDecl):
            return self.pointer_to(node.type, place)
        if isinstance(node, c_ast.ArrayDecl):
            return f"({self.type_of(node.type, place)} * {expression(node.dim)})"
        return self.types[node.type.names[0]]

    def signature(self, function: c_ast.FuncDecl, place: str) -> tuple[str, list[str]]:
        parameters = [self.type_of(each.type, place) for each in function.args.params]
        return self.type_of(function.type, "result"), [p for p in parameters if p != "None"]

    def enumeration(self, enum: c_ast.Enum) -> None:
        following = "0"
        for item in enum.values.enumerators:
            self.lines.append(
                f"{item.name} = {expression(item.value) if item.value else following}"
            )
            following = f"{item.name} + 1"

    def structure(self, name: str, struct: c_ast.Struct) -> None:
        # A nameless union only gives one field an older name.
        fields = [each if each.name else each.type.decls[0] for each in struct.decls]
        typed = [(field.name, self.type_of(field.type, "field")) for field in fields]
        base = "_Sized" if typed[0] == ("size", "c_size_t") else "Structure"
        listed = ", ".join(f"({field!r}, {kind})" for field, kind in typed)
        self.lines.append(f"class {name}({base}):\n    __slots__ = ()\n    _fields_ = [{listed}]")
        self.types[name] = name
        self.structs.add(name)

    def declaration(self, node: c_ast.Node) -> None:
        if isinstance(node, c_ast.Typedef):
            defined = node.type.type
            if isinstance(defined, c_ast.Enum):
                self.enumeration(defined)
                self.types[node.name] = "c_int"
            elif isinstance(defined, c_ast.Struct) and defined.decls:
                self.structure(node.name, defined)
        elif isinstance(node, c_ast.Decl) and isinstance(node.type, c_ast.Enum):
            self.enumeration(node.type)
        elif isinstance(node, c_ast.Decl):
            result, parameters = self.signature(node.type, "parameter")
            if node.name.endswith("_free"):
                parameters = ["c_void_p"]  # which is all that a Handle keeps
            self.lines.append(f"FUNCTIONS[{node.name!r}] = {result}, [{', '.join(parameters)}]")


def main() -> None:
    compiler, include, output = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    writer = Writer()
    for node in CParser().parse(preprocess(compiler, include)).ext:
        writer.declaration(node)
    macros = preprocess(compiler, include, "-dM")
    reals = sorted(re.findall(r"^#define (VGDL_\w+) (\(?-?\d[\d.e-]*\)?)$", macros, re.MULTILINE))
    writer.lines += [f"{name} = {value}" for name, value in reals]
    output.write_text("\n".join(writer.lines) + "\n")


if __name__ == "__main__":
    main()
