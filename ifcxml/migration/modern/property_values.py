"""Whether a property's values can take a template's kind and type with the same meaning."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ifcxml.core.entity import entity_type
from ifcxml.core.instances import Instance
from ifcxml.properties.kinds import KINDS, kind_of
from ifcxml.properties.templates import PropertyTemplate
from ifcxml.values import UNKNOWN, TypedValue, plain

# The types whose values mean the same in each. A plain number has no unit, so it is no length.
_FAMILIES = (
    "IfcLabel IfcIdentifier IfcText",
    "IfcBoolean IfcLogical",
    "IfcInteger IfcCountMeasure IfcPositiveInteger IfcReal IfcNumericMeasure",
    "IfcRatioMeasure IfcPositiveRatioMeasure IfcNormalisedRatioMeasure IfcReal",
    "IfcLengthMeasure IfcPositiveLengthMeasure IfcNonNegativeLengthMeasure",
    "IfcPlaneAngleMeasure IfcPositivePlaneAngleMeasure",
)
_WHOLE_NUMBERS = ("IfcInteger", "IfcCountMeasure", "IfcPositiveInteger")
_RANGES: dict[str, Callable[[float], bool]] = {
    "IfcNonNegativeLengthMeasure": lambda value: value >= 0,
    "IfcNormalisedRatioMeasure": lambda value: 0 <= value <= 1,
}
_MOST_CHARACTERS = 255  # of a label or an identifier
_ONE_OR_MORE = ("single", "enumerated", "list")


class Form(NamedTuple):
    """A kind of property with the values of its attributes. `type` is set if the values are new."""

    kind: str
    values: dict[str, object]
    type: str | None = None


def form_for(member: Instance, template: PropertyTemplate) -> Form | None:
    """The property in the template's form, or `None` if that might change what it says."""
    kind = str(kind_of(member))
    if kind not in (*_ONE_OR_MORE, "bounded"):
        return Form(kind, {}) if kind == template.kind else None
    given = {name: _items(getattr(member, name, None)) for name in KINDS[kind].attributes}
    given = {name: items for name, items in given.items() if items}
    if kind != template.kind:
        items = next(iter(given.values()), ())
        if not _can_change_kind(member, items, template):
            return None
        given = {KINDS[template.kind].attributes[0]: items}
    if template.type is None:
        return Form(template.kind, _as_attributes(given, template.kind))
    cls: Any = entity_type(member).release.types[template.type].cls
    old = [each for items in given.values() for each in items]
    if all(isinstance(each, cls) for each in old):
        return Form(template.kind, _as_attributes(given, template.kind))
    # The values of an enumeration of the model's own have to stay among that one's.
    is_bound = getattr(member, "EnumerationReference", None) is not None
    if is_bound or not all(_can_become(each, template.type) for each in old):
        return Form(kind, {}) if kind == template.kind else None
    new = {n: tuple(cls(_plain_for(e, template.type)) for e in items) for n, items in given.items()}
    return Form(template.kind, _as_attributes(new, template.kind), template.type)


def _items(value: object) -> tuple[object, ...]:
    if value is None:
        return ()
    return value if type(value) is tuple else (value,)


def _as_attributes(values: dict[str, tuple[object, ...]], kind: str) -> dict[str, object]:
    has_lists = kind in ("enumerated", "list")
    return {name: items if has_lists else items[0] for name, items in values.items()}


def _can_change_kind(
    member: Instance, items: tuple[object, ...], template: PropertyTemplate
) -> bool:
    if len(items) != 1 or kind_of(member) not in _ONE_OR_MORE or template.kind not in _ONE_OR_MORE:
        return False
    if template.kind == "enumerated":
        return plain(items[0]) in template.values and member.Unit is None
    return getattr(member, "EnumerationReference", None) is None


def _can_become(value: object, name: str) -> bool:
    names = {type(value).__name__, name}
    if not isinstance(value, TypedValue) or not any(names <= {*e.split()} for e in _FAMILIES):
        return False
    bare = plain(value)
    if isinstance(bare, str):
        return name == "IfcText" or len(bare) <= _MOST_CHARACTERS
    if name in ("IfcBoolean", "IfcLogical"):
        return bare is not UNKNOWN
    if name in _WHOLE_NUMBERS and not float(bare).is_integer():
        return False
    if name.startswith("IfcPositive"):
        return bool(bare > 0)
    return name not in _RANGES or _RANGES[name](bare)


def _plain_for(value: object, name: str) -> object:
    return int(plain(value)) if name in _WHOLE_NUMBERS else plain(value)
