"""Each example runs with no warning, and leaves the picture that it names."""
import re
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = sorted((Path(__file__).resolve().parents[2] / "examples/python").glob("*.py"))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example(example, tmp_path):
    done = subprocess.run([sys.executable, example], cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0 and "MotwaveWarning" not in done.stderr, done.stderr
    pictures = re.findall(r'savefig\("(.*?)"\)', example.read_text(encoding="utf-8"))
    assert (pictures or done.stdout) and all((tmp_path / name).stat().st_size > 5000 for name in pictures)
