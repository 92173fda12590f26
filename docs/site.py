"""MkDocs hooks that bring the files beside docs/ into the site, and keep their links working."""

import re
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files

_ROOT = Path(__file__).parent.parent
_PAGES = {
    "README.md": "index.md",
    "CHANGELOG.md": "CHANGELOG.md",
    "CONTRIBUTING.md": "CONTRIBUTING.md",
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    """Adds the pages of the project's root, and the samples."""
    samples = (each for each in (_ROOT / "samples").rglob("*.*") if each.suffix != ".pyc")
    names = [each.relative_to(_ROOT).as_posix() for each in samples]
    places = _PAGES | {name: name for name in names}
    for source, place in places.items():
        files.append(File.generated(config, place, abs_src_path=str(_ROOT / source)))
    return files


def on_page_markdown(markdown: str, **others: object) -> str:
    """In the site, all pages lie in one folder."""
    return re.sub(r"\]\((?:docs/|\.\./)", "](", markdown).replace("](README.md", "](index.md")
