"""What reading and writing must say of a model whose schema has fragments in it."""

from collections.abc import Collection, Iterator

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type, position_of
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.editions import release_of_label
from ifcxml.errors import WriteError
from ifcxml.formats.builder import ReadResult
from ifcxml.formats.xml.layout import layout_of
from ifcxml.formats.xml.writer.values import (
    NOT_IN_XML,
    NumberLists,
    formatter_for,
    formatter_in,
    innermost_items,
)
from ifcxml.schema.changes import members_of
from ifcxml.schema.datatypes import (
    STRING,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
    defined_type,
)
from ifcxml.schema.declarations import Attribute, EntityType, Extension
from ifcxml.schema.lexical import LexicalSpace
from ifcxml.support.wording import counted
from ifcxml.values import Enumeration, TypedValue, plain


def check_step_reading(reading: ReadResult, file: str, relabelled: bool) -> None:
    """Raises if the order of a record's values was a guess, and warns of another release."""
    population = reading.population
    for entities, reason in _without_order(population):
        if first := next(filter(_uses_additions, entities), None):
            raise Code.ATTRIBUTE_ORDER.fatal(file, reason, population.line_of(position_of(first)))
    declared = next(filter(None, map(release_of_label, population.file_schemas)), None)
    if declared not in (None, population.release) and not relabelled:
        message = f"The file declares {declared}, and is read as {population.schema.title}."
        reading.faults.append(Code.OTHER_RELEASE.at(message, position=1))


def writing_faults(population: Population, file: str, as_step: bool) -> list[Fault]:
    """The warnings for all that only the fragments declare. Raises if STEP needs an order."""
    unordered = _without_order(population) if as_step else ()
    if refused := [Code.ATTRIBUTE_ORDER.at(reason, each[0]) for each, reason in unordered]:
        raise WriteError(file, [each.finding(population.line_of) for each in refused])
    faults = []
    for type_, entities in population.groups.items():
        for what, users, name in _additions(type_, entities, as_step):
            message = (
                f"{what} is not in {population.release}, so other tools will not know it "
                f"({counted(len(users), 'instance')}). migrate or --to-release gives a standard "
                "model."
            )
            faults.append(Code.NOT_STANDARD.at(message, users[0], name))
    if not as_step:
        faults += facet_faults(population, Code.INVALID_FOR_XSD)
    return faults


def _without_order(population: Population) -> Iterator[tuple[list[Entity], str]]:
    """The instances of each entity that STEP cannot hold, and the reason."""
    extension = population.schema.extension
    reasons = extension.without_order if extension else {}
    for type_, entities in population.groups.items():
        if entities and type_.name in reasons:
            yield list(entities), reasons[type_.name]


def _uses_additions(entity: Entity) -> bool:
    type_ = entity_type(entity)
    added = type_.attributes.keys() - type_.plain.attributes.keys()
    return type_.plain is type_ or any(getattr(entity, name) is not None for name in added)


def _additions(
    type_: EntityType, entities: Collection[Entity], as_step: bool
) -> Iterator[tuple[str, list[Entity], str | None]]:
    """Each addition that these instances use, those that use it, and its attribute."""
    if not entities:
        return
    if type_.plain is type_:
        yield type_.name, list(entities), None
        return
    for name, attribute in type_.attributes.items():
        standard = type_.plain.attributes.get(name)
        if standard is None:
            # A STEP record has a place for it even if it is unset.
            users = [each for each in entities if as_step or getattr(each, name) is not None]
            if users:
                yield f"{type_.name}.{name}", users, name
        elif _has_more_members(attribute.type.innermost, standard.type.innermost):
            by_word: dict[str, list[Entity]] = {}
            for entity in entities:
                for word in set(_foreign_words(getattr(entity, name), standard.type.innermost)):
                    by_word.setdefault(word, []).append(entity)
            for word, users in sorted(by_word.items()):
                yield f"{word} as {type_.name}.{name}", users, name


def _has_more_members(own: DataType, standard: DataType) -> bool:
    if isinstance(own, SelectType) and isinstance(standard, SelectType):
        has_new_values = any(
            issubclass(cls, Enumeration) and cls not in standard.classes for cls in own.classes
        )
        return has_new_values or len(own.taken_classes) > len(standard.taken_classes)
    return isinstance(own, EnumerationType) and own is not standard


def _foreign_words(value: object, standard: DataType) -> Iterator[str]:
    """The enumeration values, and the types in a select, that the plain release does not take."""
    if type(value) is tuple:
        for item in value:
            yield from _foreign_words(item, standard)
    elif isinstance(value, Enumeration):
        classes = standard.classes if isinstance(standard, SelectType) else ()
        known = [list(cls.__members__) for cls in classes if cls.__name__ == type(value).__name__]
        if isinstance(standard, EnumerationType):
            known.append(members_of(standard))
        if not any(value.name in each for each in known):
            yield value.name
    elif isinstance(standard, SelectType) and value is not None:
        is_new_entity = isinstance(value, Entity) and entity_type(value).plain is entity_type(value)
        is_new_type = (
            isinstance(value, TypedValue) and defined_type(value).name not in standard.known_types
        )
        if is_new_type or not (isinstance(value, standard.classes) or is_new_entity):
            yield type(value).__name__


def facet_faults(population: Population, code: Code) -> Iterator[Fault]:
    """The values that break a pattern, a range or another facet that a fragment gives them."""
    extension = population.schema.extension
    if extension is None or not extension.with_facets:
        return
    checker = _FacetChecker(population, extension, as_written=code is Code.INVALID_FOR_XSD)
    for type_, entities in population.groups.items():
        for attribute in filter(checker.applies_to, type_.attributes.values()):
            for entity in entities:
                value = getattr(entity, attribute.name)
                if value is not None and (complaint := checker.complaint(attribute, value)):
                    yield code.at(complaint, entity, attribute.name)


class _FacetChecker:
    def __init__(self, population: Population, extension: Extension, as_written: bool) -> None:
        self._extension = extension
        self._spellings = layout_of(population.release, population.schema).spellings
        self._as_written = as_written

    def applies_to(self, attribute: Attribute) -> bool:
        names = self._extension.with_facets
        type_ = attribute.type
        while isinstance(type_, Aggregate | DefinedType) and type_.name not in names:
            type_ = type_.item if isinstance(type_, Aggregate) else type_.base
        offered = members_of(type_) if isinstance(type_, SelectType) else [type_.name]
        return not names.isdisjoint([repr(attribute), *offered])

    def complaint(self, attribute: Attribute, value: object) -> str | None:
        has_own = repr(attribute) in self._extension.with_facets
        own = has_own and self._judged(repr(attribute), attribute.type, value, attribute.name)
        return own or self._of_type(attribute.type, value, attribute.name)

    def _of_type(self, type_: DataType, value: object, subject: str) -> str | None:
        if isinstance(type_, SelectType) and isinstance(value, TypedValue):
            type_, value = defined_type(value), plain(value)
        if isinstance(type_, DefinedType):
            if type_.name in self._extension.with_facets:
                return self._judged(type_.name, type_, value, subject)
            return self._of_type(type_.base, value, subject)
        if isinstance(type_, Aggregate) and isinstance(value, tuple):
            complaints = (self._of_type(type_.item, each, subject) for each in value)
            return next(filter(None, complaints), None)
        return None

    def _judged(self, name: str, type_: DataType, value: object, subject: str) -> str | None:
        space = self._extension.lexical_spaces.get(name)
        text = self._text(space, type_, value)
        complaint = self._extension.facet_complaint(name, text, subject)
        if complaint or not (self._as_written and isinstance(value, str)):
            return complaint
        if space and space.collapses and (collapsed := space.normalized(text)) != text:
            return f"{subject} has blanks that XSD drops: it will read back as {collapsed!r}."
        return None

    def _text(self, space: LexicalSpace | None, type_: DataType, value: object) -> str:
        """The value as we would write it, but not escaped."""
        if type_.innermost is STRING:
            return NOT_IN_XML.sub("\ufffd", " ".join(map(str.__str__, innermost_items(value))))
        if space:
            return formatter_in(space, type_, self._spellings)(value)
        usual = formatter_for(type_.innermost, self._spellings, NumberLists())
        return " ".join(map(usual, innermost_items(value)))
