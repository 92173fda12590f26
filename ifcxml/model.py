"""A model, and reading one from a file."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar, cast, overload

from ifcxml.core.entity import Entity, reachable_from
from ifcxml.core.instances import Instance, Rooted
from ifcxml.core.pickling import STATE_VERSION, entities_of, require_known_version, rows_of
from ifcxml.core.population import Population
from ifcxml.editions import EDITIONS
from ifcxml.errors import DataLossWarning, InvalidValueError, NotFoundError, ReadError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.read import ReadFile, read_file
from ifcxml.formats.source import Destination, Input, name_of
from ifcxml.formats.write import Format, write_file
from ifcxml.header import Header
from ifcxml.releases import load_release, release_given
from ifcxml.schema.assembled import Schema, SchemaChoice
from ifcxml.schema.declarations import EntityType

_Kind = TypeVar("_Kind", bound=Entity)


class Model:
    """A building model: the entities of one release, a header, and what reading found.

    `len(model)`, `for entity in model` and `entity in model` work, and a loop may add and remove.

    Args:
        release: The release of the new, empty model, such as "IFC4"; or a schema from `assemble`.

    Attributes:
        findings: The warnings and errors from reading the file.

    Raises:
        InvalidValueError: There is no such release.
    """

    findings: list[Finding]
    _population: Population

    def __init__(self, release: str | Schema) -> None:
        self._take_over(Population(release_given(release)))

    def _take_over(self, population: Population) -> None:
        self.findings = []
        self._population = population
        population.model = self

    @property
    def release(self) -> str:
        """The release, such as `IFC4`."""
        return self._population.release

    @property
    def schema(self) -> Schema | None:
        """The assembled schema whose classes the entities have; `None` for a plain release."""
        schema: Schema | None = self._population.schema.assembled
        return schema

    @property
    def edition(self) -> str:
        """The XML layout that the model was read in, and is written in unless told otherwise."""
        return self._population.edition.name

    @property
    def header(self) -> Header:
        """The file's name, time stamp, author and the like. It can be changed or replaced."""
        return self._population.header

    @header.setter
    def header(self, header: Header) -> None:
        self._population.header = header

    def __len__(self) -> int:
        return len(self._population)

    def __iter__(self) -> Iterator[Entity]:
        return iter(self._population)

    def __contains__(self, entity: object) -> bool:
        return isinstance(entity, Entity) and entity._population is self._population

    def __repr__(self) -> str:
        return f"<Model {self.edition}, {len(self)} entities>"

    @overload
    def by_type(self, type: type[_Kind]) -> list[_Kind]: ...
    @overload
    def by_type(self, type: str) -> list[Any]: ...
    def by_type(self, type: type[Entity] | str) -> list[Any]:
        """Find the instances of an entity and of its subtypes.

        Args:
            type: A class such as `ifc4.IfcWall`, or its name in any letter case.

        Returns:
            A new list, in the model's order.

        Raises:
            NotFoundError: The release has no entity of that name.
            InvalidValueError: The class is not an entity of the model's release.
        """
        if type is Entity:
            return list(self)
        schema = self._population.schema
        found = schema.entity(type) if isinstance(type, str) else getattr(type, "_type", None)
        if not isinstance(found, EntityType) or found.release not in (schema, schema.plain):
            raise InvalidValueError(f"by_type takes an entity of {schema.title}, not {type!r}.")
        return self._population.indexes.instances(found.name)

    def by_id(self, id: str | int) -> Instance:
        """Find an entity by its id.

        Args:
            id: The id, such as "i42"; or as STEP has it, 42 or "#42".

        Returns:
            The entity.

        Raises:
            NotFoundError: No entity has that id.
        """
        entities = self._population.entities
        if isinstance(id, str) and id in entities:
            return entities[id]
        number = str(id).removeprefix("#")
        if number.isdecimal():
            for each in (f"i{number}", number):
                if each in entities:
                    return entities[each]
        raise NotFoundError(f"No entity has the id {id!r}.")

    def by_guid(self, guid: str) -> Rooted:
        """Find an entity by its GlobalId.

        Args:
            guid: The GlobalId, of 22 characters.

        Returns:
            The entity; the first, if a faulty file has several.

        Raises:
            NotFoundError: No entity has that GlobalId.
        """
        for entity in self._population.indexes.with_guid(guid):
            return cast(Rooted, entity)
        raise NotFoundError(f"No entity has the GlobalId {guid!r}.")

    def add(self, entity: _Kind) -> _Kind:
        """Add an entity, with all that it refers to.

        Args:
            entity: An entity of the model's release. It keeps its id if that is free.

        Returns:
            The same entity.

        Raises:
            InvalidValueError: It, or something that it refers to, is of another release or in
                another model. Nothing is added then.
        """
        if not isinstance(entity, Entity):
            raise InvalidValueError(f"add takes an entity, not {entity!r}.")
        self._population.add([entity])
        return entity

    def remove(self, entity: Entity | Iterable[Entity], *, deep: bool = False) -> list[Entity]:
        """Remove entities, and unset every reference to them or take them out of its aggregate.

        Args:
            entity: An entity of this model, or any number of them.
            deep: Also remove what only they used, so that a valid model stays valid: shapes,
                placements, parts, openings, own property sets, boundaries. Types stay.

        Returns:
            What was removed: the entities, then the relationships that lost a required member and
            whatever `deep` took.

        Raises:
            NotFoundError: An entity is not in this model. Nothing is removed then.
            InvalidValueError: With `deep`, a product that stays is placed on a grid that would go.
        """
        entities = self._own(entity)
        if not deep:
            return self._population.remove(entities)
        from ifcxml.editing.removal import remove_deep

        return remove_deep(self._population, entities)

    def referrers(self, entity: Entity) -> list[Any]:
        """Find the entities that refer to one directly, through any attribute.

        Args:
            entity: An entity of this model.

        Returns:
            Each of them once.

        Raises:
            NotFoundError: The entity is not in this model.
        """
        (entity,) = self._own([entity])
        return list(dict.fromkeys(each for each, _ in self._population.indexes.uses(entity)))

    def traverse(self, entity: Entity) -> list[Any]:
        """Find all that an entity refers to, at any depth.

        Args:
            entity: An entity of this model.

        Returns:
            The entity itself and then the others, each once and nearest first.

        Raises:
            NotFoundError: The entity is not in this model.
        """
        return reachable_from(self._own([entity]))

    @overload
    def copy_from(self, entities: _Kind) -> _Kind: ...
    @overload
    def copy_from(self, entities: Iterable[_Kind]) -> list[_Kind]: ...
    def copy_from(self, entities: Entity | Iterable[Entity]) -> Any:
        """Copy entities from another model of the release, with all that they refer to.

        The copies keep their size and look: measures are converted to this project's units, shapes
        use its contexts, and styles, layers and materials that have a style come along. Other
        relationships come only if they are given; `extract` finds them. What is shared is copied
        once, also over several calls. GlobalIds are kept, and ids if they are free.

        Args:
            entities: An entity, or any number of them.

        Returns:
            Its copy, or a list of their copies.

        Raises:
            InvalidValueError: An entity is of another release or in this model, or a value cannot
                be converted. Nothing is copied then.
        """
        from ifcxml.editing.copies import copy_into

        given = _listed(entities)
        for each in given:
            if not isinstance(each, Entity):
                raise InvalidValueError(f"copy_from takes entities, not {each!r}.")
        copies = copy_into(self._population, given)
        return copies[0] if isinstance(entities, Entity) else copies

    def extract(self, objects: Entity | Iterable[Entity]) -> Model:
        """Cut out a small model that is as valid as this one, which stays as it is.

        Args:
            objects: An object of this model, or any number of them.

        Returns:
            A new model with the objects; their parts, contents, members and openings; their types,
            properties, materials and styles; their hosts and groups; the spatial chain above them;
            and the project with its units and contexts. Ids are kept.

        Raises:
            NotFoundError: An object is not in this model.
        """
        from ifcxml.editing.extracts import extracted

        return new_model(extracted(self._population, self._own(objects)))

    def _own(self, given: Entity | Iterable[Entity]) -> list[Entity]:
        entities = _listed(given)
        for entity in entities:
            if entity not in self:
                raise NotFoundError(f"{entity!r} is not in this model.")
        return entities

    def write(
        self,
        file: Destination,
        *,
        format: Format | None = None,
        edition: str | None = None,
        strict: bool = False,
        allow_loss: bool = False,
        file_schema: str | None = None,
        namespace: str | None = None,
        nested: bool = False,
    ) -> list[Finding]:
        """Write the model as ifcXML, STEP or ifcZIP, whole or not at all. It is not validated.

        Args:
            file: A path or a binary file.
            format: "ifcxml", "step" or "ifczip". By default the suffix decides, and a binary file
                gets ifcXML. With an `.ifczip` path, this is the format inside.
            edition: Another XML layout of the release, such as "IFC4_2013".
            strict: Raise instead of returning a warning.
            allow_loss: Write even if the format cannot hold a value, and return that as an error.
            file_schema: For STEP, the release's name in FILE_SCHEMA, such as "IFC4X3".
            namespace: For ifcXML, one of the release's namespaces. It implies its edition.
            nested: For ifcXML, put each entity in the place of its first use.

        Returns:
            The warnings, and with `allow_loss` the errors.

        Raises:
            WriteError: Data would be lost, or there is a warning and `strict` is set.
            FileError: The operating system refused.
            InvalidValueError: An argument does not fit the release or the format.
        """
        options = format, edition, strict, allow_loss, file_schema, namespace, nested
        return write_file(self._population, file, *options)

    def __getstate__(self) -> dict[str, Any]:
        population = self._population
        state: dict[str, Any] = {
            "version": STATE_VERSION,
            "release": population.release,
            "edition": population.edition.name,
            "namespace": population.namespace,
            "format": population.format,
            "root_attributes": population.root_attributes,
            "header": population.header,
            "header_entries": population.header_entries,
            "last_number": population.last_number,
            "rows": rows_of(list(population), population.line_of),
            "attributes": {k: v for k, v in vars(self).items() if k != "_population"},
        }
        if self.schema:
            state["schema"] = self.schema  # which stores a version of its own
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_schema" in state:
            from ifcxml.freezing import upgraded_state

            state = upgraded_state(state)
        require_known_version(state)
        population = Population(load_release(state["release"], state.get("schema")))
        population.edition, population.namespace = EDITIONS[state["edition"]], state["namespace"]
        population.format, population.root_attributes = state["format"], state["root_attributes"]
        population.header, population.last_number = state["header"], state["last_number"]
        population.header_entries = state["header_entries"]
        for entity in entities_of(state["rows"]):
            population.entities[entity.id] = entity
            object.__setattr__(entity, "_population", population)
        self._take_over(population)
        vars(self).update(state["attributes"])


def _listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def read(
    file: Input,
    *,
    release: str | None = None,
    strict: bool = False,
    encoding: str | None = None,
    member: str | None = None,
    schema: Schema | None = None,
) -> Model:
    """Read an ifcXML, STEP or ifcZIP file into a model.

    Args:
        file: A path, bytes or a binary file. The format is detected from the content.
        release: Read as this release, such as "IFC4", whatever the file declares.
        strict: Raise on the first problem instead of recording it in `Model.findings`.
        encoding: Read the text in this encoding, such as "cp1251", whatever the file declares.
        member: The name of the model to read, in an archive that has several.
        schema: Read into the classes of this schema from `assemble`, and so as its release.

    Returns:
        The model. If anything could not be kept, its `findings` have an error for each place and
        one `DataLossWarning` is given.

    Raises:
        ReadError: The content is not a readable IFC model.
        FileError: The file cannot be opened.
        InvalidValueError: An argument is not one of those above.
    """
    model = read_quietly(file, release, encoding, member, schema)
    if strict and model.findings:
        raise ReadError(name_of(file), model.findings[0])
    if errors := errors_in(model.findings):
        message = (
            f"Reading lost data in {len(errors)} place(s); see model.findings. "
            f"The first: {errors[0].describe(name_of(file))}"
        )
        warnings.warn(message, DataLossWarning, stacklevel=2)
    return model


def read_quietly(
    file: Input,
    release: str | None = None,
    encoding: str | None = None,
    member: str | None = None,
    schema: SchemaChoice | None = None,
) -> Model:
    """As `read`, for a caller inside the package that looks at the findings itself."""
    with read_file(file, release, encoding, member, schema) as result:
        return model_read(result)


def model_read(file: ReadFile) -> Model:
    """The model of a file that is still open, with its findings."""
    reading = file.reading
    model = new_model(reading.population)
    model.findings = reading.own_findings()
    return model


def schema_of(*sides: object) -> Schema | None:
    """The schema of the first that is a model with fragments."""
    return next((each.schema for each in sides if isinstance(each, Model) and each.schema), None)


def of_one_schema(a: Model, b: Model) -> tuple[Model, Model]:
    """Two models of one release, with the same classes: one is copied if their fragments differ."""
    if a.schema is b.schema:
        return a, b
    from ifcxml.editing.schemas import in_one_schema

    first, second = in_one_schema(a._population, b._population)
    return (a, new_model(second)) if first is a._population else (new_model(first), b)


def new_model(population: Population) -> Model:
    """A new `Model` for a population that has none yet."""
    model = Model.__new__(Model)
    model._take_over(population)
    return model
