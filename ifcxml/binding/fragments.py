"""Reads a fragment, whole or bare and with any prefixes, into declarations with our prefixes."""

import re
from collections.abc import Collection, Iterable, Iterator
from pathlib import PurePath
from typing import NamedTuple

from lxml import etree

from ifcxml.binding.nodes import (
    BINDING,
    CORE_NAMES,
    ORIGIN,
    REFERENCES,
    XS,
    Node,
    children,
    is_true,
    kind,
    refusal,
    within,
)
from ifcxml.binding.notes import check_notes
from ifcxml.editions import (
    EDITIONS,
    ENVELOPE_NAMESPACE,
    Edition,
    edition_of_namespace,
    release_of_label,
)
from ifcxml.errors import FragmentError
from ifcxml.formats.source import Input, opened
from ifcxml.support.wording import did_you_mean

_DECLARATIONS = ("element", "complexType", "simpleType", "group", "attributeGroup", "attribute")
_XML_DECLARATION = re.compile(r"\s*<\?xml\s[^>]*\?>")
_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w.:-]+)["']""")
# The standard's pages indent with no-break spaces. Those in a quoted value are the user's.
_NO_BREAK_SPACE = re.compile('(="[^"<]*")|\xa0')
_MARKUP = re.compile(
    r"""<!--.*?-->|<!\[CDATA\[.*?]]>|<\?.*?\?>|(?P<tag><[^/](?:[^>"']++|"[^"]*+"|'[^']*+')*+>)""",
    re.DOTALL,
)
_SETTING = re.compile(r"""(?<=\s)([^\s=]++)\s*+=\s*+(?:"[^"]*+"|'[^']*+')""")
_FORMS = {"element": "qualified", "attribute": "unqualified"}
# xmlschema recurses into what is nested. The standard has about ten levels.
_DEEPEST_NESTING = 30
_HARMLESS_IMPORTS = ("http://www.w3.org/1999/xlink", "http://www.w3.org/XML/1998/namespace")


class Fragment(NamedTuple):
    """A fragment's file name and content."""

    name: str
    data: bytes


def load_fragments(files: Iterable[Input]) -> tuple[Fragment, ...]:
    """The content of each file; raises `FileError` for one that cannot be read."""
    fragments = []
    for file in files:
        with opened(file) as source:
            fragments.append(Fragment(source.name, b"".join(source.chunks())))
    return tuple(fragments)


def declarations_in(fragment: Fragment, edition: Edition, given: Collection[str]) -> list[Node]:
    """The global declarations of a fragment. `given` has the names of all the fragments."""
    root = _parsed(fragment, edition)
    declarations = []
    for node in _top_level(root, given):
        if node.tag not in {f"{{{XS}}}{each}" for each in _DECLARATIONS}:
            hint = did_you_mean(kind(node), _DECLARATIONS) or " XSD's prefix is xs:."
            raise refusal(node, f"{kind(node)} is not a declaration that can be bound.{hint}")
        if not node.get("name"):
            raise refusal(node, f"A global xs:{kind(node)} needs a name.")
        declarations.append(_with_our_prefixes(node, edition))
        check_notes(declarations[-1])
        _require_bindable_parts(declarations[-1])
    if not declarations:
        raise FragmentError(fragment.name, 1, "The fragment declares nothing.")
    return declarations


def _require_bindable_parts(declaration: Node) -> None:
    """Raises for what would have an effect in the XSD and none on the classes."""
    for node in within(declaration):
        name, parent = node.get("name") or f"xs:{kind(node)}", node.getparent()
        if kind(node) in ("unique", "key", "keyref", "assert", "assertion", "alternative"):
            raise refusal(node, f"xs:{kind(node)} cannot be bound; use bind:unique or a rule.")
        if node.get("maxOccurs", "").strip() == "0":
            raise refusal(node, f"{name} can never occur; leave it out.")
        if node.get("use") == "prohibited" and parent is not None and kind(parent) != "restriction":
            raise refusal(node, f"{name} is prohibited, which only an xs:restriction can mean.")
        if {"#all", "extension", "substitution"} & set(node.get("block", "").split()):
            raise refusal(node, f"In IFC a subtype can stand for {name}; leave block out.")
        if len(list(node.iterancestors())) > _DEEPEST_NESTING:
            raise refusal(node, f"This is nested in over {_DEEPEST_NESTING} other elements.")
        if is_true(node.get("mixed")):
            raise refusal(node, "Mixed content cannot be bound; give the text an element.")
        if node.get("form", _FORMS.get(kind(node))) != _FORMS.get(kind(node)):
            raise refusal(node, f"In ifcXML the form of {name} is {_FORMS.get(kind(node))}.")


def _parsed(fragment: Fragment, edition: Edition) -> Node:
    """The content inside a root of ours, which declares the prefixes and adds no line."""
    text = _decoded(fragment)
    if doctype := re.search("<!(?:DOCTYPE|ENTITY)", text):
        line = text.count("\n", 0, doctype.start()) + 1
        raise FragmentError(fragment.name, line, "A fragment must not have a DOCTYPE.")
    if opening := _XML_DECLARATION.match(text):
        text = "\n" * opening[0].count("\n") + text[opening.end() :]
    text = _NO_BREAK_SPACE.sub(lambda match: match[1] or " ", text)
    prefixes = {"xs": XS, "xsd": XS, "ifc": edition.namespace, "ex": ENVELOPE_NAMESPACE}
    declared = "".join(f' xmlns:{k}="{v}"' for k, v in (prefixes | {"bind": BINDING}).items())
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        root = etree.fromstring(f"<fragment{declared}>{text}</fragment>".encode(), parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        cause = cause.replace(" and fragment", " and the end of the file")
        raise FragmentError(fragment.name, error.lineno, f"This is not XML: {cause}.") from None
    name = _printable(fragment.name)
    for node, lines in zip(root.iterdescendants(etree.Element), _tag_lines(text), strict=True):
        node.set(ORIGIN, f"{lines} {name}")
    root.set(ORIGIN, f"1 {name}")
    etree.strip_elements(root, etree.Comment, etree.ProcessingInstruction, with_tail=False)
    return root


def _tag_lines(text: str) -> Iterator[str]:
    """For each start tag, its lines as `ORIGIN` has them. libxml2 gives only where a tag ends."""
    line, offset = 1, 0
    for match in _MARKUP.finditer(text):
        if tag := match["tag"]:
            line, offset = line + text.count("\n", offset, match.start()), match.start()
            settings = _SETTING.finditer(tag) if "\n" in tag else ()
            lines = {each[1]: line + tag.count("\n", 0, each.start()) for each in settings}
            yield ",".join([str(line), *(f"{name}={each}" for name, each in lines.items())])


def _printable(name: str) -> str:
    return "".join(each if each.isprintable() else "?" for each in name)


def _decoded(fragment: Fragment) -> str:
    with opened(fragment.data) as source:
        encoding = source.marked_encoding()
    declared = _ENCODING.match(fragment.data)
    encoding = encoding or (declared[1].decode() if declared else "utf-8")
    try:
        text = fragment.data.decode(encoding)
        text.encode()
    except LookupError:
        raise FragmentError(fragment.name, 1, f"There is no encoding {encoding}.") from None
    except UnicodeError as error:
        line = fragment.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise FragmentError(fragment.name, line, f"This is not text in {encoding}.") from None
    return text.replace("\r\n", "\n")


def _top_level(parent: Node, given: Collection[str]) -> list[Node]:
    """The declarations in a root, in an `xs:schema` or in an `xs:redefine`."""
    _require_no_text(parent)
    found = []
    for node in parent:
        if node.tag == f"{{{XS}}}schema":
            _check_schema(node)
            found += _top_level(node, given)
        elif node in children(parent, "import", "include", "redefine", "override"):
            _check_inclusion(node, given)
            found += _top_level(node, given)
        elif node.tag == f"{{{XS}}}annotation":
            check_notes(node)
        else:
            found.append(node)
    return found


def _require_no_text(node: Node) -> None:
    places = [(node, node.text), *((each, each.tail) for each in node)]
    for before, text in places:
        if text and text.strip():
            last = node if before is node else list(before.iter())[-1]
            blank_lines = text[: len(text) - len(text.lstrip())].count("\n")
            error = refusal(last, f"The text {text.strip()[:30]!r} is no part of a declaration.")
            raise FragmentError(error.file, (last.sourceline or 1) + blank_lines, error.message)


def _check_schema(schema: Node) -> None:
    namespace = schema.get("targetNamespace")
    if namespace and not edition_of_namespace(namespace):
        message = (
            f"The targetNamespace is {namespace}, but ifcXML has all entities in one namespace. "
            "Leave it out, or give IFC's."
        )
        raise refusal(schema, message)
    for node in within(schema, "element", "attribute"):
        is_local = node.getparent() is not schema and node.get("name")
        proper = _FORMS[kind(node)]
        if is_local and node.get("form", schema.get(f"{kind(node)}FormDefault", proper)) != proper:
            raise refusal(node, f"In ifcXML the form of an {kind(node)} is {proper}.")


def _check_inclusion(node: Node, given: Collection[str]) -> None:
    """Nothing is fetched, so what is included must be the release or another fragment."""
    location, namespace = node.get("schemaLocation", ""), node.get("namespace", "")
    if kind(node) == "import":
        known = (ENVELOPE_NAMESPACE, BINDING, XS, *_HARMLESS_IMPORTS)
        if namespace in known or edition_of_namespace(namespace):
            return
        message = f"Nothing can be imported from {namespace or location}; declare it in a fragment."
        raise refusal(node, message)
    path = PurePath(location.replace("\\", "/"))
    label = path.stem.upper().replace("IFCXML", "IFC")
    is_release = label in EDITIONS or release_of_label(label)
    if not is_release and path.name not in {PurePath(each).name for each in given}:
        raise refusal(node, f"{location} is not opened from here; give it as another fragment.")


def _with_our_prefixes(node: Node, edition: Edition) -> Node:
    """A copy in which names have the prefixes `xs:`, `ifc:` and `ex:`."""
    copy = etree.Element(str(node.tag))
    for name in sorted(node.keys(), key=lambda name: name != "name"):
        value = node.get(name, "")
        if name in REFERENCES and copy.tag != f"{{{BINDING}}}{kind(node)}":
            value = _qualified_name(node, value.strip(), edition)
        elif name == "fixed" and node.get("ref", "").endswith("itemType"):
            value = " ".join(_qualified_name(node, each, edition) for each in value.split())
        if name == ORIGIN or not (name == "id" or name.startswith("{")):
            copy.set(name, value)
    if node.tag in (f"{{{XS}}}documentation", f"{{{XS}}}appinfo"):
        own_notes = list(node.iter(f"{{{BINDING}}}*"))
        copy.extend(_with_our_prefixes(each, edition) for each in own_notes)
        copy.text = "".join(node.itertext()).strip() or None
        _check_unprefixed_notes(node)
    else:
        _require_no_text(node)
        copy.extend(_with_our_prefixes(each, edition) for each in node)
    return copy


def _check_unprefixed_notes(appinfo: Node) -> None:
    """Other tools' appinfo is theirs, but one of our notes in a wrong namespace would be lost."""
    for node in appinfo:
        is_foreign = not str(node.tag).startswith(f"{{{BINDING}}}")
        if is_foreign and (node.prefix == "bind" or {"name", "position"} <= set(node.keys())):
            raise refusal(node, f"A note has the prefix bind:, for the namespace {BINDING}.")


def _qualified_name(node: Node, name: str, edition: Edition) -> str:
    prefix, _, local = name.rpartition(":")
    namespace = node.nsmap.get(prefix or None)
    if namespace == XS:
        return f"xs:{local}"
    if namespace == ENVELOPE_NAMESPACE and edition.enveloped:
        return f"ex:{local}"
    if namespace == ENVELOPE_NAMESPACE or edition_of_namespace(namespace or ""):
        # IFC2X3 has in its envelope what the later releases declare themselves.
        return f"ex:{local}" if edition.enveloped and local in CORE_NAMES else f"ifc:{local}"
    if not namespace and not prefix:
        return f"ifc:{local}"
    cause = f"is in the namespace {namespace}" if namespace else "has a prefix that is not declared"
    raise refusal(node, f"{name} {cause}; the prefixes are xs: for XSD and ifc: for IFC.")
