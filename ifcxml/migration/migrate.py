"""`migrate`: the schema maps from one release to another, in turn."""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from functools import partial
from itertools import pairwise

from ifcxml.core.faults import Fault
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError, MigrationError
from ifcxml.findings import errors_in
from ifcxml.migration.fitting import apply_map
from ifcxml.migration.fragments import maps_from
from ifcxml.migration.header import drop_foreign_views
from ifcxml.migration.ifc2x3_ifc4.down import DOWN
from ifcxml.migration.ifc2x3_ifc4.up import UP
from ifcxml.migration.ifc4_ifc4x3 import maps as later
from ifcxml.migration.records import population_from, records_of
from ifcxml.migration.remedies import mend
from ifcxml.migration.schema_map import Run, SchemaMap
from ifcxml.migration.source_faults import SourceFaults
from ifcxml.model import Model, new_model
from ifcxml.releases import load_release
from ifcxml.support.collector import collector_paused
from ifcxml.support.progress import report_progress

MAPS = {(each.source, each.target): each for each in (UP, DOWN, *later.MAPS)}


def migrate(
    model: Model, release: str, *, allow_loss: bool = False, modernize: bool = False
) -> Model:
    """Convert a model to another release. The model itself stays as it is.

    Args:
        model: The model.
        release: The release to convert it to, such as "IFC4X3". What fragments have added
            becomes the nearest that the plain release has, even if that is the model's own.
        allow_loss: Leave out what the release cannot hold, instead of raising.
        modernize: Also replace what the release deprecates, even if it is the model's own.

    Returns:
        A new model with the same ids and GlobalIds. Its `findings` have a warning for each change
        and an error for each loss, with the entity and its line in the original.

    Raises:
        MigrationError: Something would be lost. Its `findings` are the losses.
        InvalidValueError: `model` is not a model, or there is no such release.
    """
    if not isinstance(model, Model):
        raise InvalidValueError(f"migrate takes a model, not {type(model).__name__}; use read.")
    release = release_named(release)
    migrated = converted(model, maps_between(model.release, release))
    if modernize:
        from ifcxml.migration.modern.modernize import modernized

        migrated = modernized(model, migrated, partial(converted, migrated, []))
    if (losses := errors_in(migrated.findings)) and not allow_loss:
        raise MigrationError(release, losses)
    return migrated


def maps_between(source: str, target: str) -> list[SchemaMap]:
    """The maps that lead from one release to another, from neighbour to neighbour."""
    start, end = RELEASES.index(source), RELEASES.index(target)
    way = RELEASES[start : end + 1] if start <= end else RELEASES[end : start + 1][::-1]
    return [MAPS[pair] for pair in pairwise(way)]


def converted(model: Model, maps: Sequence[SchemaMap]) -> Model:
    """A new model, with the maps applied in turn and a finding for each change and loss.

    A map may lead from a release to itself, for a further pass of conversions within it.
    """
    original = population_of(model)
    if original.schema.extension:
        maps = maps_from(original.schema, maps)
    release = maps[-1].target if maps else model.release
    faults: list[Fault] = []
    source_faults = SourceFaults(original)
    with collector_paused():
        records = records_of(original)
        for done, schema_map in enumerate(maps):
            report_progress("Converting", done, len(maps) + 1)
            records = apply_map(Run(schema_map, source_faults, records, faults, release))
        population, sources = population_from(load_release(release), records, original.entities)
        population.header, population.format = deepcopy(original.header), original.format
        population.header_entries, population.line_of = [*original.header_entries], original.line_of
        # No id of the original is given to anything else, even if its entity is gone.
        population.last_number = _last_number(original.entities.keys() | population.entities.keys())
        migrated = new_model(population)
        if release == model.release:
            population.edition, population.namespace = original.edition, original.namespace
        else:
            faults += drop_foreign_views(population.header, release)
        if maps:
            faults += mend(source_faults, population, sources)
        findings = dict.fromkeys(each.finding(original.line_of) for each in faults)
    migrated.findings = sorted(findings, key=lambda each: each.line or 0)
    return migrated


def _last_number(ids: Iterable[str]) -> int:
    digits = filter(str.isdecimal, [id[1:] for id in ids if len(id) < 10])
    return max(map(int, digits), default=0)
