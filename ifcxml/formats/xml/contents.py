"""Reads what a member's element holds: text, one entity or typed value, or an aggregate."""

from collections.abc import Callable
from typing import Any

from ifcxml.datatypes import BINARY, Aggregate, DefinedType, SelectType
from ifcxml.entity import Entity
from ifcxml.findings import Code
from ifcxml.formats.xml import irregular
from ifcxml.formats.xml.arranging import arranged, without_gaps
from ifcxml.formats.xml.layout import Form
from ifcxml.formats.xml.names import TRUE, XSI_NIL, Element, attribute_named, local_name
from ifcxml.formats.xml.parsing import IRREGULAR
from ifcxml.formats.xml.plans import Step, ValueType
from ifcxml.formats.xml.row_lengths import row_type
from ifcxml.formats.xml.session import Session
from ifcxml.values import Bits

_PADDINGS = frozenset("1234567")


class Contents:
    def __init__(self, session: Session, read_item: Callable[..., Any]) -> None:
        self._session = session
        self._read_item = read_item
        self._value_steps: dict[tuple[ValueType, Any], Step] = {}

    def text(self, element: Element, owner: Entity, step: Step, as_item: bool = False) -> Any:
        """A plain value."""
        if len(element):
            return self._text_around_elements(element, owner, step, as_item)
        text = element.text
        if text is None:
            if not as_item and element.get(XSI_NIL) in TRUE:
                return None
            text = ""
        try:
            value = step.parse_item(text) if as_item else step.parse(text)
        except IRREGULAR:
            return self._session.forgive(text, element, owner, step, as_item)
        if step.item is BINARY and (padding := element.get("extraBits", "").strip()) in _PADDINGS:
            return Bits.padded(value, int(padding))
        return value

    def wrapped(self, element: Element, owner: Entity, step: Step) -> Any:
        """The one entity or typed value inside the element."""
        if len(element) == 1 and not element.attrib:
            return self._read_item(element[0], owner, step)
        items = without_gaps(self._instances(element, owner, step))
        if len(items) > 1:
            message = f"{step.name} takes one value but has {len(items)}; the first is kept."
            self._session.report(Code.CONFLICTING_VALUES, message, element, owner, step.name)
        return items[0] if items else self._nothing(element, owner, step)

    def aggregate(self, element: Element, owner: Entity, step: Step) -> Any:
        """A list, set or list of lists; also an inverse."""
        if step.accepts:
            items = self._instances(element, owner, step)
        elif len(element):
            items = [self._plain_item(child, owner, step) for child in element]
        elif element.text and not element.text.isspace():
            self._session.note_misplaced(element, owner, step)
            return self.text(element, owner, step)
        else:
            items = []
        if not items:
            return self._nothing(element, owner, step)
        return arranged(self._session, element, items, owner, step)

    def typed_value(self, element: Element, type_: ValueType, owner: Entity, step: Step) -> Any:
        """The value in a wrapper, with its type."""
        if not isinstance(step.item, SelectType):
            message = f"{step.name} holds an {type_.name} but must be an {step.item.name}."
            self._session.lose(Code.UNREADABLE_VALUE, message, element, owner, step.name)
            return None
        inner = self._value_steps.get((type_, step.member))
        if inner is None:
            inner = self._value_steps[type_, step.member] = Step.of(step.member, type_, self.text)
        if len(element) and isinstance(type_.underlying, Aggregate):
            value = self.aggregate(element, owner, inner)
        else:
            value = self.text(element, owner, inner)
        if value is None:
            return None
        if isinstance(type_, DefinedType):
            value = type_.cls._of(value)
        if not isinstance(value, step.accepts) and step.member.attribute:
            self._session.builder.unresolved.append((owner, step.member.attribute))
        return value

    def _instances(self, element: Element, owner: Entity, step: Step) -> list[Any]:
        """The entities and typed values in a container; or the one that the element itself is."""
        direct = step.member.form in (Form.DIRECT, Form.REPEATED)
        if (direct or element.attrib) and irregular.is_instance(element, direct):
            if not direct:
                self._session.note_misplaced(element, owner, step)
            found = self._read_item(element, owner, step, True)
            return [] if found is None else [found]
        if direct and step.member.declared and len(element):
            self._session.note_misplaced(element, owner, step)
        read = self._read_item
        return [read(child, owner, step) for child in element]

    def _plain_item(self, element: Element, owner: Entity, step: Step) -> Any:
        if row_type(step.type) and len(element):
            return without_gaps([self.text(child, owner, step, True) for child in element])
        if row_type(step.type) and local_name(element.tag).startswith("Seq-"):
            forgive = self._session.forgive
            tokens = (element.text or "").split()
            return without_gaps([forgive(each, element, owner, step, True) for each in tokens])
        return self.text(element, owner, step, True)

    def _nothing(self, element: Element, owner: Entity, step: Step) -> Any:
        """What an element without a usable item stands for."""
        if len(element) or element.get(XSI_NIL) in TRUE:
            return None
        if element.text and not element.text.isspace():
            message = f"{step.name} has text where an element must say what type of value it is."
            self._session.report(Code.UNREADABLE_VALUE, message, element, owner, step.name)
            return None
        if attribute_named(element, "arraySize") == "0":
            return ()
        return self._session.empty(element, owner, step)

    def _text_around_elements(
        self, element: Element, owner: Entity, step: Step, as_item: bool
    ) -> Any:
        inner = element[0]
        if len(element) == 1 and not len(inner) and irregular.is_container(element):
            self._session.note_misplaced(element, owner, step)
            return self.text(inner, owner, step, as_item)
        message = f"{step.name} must be text but holds the element {local_name(inner.tag)}."
        self._session.lose(Code.UNREADABLE_VALUE, message, element, owner, step.name)
        return None
