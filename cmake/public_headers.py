"""The public API, as its headers declare it.

As a program, it writes what the Python package needs to call it: public_headers.py FILE LIBRARY...
"""
import json
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HEADERS = sorted((ROOT / "include/motwave").glob("*.h"))


@dataclass
class Function:
    name: str
    result: str
    parameters: dict[str, str]  # from a name to its type, without const
    comment: str


def bare(kind: str) -> str:
    return re.sub(r"\bconst\b|\s", "", kind)


def parse_parameter(text: str) -> tuple[str, str]:
    kind, name, array = re.findall(r"^(.*?)(\w+)(\[\w*\])?$", text.strip(), re.S)[0]
    return name, bare(kind) + ("*" if array else "")


def declared() -> Iterator[Function]:
    for path in HEADERS:
        comment = ""
        pattern = r"/\*\*[^<].*?\*/|\n\n|^MW_API ([^(]*?)(\w+)\((.*?)\);"
        for match in re.finditer(pattern, path.read_text(encoding="utf-8"), re.S | re.M):
            if match[2] is None:
                comment = match[0].strip()
            else:
                parameters = dict(parse_parameter(text) for text in match[3].split(",") if text != "void")
                yield Function(match[2], bare(match[1]), parameters, comment)


def constants(code: str) -> Iterator[tuple[str, int]]:
    for members in re.findall(r"\benum\b[\w ]*\{(.*?)\}", code, re.S):
        value = -1
        for name, given in re.findall(r"(MW_\w+)(?: = ([^,\s]+))?", members):
            value = int(given) if given else value + 1
            yield name, value


FUNCTIONS = list(declared())

if __name__ == "__main__":
    CODE = re.sub(r"/\*.*?\*/", "", "".join(path.read_text(encoding="utf-8") for path in HEADERS), flags=re.S)
    Path(sys.argv[1]).parent.mkdir(parents=True, exist_ok=True)
    Path(sys.argv[1]).write_text(json.dumps({
        "libraries": sys.argv[2:],
        "functions": {each.name: [each.result, list(each.parameters.values())] for each in FUNCTIONS},
        "callbacks": re.findall(r"^typedef .*\(\*(\w+)\)", CODE, re.M),
        "constants": dict(constants(CODE))}, indent=1))
