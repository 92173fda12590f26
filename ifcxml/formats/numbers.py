"""The spellings of real numbers that exporters use, in any format."""

import re
from math import inf, nan

_NUMBER = re.compile(r"[+-]?(?:\d++\.?\d*+|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
# Besides XSD's own spellings, those of the C run times.
_NOT_A_NUMBER = re.compile(r"[+-]?(?:[sq]?nan(?:\(\w*\))?|1[.,]#(?:ind|[sq]nan)0*)", re.I)
_INFINITY = re.compile(r"[+-]?(?:inf(?:inity)?|1[.,]#inf0*|∞)", re.I)


def real_from(token: str) -> float | None:
    """The number that a token spells, finite or not, or `None`."""
    if _NUMBER.fullmatch(token):
        return float(token)
    if _NOT_A_NUMBER.fullmatch(token):
        return nan
    if _INFINITY.fullmatch(token):
        return -inf if token.startswith("-") else inf
    return None
