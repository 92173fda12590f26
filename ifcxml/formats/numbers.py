"""The spellings of real numbers that exporters use, in any format."""

import re
from math import inf, nan

_NUMBER = re.compile(r"[+-]?(?:\d++\.?\d*+|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
# Besides XSD's own spellings, those of the C run times.
_NOT_A_NUMBER = re.compile(r"[+-]?(?:[sq]?nan(?:\(\w*\))?|1[.,]#(?:ind|[sq]nan)0*)", re.I)
_INFINITY = re.compile(r"[+-]?(?:inf(?:inity)?|1[.,]#inf0*|∞)", re.I)
# Exporters append a point to every real that has none, as STEP demands one.
_FINAL_POINT = re.compile(r"(.*[^\d\W].*)\.0*|(.*\..*)\.", re.ASCII)


def without_final_point(token: str) -> str:
    """A number such as `2.5E+12.` or `nan.` without the point that does not belong there."""
    match = _FINAL_POINT.fullmatch(token) if len(token) < 100 else None
    return match[1] or match[2] if match else token


def real_from(token: str) -> float | None:
    """The number that a token spells, finite or not, or `None`."""
    if _NUMBER.fullmatch(token):
        return float(token)
    if _NOT_A_NUMBER.fullmatch(token):
        return nan
    if _INFINITY.fullmatch(token):
        return -inf if token.startswith("-") else inf
    return None
