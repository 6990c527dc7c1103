"""The public functions, as the headers declare them."""
import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Function:
    name: str
    result: str
    parameters: dict  # from a name to its type, without const
    comment: str


def parse_parameter(text):
    kind, name, array = re.fullmatch(r"(.*?)(\w+)(\[\w*\])?", text.strip(), re.S).groups()
    return name, re.sub(r"\bconst\b|\s", "", kind) + ("*" if array else "")


def declared():
    for path in sorted((ROOT / "include/motwave").glob("*.h")):
        comment = ""
        pattern = r"/\*\*[^<].*?\*/|\n\n|^MW_API ([^(]*?)(\w+)\((.*?)\);"
        for match in re.finditer(pattern, path.read_text(), re.S | re.M):
            if match[2] is None:
                comment = match[0].strip()
            else:
                parameters = dict(parse_parameter(text) for text in match[3].split(",") if text != "void")
                yield Function(match[2], match[1].strip(), parameters, comment)


FUNCTIONS = list(declared())
