"""What libxml2 says of an assembled XSD, and of values under the fragments' facets."""

import re
from collections.abc import Iterable
from threading import Lock

from lxml import etree

from ifcxml.binding.assembly import USUAL_BUILT_IN_TYPES, Assembly
from ifcxml.binding.lexical_spaces import PLAIN_BUILT_INS, LexicalSpaces
from ifcxml.binding.nodes import (
    ORIGIN,
    XS,
    Key,
    Node,
    children,
    derivation,
    from_fragment,
    kind,
    name_of,
    refusal,
    within,
    xs,
)
from ifcxml.binding.redeclaration import members_of
from ifcxml.editions import xsd_path
from ifcxml.errors import FragmentError
from ifcxml.support.patterns import without_patterns
from ifcxml.support.threads import COMPILING
from ifcxml.support.wording import did_you_mean

_NAMESPACE = re.compile(r"\{[^}]*\}")
_UNKNOWN_BUILT_IN = re.compile(r"QName value '\{" + re.escape(XS) + r"\}(\w+)' does not resolve")
_PLAIN = {f"xs:{name}" for name in PLAIN_BUILT_INS}


class Facets:
    """Checks values against the patterns, ranges and built-in types that fragments give them.

    Making one compiles the fragments' declarations, and raises for the first that is illegal.

    Attributes:
        names: The defined types, and each `Entity.Attribute`, that have something to check.
    """

    def __init__(self, assembly: Assembly, keys: list[Key], spaces: LexicalSpaces) -> None:
        root = assembly.schema(keys)
        probes = [each for key in assembly.changed for each in _probes(assembly, key)]
        self._probed = frozenset(name_of(each).removeprefix("_") for each in probes)
        self._spaces = spaces.by_name
        self.names = self._probed.union(spaces.by_name)
        self._namespace = assembly.edition.namespace
        self._lock = Lock()
        root.extend(probes)
        root.extend(_user_of(assembly, key) for key in assembly.changed if key[0] == "group")
        url = str(xsd_path(assembly.edition.name))
        # A pattern that borrows from other dialects must still compile in other tools.
        if any(pattern.foreign for pattern in spaces.patterns.values()):
            _compiled(root, url)
        self._schema = _compiled(without_patterns(root, spaces.patterns), url)

    def complaint(self, name: str, text: str, subject: str) -> str | None:
        """A sentence on `subject`, if this XML text is no value of that one of the `names`."""
        if space := self._spaces.get(name):
            text = space.normalized(text)
            if (complaint := space.complaint(text, subject)) or name not in self._probed:
                return complaint
        element = etree.Element(f"{{{self._namespace}}}_{name}")
        element.text = text
        with self._lock:
            if self._schema.validate(element):
                return None
            message = self._schema.error_log[0].message
        from ifcxml.validation.xsd.messages import Complaint

        return Complaint.of(message)._replace(element=subject).reworded(of_fragments=True)[1]

    def require_allowed(self, enumeration: Node, spellings: Iterable[str]) -> None:
        """Raises for a value that the enumeration's other facets exclude, as STEP would take it."""
        name = name_of(enumeration)
        for spelling in spellings if name in self.names else ():
            if complaint := self.complaint(name, spelling, f"A value of {name}"):
                listed = (
                    e for e in within(enumeration, "enumeration") if e.get("value") == spelling
                )
                message = f"{complaint} List only the values that are allowed."
                raise refusal(next(listed, enumeration), message)


def _probes(assembly: Assembly, key: Key) -> list[Node]:
    """Global elements that have the types to check. No name of a user starts with `_`."""
    declaration = assembly.declarations[key]
    if kind(declaration) == "simpleType" and from_fragment(declaration):
        return [xs("element", name=f"_{key[1]}", type=f"ifc:{key[1]}")]
    step = derivation(declaration)
    probes: list[Node] = []
    for member in members_of(step) if step is not None and kind(step) == "extension" else ():
        if not (from_fragment(member) and name_of(member)):
            continue
        probe, type_ = xs("element", name=f"_{key[1]}.{name_of(member)}"), member.get("type", "")
        if anonymous := children(member, "simpleType"):
            probe.append(etree.fromstring(etree.tostring(anonymous[0])))
        elif (type_.startswith("xs:") and type_ not in _PLAIN) or _is_helper(assembly, type_):
            probe.set("type", type_)
        else:
            continue
        if name_of(probe) not in map(name_of, probes):
            probes.append(probe)
    return probes


def _user_of(assembly: Assembly, select: Key) -> Node:
    """A type that holds the select, as libxml2 checks a group only where it is used."""
    user = xs("complexType", xs("group", ref=f"ifc:{select[1]}"), name=f"_{select[1]}")
    own = filter(from_fragment, within(assembly.declarations[select]))
    user.set(ORIGIN, next((each.get(ORIGIN, "") for each in own), ""))
    return user


def _is_helper(assembly: Assembly, name: str) -> bool:
    """Whether a type is a fragment's simple type that gets no class, for the hyphen in its name."""
    type_ = assembly.declarations.get(("type", name.removeprefix("ifc:")))
    return "-" in name and type_ is not None and kind(type_) == "simpleType"


def _compiled(root: Node, url: str) -> etree.XMLSchema:
    etree.cleanup_namespaces(root, keep_ns_prefixes=[each for each in root.nsmap if each])
    etree.indent(root, "")
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    document = etree.fromstring(etree.tostring(root), parser, base_url=url)
    try:
        with COMPILING:
            return etree.XMLSchema(document)
    except etree.XMLSchemaParseError as error:
        raise _illegal(document, error) from None


def _illegal(document: Node, error: etree.XMLSchemaParseError) -> FragmentError:
    errors = error.error_log.filter_from_errors()
    line, message = (errors[0].line, errors[0].message) if errors else (0, str(error))
    nodes = within(document)
    node = next((each for each in nodes if each.sourceline == line), document)
    if not any(each.get(ORIGIN) for each in (*node.iterancestors(), *node.iter())):
        node = document
    if unknown := _UNKNOWN_BUILT_IN.search(message):
        hint = f" Did you mean ifc:{unknown[1]}?" if unknown[1].startswith("Ifc") else ""
        hint = hint or did_you_mean(
            f"xs:{unknown[1]}", [f"xs:{each}" for each in USUAL_BUILT_IN_TYPES]
        )
        return refusal(node, f"XSD has no type {unknown[1]}.{hint}")
    if "not determinist" in message:
        message += " No element may stand for two members, as an entity and its subtype would."
    return refusal(node, f"This is not legal XSD: {_NAMESPACE.sub('', message).strip()}")
