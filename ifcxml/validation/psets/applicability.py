"""Whether a standard set belongs on the object that has it."""

from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.properties.object_types import own_word, predefined_type, type_of, typings_by
from ifcxml.properties.templates import SetTemplate, limits_for
from ifcxml.support.wording import first_few

_MOST_ENTITIES_SHOWN = 6
_STYLES = ("IfcDoorStyle", "IfcWindowStyle")
_GENERAL_TYPES = ("IfcTypeObject", "IfcTypeProduct")


def why_not_applicable(template: SetTemplate, holder: Entity, strict: bool) -> str | None:
    """The rest of a sentence about the set, if it does not belong on the holder.

    If `strict`, a door or window style does not count as the type of an element in general.
    """
    kind = holder.is_a()
    if strict and kind in _STYLES and kind in template.entities:
        occurrence = kind.removesuffix("Style")
        if occurrence not in template.entities:
            return f"is not for {kind}, which is no IfcElementType. Put it on each {occurrence}."
    limits = _limits(template, holder)
    if limits is not None and _is_one_of(holder, limits):
        return None
    # A type may leave the predefined type to its occurrences, and a general one the entity too.
    if (limits or holder.is_a() in _GENERAL_TYPES) and _fits_occurrences(template, holder):
        return None
    if limits:
        found = predefined_type(holder)
        return (
            f"is for the predefined type {' or '.join(map(repr, limits))}, but this "
            f"{holder.is_a()} {f'is {found!r}' if found else 'has none'}."
        )
    names = first_few(list(template.entities), _MOST_ENTITIES_SHOWN)
    return f"is for {names}, not for {holder.is_a()}."


def _limits(template: SetTemplate, holder: Entity) -> tuple[str, ...] | None:
    limits = _own_limits(template, holder)
    if limits is None and (type_object := type_of(holder)):
        # In IFC2X3 only its type says that an IfcFlowController is a valve.
        return _own_limits(template, type_object)
    return limits


def _own_limits(template: SetTemplate, holder: Entity) -> tuple[str, ...] | None:
    type_ = entity_type(holder)
    limits, kind = limits_for(template.entities, type_), type_.attributes.get("PredefinedType")
    if limits == () and kind and type_.release.name == "IFC2X3":
        # There only the set's name gives the predefined type: Pset_ValveTypeFlushing.
        word = template.name.removeprefix(f"Pset_{type_.name.removeprefix('Ifc')}").upper()
        return (word,) if word in getattr(kind.type.underlying, "values", ()) else ()
    return limits


def _is_one_of(holder: Entity, limits: tuple[str, ...]) -> bool:
    if not limits:
        return True
    found = predefined_type(holder)
    if found in (None, "NOTDEFINED"):
        found = own_word(holder)  # all that an IfcAnnotation of IFC4 has
    return _letters(found or "") in map(_letters, limits)


def _letters(word: str) -> str:
    return "".join(filter(str.isalnum, word)).casefold()


def _fits_occurrences(template: SetTemplate, type_object: Entity) -> bool:
    """Whether the type has occurrences, and the set belongs on them all."""
    fits = [
        (limits := _limits(template, each)) is not None and _is_one_of(each, limits)
        for relationship in typings_by(type_object)
        for each in entities_in(relationship.RelatedObjects)
    ]
    return bool(fits) and all(fits)
