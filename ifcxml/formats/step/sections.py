"""Follows a STEP file's sections, and reports the statements that are out of place."""

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.formats.step.header import REQUIRED_ENTRIES, is_further_entry
from ifcxml.formats.step.parser import CLOSING, OPENING, SKIPPED_SECTIONS, Statement


class Sections:
    """Takes every statement but the records inside a DATA section."""

    def __init__(self) -> None:
        self.current: str | None = None
        self.lines: dict[str, int] = {}  # of the first of each section, and of the file's end
        self.entries: dict[str, Statement] = {}  # the header's required ones
        self.further_entries: list[Statement] = []
        self.has_faulty_entry = False
        self.faults: list[Fault] = []
        self._structure: dict[str, int] = {}  # faults that lose nothing, with their first lines

    def note_record(self, line: int) -> None:
        """For a record outside a DATA section, which is read all the same."""
        if CLOSING in self.lines:
            self._misplaced(f"Records follow {CLOSING};, which must end the file.", line)
        elif "DATA" in self.lines:
            self._misplaced("Records stand outside the DATA section.", line)

    def take(self, statement: Statement) -> None:
        """For a statement without a number."""
        keyword, line = statement.keyword, statement.line
        if keyword in SKIPPED_SECTIONS:
            message = f"The {keyword} section is passed over; IFC does not use it."
            self.faults.append(Code.SKIPPED_SECTION.at(message, position=line))
        elif keyword in (OPENING, "HEADER", "DATA", "ENDSEC", CLOSING):
            self._mark(keyword, line)
        elif keyword in REQUIRED_ENTRIES and "DATA" not in self.lines:
            if self.entries.setdefault(keyword, statement).parameters != statement.parameters:
                message = f"The header has {keyword} twice; the last is kept."
                self.faults.append(Code.CONFLICTING_VALUES.at(message, position=line))
                self.entries[keyword] = statement
        elif self.current == "HEADER" and not keyword.startswith("IFC"):
            self.further_entries.append(statement)
        else:
            message = f"A statement cannot be read: {keyword[:80]} has no #number before it."
            self.faults.append(Code.MALFORMED_RECORD.at(message, position=line))

    def validation_faults(self) -> list[Fault]:
        """What is wrong with the sections and harms no value."""
        for name in ("HEADER", "DATA") if CLOSING in self.lines else ():
            if name not in self.lines:
                self._misplaced(f"The file has no {name} section.", 1)
        faults = [Code.FILE_STRUCTURE.at(m, position=line) for m, line in self._structure.items()]
        for entry in self.further_entries:
            if not is_further_entry(entry.keyword):
                message = f"{entry.keyword[:80]} is not a header entry; start your own with !."
                faults.append(Code.HEADER.at(message, position=entry.line))
        return faults

    def _mark(self, keyword: str, line: int) -> None:
        if CLOSING in self.lines:
            self._misplaced(f"More follows {CLOSING};, which must end the file.", line)
        elif keyword == "ENDSEC":
            if self.current is None and self.lines.keys() >= {"HEADER", "DATA"}:
                self._misplaced("ENDSEC; closes no section.", line)
        elif self.current is not None:
            self._misplaced(f"The {self.current} section is not closed with ENDSEC;.", line)
        elif keyword != "DATA" and keyword in self.lines:
            self._misplaced(f"The file has {keyword}; twice.", line)
        elif keyword == "HEADER" and "DATA" in self.lines:
            self._misplaced("The HEADER section must come before the DATA section.", line)
        self.lines.setdefault(keyword, line)
        self.current = keyword if keyword in ("HEADER", "DATA") else None

    def _misplaced(self, message: str, line: int) -> None:
        self._structure.setdefault(message, line)
