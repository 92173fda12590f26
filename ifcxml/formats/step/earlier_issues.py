"""Brings a STEP record of an earlier issue of the release to today's form."""

import re
from typing import cast

from ifcxml.formats.earlier_issues import EARLIER_ISSUES, Instance, SimpleValue, entity_to_upgrade
from ifcxml.formats.step.parameters import id_of
from ifcxml.formats.step.parser import NumberList, Parameter, Statement, Typed
from ifcxml.schema.declarations import Release

_LOGICALS = {".T.": "TRUE", ".F.": "FALSE", ".U.": "UNKNOWN"}


class _Record(Instance):
    def simple_value(self, name: str) -> SimpleValue | None:
        return _simple(self.values.get(name))

    def simple_items(self, name: str) -> list[SimpleValue]:
        return list(filter(None, map(_simple, _items(self.values.get(name)))))

    def take_entities(self, name: str, declared: str | None = None, empty: str = "") -> None:
        items = _items(self.values.get(name))
        references = [str(item) for item in items if re.fullmatch(r"#\d+", str(item), re.ASCII)]
        if len(references) + [e.text for e in self.simple_items(name)].count(empty) == len(items):
            self.taken[name] = [id_of(reference[1:]) for reference in references]
            self.values.pop(name, None)


def _simple(parameter: object) -> SimpleValue | None:
    type_ = None
    if isinstance(parameter, Typed):
        type_, parameter = parameter
    if not isinstance(parameter, str) or parameter[0] in "'\"#($*":
        return None
    word = parameter.upper()
    is_word = word[0] == word[-1] == "."
    return SimpleValue(_LOGICALS.get(word, word[1:-1]) if is_word else word, type_)


def _items(parameter: object) -> list[object]:
    if isinstance(parameter, NumberList):
        parameter = parameter.as_list()
    return parameter if isinstance(parameter, list) else [parameter] if parameter else []


def upgrade_record(schema: Release, record: Statement) -> Instance | None:
    """Rewrites the record if it has an earlier form, and then gives the account of that."""
    if schema.name not in EARLIER_ISSUES:
        return None
    issues = EARLIER_ISSUES[schema.name]()
    entity = entity_to_upgrade(schema, record.keyword)
    if entity is None:
        return None
    given, today = record.parameters, schema.entities.get(entity)
    names = issues.attribute_names(entity, "".join(map(_kind, given)))
    has_earlier_order = names is not None
    if names is None:
        names = [each.name for each in today.positional_for(len(given))] if today else []
        if today is None or len(names) != len(given):
            return None
    instance = _Record(entity, {n: e for n, e in zip(names, given, strict=True) if e != "$"})
    instance.has_earlier_order = has_earlier_order
    issues.upgrade(instance)
    if has_earlier_order and not instance.changes:
        instance.changes.append(f"{entity} has other arguments now.")
    wanted = schema.entities[instance.entity].positional
    # A value that has found no place stays in the record, so that the reader reports it.
    if not instance.changes or instance.values.keys() - {each.name for each in wanted}:
        return None
    record.keyword = instance.entity.upper()
    record.parameters = [cast("Parameter", instance.values.get(e.name, "$")) for e in wanted]
    return instance


def _kind(parameter: Parameter) -> str:
    if isinstance(parameter, list | NumberList):
        return "l"
    if isinstance(parameter, Typed):
        return "t"
    if parameter[0] == "#":
        return "r"
    return "b" if parameter.upper() in _LOGICALS else "."
