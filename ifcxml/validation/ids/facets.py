"""The six facets of IDS. Each looks at an object and says what it has found there."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from ifcxml.core.entity import Entity, entity_type, label
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, kind_of
from ifcxml.properties.object_types import own_word, predefined_type, type_of
from ifcxml.properties.read import effective_attachments, measure_of, plain_item
from ifcxml.properties.units import SiConverter
from ifcxml.queries import associations, structure
from ifcxml.validation.ids.values import Restriction
from ifcxml.values import UNKNOWN, TypedValue, plain

RELATIONS = {
    "IFCRELAGGREGATES": (structure.AGGREGATION,),
    "IFCRELASSIGNSTOGROUP": (structure.GROUPING,),
    "IFCRELCONTAINEDINSPATIALSTRUCTURE": (structure.CONTAINMENT,),
    "IFCRELNESTS": (structure.NESTING,),
    "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT": (structure.VOIDING, structure.FILLING),
}
_ALL_RELATIONS = tuple(each for group in RELATIONS.values() for each in group)


class Found(NamedTuple):
    """One thing that an object has where a facet looks. `complies` is `None` for a gap."""

    words: str
    complies: bool | None


class Facet(ABC):
    """Its `str()` says what it demands."""

    all_must_comply = False

    @abstractmethod
    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        """Nothing, if the object lacks what the facet is about."""

    def is_met_by(self, found: list[Found]) -> bool:
        verdicts = [each.complies for each in found]
        return any(verdicts) and (not self.all_must_comply or all(verdicts))


def _allows(restriction: Restriction | None, values: Iterable[object]) -> bool:
    return restriction is None or any(map(restriction.allows, values))


def _is_absent(value: object) -> bool:
    return value is None or value is UNKNOWN or value in ("", ())


def _in_si(holder: Entity, name: str, value: Any, si: SiConverter) -> Any:
    converted = plain_item(holder, name, si, value)
    if type(converted) is float and converted != plain(value):
        # 700 mm must be 0.7 m and not a little more, as bounds have no tolerance.
        return float(f"{converted:.15g}")
    return converted


def _shown(value: object) -> str:
    if isinstance(value, Entity):
        return label(value)
    return "a list" if isinstance(value, tuple) else repr(value)[:200]


def _with(words: str, restriction: Restriction | None) -> str:
    return "" if restriction is None else f" {words} {restriction}"


@dataclass
class EntityFacet(Facet):
    name: Restriction
    predefined_type: Restriction | None

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        names, words = _class_names(obj), obj.is_a().upper()
        complies = _allows(self.name, names)
        if complies and self.predefined_type:
            kind = predefined_type(obj) or own_word(obj)
            complies = self.predefined_type.allows(kind) or (
                "USERDEFINED" in self.predefined_type.enumeration and _is_user_defined(obj)
            )
            words += f" with predefined type {kind!r}" if kind else " with no predefined type"
        return [Found(words, complies)]

    def __str__(self) -> str:
        return f"class {self.name}{_with('with predefined type', self.predefined_type)}"


def _class_names(obj: Entity) -> list[str]:
    """IFC2X3 tells many kinds of element only by their type."""
    names, release = [obj.is_a().upper()], entity_type(obj).release
    if release.name == "IFC2X3" and (type_object := type_of(obj)):
        name = type_object.is_a().removesuffix("Type")
        if name not in release.entities:
            names.append(name.upper())
    return names


def _is_user_defined(obj: Entity) -> bool:
    kinds = (getattr(each, "PredefinedType", None) for each in (obj, type_of(obj)))
    return next((each for each in kinds if each not in (None, "NOTDEFINED")), "") == "USERDEFINED"


@dataclass
class AttributeFacet(Facet):
    name: Restriction
    value: Restriction | None

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        found = []
        for name in filter(self.name.allows, entity_type(obj).attributes):
            value = getattr(obj, name)
            if not _is_absent(plain(value)):
                # The standard compares no value that is in a select.
                bare = None if isinstance(value, TypedValue) else _in_si(obj, name, value, si)
                shown = _shown(value if bare is None else bare)
                found.append(Found(f"{name} {shown}", _allows(self.value, [bare])))
            elif value == "" and self.value:
                found.append(Found(f"an empty {name}", False))
        return found

    def __str__(self) -> str:
        return f"attribute {self.name}{_with('with value', self.value)}"


@dataclass
class PropertyFacet(Facet):
    property_set: Restriction
    name: Restriction
    value: Restriction | None
    data_type: str | None
    all_must_comply = True

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        found = []
        for set_name, members in self._sets(obj).items():
            present = [
                self._judged(f"{set_name}.{name}", values)
                for name, (holder, attributes) in members.items()
                if (values := list(_typed_values(holder, attributes, si)))
            ]
            found += present or [Found(f"{set_name} without it", None)]
        return found

    def _sets(self, obj: Entity) -> dict[str, dict[str, tuple[Entity, tuple[str, ...]]]]:
        """For each matching property of each matching set: what holds its values, and where."""
        sets: dict[str, dict[str, tuple[Entity, tuple[str, ...]]]] = {}
        for each in effective_attachments(obj):
            if not self.property_set.allows(each.name):
                continue
            members = sets.setdefault(each.name, {})
            if each.is_predefined:
                for name, attribute in entity_type(each.definition).attributes.items():
                    is_set = getattr(each.definition, name) is not None
                    if is_set and attribute.owner.name != "IfcRoot" and self.name.allows(name):
                        members[name] = each.definition, (name,)
            for member in each.members:
                if self.name.allows(member.Name):
                    members[member.Name] = member, KINDS[str(kind_of(member))].attributes
        return sets

    def _judged(self, path: str, values: list[tuple[str, Any]]) -> Found:
        fitting = [
            value
            for type_name, value in values
            if self.data_type in (None, type_name) and not isinstance(value, Entity)
        ]
        shown = ", ".join(f"{_shown(value)} ({type_name})" for type_name, value in values[:5])
        return Found(f"{path} {shown}", bool(fitting) and _allows(self.value, fitting))

    def __str__(self) -> str:
        type_ = f" of type {self.data_type}" if self.data_type else ""
        return (
            f"property {self.name} in {self.property_set}{type_}{_with('with value', self.value)}"
        )


def _typed_values(
    holder: Entity, attributes: tuple[str, ...], si: SiConverter
) -> Iterator[tuple[str, Any]]:
    if kind_of(holder) in COMPLEX_KINDS:
        yield "complex", holder
        return
    for name in attributes:
        given = getattr(holder, name, None)
        for value in given if type(given) is tuple else (given,):
            if not _is_absent(plain(value)):
                yield measure_of(holder, name, value).upper(), _in_si(holder, name, value, si)


@dataclass
class ClassificationFacet(Facet):
    system: Restriction
    value: Restriction | None

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        found = []
        for each in associations.classifications(obj):
            system = each.system and each.system.Name
            codes = map(
                associations.identification_of, associations.reference_chain(each.reference)
            )
            complies = bool(system) and self.system.allows(system) and _allows(self.value, codes)
            found.append(Found(f"{each.identification!r} in system {system!r}", complies))
        return found

    def __str__(self) -> str:
        return f"classification in system {self.system}{_with('with value', self.value)}"


@dataclass
class MaterialFacet(Facet):
    value: Restriction | None

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        definitions = associations.material_definitions(obj)
        texts = (
            getattr(e, n, None) for e in definitions for n in ("Name", "Category", "LayerSetName")
        )
        found = [Found(repr(e), _allows(self.value, [e])) for e in dict.fromkeys(texts) if e]
        return found or [Found("a material without a name", not self.value)] * bool(definitions)

    def __str__(self) -> str:
        return f"material{_with('with name or category', self.value)}"


@dataclass
class PartOfFacet(Facet):
    entity: EntityFacet
    relation: str | None

    def look(self, obj: Any, si: SiConverter) -> list[Found]:
        relations = RELATIONS[self.relation] if self.relation else _ALL_RELATIONS
        wholes, seen = [obj], {obj}
        for each in wholes:
            for whole in (parent for relation in relations for parent in relation.parents(each)):
                if whole not in seen:
                    seen.add(whole)
                    wholes.append(whole)
        return [found for whole in wholes[1:] for found in self.entity.look(whole, si)]

    def __str__(self) -> str:
        return f"being part of {self.entity}{f' by {self.relation}' if self.relation else ''}"
