"""The result of round trips of many files, as text, JSON and JUnit XML."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict

from lxml import etree

from ifcxml.comparison.round_trip import RoundTrip
from ifcxml.comparison.summary import Summary
from ifcxml.comparison.summary_text import summary_lines
from ifcxml.core.codes import Code
from ifcxml.support.plain_text import harmless
from ifcxml.support.wording import and_more, counted, first_few

_MOST_FAULTS = 20
_MOST_FILES = 3
_MOST_STDERR_LINES = 4
_MOST_GROUPS = 10


def outcome_of(trip: RoundTrip) -> str:
    """A trip's result in a word or two."""
    if trip.failure:
        return trip.failure.kind
    if any(each.rule == Code.NOT_RUN.rule for each in trip.findings):
        return "not run"
    return "same" if trip.whole else "different"


def fault_lines(trip: RoundTrip) -> list[str]:
    """The first of a trip's losses and differences."""
    faults = [*trip.losses, *trip.differences]
    rest = and_more(len(faults), _MOST_FAULTS, "... {}; --format json lists them")
    return [*map(str, faults[:_MOST_FAULTS]), *filter(None, [rest])]


class Scorecard:
    """The trips of some files, by their names. `through` is the other program's command, if any."""

    def __init__(self, trips: Mapping[str, RoundTrip], via: str, through: str | None) -> None:
        self._trips = trips
        self._via = via
        self._through = through
        summary = Summary()
        for file, trip in trips.items():
            summary.add(trip.summary, file)
        self._rows = summary.rows()

    def headline(self) -> str:
        """How many files had which outcome."""
        outcomes = Counter(map(outcome_of, self._trips.values()))
        same = outcomes.pop("same", 0)
        others = "".join(f", {count:,} {outcome}" for outcome, count in sorted(outcomes.items()))
        files = counted(len(self._trips), "file")
        return f"{files} via {self._via}: {same:,} the same{others}"

    def lines(self, show_all: bool = False) -> Iterator[str]:
        """What follows the headline: the counts, then the files that were not compared in full."""
        yield from summary_lines(self._rows, show_all)
        files_with: dict[tuple[str, ...], list[str]] = {}
        for file, trip in self._trips.items():
            if lines := _trouble_lines(trip):
                files_with.setdefault(lines, []).append(file)
        groups = sorted(files_with.items(), key=lambda group: -len(group[1]))
        shown = groups if show_all else groups[:_MOST_GROUPS]
        for (first, *more), files in shown:
            yield f"{first_few(files, len(files) if show_all else _MOST_FILES)}: {first}"
            yield from (f"    {each}" for each in more)
        if rest := sum(len(files) for _, files in groups[len(shown) :]):
            yield f"... and {counted(rest, 'more file')} like these; --all lists them"

    def json(self) -> dict[str, object]:
        """Each file with all its findings and differences, and with a program the counts too."""
        files = [self._file_json(file, trip) for file, trip in self._trips.items()]
        if self._through is None:
            return {"files": files}
        rows = [each.json() for each in self._rows]
        return {"through": self._through, "via": self._via, "scorecard": rows, "files": files}

    def _file_json(self, file: str, trip: RoundTrip) -> dict[str, object]:
        entry: dict[str, object] = {
            "file": file,
            "via": self._via,
            "equivalent": trip.whole,
            "release": trip.release,
            "findings": [asdict(each) for each in trip.findings],
            "differences": [asdict(each) for each in trip.differences],
        }
        if self._through is not None:
            entry["outcome"] = outcome_of(trip)
            entry["failure"] = trip.failure and trip.failure.message
            entry["stderr"] = trip.failure and trip.failure.stderr
        return entry

    def junit(self) -> str:
        """A suite with a case for each file, and one with a failed case for each row."""
        suites = etree.Element("testsuites", name="ifcxml roundtrip")
        suite = etree.SubElement(suites, "testsuite", name="files")
        for file, trip in self._trips.items():
            _add_file(_new_case(suite, file), trip)
        if self._rows:
            suite = etree.SubElement(suites, "testsuite", name="scorecard")
        for row in self._rows:
            case = _new_case(suite, f"{row.topic.name} {row.topic.verb}")
            _add_fault(case, "failure", row.topic.change, str(row), row.example_lines())
        for element in (suites, *suites):
            counts = {"tests": "testcase", "failures": "failure", "errors": "error"}
            for attribute, tag in counts.items():
                element.set(attribute, str(len(element.findall(f".//{tag}"))))
            element.set("time", "0")
        for suite in suites:
            suite.set("skipped", "0")
        text = etree.tostring(suites, xml_declaration=True, encoding="US-ASCII", pretty_print=True)
        return text.decode()


def _trouble_lines(trip: RoundTrip) -> tuple[str, ...]:
    """Why a file was not compared in full, if it was not."""
    if trip.failure:
        stderr = trip.failure.stderr.splitlines()[-_MOST_STDERR_LINES:]
        return f"{trip.failure.kind}. {trip.failure.message}", *stderr
    if not trip.losses:
        return ()
    if outcome_of(trip) == "not run":
        return "not run", trip.losses[0].message
    return f"not compared in {counted(len(trip.losses), 'place')}", trip.losses[0].describe()


def _new_case(suite: etree._Element, name: str) -> etree._Element:
    return etree.SubElement(suite, "testcase", classname=suite.get("name", ""), name=harmless(name))


def _add_file(case: etree._Element, trip: RoundTrip) -> None:
    outcome = outcome_of(trip)
    if trip.failure:
        _add_fault(case, "error", outcome, trip.failure.message, trip.failure.stderr.splitlines())
    elif outcome == "not run":
        _add_fault(case, "error", outcome, trip.losses[0].message, [])
    elif not trip.whole:
        message = counted(len(trip.differences) + len(trip.losses), "difference")
        _add_fault(case, "failure", outcome, message, fault_lines(trip))


def _add_fault(
    case: etree._Element, tag: str, kind: str, message: str, lines: Sequence[str]
) -> None:
    fault = etree.SubElement(case, tag, message=harmless(message), type=kind)
    fault.text = "\n".join(map(harmless, lines))
