"""Writes the docs' tables of codes and rules. With `--check`, only tells whether they are stale.

A page has `<!-- codes: LAYER -->` and `<!-- end of codes -->` around the table of a layer.
"""

import argparse
import re
import sys
from pathlib import Path

from ifcxml.core.codes import Code, Use
from ifcxml.editions import RELEASES
from ifcxml.validation.explanations import Explanation, all_explanations

DOCS = Path(__file__).parent

_TABLE = re.compile(r"(<!-- codes: (\w+) -->\n).*?(<!-- end of codes -->)", re.DOTALL)
_BY_USE = {Use.INVALID: "Error; a warning on reading", Use.VALID: "Warning; an error on reading"}
_SEVERITIES = {code.rule: _BY_USE[code.use] for code in Code if code.use in _BY_USE}


def with_tables(page: str) -> str:
    """The text of a page, with each of its tables up to date."""
    return _TABLE.sub(lambda found: f"{found[1]}\n{table_of(found[2])}\n\n{found[3]}", page)


def table_of(layer: str) -> str:
    """The layer's table in Markdown. That of `rule` has the UNIQUE clauses too."""
    if layer == "rule":
        return _table(["Rule", "Releases", "Demand", "Remedy"], _express_rows())
    rows = [
        [f"`{each.rule}`", _severity(each), *_texts(each)]
        for each in all_explanations()
        if each.layer == layer and not _is_express(each)
    ]
    if not rows:
        raise ValueError(f"No code is of the layer {layer!r}.")
    return _table(["Code", "Severity", "Demand", "Remedy"], rows)


def _is_express(explanation: Explanation) -> bool:
    return explanation.rule.startswith("Ifc")


def _severity(explanation: Explanation) -> str:
    return _SEVERITIES.get(explanation.rule, explanation.severity.capitalize())


def _express_rows() -> list[list[str]]:
    """A row for each text, with the labels that share it and the releases that have any of them."""
    families: dict[tuple[str, str], tuple[set[str], dict[str, None]]] = {}
    for release in RELEASES:
        for each in filter(_is_express, all_explanations(release)):
            labels, releases = families.setdefault(_texts(each), (set(), {}))
            labels.add(each.rule)
            releases[release] = None
    return sorted(
        [", ".join(f"`{label}`" for label in sorted(labels)), _span(list(releases)), *texts]
        for texts, (labels, releases) in families.items()
    )


def _span(releases: list[str]) -> str:
    if len(releases) == len(RELEASES):
        return "All"
    if len(releases) > 2 and " ".join(releases) in " ".join(RELEASES):
        return f"{releases[0]} to {releases[-1]}"
    return ", ".join(releases)


def _texts(explanation: Explanation) -> tuple[str, str]:
    title, demand = _escaped(explanation.title), _escaped(explanation.demand)
    return f"**{title}.** {demand}", _escaped(explanation.remedy)


def _escaped(text: str) -> str:
    """Markdown that shows the text as it is, but for its spans of code."""
    parts = text.split("`")
    parts[::2] = [re.sub(r"[\\*_|]", r"\\\g<0>", e).replace("<", "&lt;") for e in parts[::2]]
    return "`".join(parts)


def _table(headings: list[str], rows: list[list[str]]) -> str:
    head, *body = (f"| {' | '.join(row)} |" for row in (headings, *rows))
    return "\n".join([head, "|---" * len(headings) + "|", *body])


def main(arguments: list[str] | None = None) -> None:
    """Rewrites the stale pages, or with `--check` exits with their names."""
    parser = argparse.ArgumentParser(prog="python -m docs.code_tables", description=__doc__)
    parser.add_argument("--check", action="store_true")
    check = parser.parse_args(arguments).check
    pages = {path: path.read_text("utf-8") for path in sorted(DOCS.glob("*.md"))}
    stale = {path: new for path, old in pages.items() if (new := with_tables(old)) != old}
    if check and stale:
        sys.exit(f"Stale; run `make generate`: {', '.join(f'docs/{each.name}' for each in stale)}")
    for path, text in stale.items():
        path.write_text(text, "utf-8", newline="\n")
    print(f"Tables of codes: {len(stale)} pages rewritten")


if __name__ == "__main__":
    main()
