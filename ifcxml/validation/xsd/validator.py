"""Validates a document against an XSD, and ties each error to its entity and attribute.

After an unexpected child, libxml2 skips the rest of the parent. So the tree is mended there (the
child taken out, the order put right, a stand-in put in for what is missing) and validated again.
"""

from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, pairwise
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
from ifcxml.validation.xsd.corrections import respell, retargeted
from ifcxml.validation.xsd.long_lists import cut_long_lists
from ifcxml.validation.xsd.messages import Complaint
from ifcxml.validation.xsd.tree import Tree, located

_MOST_ROUNDS = 50


def xsd_faults(
    source: Source, dialect: Dialect, population: Population, xsd: Path | None
) -> list[Fault]:
    """The errors against our XSD of the edition, or against the user's."""
    used = names_in(utf8_chunks(source, None, []))
    used |= {each.proper for found in dialect.respellings.values() for each in found}
    if xsd is None:
        schema = own_schema(dialect.edition.name, used, population.schema)
        namespace = dialect.edition.namespace
    else:
        schema, namespace = users_schema(xsd, used)
    chunks: Iterable[bytes] = utf8_chunks(source, "Checking the XSD", [])
    # A user's XSD of another edition must say so.
    same = xsd is None or edition_of_namespace(namespace) == dialect.edition
    tree = Tree(source.name, retargeted(chunks, dialect.namespace, namespace) if same else chunks)
    checker = _Checker(schema, tree, population, dialect.respellings if same else {})
    if xsd is not None:
        root = tree.whole()
        for container in tree.containers() if same else ():
            container.tag = qualified(namespace, local_name(container.tag))
        checker.check(root)
        return list(checker.faults.values())
    for container, unfinished in tree.batches():
        with _as_batch(container, namespace):
            checker.check(container, skipping=unfinished)
        if len(checker.faults) > MOST_FINDINGS:
            checker.give_up(f"it has found over {MOST_FINDINGS:,} errors", container)
            break
    else:
        if not dialect.foreign_envelope:
            # The reader reports a container in the wrong namespace.
            for container in tree.containers():
                container.tag = qualified(namespace, local_name(container.tag))
            checker.check(tree.root)
    return list(checker.faults.values())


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
        tree: Tree,
        population: Population,
        respellings: Mapping[int, list[Respelling]],
    ) -> None:
        self.faults: dict[object, Fault] = {}
        self._schema = schema
        self._tree = tree
        self._respellings = respellings
        self._positions: dict[Element, int] = {}
        self._population = population
        self._layout = layout_of(population.edition.name, population.schema)
        self._by_position: dict[int | None, Entity] = {}
        self._emptied: set[int] = set()

    def check(self, root: Element, skipping: Element | None = None) -> None:
        """Validates under `root`, but for a last child that the parser has not finished."""
        self._positions = {}
        if self._respellings:
            respell(self._numbered(), self._respellings)
        for piece, originals in cut_long_lists(root, skipping, self._entity_name):
            self._positions.update({copy: self._positions[of] for copy, of in originals.items()})
            self._validate(piece, None, originals)
        self._validate(root, skipping, ())

    def give_up(self, reason: str, element: Element) -> None:
        """Says that a part is not checked, which no choice of layers or rules can hide."""
        message = f"The XSD check is not complete, as {reason}. Mend those and validate again."
        position = self._positions.get(element)
        self.faults.setdefault(reason, Code.NOT_RUN.at(message, position=position))

    def _validate(
        self, root: Element, skipping: Element | None, copies: Container[Element]
    ) -> None:
        for _ in range(_MOST_ROUNDS):
            found = list(located(root, self._schema.errors(root), skipping))
            if not found:
                return
            # A stand-in has no position.
            positions = self._numbered()
            errors = [
                (each, Complaint.of(text))
                for each, text in found
                if each in positions and each not in copies
            ]
            # What follows from a wrong xsi:type is not a fault of its own.
            errors = [each for each in errors if each[1].mistyped] or errors
            mended = [self._explain(element, complaint) for element, complaint in errors]
            if not any(mended):
                return
        self.give_up(f"one element has over {_MOST_ROUNDS} children out of place", root)

    def _numbered(self) -> dict[Element, int]:
        self._positions = self._positions or self._tree.positions()
        return self._positions

    def _entity_name(self, element: Element) -> str | None:
        self._numbered()
        entity = self._entity(element)
        return entity.is_a() if entity and self._layout.has(entity_type(entity)) else None

    def _explain(self, element: Element, complaint: Complaint) -> bool:
        """Records the fault; true if the tree was mended and has to be validated again."""
        parent = element.getparent()
        if complaint.unexpected and parent is not None:
            return self._unexpected(element, parent, complaint)
        had_children = len(element) or self._positions[element] in self._emptied
        if complaint.must_be_empty and had_children and self._entity(element):
            # Each child is a fault of its own attribute, and the indentation around it is none.
            for child in list(element):
                if child.getparent() is element:
                    self._unexpected(
                        child, element, complaint._replace(element=local_name(child.tag))
                    )
            element.text = None
            return True
        if complaint.mistyped and parent is not None:
            message = f"{complaint.element} may not have the xsi:type {element.get(XSI_TYPE)}."
            self._record(Code.XSI_TYPE, message, element, None)
            if not self._is_top(element):
                element.addprevious(etree.Element(element.tag))
            self._take_out(element, parent)
            return True
        if complaint.incomplete:
            if self._positions[element] not in self._emptied and not self._fill_gaps(element, None):
                lacking = "an item" if len(complaint.expected) != 1 else complaint.expected[0]
                message = f"{complaint.element} is incomplete: it lacks {lacking}."
                self._record(Code.MISSING_ELEMENT, message, element, None)
            return False
        of_fragments = self._population.schema.extension is not None
        self._record(*complaint.reworded(of_fragments), element, complaint.attribute)
        return False

    def _unexpected(self, element: Element, parent: Element, complaint: Complaint) -> bool:
        order, name = self._order(parent), local_name(element.tag)
        repeated = any(each.tag == element.tag for each in element.itersiblings(preceding=True))
        if name in order and not repeated:
            rank = {tag: index for index, tag in enumerate(order)}
            children = sorted(parent, key=lambda each: rank.get(local_name(each.tag), len(rank)))
            known = [each for each in parent if local_name(each.tag) in rank]
            if children[: len(known)] != known:
                late = next(b for a, b in pairwise(known) if children.index(b) < children.index(a))
                self._record(
                    Code.CHILD_ORDER, f"{local_name(late.tag)} is out of order.", late, None
                )
                parent[:] = children
                return True
            if self._fill_gaps(parent, element):
                return True
        self._record(
            Code.UNEXPECTED_ELEMENT, complaint.out_of_place(local_name(parent.tag)), element, None
        )
        self._emptied.add(self._positions.get(parent, -1))
        for each in [element, *element.itersiblings(str(element.tag))]:
            self._take_out(each, parent)
        return True

    def _order(self, parent: Element) -> list[str]:
        """The children that an entity's or header's element may have."""
        if (entity := self._entity(parent)) is None:
            return list(HEADER_FIELDS) if local_name(parent.tag).endswith("header") else []
        members = self._layout.members(entity_type(entity))
        return [each.tag for each in members if each.declared and each.form is not Form.ATTRIBUTE]

    def _fill_gaps(self, parent: Element, before: Element | None) -> bool:
        """Reports the required children that are absent, and puts stand-ins before `before`."""
        entity, order = self._entity(parent), self._order(parent)
        if entity is None:
            required = set(order) if self._layout.edition.enveloped else set()
        else:
            members = self._layout.members(entity_type(entity))
            required = {each.tag for each in members if each.attribute and each.attribute.required}
        present = {local_name(each.tag) for each in parent}
        earlier = order if before is None else order[: order.index(local_name(before.tag))]
        absent = [tag for tag in earlier if tag in required and tag not in present]
        for tag in absent:
            self._record(Code.MISSING_ELEMENT, f"{tag} is required but is missing.", parent, tag)
            if before is not None:
                following = (
                    each for each in parent if local_name(each.tag) in order[order.index(tag) :]
                )
                next(following).addprevious(etree.Element(qualified(namespace_of(before.tag), tag)))
        return bool(absent)

    def _take_out(self, element: Element, parent: Element) -> None:
        """Removes an element, and moves the entities in it to the top, where they are checked."""
        top = next((each for each in element.iterancestors() if self._is_top(each)), None)
        waiting = [element] if top is not None else []
        for each in waiting:
            if (entity := self._entity(each)) is None:
                waiting += each
            elif top is not None and self._layout.has(entity_type(entity)):
                each.tag = qualified(namespace_of(top.tag), entity.is_a())
                each.attrib.pop(XSI_TYPE, None)
                top.addnext(each)
        if element.getparent() is parent:
            parent.remove(element)

    def _is_top(self, element: Element) -> bool:
        parent = element.getparent()
        return parent is not None and local_name(parent.tag) in (ROOT, UNIT, BATCH)

    def _entity(self, element: Element) -> Entity | None:
        if not self._by_position:
            self._by_position = {position_of(each): each for each in self._population}
        return self._by_position.get(self._positions.get(element, -1))

    def _record(self, code: Code, message: str, element: Element, attribute: str | None) -> None:
        position, name, entity = self._positions[element], attribute, None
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
