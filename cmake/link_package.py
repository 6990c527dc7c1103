"""Links the installed package to where Python looks under that prefix: link_package.py PREFIX PACKAGE"""
import os
import site
import sys
import sysconfig
from pathlib import Path

prefix = Path(os.path.abspath(sys.argv[1]))
searched = [Path(folder) for folder in site.getsitepackages() if Path(folder).parents[1] == prefix / "lib"]
folder = searched[0] if searched else Path(sysconfig.get_path("purelib", "posix_prefix", {"base": str(prefix)}))
link = Path(os.environ.get("DESTDIR", "") + str(folder / "motwave"))
link.parent.mkdir(parents=True, exist_ok=True)
link.unlink(missing_ok=True)
link.symlink_to(os.path.relpath(prefix / sys.argv[2], folder))
print(f"-- Installing: {link}")
