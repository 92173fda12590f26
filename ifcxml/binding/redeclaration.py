"""Declaring a name again: what is new joins the first declaration, and the rest must agree."""

from collections.abc import Mapping
from copy import deepcopy

from ifcxml.binding.nodes import (
    CORE_NAMES,
    ORIGIN,
    REFERENCES,
    Key,
    Node,
    children,
    derivation,
    from_fragment,
    is_true,
    kind,
    mentions,
    name_of,
    refusal,
    unprefixed,
    within,
    xs,
)
from ifcxml.binding.notes import add_note, attribute_note, notes

_ONLY_ADD = "A fragment can add to a declaration, but not change it."
# The parts that say nothing of their own.
_STRUCTURE = ("complexType", "simpleType", "sequence", "choice", "restriction", "extension")


def add_to(old: Node, new: Node, declarations: Mapping[Key, Node]) -> bool:
    """Adds what `new` has beyond `old`, and tells whether there was any. Raises for a change."""
    before = len(list(old.iter()))
    if name_of(new) in CORE_NAMES:
        _require_nothing_new(old, new)
    elif "substitutionGroup" in old.attrib:
        _require_same_element(old, new)
    elif ("element", name_of(old)) in declarations and (step := derivation(old)) is not None:
        _add_members(old, step, new, declarations)
    elif kind(old) == "group":
        _add_to_select(old, new, declarations)
    elif within(old, "enumeration") and kind(new) == "simpleType":
        _add_values(old, new)
    elif _signature(old) != _signature(new) or not _agree(notes(old), notes(new)):
        raise refusal(new, f"{name_of(new)} is declared already, in another way. {_ONLY_ADD}")
    return len(list(old.iter())) > before


def _require_nothing_new(old: Node, new: Node) -> None:
    def names(node: Node) -> set[str]:
        own = {name_of(each) or each.get("value") for each in within(node)}
        return {each for each in own if each and each != "1"}

    if more := names(new) - names(old) - {"id", "path", "pos"}:
        message = f"{name_of(new)} is a part of ifcXML itself, and cannot be given {min(more)}."
        raise refusal(new, message)
    if any(name not in CORE_NAMES for *_, (_, name) in mentions(new)):
        raise refusal(new, f"The name {name_of(new)} is reserved; choose another.")


def _require_same_element(old: Node, new: Node) -> None:
    name, supertype = name_of(old), old.get("substitutionGroup")
    if new.get("substitutionGroup") != supertype:
        raise refusal(new, f"{name} is a subtype of {unprefixed(supertype)} already. {_ONLY_ADD}")
    if is_true(new.get("abstract")) != is_true(old.get("abstract")):
        said = "abstract" if is_true(old.get("abstract")) else "not abstract"
        raise refusal(new, f"{name} is {said}, and must say so here too. {_ONLY_ADD}")


def _signature(declaration: Node) -> set[tuple[str, ...]]:
    """What a declaration says, whatever its style."""
    said: set[tuple[str, ...]] = set()
    for node in within(declaration):
        tag, reference = kind(node), unprefixed(node.get("ref"))
        if tag in ("annotation", "appinfo", "documentation") or reference in (
            "itemType",
            "arraySize",
        ):
            continue
        if reference == "cType":
            said.add((reference, node.get("fixed", "list")))
            continue
        if tag not in _STRUCTURE and (tag, node.get("value")) not in (
            ("minLength", "0"),
            ("minLength", "1"),
        ):
            said.add((tag, node.get("value", "")))
        said.update(("of", value) for name in REFERENCES if (value := node.get(name)))
        for name in ("minOccurs", "maxOccurs", "default", "fixed"):
            if (value := node.get(name, "1")) != "1":
                said.add((name, value))
        if node.get("use") == "prohibited":
            said.add(("prohibited",))
    return said


def _agree(old: list[Node], new: list[Node]) -> bool:
    """Whether the new notes only repeat the old."""
    known = [(kind(each), _settings(each)) for each in old]
    return all(
        any(kind(note) == tag and _settings(note) <= settings for tag, settings in known)
        for note in new
    )


def _settings(note: Node) -> set[tuple[str, str]]:
    return {item for item in note.items() if item[0] != ORIGIN}


def _add_values(old: Node, new: Node) -> None:
    given = within(new, "enumeration")
    others = [each for each in within(new)[1:] if kind(each) not in _VALUE_PARTS]
    if others or not given:
        where = others[0] if others else new
        raise refusal(where, f"{name_of(old)} can only be given more values. {_ONLY_ADD}")
    facets = {each.get("value", "").upper(): each for each in within(old, "enumeration")}
    restriction = children(old, "restriction")[0]
    named = {each.get("value", "").upper(): each for each in given}
    if named.keys() > facets.keys():
        # A whole list, as a later release has it, keeps its order.
        restriction.extend(facets.get(value, each) for value, each in named.items())
    else:
        restriction.extend(each for value, each in named.items() if value not in facets)
    for note in notes(new):
        if not _agree(notes(old), [note]):
            add_note(old, note)


_VALUE_PARTS = ("restriction", "enumeration", "annotation", "appinfo", "documentation")


def _add_to_select(old: Node, new: Node, declarations: Mapping[Key, Node]) -> None:
    choices = children(new, "choice")
    if not choices or len(children(new)) > 1 or _settings(choices[0]) - _ONCE:
        raise refusal(new, f"{name_of(old)} is a select, which is one xs:choice. {_ONLY_ADD}")
    offered = {each.get("ref") for each in within(old, "element", "group")} - {None}
    for member in children(choices[0]):
        if member.get("ref") not in (*offered, f"ifc:{name_of(old)}"):
            children(old, "choice")[0].append(member)


def members_of(step: Node) -> list[Node]:
    """The elements and XML attributes in an extension or a restriction."""
    found = []
    for part in children(step):
        is_flat = kind(part) == "sequence" and not (_settings(part) - _ONCE)
        found += children(part) if is_flat else [part]
    return found


_ONCE = {("minOccurs", "1"), ("maxOccurs", "1")}


def _add_members(old: Node, step: Node, new: Node, declarations: Mapping[Key, Node]) -> None:
    name, given = name_of(old), _extension_of(old, step, new, declarations)
    existing = {name_of(each): each for each in members_of(step)}
    left_out = {name_of(each) for each in notes(old, "attribute")} - existing.keys()
    listed = members_of(given)
    for member in listed:
        known = existing.get(name_of(member))
        if name_of(member) in left_out or (
            known is not None
            and _signature(_spelt_out(known, declarations))
            != _signature(_spelt_out(member, declarations))
        ):
            message = f"{name} has {name_of(member)} already, in another form or type. {_ONLY_ADD}"
            raise refusal(member, message)
        if kind(member) not in ("element", "attribute"):
            raise refusal(member, f"Only elements and attributes can be added to {name}.")
    added = [each for each in listed if name_of(each) not in existing]
    _add_notes(old, new, {*existing, *left_out})
    if not from_fragment(old):
        _add_positions(old, listed, added, declarations)
    for member in added:
        later = (existing.get(name_of(each)) for each in listed[listed.index(member) :])
        following = next((e for e in later if e is not None and e.tag == member.tag), None)
        insert_member(step, member, following)


def _spelt_out(member: Node, declarations: Mapping[Key, Node]) -> Node:
    """Our IFC4X3 names the sets of inverses, which the published one declares in place."""
    name = unprefixed(member.get("type"))
    if not name.startswith("Set-") or ("type", name) not in declarations:
        return member
    copy = deepcopy(member)
    del copy.attrib["type"]
    copy.append(deepcopy(declarations["type", name]))
    return copy


def _extension_of(old: Node, step: Node, new: Node, declarations: Mapping[Key, Node]) -> Node:
    name, given = name_of(old), derivation(new)
    supertype = declarations["element", name].get("substitutionGroup")
    # xs:redefine extends a type by its own name.
    bases = (step.get("base"), supertype, f"ifc:{name}")
    if given is None or kind(given) != kind(step) or given.get("base") not in bases:
        message = f'{name} is an xs:{kind(step)} with base="{supertype}". {_ONLY_ADD}'
        raise refusal(new if given is None else given, message)
    if len(children(new)) > 1 or len(children(children(new)[0])) > 1:
        raise refusal(new, f"{name} must have one xs:extension, with all that is added in it.")
    if is_true(new.get("abstract")) and not is_true(declarations["element", name].get("abstract")):
        raise refusal(new, f"{name} is not abstract. {_ONLY_ADD}")
    return given


def _add_notes(old: Node, new: Node, attributes: set[str]) -> None:
    noted = {(kind(each), name_of(each)) for each in notes(old)}
    for note in notes(new):
        is_known = kind(note) == "attribute" and name_of(note) in attributes
        if not is_known and (kind(note), name_of(note)) not in noted:
            add_note(old, note)
        elif from_fragment(old) and _settings(note) - {("name", name_of(note))} == {
            ("position", note.get("position", ""))
        }:
            attribute_note(old, name_of(note)).set("position", note.get("position", ""))
        elif not _agree(notes(old), [note]):
            message = f"This changes {name_of(old)}.{name_of(note)}. {_ONLY_ADD}"
            raise refusal(note, message)


def _add_positions(
    old: Node, listed: list[Node], added: list[Node], declarations: Mapping[Key, Node]
) -> None:
    """Notes where STEP has the new attributes, if the document's order is clear."""
    inverses = _inverse_names(old, declarations)
    new = [each for each in added if name_of(each) not in inverses]
    noted = {name_of(each): each for each in notes(old, "attribute")}
    names = [name_of(each) for each in new]
    own = [name for name in noted if name not in names]
    first = _inherited_count(old, declarations) + 1
    if given := [noted[name] for name in names if name in noted and noted[name].get("position")]:
        _make_room(given, [noted[name] for name in own], first)
        return
    order = [name_of(each) for each in listed if name_of(each) not in inverses]
    if (
        len({each.tag for each in listed if name_of(each) in order}) != 1
        or [name for name in order if name in own] != own
    ):
        order = [*own, *names]
        alike = [name_of(each) for each in listed if new and each.tag == new[0].tag]
        if alike[len(alike) - len(names) :] != names:
            return
    if all(noted[name].get("position") for name in own):
        for position, name in enumerate(order, first):
            attribute_note(old, name).set("position", str(position))


def _make_room(new: list[Node], standard: list[Node], first: int) -> None:
    """Gives the standard's attributes, in their order, the positions that the new ones leave."""
    taken = {int(each.get("position", 0)) for each in new}
    for note in new:
        if int(note.get("position", 0)) < first:
            message = f"A position counts the inherited attributes too; the first free is {first}."
            raise refusal(note, message)
    free = (n for n in range(first, first + len(new) + len(standard)) if n not in taken)
    for note, position in zip(standard, free, strict=False):
        note.set("position", str(position))


def lineage(type_: Node, declarations: Mapping[Key, Node]) -> list[Node]:
    """An entity's type and those that it is derived from, nearest first."""
    found = [type_]
    while (step := derivation(found[-1])) is not None:
        base = declarations.get(("type", unprefixed(step.get("base"))))
        if base is None or base in found:
            break
        found.append(base)
    return found


def _inverse_names(type_: Node, declarations: Mapping[Key, Node]) -> set[str]:
    return {name_of(n) for each in lineage(type_, declarations) for n in notes(each, "inverse")}


def _inherited_count(type_: Node, declarations: Mapping[Key, Node]) -> int:
    ancestors = lineage(type_, declarations)[1:]
    return sum(not from_fragment(n) for each in ancestors for n in notes(each, "attribute"))


def insert_member(step: Node, member: Node, following: Node | None = None) -> None:
    """Puts a copy of an element or XML attribute before another, or after all of its kind."""
    if following is not None:
        following.addprevious(deepcopy(member))
    elif kind(member) == "attribute":
        step.append(deepcopy(member))
    else:
        if not children(step, "sequence"):
            step.insert(len(children(step, "annotation")), xs("sequence"))
        children(step, "sequence")[0].append(deepcopy(member))
