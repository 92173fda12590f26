"""Binds what an XML attribute or element holds: a value, a reference, a select or an aggregate."""

import keyword
import re
from typing import NamedTuple

from ifcxml.binding.components import Component, is_group, node_of
from ifcxml.binding.nodes import CORE_NAMES, XS, Node, kind, name_of, refusal
from ifcxml.binding.notes import notes, shaped
from ifcxml.editions import ENVELOPE_NAMESPACE
from ifcxml.schema.datatypes import PRIMITIVES
from ifcxml.schema.tables import TypeFacts, innermost
from ifcxml.support.wording import did_you_mean

# XSD's built-in types, and those derived from them, in the order in which they are tried.
_BUILT_IN = {
    "boolean": "boolean",
    "integer": "integer",
    "hexBinary": "binary",
    **dict.fromkeys(("double", "float", "decimal"), "real"),
    **dict.fromkeys(("string", "anyURI", "date", "dateTime", "time", "duration"), "string"),
    **dict.fromkeys(("gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay"), "string"),
}
_CORE_PRIMITIVES = {"logical": "logical", "hexBinary": "binary"}
_AGGREGATE_KIND = re.compile(r"(list|set|bag|array)(-unique)?")
_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
# What entities, schemas and stubs have names for already.
_TAKEN = frozenset(
    {"id", "ref", "href", "pos", "path", "edo", "proxy", "is_a", "to_dict", "mro"}
    | {"bool", "bytes", "float", "int", "str", "tuple", "property"}
)
_TAKEN_FROM_TYPES = frozenset(
    {*PRIMITIVES, "batch", "schema", "release", "fragments", "classes", "xsd", "globals"}
    | {"Field", "Sequence", "TypeAlias", "Schema", "values", "entity"}
)
# The XML attributes of instances and aggregates, which are no attributes of an entity.
_XML_ONLY = frozenset({"id", "pos", "path", "itemType", "cType", "arraySize", "extraBits"})


class Content(NamedTuple):
    """What an element holds, and in which `formats.xml.layout.Form`."""

    form: str
    type: TypeFacts
    item_tag: str | None = None


def require_identifier(name: str, node: Node, is_type: bool = False) -> str:
    """The name, if both Python and STEP can use it."""
    if not _IDENTIFIER.fullmatch(name):
        rule = "a letter, then letters, digits and underscores, all in ASCII"
        raise refusal(node, f"{name!r} cannot be a name in Python and STEP, which is {rule}.")
    if keyword.iskeyword(name) or name in _TAKEN or (is_type and name in _TAKEN_FROM_TYPES):
        raise refusal(node, f"The name {name} is reserved; choose another.")
    return name


def is_entity(element: Component) -> bool:
    """Whether a global element stands for an entity."""
    return bool(element.substitution_group) and element.local_name not in CORE_NAMES


def particles(group: Component) -> list[Component]:
    """The elements and choices of a content model, without the sequences that only hold them."""
    found = []
    for each in group:
        if kind(node_of(each)) == "any":
            raise refusal(node_of(each), "xs:any cannot be bound, as each attribute has a name.")
        if _is_plain_sequence(each):
            found += particles(each)
        else:
            found.append(each)
    return found


def _is_plain_sequence(particle: Component) -> bool:
    return is_group(particle) and particle.model == "sequence" and tuple(particle.occurs) == (1, 1)


class ValueTypes:
    """The types of one compiled schema."""

    def __init__(self, schema: Component) -> None:
        self._schema = schema
        self.entities = {name for name, each in schema.elements.items() if is_entity(each)}

    def is_declared(self, type_: Component) -> bool:
        """Whether a type is a defined type or an enumeration, rather than a help to one."""
        name = type_.local_name
        if not name or type_.target_namespace != self._schema.target_namespace:
            return False
        if name in CORE_NAMES or name in self.entities or name in self._schema.groups:
            return False
        return "-" not in name or self.is_enumeration(type_)

    def holds_entities(self, name: str) -> bool:
        """Whether the name is that of an entity or a select."""
        return name in self.entities or name in self._schema.groups

    def is_enumeration(self, type_: Component) -> bool:
        """Whether a type is a list of words to choose from."""
        if not (type_.is_simple() and getattr(type_, "enumeration", None)):
            return False
        if type_.is_list() or type_.is_union() or self.primitive(type_) != "string":
            return False
        return all(isinstance(each, str) for each in type_.enumeration)  # not dates or durations

    def enumeration(self, type_: Component) -> dict[str, str]:
        """Each value of an enumeration in IFC's upper case, with its spelling in XML."""
        noted = {name_of(note): note for note in notes(node_of(type_), "value")}
        facets = {each.get("value"): each for each in node_of(type_).iter(f"{{{XS}}}enumeration")}
        values: dict[str, str] = {}
        for spelling in dict.fromkeys(type_.enumeration):
            note, node = noted.pop(spelling, None), facets.get(spelling, node_of(type_))
            name = (spelling if note is None else note.get("binds", "")).upper()
            if not _IDENTIFIER.fullmatch(name) or name in values:
                message = (
                    f"The value {spelling!r} needs a name of its own for Python and STEP. Give "
                    f'its type the note <bind:value name="{spelling}" binds="A_NAME"/>.'
                )
                raise refusal(node if note is None else note, message)
            if not re.fullmatch(r'[^\s<>&"]+(?: [^\s<>&"]+)*', spelling):
                raise refusal(
                    node, f"The value {spelling!r} is empty, or has markup or odd blanks."
                )
            values[name] = spelling
        for name, note in noted.items():
            hint = did_you_mean(name, type_.enumeration)
            raise refusal(note, f"{type_.local_name} has no value {name}.{hint}")
        return values

    def definition(self, type_: Component) -> list[TypeFacts | int | None]:
        """What a defined type is built on, and its width."""
        base = self._built_on(type_, node_of(type_))
        for note in notes(node_of(type_), "defined"):
            base = self.noted(base, note)
        is_text = type_.is_simple() and not type_.is_list() and self.primitive(type_) == "string"
        return [base, type_.max_length if is_text else None]

    def noted(self, declared: TypeFacts, note: Node) -> TypeFacts:
        """A declared type with what a note adds. The note must not contradict the declaration."""
        item = innermost(declared)
        named = note.get("type", item)
        if named != item:
            # An XML attribute cannot have IfcBinary's complex type, and has XSD's own instead.
            type_ = self._schema.types.get(named)
            if type_ is None or not self.is_declared(type_) or self.primitive(type_) != item:
                raise refusal(note, f"The note says {named}, but the declaration says {item}.")
        if shape := note.get("shape"):
            if isinstance(declared, str) and item not in self.entities:
                raise refusal(note, f"The note has a shape, but one {item} is declared.")
            return shaped(named, shape)
        return _with_item(declared, named)

    def primitive(self, type_: Component) -> str | None:
        """The primitive under a type of single values."""
        while type_ is not None:
            if type_.target_namespace == XS and type_.local_name in _BUILT_IN:
                return _BUILT_IN[type_.local_name]
            if type_.local_name in _CORE_PRIMITIVES:
                return _CORE_PRIMITIVES[type_.local_name]
            type_ = type_.base_type
        return None

    def of(self, type_: Component, user: Node) -> TypeFacts:
        """The type of the values that `user` declares with an XSD type."""
        name: str = type_.local_name or ""
        if _is_primitive(type_):
            primitive = self.primitive(type_)
            if name in ("ID", "IDREF", "IDREFS"):
                message = f'xs:{name} cannot be bound. A reference is an element with type="ifc:…".'
                raise refusal(user, message)
            if primitive is None or type_.is_list():
                what = "A declaration with no type" if name.startswith("any") else f"xs:{name}"
                raise refusal(user, f"{what} has no counterpart in IFC.")
            return primitive
        if self.is_declared(type_):
            return name
        if name.startswith("List-") and name.removeprefix("List-") in self._schema.types:
            return name.removeprefix("List-")
        return self._built_on(type_, user)

    def _built_on(self, type_: Component, user: Node) -> TypeFacts:
        if not type_.is_simple():
            return self._complex(type_, user)
        if type_.is_union():
            raise refusal(node_of(type_), "xs:union cannot be bound; a select is an xs:group.")
        if not type_.is_list():
            return self.of(type_.base_type, user)
        if type_.base_type is not None and self.is_declared(type_.base_type):
            return str(type_.base_type.local_name)
        list_type = type_
        while not hasattr(list_type, "item_type"):
            list_type = list_type.base_type
        if list_type.target_namespace == XS:
            return self.of(list_type, user)
        return ["list", type_.min_length or 0, type_.max_length, self.of(list_type.item_type, user)]

    def _complex(self, type_: Component, user: Node) -> TypeFacts:
        if not type_.has_simple_content():
            content = self._elements(type_, user)
            if content.form != "items":
                message = (
                    f"{type_.local_name} is neither an entity nor a list. An entity needs an "
                    "xs:element of the same name, with a substitutionGroup."
                )
                raise refusal(node_of(type_), message)
            return content.type
        _require_no_attributes(type_)
        base = type_.base_type
        is_own_list = base.local_name == f"List-{type_.local_name}"
        values = self._built_on(base, user) if is_own_list else self.of(base, user)
        if isinstance(values, list):
            return _aggregate(type_, values[1], values[2], values[3])
        return values

    def content(self, element: Component) -> Content:
        """What an entity's child element holds."""
        type_, node = element.type, node_of(element)
        repeated = element.max_occurs != 1
        if type_.local_name in self.entities:
            if not repeated:
                return Content("direct", type_.local_name)
            low = max(element.min_occurs, 1)
            return Content("repeated", ["list", low, element.max_occurs, type_.local_name])
        if repeated:
            message = (
                f"{element.local_name} is repeated, which only a reference can be. Declare a list "
                "of values with xs:list, or as one element with an element for each item."
            )
            raise refusal(node, message)
        if type_.is_simple() or type_.has_simple_content() or type_.target_namespace == XS:
            return Content("text", self.of(type_, node))
        content = self._elements(type_, node)
        return content._replace(type=self.of(type_, node)) if self.is_declared(type_) else content

    def _elements(self, type_: Component, user: Node) -> Content:
        """What a type holds that has elements and is no entity."""
        if type_.local_name == "Entity" or _extends_entity(type_):
            message = (
                f"{type_.local_name or name_of(user)} is not an entity. One is declared with a "
                "global xs:element that has a substitutionGroup."
            )
            raise refusal(user, message)
        _require_no_attributes(type_)
        particle, low, high = _only_particle(type_)
        if is_group(particle):
            item, tag = particle.local_name, particle.local_name
        elif particle.local_name.startswith("Seq-"):
            return self._rows(particle, low, high)
        else:
            item, tag = self.offered(particle), self._tag(particle)
        if high != 1 or _aggregate_kinds(type_):
            return Content("items", _aggregate(type_, low, high, item), tag)
        if not self.holds_entities(item):
            raise refusal(
                node_of(particle), f"A single {item} needs no element of its own; use type=."
            )
        if not low:
            message = 'This must not be optional; give minOccurs="0" to the element around it.'
            raise refusal(node_of(particle), message)
        return Content("wrapped", item)

    def _rows(self, row: Component, low: int, high: int | None) -> Content:
        type_ = self.of(row.type, node_of(row))
        if isinstance(type_, str) or row.local_name != f"Seq-{type_[3]}-wrapper":
            raise refusal(
                node_of(row), "Seq-X-wrapper is the name for a row, which is a list of X."
            )
        return Content("rows", ["list", low, high, type_])

    def offered(self, element: Component) -> str:
        """The entity or type that an element in a select or an aggregate stands for."""
        if element.ref is None and element.parent is not None:
            message = (
                f"{element.local_name} must be a ref to an entity, or to a value's wrapper such "
                'as ref="ifc:IfcLabel-wrapper".'
            )
            raise refusal(node_of(element), message)
        if element.local_name in self.entities:
            return str(element.local_name)
        return self.wrapped(element)

    def wrapped(self, element: Component) -> str:
        """The type of the value in a global element that is no entity."""
        type_, name = element.type, element.local_name
        if type_.local_name is None and not type_.is_simple():
            _require_no_attributes(type_)
            type_ = type_.base_type
        if name.endswith("-wrapper") and type_ is not None and _is_primitive(type_):
            return str(self.of(type_, node_of(element)))
        if type_ is None or type_.local_name != name.removesuffix("-wrapper"):
            message = (
                f"{name} is neither an entity, which has a substitutionGroup, nor the wrapper of "
                "a type of that name."
            )
            raise refusal(node_of(element), message)
        if _extends_entity(type_):
            supertype = type_.base_type.local_name
            raise refusal(node_of(element), f'{name} needs substitutionGroup="ifc:{supertype}".')
        if not self.is_declared(type_):
            raise refusal(node_of(element), f"{name} wraps no defined type or enumeration.")
        return str(type_.local_name)

    def wrapper(self, element: Component) -> tuple[str, list[str | None]]:
        """The type that a global element wraps, the tag, and the tag of its items if it has any."""
        name = self.wrapped(element)
        type_ = self._schema.types.get(name)
        holds_text = type_ is None or type_.is_simple() or type_.has_simple_content()
        item_tag = None if holds_text else self._elements(type_, node_of(element)).item_tag
        return name, [element.local_name, item_tag]

    def select(self, group: Component) -> list[str]:
        """The entities and types that a select offers, with nested selects spelt out."""
        members = set()
        for each in group:
            if tuple(each.occurs) != (1, 1):
                raise refusal(node_of(each), "A member of a select occurs once.")
            if kind(node_of(each)) == "any" or (getattr(each, "model", "choice") != "choice"):
                raise refusal(node_of(each), "A select is an xs:choice of elements and selects.")
            members.update(self.select(each) if is_group(each) else [self.offered(each)])
        if not members or members & PRIMITIVES.keys():
            raise refusal(
                node_of(group), "A select offers entities, defined types and enumerations."
            )
        return sorted(members)

    def _tag(self, element: Component) -> str:
        prefix = "ex:" if element.target_namespace == ENVELOPE_NAMESPACE else ""
        return f"{prefix}{element.local_name}"


def _only_particle(type_: Component) -> tuple[Component, int, int | None]:
    """The one element or select in a container, and how often it may occur."""
    particle, low = type_.content, 1
    high: int | None = 1
    while True:
        low *= particle.min_occurs
        high = None if None in (high, particle.max_occurs) else high * particle.max_occurs
        if kind(node_of(particle)) == "any":
            raise refusal(
                node_of(particle), "xs:any cannot be bound, as each attribute has a type."
            )
        if not is_group(particle) or (particle.name and particle.parent is None):
            return particle, low, high
        if len(particle) != 1:
            message = (
                f"{type_.local_name or 'This type'} must hold one kind of element, or one select. "
                "For several parts, declare an entity: an xs:element with a substitutionGroup."
            )
            raise refusal(node_of(type_), message)
        particle = particle[0]


def _is_primitive(type_: Component) -> bool:
    return type_.target_namespace == XS or type_.local_name in _CORE_PRIMITIVES


def _aggregate_kinds(type_: Component) -> list[str]:
    for name, attribute in type_.attributes.items():
        if name and name.endswith("}cType"):
            return str(attribute.fixed or "list").split()
    return []


def _aggregate(type_: Component, low: int, high: int | None, item: TypeFacts) -> TypeFacts:
    kinds = _aggregate_kinds(type_) or ["list"]
    if len(kinds) > 2 or not all(map(_AGGREGATE_KIND.fullmatch, kinds)) or high == 0:
        raise refusal(
            node_of(type_), f"An aggregate of the kind {' '.join(kinds)!r} cannot be bound."
        )
    if len(kinds) == 1:
        return [kinds[0], low, high, item]
    # The XSD counts the items of all rows together, so only a note can bound the rows.
    return [kinds[0], min(low, 1), None, [kinds[1], 1, None, item]]


def _with_item(type_: TypeFacts, item: str) -> TypeFacts:
    return item if isinstance(type_, str) else [*type_[:3], _with_item(type_[3], item)]


def _extends_entity(type_: Component) -> bool:
    while (type_ := type_.base_type) is not None:
        if type_.local_name == "Entity":
            return True
    return False


def _require_no_attributes(type_: Component) -> None:
    for name, attribute in type_.attributes.items():
        if name is None or attribute.local_name not in _XML_ONLY:
            what = attribute.local_name if name else "xs:anyAttribute"
            message = (
                f"{what} cannot be bound, as only entities have attributes. An entity is an "
                "xs:element with a substitutionGroup, and its type."
            )
            raise refusal(node_of(attribute), message)
