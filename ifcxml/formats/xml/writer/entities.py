"""Composes the markup of an entity. Every reference is a nil element; `nesting` may fill it."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entities_in, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.formats.xml import defects
from ifcxml.formats.xml.layout import Form, Layout, Member
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.formats.xml.writer.inverses import nested_inverses
from ifcxml.formats.xml.writer.markup import Markup
from ifcxml.formats.xml.writer.values import NOT_IN_XML, Formatter, NotInXmlError
from ifcxml.schema.datatypes import Aggregate
from ifcxml.schema.declarations import EntityType
from ifcxml.values import mapped

# Gives a member's element. Each form of member takes its own kind of value.
Serialize = Callable[[Entity, Member, Any], str]
# A member, the index of its value among the entity's, and what gives its markup.
_Attribute = tuple[Member, int, Formatter]
_Child = tuple[Member, int | None, Serialize]


class EntitySerializer:
    """Serializes the entities of one model, and collects in `faults` what it meets meanwhile."""

    def __init__(self, population: Population, layout: Layout, ids: Mapping[Entity, str]) -> None:
        self.faults: list[Fault] = []
        self._population = population
        self._layout = layout
        self._ids = ids
        self._markup = Markup(layout, ids)
        self.numbers = self._markup.numbers
        self._nested, self._carried = nested_inverses(population, layout)
        self._plans: dict[EntityType, tuple[list[_Attribute], list[_Child]]] = {}

    def entity(self, entity: Entity) -> str:
        """The entity's element."""
        type_ = entity_type(entity)
        values = type_.values_of(entity)
        try:
            return self._element(entity, type_, values)
        except NotInXmlError:
            names = zip(type_.attributes, values, strict=True)
            cleaned = [mapped(value, partial(self._cleaned, entity, name)) for name, value in names]
            return self._element(entity, type_, tuple(cleaned))

    def referred(self) -> set[Entity]:
        """The entities that the element of any entity refers to."""
        found: set[Entity] = set()
        for inverses in self._nested.values():
            found.update(*inverses.values())
        for type_, entities in self._population.groups.items():
            for member in self._layout.members(type_):
                if member.attribute and member.type.holds_entities:
                    for entity in entities:
                        if (entity, member) not in self._carried:
                            found.update(entities_in(getattr(entity, member.name)))
        return found

    def _element(self, entity: Entity, type_: EntityType, values: tuple[object, ...]) -> str:
        attributes, children = self._plans.get(type_) or self._plan(type_)
        opening, content, displaced = f'<{type_.name} id="{self._ids[entity]}"', "", ""
        for member, index, format in attributes:
            if (value := values[index]) is None:
                continue
            if type(value) is tuple and self._needs_element(entity, member, value):
                displaced += self._rows(entity, member, value)
            else:
                opening += f' {member.tag}="{format(value)}"'
        nested = self._nested.get(entity)
        for member, place, serialize in children:
            if place is not None:
                value = values[place]
            elif nested:
                value = nested.get(member)
            else:
                continue
            if value is not None:
                content += serialize(entity, member, value)
        return f"{opening}>{content}{displaced}</{type_.name}>"

    def _plan(self, type_: EntityType) -> tuple[list[_Attribute], list[_Child]]:
        places = {name: index for index, name in enumerate(type_.attributes)}
        by_form: dict[Form, Serialize] = {
            Form.TEXT: self._text,
            Form.DIRECT: self._direct,
            Form.REPEATED: self._repeated,
            Form.WRAPPED: self._wrapped,
            Form.ITEMS: self._items,
            Form.ROWS: self._rows,
        }
        attributes: list[_Attribute] = []
        children: list[_Child] = []
        for member in self._layout.members(type_):
            if member.attribute and member.form is Form.ATTRIBUTE:
                attributes.append(
                    (
                        member,
                        places[member.name],
                        self._markup.formatter(member.type, member.attribute),
                    )
                )
            elif member.attribute or member.inverse:
                many = member.form is Form.DIRECT and isinstance(member.type, Aggregate)
                serialize = self._repeated if many else by_form[member.form]
                if member.left_out:
                    serialize = partial(self._back_pointer, serialize)
                children.append((member, places.get(member.name), serialize))
        self._plans[type_] = attributes, children
        return attributes, children

    def _text(self, entity: Entity, member: Member, value: object) -> str:
        return self._markup.value(member.tag, member.type, value, "", member.attribute)

    def _direct(self, entity: Entity, member: Member, value: Entity) -> str:
        typed = "" if entity_type(value) is member.item else f' xsi:type="{value.is_a()}"'
        return f'<{member.tag}{typed} ref="{self._ids[value]}" xsi:nil="true"/>'

    def _repeated(self, entity: Entity, member: Member, value: Sequence[Entity]) -> str:
        if not value:
            return self._items(entity, member, value)
        if len(value) > 1 and member.form is Form.DIRECT:
            defect = defects.repetition_defect(self._layout, member)
            message = defect or f"{member.tag} has {len(value)} members where one is allowed."
            self._warn(Code.XSD_DEFECT if defect else Code.INVALID_FOR_XSD, message, entity, member)
        return "".join([self._direct(entity, member, target) for target in value])

    def _wrapped(self, entity: Entity, member: Member, value: object) -> str:
        return f"<{member.tag}>{self._markup.instance(value)}</{member.tag}>"

    def _items(self, entity: Entity, member: Member, value: Sequence[object]) -> str:
        if not value and isinstance(type_ := member.type.underlying, Aggregate) and type_.low:
            message = f"{member.tag} is empty, which the XSD cannot say."
            self._warn(Code.INVALID_FOR_XSD, message, entity, member)
            return self._markup.empty(member.tag)
        return self._markup.container(
            member.tag, member.type, member.item_tag, value, "", member.attribute
        )

    def _rows(self, entity: Entity, member: Member, value: Sequence[object]) -> str:
        row = row_type(member.type)
        if not value or row is None:
            return self._items(entity, member, value)
        rows = [self._markup.value(f"Seq-{row.item.name}-wrapper", row, each) for each in value]
        return f"<{member.tag}>{''.join(rows)}</{member.tag}>"

    def _back_pointer(
        self, serialize: Serialize, entity: Entity, member: Member, value: object
    ) -> str:
        if (entity, member) in self._carried:
            return ""
        if defect := defects.back_pointer_defect(self._layout, member, value):
            self._warn(Code.XSD_DEFECT, defect, entity, member)
        return serialize(entity, member, value)

    def _needs_element(self, entity: Entity, member: Member, value: tuple[object, ...]) -> bool:
        if not value:
            type_ = member.type.underlying
            assert member.attribute and isinstance(type_, Aggregate)
            # An empty XML attribute would read back as unset.
            return bool(type_.low and not member.attribute.required)
        if type(value[0]) in (float, int):
            return False
        defect = defects.list_defect(self._layout, entity, member, value)
        if defect:
            self._warn(Code.XSD_DEFECT, defect, entity, member)
        return bool(defect)

    def _cleaned(self, entity: Entity, name: str, value: object) -> object:
        if not (isinstance(value, str) and (found := NOT_IN_XML.search(value))):
            return value
        message = f"{name} has the character U+{ord(found[0]):04X}, which XML 1.0 cannot hold."
        self.faults.append(Code.NO_COUNTERPART.at(message, entity, name))
        return type(value)(NOT_IN_XML.sub("\ufffd", value))

    def _warn(self, code: Code, message: str, entity: Entity, member: Member) -> None:
        self.faults.append(code.at(message, entity, member.name))
