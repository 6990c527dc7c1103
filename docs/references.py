"""The manual's generated pages, as Markdown: the gallery, and the references of Python and of C."""
import ast
import html
import re
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

Definition = ast.FunctionDef | ast.ClassDef


def code(language: str, text: str) -> str:
    return f"```{language}\n{text.strip()}\n```"


def prose(text: str) -> str:
    """Keeps Markdown from reading a comment's * and < as markup, except between backticks."""
    return re.sub(r"(`.*?`|^    [^\n]*)|[*<&]", lambda found: found[1] or html.escape(found[0]).replace("*", r"\*"),
                  text, flags=re.S | re.M)


def gallery() -> Iterator[str]:
    yield "# Gallery"
    yield ("Each of these programs is complete, and is a file in `examples/python`. [Python](python.md) says how to "
           "run them, and the [Python reference](python-reference.md) describes every call.")
    for path in sorted((ROOT / "examples/python").glob("*.py")):
        _, summary, program = path.read_text(encoding="utf-8").split('"""', 2)
        yield from (f"## {path.name}", prose(summary), code("python", program))


def signature(name: str, function: ast.FunctionDef) -> str:
    """As a caller writes it, with one argument to a line if it is long."""
    if any("property" in ast.unparse(decorator) for decorator in function.decorator_list):
        return f"{name}: {ast.unparse(function.returns or ast.Constant(None))}"
    arguments = re.sub(r"^(self|cls)(, )?", "", ast.unparse(function.args)).replace("=", " = ")
    returns = f" -> {ast.unparse(function.returns)}" if function.returns and function.name != "__init__" else ""
    if len(name + arguments + returns) > 80:
        arguments = "\n    " + re.sub(r", (?=\**\w+: |\*,)", ",\n    ", arguments)
    return f"{name}({arguments}){returns}"


def python_entry(definition: Definition) -> Iterator[str]:
    name, summary = definition.name, prose(ast.get_docstring(definition) or "")
    yield f"## {name}"
    if isinstance(definition, ast.FunctionDef):
        yield from (code("python", signature(f"motwave.{name}", definition)), summary)
        return
    bases = ", ".join(map(ast.unparse, definition.bases))
    fields = [f"    {ast.unparse(each)}" for each in definition.body if isinstance(each, ast.AnnAssign)]
    yield from (code("python", "\n".join([f"class motwave.{name}" + (bases and f"({bases})"), *fields])), summary)
    for method in (each for each in definition.body if isinstance(each, ast.FunctionDef)):
        # A class that is made from a handle of the library comes only from other calls.
        if method.name == "__init__" and "Handle" not in ast.unparse(method.args):
            yield from (code("python", signature(name, method)), prose(ast.get_docstring(method) or ""))
        elif not method.name.startswith("_"):
            yield from (f"### {name}.{method.name}", code("python", signature(method.name, method)),
                        prose(ast.get_docstring(method) or ""))


def python_reference() -> Iterator[str]:
    modules = {path.stem: ast.parse(path.read_text(encoding="utf-8")) for path in ROOT.glob("python/motwave/*.py")}
    definitions = {(f"motwave.{stem}", each.name): each for stem, module in modules.items() for each in module.body
                   if isinstance(each, (ast.FunctionDef, ast.ClassDef))}
    package = modules["__init__"]
    homes = {alias.name: str(each.module) for each in package.body if isinstance(each, ast.ImportFrom)
             for alias in each.names}
    exported = next(each.value for each in package.body
                    if isinstance(each, ast.Assign) and ast.unparse(each.targets[0]) == "__all__")
    yield from ("# Python reference", prose(ast.get_docstring(package) or ""))
    yield "[Python](python.md) introduces the package, and the [command line](command-line.md#options) its options."
    for name in ast.literal_eval(exported):
        yield from python_entry(definitions[homes[name], name])


def comment_text(comment: str) -> str:
    return prose(re.sub(r"^/\*+ ?| ?\*/$|^ \*(?!/) ?", "", comment.strip(), flags=re.M).strip())


def c_header(path: Path) -> Iterator[str]:
    opening, _, body = path.read_text(encoding="utf-8").partition("#ifndef")
    yield from (f"## {path.name}", comment_text(opening))
    # A declaration starts in the first column, below its comment if it has one.
    pattern = r"^(/\*(?:(?!\*/).)*\*/\n)?^((?:MW_API|typedef|enum) (?:[^;{]|\{.*?\})*;[^\n]*)"
    for comment, declaration in re.findall(pattern, body, re.S | re.M):
        bare = re.sub(r"/\*.*?\*/|\{.*\}", "", declaration, flags=re.S)
        names = re.findall(r"(\w+)\)?\(|(\w+);", bare)
        yield f"### {''.join(names[0]) if names else re.findall('MW_[A-Z_]+', declaration)[0]}"
        if declaration.startswith("MW_API "):
            declaration = declaration.removeprefix("MW_API ").replace("\n" + " " * len("MW_API "), "\n")
        yield from (code("c", declaration), comment_text(comment))


def c_reference() -> Iterator[str]:
    yield "# C reference"
    yield ("[Architecture](architecture.md#using-the-library) shows how the calls fit together, and "
           "[Installing](install.md) how to link them.")
    for path in sorted(ROOT.glob("include/motwave/*.h"), key=lambda path: (path.stem != "motwave", path.stem)):
        yield from c_header(path)


PAGES = {"gallery.md": gallery, "python-reference.md": python_reference, "c-reference.md": c_reference}
