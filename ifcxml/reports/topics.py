"""The topics of a BCF file: one for each rule or IDS requirement that has findings."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PureWindowsPath
from uuid import UUID, uuid5

from ifcxml.findings import Finding, Severity, errors_in
from ifcxml.reports.bounds import Points, extremes_of
from ifcxml.reports.content import Content, described, name_of
from ifcxml.reports.groups import Group, groups_of
from ifcxml.reports.scene import Component, Scene
from ifcxml.support.wording import and_more, counted
from ifcxml.validation.report import Report

# Issue trackers know a topic by the GUID that is made from this and `_guid_of`. Change neither.
_NAMESPACE = UUID("6f1d3c0a-52be-4b7e-9a34-c81e07d5f2a9")
_MOST_LISTED = 10
_LONGEST_TITLE = 200
_LONGEST_LINE = 400
_LONGEST_PARAGRAPH = 2000


@dataclass
class Topic:
    """The findings of one rule or requirement, in all the files of one project."""

    guid: UUID
    project: str | None  # the GlobalId of the IfcProject
    group: Group  # the first, for the words
    findings: list[tuple[Report, Finding]] = field(default_factory=list)
    components: dict[str, Component] = field(default_factory=dict)  # by GlobalId
    # Where to look besides: at objects that cannot be selected, or at the whole model.
    extremes: Points = field(default_factory=list)
    has_stand_ins: bool = False
    has_unselectable: bool = False

    def add(self, report: Report, group: Group, scene: Scene) -> None:
        """Take in one file's findings, with their objects."""
        self.findings += ((report, each) for each in group.findings)
        taken = set()
        for finding in group.findings:
            components = scene.components_of(finding)
            # A type's thousands of findings must not each go through its thousands of occurrences.
            if len(components) > 1:
                self.has_stand_ins = True
                if finding.object_global_id and finding.object_global_id in taken:
                    components = components[:1]
                taken.add(finding.object_global_id)
            for each in components:
                self._add_component(each)

    def _add_component(self, component: Component) -> None:
        if component.ifc_guid is None:
            self.has_unselectable = True
            self.extremes = extremes_of(self.extremes + component.extremes)
            return
        known = self.components.setdefault(component.ifc_guid, component)
        if known.extremes != component.extremes:
            both = extremes_of(known.extremes + component.extremes)
            self.components[component.ifc_guid] = known._replace(extremes=both)

    @property
    def severity(self) -> Severity:
        """The worst of the findings'."""
        return "error" if errors_in(each for _, each in self.findings) else "warning"

    @property
    def title(self) -> str:
        """The rule's title with its code, or the specification's name with what it requires."""
        group = self.group
        if group.specification:
            title = f"{_cut(group.specification.name, _LONGEST_TITLE // 2)}: {group.title}"
        else:
            title = group.title if group.title == group.rule else f"{group.rule}: {group.title}"
        return _cut(" ".join(title.split()), _LONGEST_TITLE)

    @property
    def files(self) -> list[str]:
        """The names of the files, without their folders."""
        return list(map(_file_name, dict.fromkeys(name_of(each) for each, _ in self.findings)))

    @property
    def description(self) -> str:
        """What is demanded, what to do, and the first findings."""
        paragraphs = [_cut(each, _LONGEST_PARAGRAPH) for each in self._explanation() if each]
        return "\n\n".join([*dict.fromkeys(paragraphs), "\n".join(self._listing()), *self._notes()])

    def _explanation(self) -> Iterator[str | None]:
        group = self.group
        if group.specification:
            yield group.specification.description
            if group.specification.applicability:
                yield f"Applies to: {group.specification.applicability}."
        if group.requirement:
            yield group.requirement.description
            yield group.requirement.documentation
        elif group.explanation:
            yield group.explanation.demand
        yield group.remedy and f"What to do: {group.remedy}"

    def _listing(self) -> Iterator[str]:
        is_new = any(report.baseline for report, _ in self.findings)
        yield f"{counted(len(self.findings), 'new finding' if is_new else 'finding')}:"
        for report, each in self.findings[:_MOST_LISTED]:
            name = each.object_name and repr(_cut(each.object_name, _LONGEST_LINE // 4))
            obj = " ".join(filter(None, (each.object_entity, name, each.object_global_id)))
            line = described(each, report, _file_name(name_of(report)), with_rule=False)
            yield f"- {_cut(line, _LONGEST_LINE)}" + (obj and f" ({_cut(obj, _LONGEST_LINE)})")
        if rest := and_more(len(self.findings), _MOST_LISTED):
            yield f"... {rest}"

    def _notes(self) -> Iterator[str]:
        if self.has_stand_ins:
            yield "An object without a shape is selected with its occurrences, parts or members."
        if self.has_unselectable:
            yield "An object without a valid GlobalId cannot be selected."


def topics_of(content: Content) -> list[Topic]:
    """In the order of `groups_of`. Only one model is held at a time."""
    topics: dict[UUID, Topic] = {}
    for report in content.reports:
        if not report.findings:
            continue
        scene = Scene(content.model_of(report))
        for group in groups_of(report, content.rules):
            guid = _guid_of(group, scene.project)
            topic = topics.setdefault(guid, Topic(guid, scene.project, group))
            topic.add(report, group, scene)
            is_placed = topic.extremes or any(each.extremes for each in topic.components.values())
            if topic.components and not is_placed:
                topic.extremes = scene.extremes
    return sorted(topics.values(), key=lambda each: each.group.order)


def _guid_of(group: Group, project: str | None) -> UUID:
    """From what is demanded of which project; not from a position, a finding or a file's name."""
    key: list[object] = [project, group.rule]
    if result := group.specification:
        key += result.name, sorted((result.applicability or "").split(" and "))
    if group.requirement:
        key.append(group.requirement.description)
    return uuid5(_NAMESPACE, json.dumps(key))


def _file_name(path: str) -> str:
    return PureWindowsPath(path).name or path  # it knows both kinds of slash


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}\u2026"
