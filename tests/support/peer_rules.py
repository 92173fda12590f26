"""The WHERE rules as IfcOpenShell has them: labels that owe nothing to our code."""

import re
from functools import cache
from pathlib import Path

import ifcopenshell

RELEASES = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3")
_RULE = re.compile(r"TYPE_NAME = '(\w+)'\s+RULE_NAME = '(\w+)'(.*?)^(?=\S)", re.DOTALL | re.M)


@cache
def peer_rules(release):
    """The text of each rule, by its label."""
    name = "IFC4X3_ADD2" if release == "IFC4X3" else release
    text = (Path(ifcopenshell.__file__).parent / "express" / "rules" / f"{name}.py").read_text()
    return {f"{owner}.{label}": body for owner, label, body in _RULE.findall(text)}


def labels_where(test):
    """The releases of each label whose rule's text passes the test."""
    found = {}
    for release in RELEASES:
        for label, text in peer_rules(release).items():
            if test(text):
                found.setdefault(label, []).append(release)
    assert found
    return found
