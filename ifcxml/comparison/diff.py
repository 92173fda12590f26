"""`diff`: the differences in meaning between two models, each with the object that it is of."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from ifcxml.comparison.differences import Difference, Mismatch
from ifcxml.comparison.ignored import Ignored, names_in
from ifcxml.comparison.pairing import pair_up
from ifcxml.comparison.summary import Summary, summary_of, summary_of_releases
from ifcxml.core.population import Population, population_of
from ifcxml.editions import RELEASES
from ifcxml.errors import DataLossWarning, InvalidValueError, ReadError
from ifcxml.findings import Finding, errors_in
from ifcxml.formats.source import Input, opened
from ifcxml.model import Model, of_one_schema, read, read_quietly, schema_of
from ifcxml.schema.assembled import Schema
from ifcxml.support.collector import collector_paused


@dataclass(frozen=True)
class DiffOptions:
    """The keywords of `diff`."""

    tolerance: float = 0.0
    ignore: tuple[str, ...] = ()
    across_releases: bool = False

    @classmethod
    def of(cls, tolerance: float, ignore: Iterable[str], across_releases: bool) -> "DiffOptions":
        """From a caller's values; raises `InvalidValueError` for a negative tolerance."""
        if not tolerance >= 0:
            raise InvalidValueError(f"tolerance must be 0 or more, not {tolerance}.")
        return cls(tolerance, (ignore,) if isinstance(ignore, str) else (*ignore,), across_releases)

    def for_release_of(self, model: Model) -> "DiffOptions":
        """Without the ignored names that only other releases have."""
        return replace(self, ignore=tuple(names_in(population_of(model).schema, self.ignore)))


@dataclass
class Comparison:
    """The result of comparing two models."""

    differences: list[Difference] = field(default_factory=list)
    summary: Summary = field(default_factory=Summary)  # empty unless it was asked for
    losses: list[Finding] = field(default_factory=list)  # in converting the older model


def diff(
    a: Model | Input,
    b: Model | Input,
    *,
    tolerance: float = 0.0,
    ignore: Iterable[str] = (),
    across_releases: bool = False,
    schema: Schema | None = None,
) -> list[Difference]:
    """Compare two models or files by meaning, whatever their ids, order and format.

    Args:
        a: A model, or what `read` takes.
        b: The other.
        tolerance: By how much two floats may differ.
        ignore: Attributes to leave out, such as "OwnerHistory" or "IfcWall.Tag", and whole classes,
            such as "IfcElementQuantity". With "GlobalId", objects are paired by their structure.
        across_releases: If the releases differ, first convert the older model to the newer one's.
            What that loses is not compared, and gives one `DataLossWarning`.
        schema: Read files with this schema from `assemble`. By default, the other side's.

    Returns:
        The differences; an empty list if the two mean the same.

    Raises:
        ReadError: A file's content cannot be read.
        FileError: A file cannot be opened.
        InvalidValueError: The tolerance is negative, or `ignore` names no attribute or class.
        NotFoundError: `ignore` names an attribute of no entity.
    """
    options = DiffOptions.of(tolerance, ignore, across_releases)
    schema = schema or schema_of(a, b)
    models = []
    for side in (a, b):
        if not isinstance(side, Model):
            file, own = with_own_schema(side, schema) if across_releases else (side, schema)
            side = read(file, schema=own)
        models.append(side)
    first, second = models
    comparison = compare(first, second, options)
    if losses := comparison.losses:
        message = (
            f"Converting the older model lost data in {len(losses)} place(s), which were not "
            f"compared; migrate lists them. The first: {losses[0].describe()}"
        )
        warnings.warn(message, DataLossWarning, stacklevel=2)
    return comparison.differences


def with_own_schema(file: Input, schema: Schema | None) -> tuple[Input, Schema | None]:
    """What to read, and with which schema: none if the file is of another release than that."""
    if schema is None:
        return file, None
    file = readable_twice(file)
    try:
        release = read_quietly(file).release
    except ReadError:  # reading it with the schema will tell
        return file, schema
    return file, schema if release == schema.release else None


def readable_twice(file: Input) -> Input:
    """A plain file's path, or the bytes of any other input."""
    if isinstance(file, str | os.PathLike) and os.path.isfile(file):
        return file
    with opened(file) as source:
        return b"".join(source.chunks())


def compare(a: Model, b: Model, options: DiffOptions, summarise: bool = False) -> Comparison:
    """As `diff`, for a caller inside the package that wants the losses or the counts too."""
    losses: list[Finding] = []
    if a.release != b.release:
        if not options.across_releases:
            only = Difference(
                entity="Model", global_id=None, id=None, path="release", a=a.release, b=b.release
            )
            return Comparison([only], summary_of_releases(only))
        a, b, losses = _in_one_release(a, b)
    with collector_paused():
        a, b = of_one_schema(a, b)
    if options.across_releases:
        options = options.for_release_of(a)
    first, second = population_of(a), population_of(b)
    with collector_paused():
        ignored = Ignored(first, second, options.ignore)
        if a is b:
            return Comparison()
        pairing = pair_up(first, second, options.tolerance, ignored)
        summary = summary_of(first, pairing, ignored) if summarise else Summary()
        mismatches = pairing.mismatches
        del pairing  # its memory can then serve the indexes that find the objects
        differences = _with_objects(mismatches, first, second)
    summary.examples = {k: (differences[d], file) for k, (d, file) in summary.examples.items()}
    return Comparison(list(differences.values()), summary, losses)


def _in_one_release(a: Model, b: Model) -> tuple[Model, Model, list[Finding]]:
    """The two with the older one converted, and what that has lost."""
    from ifcxml.migration.migrate import migrate

    if RELEASES.index(a.release) < RELEASES.index(b.release):
        a = converted = migrate(a, b.release, allow_loss=True)
    else:
        b = converted = migrate(b, a.release, allow_loss=True)
    return a, b, errors_in(converted.findings)


def _with_objects(
    mismatches: list[Mismatch], a: Population, b: Population
) -> dict[Difference, Difference]:
    """Each difference once, as twins in a set meet several partners; and it with its object."""
    if not mismatches:
        return {}
    from ifcxml.queries.belonging import Belonging

    in_first, in_second = Belonging(a), Belonging(b)
    differences: dict[Difference, Difference] = {}
    for mismatch in mismatches:
        difference, entity = mismatch.difference(), mismatch.path.subject
        if difference in differences:
            continue
        # A storey's relationship has many elements; name the one that it has lost.
        if mismatch.entity is not None and mismatch.entity.is_a("IfcObjectDefinition"):
            entity = mismatch.entity
        belonging = in_first if population_of(entity) is a else in_second
        differences[difference] = replace(difference, **belonging.fields(entity))
    return differences
