"""The text form of the generated tables."""

import json
from collections.abc import Mapping
from typing import Any

from xsd import GENERATED


def table_text(table: Mapping[str, Mapping[str, Any]]) -> str:
    """JSON with one entry on each line, so that a change shows as a small diff."""
    sections = [f'"generated": {json.dumps(GENERATED)}']
    for name, entries in table.items():
        lines = [
            f" {json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}"
            for key, value in sorted(entries.items())
        ]
        sections.append(f"{json.dumps(name)}: {{\n" + ",\n".join(lines) + "\n}")
    return "{\n" + ",\n".join(sections) + "\n}\n"
