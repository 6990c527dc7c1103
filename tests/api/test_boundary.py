"""What the libraries export, what their headers say of it, and which headers the other parts use."""
import os
import re
import subprocess
from pathlib import Path

from public_headers import FUNCTIONS, ROOT

LIBRARIES = Path(os.environ["MOTWAVE_BUILD"]) / "lib"
LAYERS = ("base algebra settings mesh spaces sources operators equations solvers plan march fields studies "
          "stored results").split()


def includes(folder):
    for path in sorted((ROOT / folder).rglob("*")):
        if path.suffix in (".c", ".h", ".cpp", ".hpp"):
            yield from ((path, name) for name in re.findall(r'#include "([^"]+)"', path.read_text()))


def test_the_declared_functions_and_no_others_are_exported():
    listing = subprocess.check_output(["nm", "-DC", "--defined-only", "--format=just-symbols",
                                       LIBRARIES / "libmotwave.so", LIBRARIES / "libmotwave-io.so"], text=True)
    exported = [line for line in listing.splitlines() if line and not line.startswith("motwave::")]
    assert sorted(exported) == sorted(function.name for function in FUNCTIONS)


def test_every_argument_is_documented():
    missing = []
    for function in FUNCTIONS:
        for index, (name, kind) in enumerate(function.parameters.items()):
            is_own_handle = index == 0 and function.name.startswith(kind.rstrip("*"))
            is_named = re.search(rf"`\*?{name}`", function.comment)
            if name not in ("error", "progress") and not is_own_handle and not is_named:
                missing.append(f"{function.name}: {name}")
    assert not missing, "\n".join(missing)


def test_each_layer_uses_only_those_before_it():
    for index, layer in enumerate(LAYERS):
        for path, name in includes(f"solver/{layer}"):
            assert name.split("/")[0] not in LAYERS[index + 1:], f"{path} includes {name}"


def test_only_the_plan_reads_settings_for_a_march():
    for layer in ("sources", "operators", "equations", "solvers", "march"):
        for path in (ROOT / "solver" / layer).rglob("*.c"):
            assert not re.search(r"mw_settings_(number|text|choice|given)", path.read_text()), path


def test_the_programs_use_no_private_header():
    for folder, allowed in (("apps", ()), ("plugin", ()), ("io", ("base",))):
        for path, name in includes(folder):
            assert name.split("/")[0] in allowed or not (ROOT / "solver" / name).exists(), f"{path} includes {name}"
