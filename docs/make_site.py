"""Builds the manual as a site in BUILD/site, and fails on a broken link. Usage: make_site.py BUILD"""
import html
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import unquote, urlsplit

from pygments.formatters import HtmlFormatter

from references import PAGES, ROOT


def gather(folder: Path) -> None:
    """Lays the pages out as in the repository, so that the same links work in both, with the files that they link."""
    pages = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "sample_data/README.md", *ROOT.glob("docs/*.md")]
    linked = [(page.parent / target).resolve() for page in pages
              for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))]
    for path in {*pages, *filter(Path.is_file, linked)}:
        copy = folder / "pages" / path.relative_to(ROOT)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, copy)
    for name, write in PAGES.items():
        (folder / "pages/docs" / name).write_text("\n\n".join(write()) + "\n", encoding="utf-8")
    shutil.copytree(ROOT / "docs/theme", folder / "theme")
    (folder / "theme/code.css").write_text(HtmlFormatter().get_style_defs(".codehilite"), encoding="utf-8")
    shutil.copy(ROOT / "docs/mkdocs.yml", folder)


def faults(site: Path) -> Iterator[str]:
    """What MkDocs 1.4 lets pass: missing anchors, pages that no menu lists, and loads from the network."""
    texts = {page: page.read_text(encoding="utf-8") for page in site.rglob("*.html")}
    for page, text in texts.items():
        if page.name != "index.html" and f'href="{page.relative_to(site)}"' not in texts[site / "index.html"]:
            yield f"{page.relative_to(site)} is missing from the nav of docs/mkdocs.yml."
        for tag, link in sorted(set(re.findall(r'<(a|img|link|script)\b[^>]*\b(?:href|src)="([^"]*)"', text))):
            url = urlsplit(html.unescape(link))
            target = (page.parent / unquote(url.path)).resolve() if url.path else page
            if url.scheme or url.netloc:
                sound = tag == "a"
            else:
                sound = target.exists() and (not url.fragment or f'id="{url.fragment}"' in texts.get(target, ""))
            if not sound:
                yield f"{page.relative_to(site)} refers to {link}, which is not in the site."


def undescribed(site: Path) -> Iterator[str]:
    reference = (site / "docs/c-reference.html").read_text(encoding="utf-8")
    for header in ROOT.glob("include/motwave/*.h"):
        for name in re.findall(r"^MW_API [^(]*?(\w+)\(", header.read_text(encoding="utf-8"), re.M):
            if f'id="{name}"' not in reference:
                yield f"The C reference lacks {name} of {header.name}."


def main(build: Path) -> None:
    source, site = build / "site-source", build / "site"
    shutil.rmtree(source, ignore_errors=True)
    gather(source)
    if subprocess.call([sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", site], cwd=source) != 0:
        sys.exit(1)
    if found := [*faults(site), *undescribed(site)]:
        sys.exit("\n".join(found))
    print(f"The manual starts at {site / 'index.html'}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
