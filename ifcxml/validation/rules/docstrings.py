"""Takes a rule's title, demand and remedy from the docstring of its check."""

import inspect
import re
import sys
from textwrap import dedent

from ifcxml.validation.rules.decorator import Check


def texts_of(check: Check) -> tuple[str, str, str] | None:
    """The title, the demand and the remedy; or `None` for a check without a docstring.

    They are the first, the middle and the last paragraphs. Without a middle one, the first is the
    demand too. A docstring of one paragraph has no remedy.
    """
    parts = re.split(r"\n\s*\n", _docstring(check).strip())
    first, *others = (" ".join(part.split()) for part in parts)
    if not first:
        return None
    remedy = others.pop() if others else ""
    return first.removesuffix("."), " ".join(others) or first, remedy


def _docstring(check: Check) -> str:
    if sys.flags.optimize < 2:
        return check.__doc__ or ""
    # python -OO drops docstrings, but the source still has them.
    import ast

    try:
        definition = ast.parse(dedent(inspect.getsource(check))).body[0]
    except (OSError, TypeError, SyntaxError):
        return ""
    return (ast.get_docstring(definition) or "") if isinstance(definition, ast.FunctionDef) else ""
