"""Reads and runs the cases in tests/migration/cases.

    == IFC2X3 to IFC4: the_conversion another_one (a remark)
    #1=IfcWall(Name='W')
    --
    #1=IfcWall(Name='W', PredefinedType='SHEAR')
    value-lost #1 Tag

After `--` come all entities that differ from the source, with new ones written out where they are
used; then the ids that are gone; then the errors. GlobalId and OwnerHistory are filled in and not
shown, and numbers are rounded to nine decimals. A case has only the values that it needs.
A line `put(#1, 'Name', value)` sets a value that the source's schema refuses.
"""

import re
from pathlib import Path
from typing import NamedTuple

import ifcxml
from ifcxml.core.entity import entities_in, entity_type
from ifcxml.findings import errors_in
from ifcxml.properties.relationships import put
from ifcxml.values import Enumeration, TypedValue, plain
from tests.support.documents import guid

FOLDER = Path(__file__).parents[1] / "migration" / "cases"
_HEAD = re.compile(r"(\w+) to (\w+):([\w ]*)(?:\((.*)\))?")


class Case(NamedTuple):
    source: str
    target: str
    conversions: list[str]
    remark: str | None
    before: list[str]
    after: list[str]

    def __str__(self):
        return f"{self.source}-{self.target}-{'-'.join(self.conversions[:1])}-{self.remark or ''}"


def cases(folder=FOLDER):
    for file in sorted(folder.glob("*.txt")):
        for text in file.read_text(encoding="utf-8").split("== ")[1:]:
            head, *lines = filter(None, text.splitlines())
            source, target, names, remark = _HEAD.fullmatch(head).groups()
            at = lines.index("--")
            yield Case(source, target, names.split(), remark, lines[:at], lines[at + 1 :])


def model_from(release, lines):
    model = ifcxml.Model(release)
    names = dict(vars(getattr(ifcxml, release.lower())))
    entities, unchecked = [], []
    for line in lines:
        if not line.startswith("#"):
            unchecked.append(re.sub(r"#(\d+)", r"_\1", line))
            continue
        number, text = line[1:].split("=", 1)
        entity = names[f"_{number}"] = eval(re.sub(r"#(\d+)", r"_\1", text), names)
        if entity.is_a("IfcRoot"):
            entity.GlobalId = guid(int(number))
        entities.append((entity, number))
    for entity, number in entities:
        model.add(entity)
        assert entity.id == f"i{number}", "number the entities in turn, and do not nest them"
    for line in unchecked:
        eval(line, names | {"put": put})
    return model


def outcome(case, **options):
    """The lines that the case must have after `--`."""
    model = model_from(case.source, case.before)
    migrated = ifcxml.migrate(model, case.target, allow_loss=True, **options)
    ids = {each.id for each in model}
    before = {each.id: _written_out(each, ids) for each in model}
    used = {
        id(e)
        for each in migrated
        for name in _shown(each)
        for e in entities_in(getattr(each, name))
    }
    lines = []
    for each in migrated:
        text = _written_out(each, ids) if not each.is_a(*_OWNERS) or each.id in ids else None
        if each.id in ids and text != before[each.id]:
            lines.append(f"#{each.id[1:]}={text}")
        elif text and each.id not in ids and id(each) not in used:
            lines.append(text)
    if gone := [f"#{e.id[1:]}" for e in model if e.id not in {each.id for each in migrated}]:
        lines.append(f"gone {' '.join(gone)}")
    for each in errors_in(migrated.findings):
        name = re.search(r"\b[A-Z]\w+", each.message)[0] if each.rule == "value-lost" else ""
        lines.append(f"{each.rule} #{each.id[1:]} {name}".strip())
    return lines


_OWNERS = (
    "IfcOwnerHistory",
    "IfcPersonAndOrganization",
    "IfcApplication",
    "IfcPerson",
    "IfcOrganization",
)


def _shown(entity):
    names = (
        each for each in entity_type(entity).attributes if each not in ("GlobalId", "OwnerHistory")
    )
    return [each for each in names if getattr(entity, each) is not None]


def _written_out(entity, ids):
    values = (f"{name}={_text(getattr(entity, name), ids)}" for name in _shown(entity))
    return f"{entity.is_a()}({', '.join(values)})"


def _text(value, ids):
    if isinstance(value, ifcxml.Entity):
        return f"#{value.id[1:]}" if value.id in ids else _written_out(value, ids)
    if isinstance(value, TypedValue):
        return f"{type(value).__name__}({_text(plain(value), ids)})"
    if isinstance(value, tuple):
        return f"[{', '.join(_text(each, ids) for each in value)}]"
    if isinstance(value, float):
        return repr(round(value, 9) + 0.0)
    return repr(str(value) if isinstance(value, Enumeration) else value)
