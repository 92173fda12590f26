"""Reads the facts of the standard's property set templates, as IfcOpenShell ships them."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell

from ifcxml.schema.tables import Table

TEMPLATE_FILES = {
    "IFC2X3": "Pset_IFC2X3.ifc",
    "IFC4": "Pset_IFC4_ADD2.ifc",
    "IFC4X3": "Pset_IFC4X3.ifc",
}

_LABEL = {"kind": "single", "type": "IfcLabel"}
_LENGTH = {"kind": "single", "type": "IfcLengthMeasure"}
# Sets that implementers agreed on after a release came out. The Validation Service takes them as
# standard. The properties are those of the set's successor in IFC4.
_AGREED_SETS: dict[str, Table] = {
    "IFC2X3": {
        "Pset_ProvisionForVoid": {
            "for": {"IfcBuildingElementProxy": [], "IfcBuildingElementProxyType": []},
            "properties": {
                "Shape": _LABEL,
                **dict.fromkeys(("Width", "Height", "Diameter", "Depth"), _LENGTH),
                "System": _LABEL,
            },
        }
    }
}

# An entity, and the predefined type that the set is limited to.
_Target = tuple[str, str | None]


def template_table(release: str, facts: Table) -> Table:
    """For each set, the entities that it is for and its properties."""
    folder = Path(ifcopenshell.__file__).parent / "util" / "schema"
    file = ifcopenshell.open(str(folder / TEMPLATE_FILES[release]))
    schema = _Schema(facts)
    sets = {
        template.Name: {
            "for": _applicability(template, release, schema),
            "properties": _properties(template, schema),
        }
        for template in file.by_type("IfcPropertySetTemplate")
    }
    return {"sets": sets | _AGREED_SETS.get(release, {})}


class _Schema:
    """The few questions that the templates raise about a release."""

    def __init__(self, facts: Table) -> None:
        self._facts = facts
        self._entities = entities = facts["entities"]
        # For each entity, the type entities whose occurrences are of it.
        self._types: dict[str, list[str]] = {}
        for name in sorted(entities):
            occurrence = name.removesuffix("Style").replace("Type", "")
            if occurrence in entities and "IfcTypeObject" in self.lineage(name):
                for each in self.lineage(occurrence):
                    self._types.setdefault(each, []).append(name)

    def lineage(self, entity: str) -> list[str]:
        parent = self._entities[entity].get("supertype")
        return [entity, *self.lineage(parent)] if parent else [entity]

    def types_of(self, entity: str) -> list[str]:
        """The topmost type entities whose occurrences are of that entity."""
        found = self._types.get(entity, [])
        return [name for name in found if set(self.lineage(name)[1:]).isdisjoint(found)]

    def predefined_types(self, entity: str) -> list[str]:
        for each in self.lineage(entity):
            for name, type_, _ in self._entities[each].get("attributes", ()):
                if name == "PredefinedType":
                    return list(self._facts["enumerations"][type_])
        return []

    def member(self, select: str, name: str | None) -> str | None:
        """The name without stray spaces, if the select takes such a value."""
        name = (name or "").strip()
        lineage = self.lineage(name) if name in self._entities else [name]
        return None if set(lineage).isdisjoint(self._facts["selects"][select]) else name


def _applicability(template: Any, release: str, schema: _Schema) -> dict[str, list[str]]:
    """Each entity with the predefined types that the set is limited to; none for any."""
    targets = list(_targets(template.ApplicableEntity, schema))
    if "PHistory" in template.Name or template.TemplateType == "PSET_PERFORMANCEDRIVEN":
        # From IFC4 on these name the product, though it is its history that has the set.
        targets.append(("IfcPerformanceHistory", None))
    # IFC4 names only the occurrence where it means the type as well. IFC2X3 itself does not
    # say which sets are for occurrences alone, whatever its templates claim.
    elif release == "IFC2X3" or "OCCURRENCEDRIVEN" not in (template.TemplateType or ""):
        targets += [(name, limit) for entity, limit in targets for name in schema.types_of(entity)]
    return {
        entity: []
        if (entity, None) in targets
        else sorted({limit for name, limit in targets if name == entity and limit})
        for entity, _ in targets
    }


def _targets(text: str, schema: _Schema) -> Iterator[_Target]:
    for item in filter(None, map(str.strip, text.split(","))):
        entity, _, limit = item.partition("/")
        if entity.isupper():  # IFCKERNEL/IfcProduct: a part of the schema, then the entity
            entity, limit = limit, ""
        limits = _limits(entity, limit, schema)
        yield from [(entity, each) for each in limits] if limits else [(entity, None)]


def _limits(entity: str, limit: str, schema: _Schema) -> list[str]:
    if not limit or "IfcObjectDefinition" not in schema.lineage(entity):
        return []  # IfcMaterial/Steel: nothing in a material has to say that it is steel
    known = schema.predefined_types(entity)
    if limit in known or not known or not limit.isupper():
        return [limit]
    # LEVEL stands for LEVELSENSOR. PREFORMED, a tank of IFC2X3, stands for nothing any more.
    return [each for each in known if each.startswith(limit)]


def _properties(template: Any, schema: _Schema) -> dict[str, dict[str, Any]]:
    return dict(_property(each, schema) for each in template.HasPropertyTemplates)


def _property(template: Any, schema: _Schema) -> tuple[str, dict[str, Any]]:
    facts: dict[str, Any]
    if template.is_a("IfcComplexPropertyTemplate"):
        members = _properties(template, schema)
        return template.Name, {"kind": "complex", "usage": template.UsageName, "members": members}
    if template.TemplateType.startswith("Ifc"):
        # Three records of IFC4 lack their OwnerHistory, so that all else comes one place early.
        return template.OwnerHistory, {"kind": "single", "type": template.TemplateType}
    kind = template.TemplateType[2:].removesuffix("VALUE").lower()
    select = "IfcObjectReferenceSelect" if kind == "reference" else "IfcValue"
    facts = {"kind": kind, "type": schema.member(select, template.PrimaryMeasureType)}
    if kind == "table":
        facts["defined_type"] = schema.member(select, template.SecondaryMeasureType)
    if kind == "enumerated":
        values = template.Enumerators.EnumerationValues
        facts["type"] = values[0].is_a()
        facts["values"] = list(dict.fromkeys(each[0].strip().rstrip(".") for each in values))
    return template.Name, {key: value for key, value in facts.items() if value}
