"""Deprecated values of PredefinedType, and values that an occurrence must leave to its type."""

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type, label
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.migration.modern.own_sets import add_standard_property, keep_as_property, report_moved
from ifcxml.properties.object_types import own_word, type_of
from ifcxml.queries.structure import Relation, referring
from ifcxml.validation.rules.releases import IFC4_TO_IFC4X2, IFC4X3, SINCE_IFC4

_TYPING = Relation("IfcRelDefinesByType", "RelatingType", "RelatedObjects")
# For an entity and its value: the entity that stands for both, and its values.
_CLASSES: dict[tuple[str, str], tuple[str, dict[str, str | None]]] = {
    ("IfcBuildingElementProxy", "PROVISIONFORSPACE"): (
        "IfcVirtualElement",
        {"PredefinedType": "CLEARANCE"},
    ),
    ("IfcBuildingElementProxy", "PROVISIONFORVOID"): ("IfcVirtualElement", {}),
    ("IfcGeographicElement", "SOIL_BORING_POINT"): ("IfcBorehole", {"PredefinedType": None}),
    ("IfcFooting", "CAISSON_FOUNDATION"): ("IfcCaissonFoundation", {"PredefinedType": "CAISSON"}),
    ("IfcSanitaryTerminal", "WCSEAT"): ("IfcDiscreteAccessory", {"PredefinedType": "USERDEFINED"}),
}
# The releases, an entity (with its type), and for each value the one that replaces it, if any.
_VALUES: tuple[tuple[tuple[str, ...], str, dict[str, str | None]], ...] = (
    (SINCE_IFC4, "IfcBuildingElementProxy", dict.fromkeys(["COMPLEX", "ELEMENT", "PARTIAL"])),
    (SINCE_IFC4, "IfcWall", dict.fromkeys(["POLYGONAL", "STANDARD"])),
    (IFC4_TO_IFC4X2, "IfcWall", {"ELEMENTEDWALL": None}),
    (IFC4X3, "IfcCableCarrierFitting", {"CROSS": "JUNCTION", "TEE": "JUNCTION"}),
    (IFC4X3, "IfcCableCarrierFitting", {"REDUCER": "TRANSITION"}),
    (IFC4X3, "IfcFireSuppressionTerminal", {"SPRINKLERDEFLECTOR": None}),
    (IFC4X3, "IfcGeographicElement", {"SOIL_BORING_POINT": None}),
)


@modernizes("IfcObject", releases=SINCE_IFC4)
def kinds_are_given_once(editor: Editor, obj: Instance) -> None:
    if (type_ := type_of(obj)) is None:
        return
    for name in ("PredefinedType", "OperationType", "PartitioningType"):
        own, given = getattr(obj, name, None), getattr(type_, name, None)
        if own is None or given is None or (given == "NOTDEFINED" and name == "PredefinedType"):
            continue
        if own == "NOTDEFINED" or (own == given and _has_no_word_of_its_own(obj, type_, name)):
            editor.assign(obj, **{name: None})
            message = f"{name} {own} is left out, as {label(type_)} gives it."
            editor.report(Code.VALUE_CHANGED, obj, message)


def _has_no_word_of_its_own(obj: Instance, type_: Instance, name: str) -> bool:
    if getattr(obj, name) != "USERDEFINED":
        return True
    if name == "PredefinedType":
        return own_word(obj) in (None, own_word(type_))
    return getattr(obj, f"UserDefined{name}", None) is None


@modernizes(*(f"{e}{suffix}" for e, _ in _CLASSES for suffix in ("", "Type")), releases=SINCE_IFC4)
def kinds_become_classes(editor: Editor, obj: Instance) -> None:
    kind, entities = obj.PredefinedType, editor.population.schema.entities
    name, values = _CLASSES.get((obj.is_a().removesuffix("Type"), kind), ("", {}))
    is_too_early = name == "IfcVirtualElement" and editor.release not in IFC4X3
    if name not in entities or is_too_early:
        return
    if not obj.is_a("IfcTypeObject"):
        _occurrence_takes_class(editor, obj, name, values)
    elif f"{name}Type" in entities:
        occurrences = _TYPING.children(obj)
        if any(each.PredefinedType or not each.is_a(obj.is_a()[:-4]) for each in occurrences):
            raise CannotModernizeError("its occurrences are of another kind")
        for each in occurrences:
            editor.retype(each, name)
        _take_class(editor, obj, f"{name}Type", values)


def _occurrence_takes_class(
    editor: Editor, obj: Instance, name: str, values: dict[str, str | None]
) -> None:
    if name != "IfcVirtualElement":
        if type_ := type_of(obj):
            raise CannotModernizeError(f"an {name} cannot have the type {label(type_)}")
    elif referring(obj, "IfcRelAssociatesMaterial", "RelatedObjects"):
        raise CannotModernizeError(f"an {name} cannot have a material")
    _take_class(editor, obj, name, values)


def _take_class(editor: Editor, obj: Instance, name: str, values: dict[str, str | None]) -> None:
    kind = obj.PredefinedType
    if values.get("PredefinedType") == "USERDEFINED":
        _keep_kind(editor, obj, "WC Seat")  # the standard's own word for it
    editor.retype(obj, name, **values)
    if values:
        editor.report(Code.VALUE_CHANGED, obj, f"PredefinedType {kind} is replaced by the class.")


@modernizes("IfcSpace", "IfcSpaceType", releases=IFC4X3)
def spaces_say_whether_they_are_external(editor: Editor, space: Instance) -> None:
    if (kind := space.PredefinedType) not in ("INTERNAL", "EXTERNAL"):
        return
    if add_standard_property(editor, space, "Pset_SpaceCommon", "IsExternal", kind == "EXTERNAL"):
        report_moved(editor, space, "PredefinedType", "Pset_SpaceCommon.IsExternal")
    else:
        keep_as_property(editor, space, "PredefinedType")
    editor.assign(space, PredefinedType=_no_kind(space))


@modernizes(*(f"{e}{suffix}" for _, e, _ in _VALUES for suffix in ("", "Type")))
def deprecated_kinds_are_replaced(editor: Editor, obj: Instance) -> None:
    kind, own = getattr(obj, "PredefinedType", None), obj.is_a().removesuffix("Type")
    for releases, entity, successors in _VALUES:
        if editor.release in releases and entity == own and kind in successors:
            # ELEMENT is IFC2X3's word for an element that is not complex or partial.
            has_word = kind != "ELEMENT" and _keep_kind(editor, obj, str(kind))
            new = successors[kind] or ("USERDEFINED" if has_word else _no_kind(obj))
            editor.assign(obj, PredefinedType=new)
            message = f"PredefinedType {kind} {f'becomes {new}' if new else 'is left out'}."
            editor.report(Code.VALUE_CHANGED, obj, message)


def _keep_kind(editor: Editor, obj: Instance, word: str) -> bool:
    """Puts the word where the object names its kind; if that is taken, keeps a property instead."""
    name = "ElementType" if obj.is_a("IfcTypeObject") else "ObjectType"
    if getattr(obj, name) not in (None, "", word):
        keep_as_property(editor, obj, "PredefinedType")
        return False
    editor.assign(obj, **{name: word})
    report_moved(editor, obj, "PredefinedType", name)
    return True


def _no_kind(obj: Instance) -> str | None:
    return "NOTDEFINED" if entity_type(obj).attributes["PredefinedType"].required else None
