"""A summary in a few lines, where a fault that meets many entities does not bury the others."""

from collections.abc import Iterator, Sequence

from ifcxml.comparison.summary import Row, share
from ifcxml.support.wording import first_few

_MOST_ROWS = 30
_FEWEST_JOINED = 4
_MOST_NAMED = 5


def summary_lines(rows: Sequence[Row], show_all: bool = False) -> Iterator[str]:
    """Each row with its example. Of many rows, those of one attribute and change are joined."""
    groups: dict[tuple[str | None, str], list[Row]] = {}
    for row in rows:
        groups.setdefault((row.topic.attribute, row.topic.change), []).append(row)
    joined, left = set(), len(rows)
    for key in sorted(groups, key=lambda key: -len(groups[key])):
        if not show_all and left > _MOST_ROWS and len(groups[key]) >= _FEWEST_JOINED:
            joined.add(key)
            left -= len(groups[key]) - 1
    for row in rows:
        key = row.topic.attribute, row.topic.change
        if key not in joined:
            yield str(row)
        elif row is groups[key][0]:
            yield _joined(groups[key])
        else:
            continue
        yield from (f"    {each}" for each in row.example_lines())
    if joined:
        yield "A line that starts with * stands for several entities; --all lists each."


def _joined(rows: list[Row]) -> str:
    first = rows[0]
    total = None if first.total is None else sum(each.total or 0 for each in rows)
    counts = share(sum(each.count for each in rows), total)
    entities = first_few([each.topic.entity for each in rows], _MOST_NAMED)
    topic = first.topic._replace(entity="*")
    return f"{topic.name} {topic.verb} {counts}: {entities}"
