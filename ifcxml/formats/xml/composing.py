"""Builds the element of an entity. Every reference is a nil element, so none nests another."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from lxml.etree import SubElement

from ifcxml.binding import EntityType
from ifcxml.datatypes import Aggregate, DataType, SelectType
from ifcxml.editions import ENVELOPE_NAMESPACE
from ifcxml.entity import Entity
from ifcxml.findings import Code, Fault
from ifcxml.formats.xml import defects
from ifcxml.formats.xml.formatting import NOT_IN_XML, Formatter, formatter_for
from ifcxml.formats.xml.layout import Form, Layout, Member
from ifcxml.formats.xml.names import XSI_NIL, XSI_TYPE, Element, qualified
from ifcxml.formats.xml.nesting import nest
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.model import Model
from ifcxml.values import mapped

Put = Callable[[Element, Entity, Member, Any], None]
# A member, the index of its value among the entity's, and what writes it.
_Attribute = tuple[str, int, Formatter, Member]
_Child = tuple[Member, int | None, Put]


class Composer:
    def __init__(
        self, model: Model, layout: Layout, namespace: str, ids: Mapping[Entity, str]
    ) -> None:
        self.faults: list[Fault] = []
        self._layout = layout
        self._ids = ids
        self._enveloped = layout.edition.enveloped
        self._core = ENVELOPE_NAMESPACE if self._enveloped else namespace
        self._nested, self._carried = nest(model, layout)
        self._plans: dict[EntityType, tuple[list[_Attribute], list[_Child]]] = {}
        self._formatters: dict[DataType, Formatter] = {}

    def append(self, parent: Element, entity: Entity) -> None:
        """Adds the entity's element to `parent`."""
        type_ = entity._type
        values = type_.values_of(entity)
        try:
            self._compose(parent, entity, values)
        except ValueError:
            # lxml refuses what XML 1.0 has no character for.
            if len(parent) and parent[-1].get("id") == self._ids[entity]:
                del parent[-1]
            names = zip(type_.attributes, values, strict=True)
            cleaned = [mapped(value, partial(self._cleaned, entity, name)) for name, value in names]
            self._compose(parent, entity, tuple(cleaned))

    def _compose(self, parent: Element, entity: Entity, values: tuple[Any, ...]) -> None:
        type_ = entity._type
        attributes, children = self._plans.get(type_) or self._plan(type_)
        given = {"id": self._ids[entity]}
        displaced = []
        for tag, index, format, member in attributes:
            if (value := values[index]) is not None:
                if type(value) is tuple and self._needs_element(entity, member, value):
                    displaced.append((member, value))
                else:
                    given[tag] = format(value)
        element = SubElement(parent, type_.name, given)
        nested = self._nested.get(entity)
        for member, place, put in children:
            value = values[place] if place is not None else nested and nested.get(member)
            if value is not None:
                put(element, entity, member, value)
        for member, value in displaced:
            (self._rows if row_type(member.type) else self._items)(element, entity, member, value)

    def _plan(self, type_: EntityType) -> tuple[list[_Attribute], list[_Child]]:
        places = {name: index for index, name in enumerate(type_.attributes)}
        puts: dict[Form, Put] = {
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
                format = self._formatter(member.type)
                attributes.append((member.tag, places[member.name], format, member))
            elif member.attribute or member.inverse:
                many = member.form is Form.DIRECT and isinstance(member.type, Aggregate)
                put = self._repeated if many else puts[member.form]
                put = partial(self._back_pointer, put) if member.left_out else put
                children.append((member, places.get(member.name), put))
        self._plans[type_] = attributes, children
        return attributes, children

    def _text(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        self._value(parent, member.tag, member.type, value)

    def _direct(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        if value._type is member.type.innermost:
            SubElement(parent, member.tag, {"ref": self._ids[value], XSI_NIL: "true"})
        else:
            given = {XSI_TYPE: value._type.name, "ref": self._ids[value], XSI_NIL: "true"}
            SubElement(parent, member.tag, given)

    def _repeated(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        for target in value:
            self._direct(parent, entity, member, target)
        if not value:
            self._items(parent, entity, member, value)
        elif len(value) > 1 and member.form is Form.DIRECT:
            defect = defects.repetition_defect(self._layout, member)
            message = defect or f"{member.tag} has {len(value)} members where one is allowed."
            self._warn(Code.XSD_DEFECT if defect else Code.INVALID_FOR_XSD, message, entity, member)

    def _wrapped(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        self._instance(SubElement(parent, member.tag), value)

    def _items(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        self._fill(SubElement(parent, member.tag), member.type, member.item_tag, value)
        type_ = member.type.underlying
        if not value and isinstance(type_, Aggregate) and type_.low:
            parent[-1].set(qualified(self._core, "arraySize"), "0")
            message = f"{member.tag} is empty, which the XSD cannot say."
            self._warn(Code.INVALID_FOR_XSD, message, entity, member)

    def _rows(self, parent: Element, entity: Entity, member: Member, value: Any) -> None:
        if not value:
            return self._items(parent, entity, member, value)
        row, container = row_type(member.type), SubElement(parent, member.tag)
        assert row
        for items in value:
            self._value(container, f"Seq-{row.item.name}-wrapper", row, items)
        return None

    def _back_pointer(
        self, put: Put, parent: Element, entity: Entity, member: Member, value: Any
    ) -> None:
        if (entity, member) not in self._carried:
            put(parent, entity, member, value)
            if defect := defects.back_pointer_defect(self._layout, member, value):
                self._warn(Code.XSD_DEFECT, defect, entity, member)

    def _fill(self, container: Element, type_: DataType, tag: str | None, value: Any) -> None:
        aggregate, row = type_.underlying, row_type(type_)
        assert isinstance(aggregate, Aggregate)
        items = [item for each in value for item in each] if row else value
        item_type = aggregate.innermost
        if isinstance(item_type, EntityType | SelectType):
            for item in items:
                self._instance(container, item)
        else:
            tag = self._tag(tag or self._layout.wrapper(aggregate.item.name)[0])
            for item in items:
                self._value(container, tag, item_type, item)
        if row and len(widths := {len(each) for each in value}) == 1:
            container.set(qualified(self._core, "arraySize"), f"{len(value)} {widths.pop()}")
        elif row:
            places = (f"{i} {j}" for i, each in enumerate(value) for j in range(len(each)))
            for child, place in zip(container, places, strict=True):
                child.set("pos", place)
        elif self._enveloped:
            container.set(
                qualified(self._core, "cType"), aggregate.kind + "-unique" * aggregate.unique
            )
            for index, child in enumerate(container if aggregate.ordered else ()):
                child.set("pos", str(index))

    def _instance(self, parent: Element, value: Any) -> None:
        if isinstance(value, Entity):
            SubElement(parent, value._type.name, {"ref": self._ids[value], XSI_NIL: "true"})
            return
        type_ = self._layout.schema.types[type(value).__name__]
        tag, item_tag = self._layout.wrapper(type_.name)
        if item_tag:
            self._fill(SubElement(parent, tag), type_, item_tag, value)
        else:
            self._value(parent, tag, type_, value)

    def _value(self, parent: Element, tag: str, type_: DataType, value: Any) -> None:
        element = SubElement(parent, tag)
        element.text = self._formatter(type_)(value)
        if isinstance(value, bytes) and (padding := getattr(value, "padding", 0)):
            element.set("extraBits", str(padding))

    def _needs_element(self, entity: Entity, member: Member, value: tuple[Any, ...]) -> bool:
        type_ = member.type.underlying
        if not value:
            assert member.attribute and isinstance(type_, Aggregate)
            # An empty XML attribute would read back as unset.
            return bool(type_.low and not member.attribute.required)
        if type(value[0]) in (float, int):
            return False
        defect = defects.list_defect(self._layout, entity, member, value)
        if defect:
            self._warn(Code.XSD_DEFECT, defect, entity, member)
        return bool(defect)

    def _formatter(self, type_: DataType) -> Formatter:
        if type_ not in self._formatters:
            self._formatters[type_] = formatter_for(type_, self._layout.spellings)
        return self._formatters[type_]

    def _tag(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return qualified(ENVELOPE_NAMESPACE, local) if prefix else name

    def _cleaned(self, entity: Entity, name: str, value: Any) -> Any:
        found = NOT_IN_XML.search(value) if isinstance(value, str) else None
        if found is None:
            return value
        message = f"{name} has the character U+{ord(found[0]):04X}, which XML 1.0 cannot hold."
        self.faults.append(Code.NO_COUNTERPART.at(message, entity, name))
        return type(value)(NOT_IN_XML.sub("\ufffd", value))

    def _warn(self, code: Code, message: str, entity: Entity, member: Member) -> None:
        self.faults.append(code.at(message, entity, member.name))
