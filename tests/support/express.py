"""The declarations in the published EXPRESS schemas, read with regular expressions."""

import re
from functools import cache

from tests.support.shared import STANDARD


@cache
def schema_text(release):
    text = (STANDARD / "express" / f"{release}.exp").read_text("latin-1")
    return re.sub(r"\(\*.*?\*\)", "", text, flags=re.DOTALL)


def declarations(release, kind):
    """The body of each ENTITY or TYPE, by name."""
    pattern = rf"^{kind} (\w+)(.*?)^END_{kind};"
    return dict(re.findall(pattern, schema_text(release), re.DOTALL | re.MULTILINE))


def clause(body, keyword):
    """The statements of one clause of a declaration, each as a name and the rest."""
    pattern = rf"^\s*{keyword}\s*$(.*?)(?=^\s*(?:DERIVE|INVERSE|UNIQUE|WHERE)\s*$|\Z)"
    match = re.search(pattern, body, re.DOTALL | re.MULTILINE)
    return statements(match[1]) if match else []


def statements(text):
    parts = (each.partition(":") for each in text.split(";") if each.strip())
    return [(name.strip(), " ".join(rest.split())) for name, _, rest in parts]


def rule_labels(release):
    """`Type.Label` for each WHERE rule, and the name of each global rule."""
    bodies = declarations(release, "ENTITY") | declarations(release, "TYPE")
    labels = {
        f"{name}.{label}" for name, body in bodies.items() for label, _ in clause(body, "WHERE")
    }
    return labels | set(re.findall(r"^RULE (\w+)", schema_text(release), re.MULTILINE))
