"""Lays out one attribute or inverse of an entity as an XML attribute or element."""

from dataclasses import dataclass, field
from math import prod

from ifcxml.binding.nodes import Node
from ifcxml.editions import Edition
from xsd.assemble.choices import ITEMS, REPEATED, Choices
from xsd.assemble.facts import Aggregate, Attribute, Facts, Inverse, Type, item_of, levels
from xsd.assemble.nodes import xs

_XSD_PRIMITIVES = {
    "boolean": "boolean",
    "integer": "long",
    "real": "double",
    "string": "normalizedString",
}
_CORE_PRIMITIVES = {"binary": "hexBinary", "logical": "logical"}


@dataclass
class Members:
    """The forms of one edition. Remembers the wrappers and helper types that they call for."""

    edition: Edition
    facts: Facts
    choices: Choices
    wrapped: set[str] = field(default_factory=set)
    named_sets: set[str] = field(default_factory=set)
    row_types: dict[str, Aggregate] = field(default_factory=dict)

    @property
    def core(self) -> str:
        """The prefix of the namespace that declares `Entity` and the aggregate attributes."""
        return "ex" if self.edition.enveloped else "ifc"

    def type_name(self, name: str) -> str:
        """The XSD type of a declaration or primitive."""
        if name in _XSD_PRIMITIVES:
            return f"xs:{_XSD_PRIMITIVES[name]}"
        if name in _CORE_PRIMITIVES:
            return f"{self.core}:{_CORE_PRIMITIVES[name]}"
        return f"ifc:{name}"

    def element_name(self, name: str) -> str:
        """The global element that stands for an entity or value in a select or aggregate."""
        if name in self.facts.entities or name in self.facts.selects:
            return f"ifc:{name}"
        self.wrapped.add(name)
        if name.islower():
            return f"{self.core}:{self.type_name(name).partition(':')[2]}-wrapper"
        return f"ifc:{name}" if self.edition.enveloped else f"ifc:{name}-wrapper"

    def attribute(self, entity: str, attribute: Attribute, derived_below: bool = False) -> Node:
        """The declaration of an explicit attribute."""
        path, type_ = f"{entity}.{attribute.name}", attribute.type
        if self._fits_xml_attribute(path, type_):
            return self._xml_attribute(attribute.name, type_)
        optional = not attribute.required
        # A restriction can only take away an element that its base may omit.
        omissible = optional or derived_below or path in self.choices.as_rows
        element = xs("element", name=attribute.name, minOccurs=0 if omissible else None)
        item = item_of(type_)
        direct = item in self.facts.entities and not self.edition.enveloped
        if path in self.choices.as_rows:
            element.append(self._rows(levels(type_)[1]))
        elif isinstance(type_, Aggregate) and path not in self.choices.single:
            element.append(self.container(type_))
        elif item in self.facts.selects:
            element.append(xs("complexType", xs("group", ref=f"ifc:{item}")))
        elif item in self.facts.entities and not direct:
            element.append(xs("complexType", xs("choice", xs("element", ref=f"ifc:{item}"))))
        else:
            element.set("type", self.type_name(item))
        # A reference is a nil element.
        if optional or (direct and len(element) == 0):
            element.set("nillable", "true")
        return element

    def inverse(self, inverse: Inverse, form: str) -> Node:
        """The element that nests an inverse attribute."""
        element = xs("element", name=inverse.name, minOccurs=0, nillable=True)
        if form == ITEMS and self.choices.restrictions_keep_inverses:
            # A restriction can restate an element only if its type has a name.
            self.named_sets.add(inverse.entity)
            element.set("type", f"ifc:Set-{inverse.entity}")
        elif form == ITEMS:
            element.append(self.container(Aggregate("set", 0, None, inverse.entity)))
        else:
            element.set("type", f"ifc:{inverse.entity}")
            if form == REPEATED:
                element.set("maxOccurs", "unbounded")
        return element

    def container(self, type_: Aggregate) -> Node:
        """The complex type that holds an aggregate's items as elements."""
        item = item_of(type_)
        name = self.element_name(item)
        low, high = _flat_bounds(type_)
        occurs = {
            "minOccurs": None if low == 1 else low,
            "maxOccurs": high or "unbounded",
        }
        if item in self.facts.selects:
            content = xs("group", ref=name, **occurs)
        else:
            content = xs("sequence", xs("element", ref=name, **occurs))
        return xs("complexType", content, *self.aggregate_attributes(type_, name))

    def aggregate_attributes(self, type_: Aggregate, item_name: str) -> list[Node]:
        """The XML attributes that describe an aggregate."""
        kinds = " ".join(each.xml_kind for each in levels(type_))
        return [
            xs("attribute", ref=f"{self.core}:itemType", fixed=item_name),
            xs("attribute", ref=f"{self.core}:cType", fixed=kinds),
            xs("attribute", ref=f"{self.core}:arraySize"),
        ]

    def value_list(self, type_: Aggregate, name: str | None = None) -> Node:
        """The simple type that holds an aggregate's items with spaces between them."""
        low, high = _flat_bounds(type_)
        restriction = xs(
            "restriction",
            xs("simpleType", xs("list", itemType=self._simple_type_name(item_of(type_)))),
            xs("minLength", value=low) if low > 1 else None,
            xs("maxLength", value=high) if high else None,
        )
        return xs("simpleType", restriction, name=name)

    def _fits_xml_attribute(self, path: str, type_: Type) -> bool:
        item = item_of(type_)
        if self.edition.enveloped or item in self.facts.entities or item in self.facts.selects:
            return False
        if self.facts.underlying(type_) == "binary":
            return path in self.choices.as_attributes
        return path not in self.choices.as_elements | self.choices.as_rows

    def _xml_attribute(self, name: str, type_: Type) -> Node:
        if isinstance(type_, Aggregate):
            return xs("attribute", self.value_list(type_), name=name, use="optional")
        return xs("attribute", name=name, type=self._simple_type_name(type_), use="optional")

    def _simple_type_name(self, name: str) -> str:
        """XML attributes and list items cannot have the complex types of binaries and lists."""
        underlying = self.facts.underlying(name)
        if underlying == "binary":
            return "xs:hexBinary"
        return f"ifc:List-{name}" if isinstance(underlying, Aggregate) else self.type_name(name)

    def _rows(self, row: Aggregate) -> Node:
        name = f"Seq-{item_of(row)}"
        self.row_types[name] = row
        element = xs("element", name=f"{name}-wrapper", type=f"ifc:{name}", maxOccurs="unbounded")
        return xs("complexType", xs("sequence", element))


def _flat_bounds(type_: Aggregate) -> tuple[int, int | None]:
    """How many items an aggregate holds when its rows are laid end to end."""
    highs = [each.high for each in levels(type_)]
    return prod(each.low for each in levels(type_)), prod(high or 0 for high in highs) or None
