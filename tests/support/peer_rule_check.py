"""IfcOpenShell's validator with its rules, for many files."""

import ast
from types import SimpleNamespace

import ifcopenshell.validate
from ifcopenshell.express import rule_executor

_COMPILED = {}


def peer_findings(path, monkeypatch):
    """The labels of the rules that the file breaks, and the messages of its other faults."""
    # It compiles a release's rules anew for each file, which takes five seconds.
    monkeypatch.setattr(rule_executor, "ast", SimpleNamespace(parse=_parsed_once))
    monkeypatch.setattr(rule_executor, "compile", _compiled_once, raising=False)
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=True)
    rules = [each for each in log.statements if each.get("type", "").endswith("_rule")]
    others = [each["message"] for each in log.statements if each not in rules]
    return {each["attribute"] for each in rules}, others


def _parsed_once(source):
    tree = ast.parse("" if source in _COMPILED else source)
    tree.source = source
    return tree


def _compiled_once(tree, name, mode):
    if tree.source not in _COMPILED:
        _COMPILED[tree.source] = compile(tree, name, mode)
    return _COMPILED[tree.source]
