"""Parses TOML, with a plain cause for the faults that tomllib leaves to Python's own limits."""

import re
import tomllib
from typing import Any

_DEEPEST = 50
_TOO_DEEP = f"it is nested more than {_DEEPEST} deep"
_TOO_LARGE = "it has an integer beyond TOML's 64 bits"


def toml_table(text: str) -> dict[str, Any]:
    """The top-level table; raises `ValueError` with the cause."""
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError(_TOO_DEEP) from None
    except tomllib.TOMLDecodeError:
        raise
    except ValueError:  # Python converts no more than 4,300 digits
        digits = re.search(r"[\d_]{4300}", text)
        line = text.count("\n", 0, digits.start()) + 1 if digits else 1
        raise ValueError(f"{_TOO_LARGE} (at line {line})") from None


def require_within_limits(table: dict[str, Any]) -> None:
    """Raises `ValueError` for a value that could neither be converted nor shown in a message."""
    waiting: list[tuple[str, object, int]] = [(key, value, 1) for key, value in table.items()]
    for key, value, depth in waiting:
        if depth > _DEEPEST:
            raise ValueError(f"{_TOO_DEEP} (at {key[:60]})")
        if isinstance(value, int) and not -(2**63) <= value < 2**63:
            raise ValueError(f"{_TOO_LARGE} (at {key[:60]})")
        if isinstance(value, dict):
            waiting += [(name, item, depth + 1) for name, item in value.items()]
        elif isinstance(value, list):
            waiting += [(key, item, depth + 1) for item in value]
