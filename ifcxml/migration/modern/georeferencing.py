"""Brings georeferencing back from the two property sets that stand for it in IFC2X3."""

import math
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import brief, entities_in, entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.properties.sets import attachments, holders_of, members_of
from ifcxml.properties.units import conversion_of
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4
from ifcxml.values import plain

_CONVERSION, _SYSTEM = "ePSet_MapConversion", "ePSet_ProjectedCRS"
_LENGTHS = ("Eastings", "Northings", "OrthogonalHeight")
_NUMBERS = (*_LENGTHS, "XAxisAbscissa", "XAxisOrdinate", "Scale")
_TEXTS = ("Name", "Description", "GeodeticDatum", "VerticalDatum", "MapProjection", "MapZone")
_PROPERTIES = {_CONVERSION: (*_NUMBERS, "TargetCRS"), _SYSTEM: (*_TEXTS, "MapUnit")}
_CONTEXT = "IfcGeometricRepresentationContext"
_PREFIXES = {"M": None, "MM": "MILLI", "CM": "CENTI", "KM": "KILO"}
_METRES = {"foot": 0.3048, "inch": 0.0254, "US survey foot": 1200 / 3937}


@modernizes("IfcProject", releases=SINCE_IFC4)
def georeferencing_comes_back_from_its_sets(editor: Editor, project: Instance) -> None:
    sets = {name: _sets_called(editor, project, name) for name in _PROPERTIES}
    numbers, texts = (_values_in(sets[name], name) for name in _PROPERTIES)
    if not (numbers or texts):
        return
    if editor.population.by_type("IfcCoordinateReferenceSystem"):
        raise CannotModernizeError(f"it has a reference system beside {_CONVERSION} or {_SYSTEM}")
    name = numbers.pop("TargetCRS", None)
    if name is not None and texts.setdefault("Name", name) != name:
        raise CannotModernizeError(f"{_CONVERSION} and {_SYSTEM} name different systems")
    if not texts:
        raise CannotModernizeError(f"no {_SYSTEM} says which system its {_CONVERSION} leads to")
    unit = _map_unit(editor, project, texts.pop("MapUnit", None), sets[_CONVERSION])
    values = {name: str(value) for name, value in texts.items()}
    system = editor.new("IfcProjectedCRS", project, **({"Name": ""} | values), MapUnit=unit)
    if numbers:
        _add_conversion(editor, project, system, numbers)
    for name, entity in ((_CONVERSION, "IfcMapConversion"), (_SYSTEM, "IfcProjectedCRS")):
        for each in sets[name]:
            _take_properties(editor, each, name, entity)


def _sets_called(editor: Editor, project: Instance, name: str) -> list[Instance]:
    holders = (project, *editor.population.by_type("IfcSite"))
    found = (each for holder in holders for each in attachments(holder))
    return [*dict.fromkeys(e.definition for e in found if e.name.casefold() == name.casefold())]


def _members_of(definition: Instance, set_name: str) -> dict[Instance, str]:
    """The properties that stand for an attribute, each with the name of that."""
    names = {each.casefold(): each for each in _PROPERTIES[set_name]}
    singles = (each for each in members_of(definition) if each.is_a("IfcPropertySingleValue"))
    return {e: names[e.Name.casefold()] for e in singles if e.Name.casefold() in names}


def _values_in(sets: list[Instance], set_name: str) -> dict[str, object]:
    values: dict[str, object] = {}
    for member, name in (pair for each in sets for pair in _members_of(each, set_name).items()):
        value = plain(member.NominalValue)
        if value is not None and values.setdefault(name, value) != value:
            raise CannotModernizeError(f"its sets called {set_name} differ in {name}")
    return values


def _map_unit(
    editor: Editor, project: Instance, name: object, sets: list[Instance]
) -> Instance | None:
    members = (pair for each in sets for pair in _members_of(each, _CONVERSION).items())
    units = [each.Unit for each, name in members if name in _LENGTHS and each.Unit is not None]
    if not units:
        return _unit_called(editor, project, str(name)) if name else None
    if len({conversion_of(each) for each in units}) > 1:
        raise CannotModernizeError(f"the lengths of its {_CONVERSION} differ in their unit")
    unit: Instance = units[0]
    if name and _letters(str(name)) != _letters(_name_of(unit)):
        named = _unit_called(editor, project, str(name))
        if not math.isclose(_factor(named), _factor(unit), rel_tol=1e-9):
            raise CannotModernizeError(f"its {_CONVERSION} is not in the MapUnit {brief(name)}")
        return named
    return unit


def _factor(unit: Instance) -> float:
    conversion = conversion_of(unit)
    return conversion.factor if conversion else math.nan


def _name_of(unit: Instance) -> str:
    return f"{getattr(unit, 'Prefix', None) or ''}{unit.Name}"


def _letters(name: str) -> str:
    letters = "".join(filter(str.isalpha, name)).upper()
    return letters.replace("METER", "METRE").replace("METRES", "METRE").replace("FEET", "FOOT")


def _unit_called(editor: Editor, project: Instance, name: str) -> Instance:
    """The model's unit of length with this name, or a new one."""
    letters = _letters(name)
    if letters in _PREFIXES:
        letters = f"{_PREFIXES[letters] or ''}METRE"
    units: list[Instance] = editor.population.by_type("IfcNamedUnit")
    for each in units:
        if each.UnitType == "LENGTHUNIT" and _letters(_name_of(each)) == letters:
            return each
    prefix = letters.removesuffix("METRE") or None
    if letters.endswith("METRE") and prefix in (*_PREFIXES.values(), "DECI"):
        return editor.new("IfcSIUnit", project, UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
    for known in _METRES:
        if _letters(known) == letters:
            return _new_conversion_based_unit(editor, project, known)
    raise CannotModernizeError(f"the MapUnit {brief(name)} of its {_SYSTEM} is unknown")


def _new_conversion_based_unit(editor: Editor, project: Instance, name: str) -> Instance:
    schema = editor.population.schema
    exponents = dict.fromkeys(schema.entities["IfcDimensionalExponents"].attributes, 0)
    exponents["LengthExponent"] = 1
    length: Any = schema.types["IfcLengthMeasure"].cls
    factor = editor.new(
        "IfcMeasureWithUnit",
        project,
        ValueComponent=length(_METRES[name]),
        UnitComponent=_unit_called(editor, project, "METRE"),
    )
    return editor.new(
        "IfcConversionBasedUnit",
        project,
        Dimensions=editor.new("IfcDimensionalExponents", project, **exponents),
        UnitType="LENGTHUNIT",
        Name=name,
        ConversionFactor=factor,
    )


def _add_conversion(
    editor: Editor, project: Instance, system: Instance, given: dict[str, object]
) -> None:
    numbers = {name: _number(name, value) for name, value in given.items()}
    if lacking := [each for each in ("Eastings", "Northings") if each not in numbers]:
        raise CannotModernizeError(f"its {_CONVERSION} has no {lacking[0]}")
    if "OrthogonalHeight" not in numbers:
        numbers["OrthogonalHeight"] = 0.0
        editor.report(Code.VALUE_SET, project, "OrthogonalHeight is required, and is set to 0.")
    if not (contexts := _contexts_of(project)):
        raise CannotModernizeError(f"it has no geometric context for its {_CONVERSION}")
    main = min(contexts, key=lambda e: (e.CoordinateSpaceDimension != 3, e.ContextType != "Model"))
    editor.new("IfcMapConversion", project, SourceCRS=main, TargetCRS=system, **numbers)


def _number(name: str, value: object) -> float:
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise CannotModernizeError(f"{name} of its {_CONVERSION} is {brief(value)}, not a number")
    return number


def _contexts_of(project: Instance) -> list[Instance]:
    return [each for each in entities_in(project.RepresentationContexts) if each.is_a() == _CONTEXT]


def _take_properties(editor: Editor, definition: Instance, set_name: str, entity: str) -> None:
    """Takes out the properties that have become attributes, and the set if no other is left."""
    taken = _members_of(definition, set_name)
    # A property with a description of its own stays, beside the attribute.
    gone = [each for each in taken if not _description_of(each)]
    rest = tuple(each for each in definition.HasProperties if each not in gone)
    if definition.Description and not rest:
        rest, gone = tuple(gone), []
    if rest:
        editor.assign(definition, HasProperties=rest)
        editor.report(Code.ATTRIBUTE_MOVED, definition, f"Its values are now in an {entity}.")
    else:
        for holder in dict.fromkeys(holders_of(definition)):
            for each in attachments(holder):
                if each.definition is definition and each.relationship is not None:
                    _detach(editor, holder, each.relationship, definition)
        editor.remove(definition, f"{definition.Name!r} becomes an {entity}")
    for each in gone:
        if not editor.users(each):
            unit = each.Unit
            editor.remove(each, f"{each.Name!r} becomes an attribute of an {entity}")
            if unit is not None:
                editor.remove_unused(unit, "is replaced by the MapUnit")


def _description_of(member: Instance) -> object:
    return getattr(member, "Description", None) or getattr(member, "Specification", None)


def _detach(editor: Editor, holder: Instance, link: Instance, definition: Instance) -> None:
    if link.RelatingPropertyDefinition is not definition:
        raise CannotModernizeError(f"{label(link)} gives {definition.Name} among other sets")
    editor.leave(link, "RelatedObjects", holder)


@modernizes("IfcProject", releases=IFC4X3)
def contexts_share_the_map_conversion(editor: Editor, project: Instance) -> None:
    contexts = _contexts_of(project)
    operations = [each for context in contexts for each in context.HasCoordinateOperation]
    names = (
        [e for e in entity_type(operations[0]).attributes if e != "SourceCRS"] if operations else []
    )
    if len({tuple(getattr(each, name, None) for name in names) for each in operations}) != 1:
        return
    for context in contexts:
        if not context.HasCoordinateOperation:
            editor.assign(editor.copy(operations[0]), SourceCRS=context)
            message = f"It gets the {operations[0].is_a()} of {label(operations[0].SourceCRS)}."
            editor.report(Code.VALUE_SET, context, message)
