"""Writes the manual page from the program's own help. Usage: man_page.py PROGRAM PAGE"""
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path


def ask(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def escaped(text: str) -> str:
    """One line that roff prints as it stands."""
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + re.sub(r"[^\x00-\x7f]", lambda letter: rf"\[u{ord(letter[0]):04X}]", text)


def verbatim(lines: list[str]) -> list[str]:
    return [".nf", *map(escaped, lines), ".fi"]


def entries(lines: list[str]) -> Iterator[str]:
    """A list of options or commands. A name is indented by two spaces, and its help by more."""
    for line in lines:
        text = line.strip()
        if re.match(r"  \S", line):
            name, _, text = text.partition("  ")
            yield from (".TP", rf"\fB{escaped(name)}\fR")
        elif text.startswith(("Default:", "Example:")):
            yield ".br"
        if text:
            yield escaped(text.strip())


def block(text: str, heading: str) -> list[str]:
    """One paragraph of a help text. `heading` is the macro for its title."""
    first, *rest = lines = text.splitlines()
    if first.startswith("Usage: "):
        return [f"{heading} Synopsis", *verbatim([line.removeprefix("Usage:").strip() for line in lines])]
    if first == "Examples:":
        return [f"{heading} Examples", *verbatim([line[2:] for line in rest])]
    if first.endswith(":") and rest and rest[0].startswith("  "):
        return [f"{heading} {first[:-1]}", *entries(rest)]
    if first.startswith("Exit status: "):
        return [f"{heading} Exit status", escaped(" ".join(lines).removeprefix("Exit status: "))]
    return [".PP", *map(escaped, lines)]


def page(program: str) -> Iterator[str]:
    summary, *overview = ask(program, "--help").split("\n\n")
    yield f'.TH MOTWAVE 1 "" "{ask(program, "--version").strip()}"'
    yield from (".nh", ".ad l", ".SH NAME", r"motwave \- " + " ".join(summary.split()[1:]).rstrip("."))
    for text in overview:
        yield from (line.upper() if line.startswith(".SH") else line for line in block(text, ".SH"))
    commands = next(text for text in overview if text.startswith("Commands:"))
    for command in re.findall(r"^  (\S+)", commands, re.MULTILINE):
        yield f".SH MOTWAVE {command.upper()}"
        for text in ask(program, command, "--help").split("\n\n"):
            yield from block(text, ".SS")
    yield from (".SH FILES", ".TP", r"\fIPREFIX\fB/share/motwave\fR", "The folder in which the examples run.")
    yield from (".TP", r"\fIPREFIX\fB/share/doc/motwave\fR", "The full manual.")
    yield from (".SH SEE ALSO", ".BR paraview (1),", ".BR gmsh (1)")


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(page(sys.argv[1])) + "\n", encoding="ascii")
