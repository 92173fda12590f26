"""Validates a document against an XSD, and ties each error to its entity and attribute.

After an unexpected child, libxml2 skips the rest of the parent. So a copy of that entity is mended
(the child taken out, the order put right, a stand-in put in for what is missing) and validated
again, and each nested entity that was skipped is validated by itself.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, pairwise, takewhile
from pathlib import Path

from lxml import etree

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type, position_of
from ifcxml.core.faults import MOST_FINDINGS, Fault
from ifcxml.core.population import Population
from ifcxml.editions import edition_of_namespace
from ifcxml.formats.source import Source
from ifcxml.formats.xml.dialect import Dialect, Respelling
from ifcxml.formats.xml.layout import Form, layout_of
from ifcxml.formats.xml.names import (
    ROOT,
    UNIT,
    XSI_NIL,
    XSI_TYPE,
    Element,
    local_name,
    namespace_of,
    qualified,
)
from ifcxml.formats.xml.parser.encoding import utf8_chunks
from ifcxml.header import HEADER_FIELDS
from ifcxml.validation.xsd.compiler import BATCH, Schema, names_in, own_schema, users_schema
from ifcxml.validation.xsd.copies import BARRIER, Copier, Copy, long_lists
from ifcxml.validation.xsd.corrections import respell, retargeted
from ifcxml.validation.xsd.messages import Complaint
from ifcxml.validation.xsd.tree import Tree, located

_MOST_ROUNDS = 50


def xsd_faults(
    source: Source, dialect: Dialect, population: Population, xsd: Path | None
) -> list[Fault]:
    """The errors against our XSD of the edition, or against the user's."""
    used = names_in(utf8_chunks(source, None, []))
    used |= {
        each.proper
        for found in dialect.respellings.values()
        for each in found
        if each.of != "blanks"
    }
    used |= {type_.name for type_ in population.groups}
    if xsd is None:
        schema = own_schema(dialect.edition.name, used, population.schema)
        namespace = dialect.edition.namespace
    else:
        schema, namespace = users_schema(xsd, used)
    chunks: Iterable[bytes] = utf8_chunks(source, "Checking the XSD", [])
    # A user's XSD of another edition must say so.
    same = xsd is None or edition_of_namespace(namespace) == dialect.edition
    chunks = retargeted(chunks, dialect.namespace, namespace) if same else chunks
    tree = Tree(source.name, chunks, dialect.may_drop_blanks)
    checker = _Checker(schema, namespace, tree, population, dialect.respellings if same else {})
    # The reader reports a container that has another name or namespace.
    container_tag = qualified(namespace, UNIT if dialect.enveloped else ROOT)
    if xsd is not None:
        root = tree.whole()
        for container in tree.containers() if same else ():
            container.tag = container_tag
        checker.check(root)
        return checker.in_order()
    for container, unfinished in tree.batches():
        with _as_batch(container, namespace):
            checker.check(container, skipping=unfinished)
        if len(checker.faults) > MOST_FINDINGS:
            checker.give_up(f"it has found over {MOST_FINDINGS:,} errors", container)
            break
    else:
        if not dialect.foreign_envelope:
            for container in tree.containers():
                container.tag = container_tag
            checker.check(tree.root)
    return checker.in_order()


@contextmanager
def _as_batch(container: Element, namespace: str) -> Iterator[None]:
    """Takes from the container whatever would make libxml2 pass over its children."""
    tag, own = container.tag, {k: v for k, v in container.items() if k in (XSI_TYPE, XSI_NIL)}
    container.tag = qualified(namespace, BATCH)
    for name in own:
        del container.attrib[name]
    yield
    container.tag = tag
    container.attrib.update(own)


class _Checker:
    def __init__(
        self,
        schema: Schema,
        namespace: str,
        tree: Tree,
        population: Population,
        respellings: Mapping[int, list[Respelling]],
    ) -> None:
        self.faults: dict[object, Fault] = {}
        self._schema = schema
        self._namespace = namespace
        self._tree = tree
        self._respellings = respellings
        self._positions: dict[Element, int] = {}
        self._population = population
        self._layout = layout_of(population.edition.name, population.schema)
        self._by_position: dict[int | None, Entity] = {}
        self._emptied: set[int] = set()

    def check(self, root: Element, skipping: Element | None = None) -> None:
        """Validates under `root`, but for a last child that the parser has not finished."""
        if self._respellings:
            positions = self._numbered()
            for element in list(takewhile(lambda e: e is not skipping, root.iterdescendants())):
                if respellings := self._respellings.get(positions[element]):
                    respell(element, respellings, self._namespace)
        for parent in long_lists(root):
            owner = self._owner(parent, root)
            if owner not in (root, parent) and skipping not in (owner, *owner.iterancestors()):
                owner.insert(0, etree.Element(BARRIER))
        waiting = [root]
        while waiting:
            waiting += self._validate_in_place(waiting.pop(), skipping)
        # lxml frees the batch in linear time only if nothing refers to its elements.
        self._positions = {}

    def give_up(self, reason: str, element: Element) -> None:
        """Says that a part is not checked, which no choice of layers or rules can hide."""
        message = f"The XSD check is not complete, as {reason}. Mend those and validate again."
        position = self._numbered().get(element)
        self.faults.setdefault(reason, Code.NOT_RUN.at(message, position=position))

    def in_order(self) -> list[Fault]:
        """The faults in the order of the document."""
        return sorted(self.faults.values(), key=lambda fault: fault.position or 0)

    def _validate_in_place(self, root: Element, skipping: Element | None) -> list[Element]:
        """Records the faults under `root`; gives the entities that libxml2 has skipped."""
        errors = self._errors(root, skipping)
        if mistyped := {element for element, complaint in errors if complaint.mistyped} - {root}:
            # What follows from a wrong xsi:type is not a fault of its own.
            errors = [
                (element, complaint)
                for element, complaint in errors
                if mistyped.isdisjoint(element.iterancestors())
                and (complaint.mistyped or element not in mistyped)
            ]
        skipped: dict[Element, list[Element]] = {}  # by the entity that must be mended
        plain: list[tuple[Element, Complaint]] = []
        for element, complaint in errors:
            if not (parts := self._skipped_at(element, complaint, root)):
                plain.append((element, complaint))
            elif (parent := parts[0].getparent()) is not None:
                skipped.setdefault(self._owner(parent, root), []).extend(parts)
        for element, complaint in plain:
            if self._owner(element, root) not in skipped:
                self._record_plain(element, complaint)
        copier = Copier(
            self._namespace, lambda e: e is not skipping and e.tag != BARRIER, self._global_tag
        )
        for owner in skipped:
            for copy in copier.copies(owner, self._global_tag(owner) or str(owner.tag)):
                self._validate_copy(copy, owner)
        unseen = dict.fromkeys(chain.from_iterable(skipped.values()))
        return self._as_roots([element for element in unseen if element is not skipping])

    def _errors(self, root: Element, skipping: Element | None) -> list[tuple[Element, Complaint]]:
        found = located(root, self._schema.errors(root), skipping)
        return [(element, Complaint.of(text)) for element, text in found]

    def _skipped_at(self, element: Element, complaint: Complaint, root: Element) -> list[Element]:
        """The siblings that libxml2 has not validated, or not as their type, after this error."""
        if complaint.must_be_empty and self._global_tag(element):
            return list(element)
        if element is root:
            return []
        if complaint.unexpected:
            return [element, *element.itersiblings()]
        return [element] if complaint.mistyped else []

    def _as_roots(self, elements: list[Element]) -> list[Element]:
        """The outermost entities in the elements, renamed to be validated by themselves."""
        roots = []
        for element in elements:
            if tag := self._global_tag(element):
                element.tag = tag
                element.attrib.pop(XSI_TYPE, None)
                roots.append(element)
            else:
                elements += element
        return roots

    def _validate_copy(self, copy: Copy, owner: Element) -> None:
        for _ in range(_MOST_ROUNDS):
            errors = [
                (element, complaint)
                for element, complaint in self._errors(copy.root, None)
                if element in copy.originals
                and (element not in copy.stubs or complaint.unexpected or complaint.mistyped)
            ]
            errors = [error for error in errors if error[1].mistyped] or errors
            # Mending one element may have removed a later one.
            mended = [self._mend(copy, *error) for error in errors if error[0] in copy.originals]
            if not any(mended):
                return
        self.give_up(f"one element has over {_MOST_ROUNDS} children out of place", owner)

    def _numbered(self) -> dict[Element, int]:
        self._positions = self._positions or self._tree.positions()
        return self._positions

    def _global_tag(self, element: Element) -> str | None:
        """For an entity that the edition has, the tag of its global element."""
        entity = self._entity(element)
        known = entity and self._layout.has(entity_type(entity))
        return qualified(self._namespace, entity.is_a()) if entity and known else None

    def _owner(self, element: Element, root: Element) -> Element:
        """The entity that the element is or belongs to, or else `root`."""
        upwards = chain([element], element.iterancestors())
        return next(outer for outer in upwards if outer is root or self._global_tag(outer))

    def _mend(self, copy: Copy, element: Element, complaint: Complaint) -> bool:
        """Records the fault; true if the copy was mended and has to be validated again."""
        original, parent = copy.originals[element], element.getparent()
        if complaint.unexpected and parent is not None:
            self._mend_unexpected(copy, element, parent, complaint)
        elif complaint.must_be_empty and len(original) and self._entity(original):
            # Each child is a fault of its own attribute, and the indentation around it is none.
            while len(element):
                named = complaint._replace(element=local_name(element[0].tag))
                self._mend_unexpected(copy, element[0], element, named)
            element.text = None
        elif complaint.mistyped and parent is not None:
            message = f"{complaint.element} may not have the xsi:type {original.get(XSI_TYPE)}."
            self._record(Code.XSI_TYPE, message, original, None)
            element.addprevious(etree.Element(element.tag))
            copy.remove(element)
        else:
            self._record_plain(original, complaint)
            return False
        return True

    def _record_plain(self, element: Element, complaint: Complaint) -> None:
        """For an error after which libxml2 has gone on."""
        if not complaint.incomplete:
            of_fragments = self._population.schema.extension is not None
            code, message = complaint.reworded(of_fragments)
            if code is Code.ABSTRACT and element.keys() == [XSI_NIL]:
                message = f"{complaint.element} is abstract, even if nil; leave the element out."
            self._record(code, message, element, complaint.attribute)
        elif self._numbered()[element] not in self._emptied and not self._absent(element, None):
            lacking = "an item" if len(complaint.expected) != 1 else complaint.expected[0]
            message = f"{complaint.element} is incomplete: it lacks {lacking}."
            self._record(Code.MISSING_ELEMENT, message, element, None)

    def _mend_unexpected(
        self, copy: Copy, element: Element, parent: Element, complaint: Complaint
    ) -> None:
        original, name = copy.originals.get(parent), local_name(element.tag)
        order = [] if original is None else self._order(original)
        repeated = next(element.itersiblings(str(element.tag), preceding=True), None) is not None
        if original is not None and name in order and not repeated:
            rank = {tag: index for index, tag in enumerate(order)}
            known = [child for child in parent if local_name(child.tag) in rank]
            pairs = pairwise(c for c in known if c in copy.originals)
            late = next(
                (b for a, b in pairs if rank[local_name(b.tag)] < rank[local_name(a.tag)]), None
            )
            if late is not None:
                message = f"{local_name(late.tag)} is out of order."
                self._record(Code.CHILD_ORDER, message, copy.originals[late], None)
                parent.extend(sorted(parent, key=lambda e: rank.get(local_name(e.tag), len(rank))))
                return
            present = {local_name(child.tag) for child in known}
            if gaps := [tag for tag in self._absent(original, name) if tag not in present]:
                for tag in gaps:
                    following = next(c for c in known if rank[local_name(c.tag)] > rank[tag])
                    following.addprevious(etree.Element(qualified(namespace_of(element.tag), tag)))
                return
        message = complaint.out_of_place(local_name(parent.tag))
        self._record(Code.UNEXPECTED_ELEMENT, message, copy.originals[element], None)
        if original is not None:
            self._emptied.add(self._numbered()[original])
        for namesake in [element, *element.itersiblings(str(element.tag))]:
            copy.remove(namesake)

    def _order(self, parent: Element) -> list[str]:
        """The children that an entity's or header's element may have."""
        if (entity := self._entity(parent)) is None:
            return list(HEADER_FIELDS) if local_name(parent.tag).endswith("header") else []
        members = self._layout.members(entity_type(entity))
        return [each.tag for each in members if each.declared and each.form is not Form.ATTRIBUTE]

    def _absent(self, parent: Element, before: str | None) -> list[str]:
        """Records and gives the required children that are absent, up to the one named."""
        entity, order = self._entity(parent), self._order(parent)
        if entity is None:
            required = set(order) if self._layout.edition.enveloped else set()
        else:
            members = self._layout.members(entity_type(entity))
            required = {each.tag for each in members if each.attribute and each.attribute.required}
        present = {local_name(each.tag) for each in parent}
        earlier = order if before is None else order[: order.index(before)]
        absent = [tag for tag in earlier if tag in required and tag not in present]
        for tag in absent:
            self._record(Code.MISSING_ELEMENT, f"{tag} is required but is missing.", parent, tag)
        return absent

    def _entity(self, element: Element) -> Entity | None:
        if not self._by_position:
            self._by_position = {position_of(each): each for each in self._population}
        return self._by_position.get(self._numbered().get(element, -1))

    def _record(self, code: Code, message: str, element: Element, attribute: str | None) -> None:
        position, name, entity = self._numbered()[element], attribute, None
        # An element that is out of place is its parent's fault, even if it is an entity.
        upwards = code in (Code.UNEXPECTED_ELEMENT, Code.CHILD_ORDER, Code.XSI_TYPE)
        for each in chain([element], element.iterancestors()):
            if not (upwards and each is element) and (entity := self._entity(each)):
                break
            name = local_name(each.tag)
        if entity is not None:
            name = next(
                (m.name for m in self._layout.members(entity_type(entity)) if m.tag == name), name
            )
        # A value that breaks several facets, or a list of like faults, is one finding.
        of_value = code in (Code.LENGTH, Code.INVALID_VALUE)
        key = (
            (entity, name, message)
            if entity and not of_value
            else (position, attribute, of_value or code)
        )
        self.faults.setdefault(
            key, Fault("error", "xsd", code.rule, message, entity, name, position)
        )
