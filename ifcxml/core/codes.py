"""The catalogue of codes: every `rule` that a finding can have, but for the labels of rules."""

from enum import Enum, auto

from ifcxml.core.entity import Entity
from ifcxml.core.faults import Fault
from ifcxml.errors import ReadError
from ifcxml.findings import Finding, Severity


class Use(Enum):
    """How reading and validation differ over a code."""

    ALIKE = auto()
    INVALID = auto()  # a warning on reading, but it breaks the standard: an error in validation
    VALID = auto()  # a loss on reading, but the file is not at fault: a warning in validation
    VALIDATION_ONLY = auto()  # a reader sees it, but it harms no value, so `read` leaves it out


_Facts = tuple[Severity, str, str, str, str, Use]


def _error(layer: str, title: str, demand: str, remedy: str, use: Use = Use.ALIKE) -> _Facts:
    return "error", layer, title, demand, remedy, use


def _warning(layer: str, title: str, demand: str, remedy: str, use: Use = Use.ALIKE) -> _Facts:
    return "warning", layer, title, demand, remedy, use


class Code(Enum):
    """Each has its severity, layer, title, demand and remedy, which `explain` gives to users.

    A finding's `rule` is the name in lower case, with hyphens.
    """

    # Nothing can be read.
    MALFORMED = _error(
        "syntax",
        "The file must be complete and well-formed",
        "The file is well-formed XML, STEP or ZIP from its first byte to its last. It is not "
        "empty, cut off or damaged.",
        "Export or copy the file again. If the fault stays, mend the place that the message names.",
    )
    ENCODING = _error(
        "syntax",
        "The bytes must match the encoding",
        "Every byte of the file is valid in the encoding that the file declares.",
        "Save the file in the encoding that it declares, or give the true one with --encoding.",
    )
    DOCTYPE = _error(
        "syntax",
        "The file must not have a DOCTYPE",
        "ifcXML needs no DOCTYPE, and the entities of one could pull in other files, so it is "
        "refused.",
        "Remove the DOCTYPE, and write out the text of any XML entities that it declares.",
    )
    LIMIT = _error(
        "syntax",
        "The file must stay within the reader's limits",
        "Nesting, sizes and the unpacked size of an archive stay within the limits that guard the "
        "reader's memory.",
        "The message names the limit. Export with less nesting, unpack the archive, or split the "
        "model.",
    )
    NOT_IFC = _error(
        "syntax",
        "The file must be an IFC model",
        "The content is ifcXML, STEP with an IFC schema, or an ifcZIP that holds one of them.",
        "Check that this is the right file, and export it as IFC.",
    )
    UNKNOWN_RELEASE = _error(
        "syntax",
        "The file must name a known IFC release",
        "The XML namespace, the FILE_SCHEMA or the content tells which release the file is in.",
        "Correct the namespace or FILE_SCHEMA, or give the release with --release.",
    )
    # Something is lost.
    MALFORMED_RECORD = _error(
        "syntax",
        "A STEP record must be complete",
        "Each record has the form #1=IFCNAME(...); with its brackets and quotes closed. One that "
        "has not is lost.",
        "Mend the record on that line. If the file is cut off, export or copy it again.",
    )
    UNKNOWN_ENTITY = _error(
        "schema",
        "An entity must exist in the release",
        "Each entity has a name that the file's release defines. Any other entity is lost on "
        "reading.",
        "Correct the name, or declare the release that has this entity.",
    )
    UNKNOWN_ATTRIBUTE = _error(
        "schema",
        "An attribute must exist on its entity",
        "Each attribute has a name that the entity has in the file's release. Any other value is "
        "lost on reading.",
        "Correct the name, or put the value into a property set.",
    )
    UNREADABLE_VALUE = _error(
        "schema",
        "A value must be readable as its type",
        "The text or element has a meaning as the attribute's type. A value that has none is lost "
        "on reading.",
        "Write a value of the type that the message names, or leave an optional attribute out.",
    )
    STRAY_TEXT = _error(
        "schema",
        "Text must belong to an attribute",
        "An element of an entity holds only other elements. Text between them is lost on reading.",
        "Move the text into the attribute that it is meant for, or remove it.",
    )
    EXTRA_ARGUMENTS = _error(
        "schema",
        "A STEP record must not have extra values",
        "A record has no values beyond its entity's last attribute. Further ones are lost on "
        "reading.",
        "Check that FILE_SCHEMA names the release that was exported. Otherwise remove the extra "
        "values.",
    )
    CONFLICTING_VALUES = _error(
        "schema",
        "An attribute must have only one value",
        "An attribute is not given twice with different values, and a reference has no content "
        "that its target lacks. The first value is kept.",
        "Decide which value is right, and remove the other.",
    )
    DANGLING_REFERENCE = _error(
        "schema",
        "A reference must have a target",
        "Each id that is referred to belongs to an entity in the file.",
        "Export the missing entity too, or correct or remove the reference.",
    )
    DUPLICATE_ID = _error(
        "schema",
        "An id must be unique in the file",
        "No two entities have the same id, as a reference could then mean either.",
        "Give one of them a new id, and update the references that mean it.",
    )
    NO_COUNTERPART = _error(
        "schema",
        "Content must fit the classes and the format",
        "All content can be held by the release's classes, and by the format that is being "
        "written. What cannot is lost.",
        "Change or remove what the message names, or write another format. --allow-loss writes "
        "the rest.",
    )
    DIGITS_LOST = _error(
        "schema",
        "A decimal should fit a float",
        "A fragment's xs:decimal is read as a float, which keeps 15 to 17 digits. The file is "
        "valid with more, but they are lost on reading.",
        "Round the number, or declare it as a string. --allow-loss writes it rounded.",
        Use.VALID,
    )
    ATTRIBUTE_ORDER = _error(
        "schema",
        "STEP needs the order of a fragment's attributes",
        "An entity with both XML attributes and child elements has notes that give their order.",
        "Add the notes that the message names to the fragment, or use ifcXML.",
    )
    # Read all the same, as it has only one meaning.
    LEADING_SPACE = _warning(
        "syntax",
        "The XML declaration must come first",
        "Nothing stands before <?xml, not even a blank or an empty line.",
        "Remove the white space at the start of the file.",
        Use.INVALID,
    )
    DECLARED_ENCODING = _warning(
        "syntax",
        "The XML declaration must name the true encoding",
        "A file that declares UTF-16 or UTF-32 is written in it. One whose bytes are UTF-8, as "
        ".NET often leaves them, is read as UTF-8.",
        'Declare encoding="UTF-8". `ifcxml convert` does so.',
        Use.INVALID,
    )
    STEP_SYNTAX = _warning(
        "syntax",
        "STEP must have the syntax of ISO 10303-21",
        "A statement ends with a semicolon, a comment stands between /* and */, and a real has "
        "one point, before its exponent. A slip that has one meaning is read.",
        "Correct what the message names. `ifcxml convert` does so.",
        Use.INVALID,
    )
    NONSTANDARD_SYNTAX = _warning(
        "syntax",
        "The syntax should be standard",
        "STEP has no stray backslash, no * for an explicit attribute and no empty typed value. An "
        "XML namespace is a URI.",
        "Double a backslash, write $ for an unset attribute, or correct the namespace. Other "
        "programs may refuse the file as it is.",
    )
    ARCHIVE_EXTRAS = _warning(
        "syntax",
        "Other files in the archive are not read",
        "Only the model in an ifcZIP is read. The files beside it are not checked and not written "
        "again.",
        "Keep the archive if you need those files, or add them to the new one.",
    )
    ENCODING_DOUBT = _warning(
        "syntax",
        "The encoding should be beyond doubt",
        "The declaration, the byte-order mark and the bytes agree. STEP text that is not UTF-8 is "
        "read as Windows-1252.",
        "Look at names with accents. If they are wrong, give --encoding. Export as UTF-8, or with "
        "STEP's escapes.",
    )
    SKIPPED_SECTION = _warning(
        "syntax",
        "A section of the STEP file is not read",
        "ANCHOR, REFERENCE and SIGNATURE sections are no part of the model, and are not written "
        "again.",
        "Keep the original file if you need that section.",
    )
    OTHER_RELEASE = _warning(
        "schema",
        "The file is read as the nearest release",
        "A file in an early schema, such as IFC2X2 or IFC2X4_RC2, is read as the nearest "
        "supported release.",
        "Export in a final release if you can. Other findings may come from the differences "
        "between the two.",
    )
    EARLIER_ISSUE = _warning(
        "schema",
        "The file must follow IFC4X3 ADD2, not an earlier issue",
        "Entities, attributes and values have the form of ADD2. Those of RC4, of the issue of "
        "2022, of TC1 and of ADD1 are read as ADD2's.",
        "Export as IFC4X3_ADD2, or let `ifcxml convert` write the file again in that form.",
        Use.INVALID,
    )
    OMITTED_AGGREGATE = _warning(
        "schema",
        "A required aggregate should be written, even if empty",
        "A required list or set that may be empty is given all the same. One that is left out is "
        "read as empty.",
        "Write the empty aggregate. `ifcxml convert` does so.",
    )
    DERIVED_VALUE = _warning(
        "schema",
        "A derived attribute should have no value",
        "An attribute that the standard computes has no value in the file. One that is given is "
        "ignored.",
        "Leave it out in ifcXML, and write * in STEP.",
    )
    ARGUMENT_COUNT = _warning(
        "schema",
        "A STEP record must have one argument for each attribute",
        "A record has exactly as many arguments as its entity has attributes. Missing ones are "
        "read as unset.",
        "Write $ for each unset attribute and no more. Check that FILE_SCHEMA names the release "
        "that was exported.",
        Use.INVALID,
    )
    ABSTRACT = _warning(
        "schema",
        "An abstract entity must have no instances",
        "Only the concrete subtypes of an abstract entity can be in a model.",
        "Use the subtype that fits. `ifcxml schema NAME` lists them.",
        Use.INVALID,
    )
    WRONG_TYPE = _warning(
        "schema",
        "A value must be of its attribute's type",
        "A value, or the target of a reference, has a type that the attribute allows. Another is "
        "read as that type if it has one meaning as such, and is otherwise kept as it is.",
        "Give a value or entity of the type that the message names.",
        Use.INVALID,
    )
    NON_FINITE = _warning(
        "schema",
        "A number must be finite",
        "IFC has no NaN and no infinity.",
        "Mend the computation or the shape that gave the number, or leave an optional attribute "
        "unset.",
        Use.INVALID,
    )
    NAMESPACE = _warning(
        "xsd",
        "Elements must be in the edition's namespace",
        "The XML elements are in the namespace that the edition's XSD declares.",
        "Set xmlns to the edition's namespace. `ifcxml convert` does so.",
        Use.INVALID,
    )
    ENVELOPE = _warning(
        "xsd",
        "The envelope must follow its XSD",
        "The root element, the header and the elements around the entities have the form that the "
        "edition prescribes.",
        "Correct what the message names. `ifcxml convert` writes a valid envelope.",
        Use.INVALID,
    )
    ABSTRACT_ELEMENT = _warning(
        "xsd",
        "An element must not have an abstract name",
        "The abstract head of a substitution group, such as Entity or IfcProduct, never stands in "
        "a file. With an xsi:type, it is read as that type.",
        "Name the element after its type. `ifcxml convert` does so.",
        Use.INVALID,
    )
    NIL_ELEMENT = _warning(
        "xsd",
        "A nil element must be a reference or an unset attribute",
        "A nil element with neither values nor a ref is no entity and no item. It is ignored in a "
        "list, beside the value of a select and at the top level.",
        "Leave the element out, as `ifcxml convert` does, or give it the ref that it lacks.",
        Use.INVALID,
    )
    REFERENCE_FORM = _warning(
        "xsd",
        "A reference should be empty and nil",
        'A reference has ref and xsi:nil="true", with no values and no content of its own.',
        "Write the values once, on the target. `ifcxml convert` does so.",
    )
    BACK_POINTER = _warning(
        "xsd",
        "A link should be written on the side that the edition has",
        "Where an edition writes a link through the inverse attribute, the forward attribute is "
        "left out.",
        "Write the link from the other side. `ifcxml convert` does so.",
    )
    MISPLACED = _warning(
        "xsd",
        "An attribute should have the edition's form",
        "Each attribute is an XML attribute or a child element, whichever the edition's XSD says.",
        "Use the form that the message names. `ifcxml convert` does so.",
    )
    CHILD_ORDER = _warning(
        "xsd",
        "Child elements must be in the XSD's order",
        "An entity's child elements follow the order of the XSD, and none is repeated.",
        "Put them in order, and write each once. `ifcxml convert` does so.",
    )
    EMPTY_VALUE = _warning(
        "xsd",
        "An unset attribute should be left out",
        "An element or XML attribute is not empty where its type needs a value. An empty one is "
        "read as unset.",
        "Give it a value, or leave it out. `ifcxml convert` leaves it out.",
    )
    VALUE_SPELLING = _warning(
        "xsd",
        "A value should be spelt as in the XSD",
        "Values and the names of their elements have the XSD's letter case, spacing and -wrapper "
        "suffix.",
        "Use the XSD's spelling. `ifcxml convert` does so.",
    )
    DECIMAL_COMMA = _warning(
        "xsd",
        "A number should have a decimal point",
        "Numbers are written with a point in every country. 0,5 is read as 0.5.",
        "Format numbers without regard to the locale. `ifcxml convert` writes them with a point.",
    )
    DECLARATION = _error(
        "syntax",
        "The XML declaration must be valid",
        "The declaration at the start of the file follows the XML standard.",
        'Begin the file with <?xml version="1.0" encoding="UTF-8"?>.',
        Use.VALIDATION_ONLY,
    )
    FILE_STRUCTURE = _error(
        "syntax",
        "A STEP file must have its sections",
        "The file has HEADER and DATA sections, each closed by ENDSEC, and its end marker. All "
        "records are within DATA.",
        "Add what the message names, or export again if the file is cut off.",
        Use.VALIDATION_ONLY,
    )
    HEADER = _warning(
        "syntax",
        "A STEP header should be complete",
        "The header has FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, each with arguments of the "
        "right number and type.",
        "Correct the entry that the message names.",
        Use.VALIDATION_ONLY,
    )
    FRAME_ID = _error(
        "schema",
        "The ids of the root and the envelope must be unique",
        "The root element and the parts of the envelope do not use an id that is taken.",
        "Give that element another id.",
        Use.VALIDATION_ONLY,
    )
    INTEGER_FOR_REAL = _warning(
        "schema",
        "A real in STEP should have a decimal point",
        "STEP tells a real from an integer by its point, so it writes 3.0 for a real, and not 3.",
        "Write reals with a point. `ifcxml convert` does so.",
        Use.VALIDATION_ONLY,
    )
    REFERENCE_TYPE = _warning(
        "schema",
        "A reference should name its target's type",
        "The element name or xsi:type of a reference is a type that its target has.",
        "Check that the id is the one that was meant, and name the target's type.",
        Use.VALIDATION_ONLY,
    )
    # Written, or found, in a form that the edition's XSD does not allow.
    XSD_DEFECT = _warning(
        "xsd",
        "The edition's XSD cannot express this content",
        "The content is valid IFC, but a defect of the published XSD leaves no valid way to write "
        "it in ifcXML.",
        "The model needs no change. If the receiver validates against the XSD, send STEP or "
        "another edition.",
    )
    NOT_STANDARD = _warning(
        "schema",
        "Content should be in the standard",
        "A file for other tools has no entity, attribute or value that only a fragment declares.",
        "Send the fragment with the file, or write a standard model with migrate or --to-release.",
    )
    NOT_IN_EDITION = _warning(
        "xsd",
        "Content should exist in the edition's XSD",
        "Each entity, attribute and value is one that this edition of the XSD declares, and not "
        "only its release.",
        "Write the release's default edition, or STEP.",
    )
    INVALID_FOR_XSD = _warning(
        "xsd",
        "A written file should pass its XSD",
        "The model has nothing that the edition's XSD will refuse, such as a required attribute "
        "that is unset.",
        "Run `ifcxml validate` on the model, mend what it finds, and write again.",
    )
    # A check ended early.
    TOO_MANY_FINDINGS = _error(
        "syntax",
        "Some findings are left out",
        "A report lists at most 100,000 findings. Those left out belong to the most frequent "
        "rules.",
        "Mend or ignore the most frequent rules, and check again.",
    )
    NOT_RUN = _error(
        "syntax",
        "Every check must run to its end",
        "A model is only valid if all of its checks have run. This one could not start or ended "
        "early, which --layers and --ignore cannot hide.",
        "Remove the cause that the message names, and check again. If the model is not at fault, "
        "report it as a bug in ifcxml.",
    )
    # The layers' own.
    MISSING_ELEMENT = _error(
        "xsd",
        "A required element must be present",
        "Each child element that the XSD requires is there.",
        "Add the element that the message names.",
    )
    MISSING_ATTRIBUTE = _error(
        "xsd",
        "A required XML attribute must be present",
        "Each XML attribute that the XSD requires is there.",
        "Add the XML attribute that the message names.",
    )
    UNEXPECTED_ELEMENT = _error(
        "xsd",
        "An element must be allowed at its place",
        "Each element is one that the XSD allows at that place, in that order and that often.",
        "Rename, move or remove the element. `ifcxml schema NAME` shows the entity's XSD.",
    )
    UNEXPECTED_ATTRIBUTE = _error(
        "xsd",
        "An XML attribute must be allowed on its element",
        "Each XML attribute is one that the XSD declares for that element.",
        "Rename or remove it. `ifcxml schema NAME` shows the entity's XSD.",
    )
    LENGTH = _error(
        "xsd",
        "A value must have the length that the XSD allows",
        "A text has no more and no fewer characters, and a list no more and no fewer items, than "
        "its XSD type allows.",
        "Bring the value to the length that the message gives.",
    )
    INVALID_VALUE = _error(
        "xsd",
        "A value must fit its XSD type",
        "Each value has the form of its XSD type, and is within the type's range, pattern or "
        "enumeration.",
        "Write a value of the kind that the message names.",
    )
    NIL = _error(
        "xsd",
        "xsi:nil must be used as the XSD allows",
        'Only an element that the XSD declares nillable has xsi:nil="true", and it is then empty.',
        "Remove xsi:nil, or the element's content.",
    )
    XSI_TYPE = _error(
        "xsd",
        "xsi:type must name a fitting type",
        "xsi:type names a concrete type that is derived from the element's own. An element of an "
        "abstract type needs one.",
        "Set xsi:type to the entity's type.",
    )
    INVALID = _error(
        "xsd",
        "The file must be valid against its XSD",
        "The document meets every further constraint of the XSD.",
        "Mend what the message names.",
    )
    REQUIRED = _error(
        "schema",
        "A required attribute must be set",
        "Each attribute that the standard does not mark as optional has a value.",
        "Set the attribute that the message names.",
    )
    TOO_LONG = _error(
        "schema",
        "A text must fit the length of its type",
        "A text is no longer than its type allows, such as 255 characters for an IfcLabel since "
        "IFC4.",
        "Shorten it, or move it to an IfcText such as Description.",
    )
    GLOBAL_ID = _error(
        "schema",
        "A GlobalId must be well-formed",
        "A GlobalId has 22 characters out of 0-9, A-Z, a-z, _ and $, and begins with 0, 1, 2 or 3.",
        "Compress the object's UUID in IFC's own base 64. `ifcxml.new_guid()` makes a new one.",
    )
    BOUNDS = _error(
        "schema",
        "An aggregate must have an allowed number of items",
        "A list, set or array has no fewer and no more items than its bounds allow.",
        "Add or remove items. Leave an optional attribute unset where it would be empty.",
    )
    REPEATED_ITEM = _error(
        "schema",
        "A set must not hold an item twice",
        "The items of a set, and of a list that is declared unique, all differ.",
        "Remove the repeated item.",
    )
    INVERSE_COUNT = _error(
        "schema",
        "An entity must have an allowed number of referrers",
        "An inverse attribute limits how many entities refer to this one. An element, for "
        "example, is contained in at most one spatial structure.",
        "Remove the extra relationship or add the missing one. Delete an entity that nothing uses.",
    )
    PLACEMENT_CYCLE = _warning(
        "schema",
        "Placements should not form a cycle",
        "Following PlacementRelTo ends at a placement that is relative to nothing. What a cycle "
        "places has no position.",
        "Make one placement of the cycle relative to its container's placement, or to none.",
    )
    AGGREGATION_CYCLE = _warning(
        "schema",
        "Aggregations should not form a cycle",
        "No object is a part of one of its own parts. A cycle has no place in the model's tree.",
        "Take the whole out of the RelatedObjects of the IfcRelAggregates that closes the cycle.",
    )
    NESTING_CYCLE = _warning(
        "schema",
        "Nests should not form a cycle",
        "No object is nested in an object that it nests. A cycle has no place in the model's tree.",
        "Take the host out of the RelatedObjects of the IfcRelNests that closes the cycle.",
    )
    CLASSIFICATION_CYCLE = _warning(
        "schema",
        "Classification references should not form a cycle",
        "Following the parents of a classification reference or item ends at its classification.",
        "Give the topmost reference the IfcClassification as its ReferencedSource. In IFC2X3, take "
        "the topmost item out of RelatedItems.",
    )
    INDEX_OUT_OF_RANGE = _warning(
        "schema",
        "An index should lie within its list",
        "Each index of a face, a curve segment, a colour map or a texture map names an item that "
        "its list has. Otherwise no viewer can draw the shape.",
        "Export the shape again, or mend the index or the list. Indices count from 1.",
    )
    VIEW_RELEASE = _error(
        "view",
        "The model must be in a release of the view",
        "The model's release is one of those that the model view is for.",
        "Export or convert to such a release, or choose another view.",
    )
    VIEW_ENTITY = _error(
        "view",
        "An entity must be allowed by the view",
        "The model has no instance of an entity or subtype that the model view bars.",
        "Export with the settings for this view, or use an entity that it allows.",
    )
    VIEW_VALUE = _error(
        "view",
        "A value must be allowed by the view",
        "An enumeration has one of the values that the model view lists for it.",
        "Choose one of the values that the message lists.",
    )
    VIEW_UNSET = _error(
        "view",
        "An attribute that the view bars must be unset",
        "An attribute that the model view rules out has no value.",
        "Leave the attribute unset.",
    )
    VIEW_REQUIRED = _error(
        "view",
        "An attribute that the view requires must be set",
        "An attribute that the model view requires has a value, even if the schema makes it "
        "optional.",
        "Set the attribute that the message names.",
    )
    UNKNOWN_SET = _warning(
        "pset",
        "Pset_ and Qto_ should be kept for standard sets",
        "A set whose name has one of the reserved prefixes is one that the standard defines for "
        "this release.",
        "Correct the name, or give your own set a prefix of your own.",
    )
    SET_KIND = _warning(
        "pset",
        "A set's prefix should match its kind",
        "A property set's standard name begins with Pset_, and a quantity set's with Qto_.",
        "Export Pset_ sets as IfcPropertySet, and Qto_ sets as IfcElementQuantity.",
    )
    SET_NOT_APPLICABLE = _warning(
        "pset",
        "A standard set should be on an object that it is for",
        "Each standard set is defined for certain entities, and sometimes for certain predefined "
        "types.",
        "Use the set for this entity, or correct the object's class or predefined type. `ifcxml "
        "schema NAME` lists an entity's sets.",
    )
    UNKNOWN_PROPERTY = _warning(
        "pset",
        "A standard set should hold only its own properties",
        "Each property or quantity in a standard set has a name that the standard lists for that "
        "set.",
        "Correct the name, or move the property to a set of your own.",
    )
    PROPERTY_KIND = _warning(
        "pset",
        "A standard property should be of its template's kind",
        "A property or quantity is of the kind that its template gives, such as a single value, "
        "an enumerated value or an area.",
        "Export it as the entity that the message names.",
    )
    VALUE_TYPE = _warning(
        "pset",
        "A standard property should have its template's type",
        "A value or reference is of the type that the template gives, or of a narrower one.",
        "Export the value with the type that the message names.",
    )
    VALUE_NOT_ENUMERATED = _warning(
        "pset",
        "An enumerated property should have a listed value",
        "Each value is in the template's enumeration, in the same letter case.",
        "Choose one of the listed values. A few of IFC4's templates lack values, so look the "
        "property up in the standard first.",
    )
    CRS_NOT_CHECKED = _warning(
        "normative",
        "The coordinate reference system was not checked",
        "GRF004, GRF005 and GRF007 need the EPSG data set, which comes with pyproj.",
        'Install it with `pip install "ifcxml[crs]"`, and check again.',
    )
    IDS_REQUIREMENT = _error(
        "ids",
        "An object must meet the IDS's requirements",
        "Each object that a specification applies to meets all of that specification's "
        "requirements.",
        "Give the object what the message says is required. Follow the IDS's instructions, if it "
        "has any.",
    )
    IDS_MISSING = _error(
        "ids",
        "A required specification must apply to something",
        "The model has at least one object to which a required specification applies.",
        "Add the objects, or correct the class, property or classification by which the "
        "specification selects them.",
    )
    IDS_PROHIBITED = _error(
        "ids",
        "A prohibited specification must apply to nothing",
        "The model has no object to which a prohibited specification applies.",
        "Remove the object, or change what makes the specification select it.",
    )
    IDS_UNMEETABLE = _error(
        "ids",
        "A specification must be possible to meet",
        "A prohibited specification has no requirements, and class names are in upper case.",
        "Mend the IDS. No change to the model can help.",
    )
    IDS_UNKNOWN_CLASS = _warning(
        "ids",
        "An IDS should name classes that the release has",
        "Each class in a specification exists in the model's release. Any other matches nothing.",
        "Correct the name in the IDS, or check a model in the release that the IDS is for.",
    )
    IDS_ABSTRACT_CLASS = _warning(
        "ids",
        "An IDS should not name an abstract class",
        "An IDS matches the exact class, and no object is of an abstract one such as IFCELEMENT.",
        "In the IDS, list the subtypes that are meant, or match them with a pattern.",
    )
    IDS_ONLY_SUBTYPES = _warning(
        "ids",
        "An IDS should name the subtypes that the model uses",
        "An IDS matches the exact class, so IFCWALL does not find an IFCWALLSTANDARDCASE.",
        "In the IDS, list the subtypes beside the class.",
    )
    IDS_DOUBTFUL_VALUE = _warning(
        "ids",
        "An IDS should give values that can match",
        "An IDS is taken at its word. A decimal comma, a ^ or $ around a pattern, or a misspelt "
        "name matches nothing that its author meant.",
        "Correct the value in the IDS, at the line that is named.",
    )
    IDS_DRAFT = _warning(
        "ids",
        "An IDS should have the form of version 1.0",
        "A draft from before 1.0 is read by its own meaning. Other programs may refuse it.",
        "Save it again as IDS 1.0. Look at its optional requirements, which 1.0 checks.",
    )
    IDS_NONSTANDARD = _warning(
        "ids",
        "An IDS should follow its XSD",
        "An IDS has the names, order and spellings of its XSD. This slip changes no verdict, but "
        "other programs may refuse the file.",
        "Correct the IDS at the line that is named.",
    )
    # Converting between releases.
    ENTITY_CHANGED = _warning(
        "migration",
        "An entity has another class in the new release",
        "The new release expresses this entity with another class. Its meaning is kept.",
        "Nothing needs mending. Update any filter or script that selects by the old class.",
    )
    ENTITY_REPLACED = _warning(
        "migration",
        "An entity is replaced by others",
        "The new release lacks this entity, and other entities or values now hold its meaning.",
        "Nothing needs mending. The message says what took its place.",
    )
    ATTRIBUTE_MOVED = _warning(
        "migration",
        "A value has moved",
        "The new release holds this value in another attribute, or in a property set.",
        "Nothing needs mending. Read the value from the place that the message names.",
    )
    VALUE_CHANGED = _warning(
        "migration",
        "A value has another form",
        "The new release spells or types this value in another way.",
        "Check that the new value suits you.",
    )
    VALUE_SET = _warning(
        "migration",
        "A newly required attribute has an assumed value",
        "The new release requires a value that the source does not give. It gets a neutral or "
        "default one, such as NOTDEFINED, an empty text or the identity.",
        "Check the value that the message names, and set the true one if you know it.",
    )
    NOT_MODERNIZED = _warning(
        "migration",
        "Something could not be modernized",
        "A modernized model has nothing deprecated, and keeps each normative rule that its source "
        "kept. What could only be changed by a guess or a loss stays as it is.",
        "Mend what the message names in the authoring tool, or accept it.",
    )
    ENTITY_LOST = _error(
        "migration",
        "An entity must have a counterpart in the new release",
        "The new release can hold each entity of the model. One that it cannot hold is lost.",
        "Stay in this release, model the thing in another way, or accept the loss with "
        "--allow-loss.",
    )
    VALUE_LOST = _error(
        "migration",
        "A value must have a counterpart in the new release",
        "The new release can hold each value of the model. One that it cannot hold is lost.",
        "Move the value to a property set first, or accept the loss with --allow-loss.",
    )
    RULE_BROKEN = _error(
        "migration",
        "A converted object must keep the new release's rules",
        "An object that was valid is also valid in the new release. One that is not is kept as it "
        "is.",
        "Mend what the message names, before or after converting. --allow-loss writes the file "
        "all the same.",
    )

    layer: str
    severity: Severity
    use: Use
    rule: str
    title: str
    demand: str
    remedy: str

    def __new__(cls, *facts: object) -> "Code":
        code = object.__new__(cls)
        code._value_ = len(cls.__members__)  # or codes with the same facts would be one
        return code

    def __init__(
        self, severity: Severity, layer: str, title: str, demand: str, remedy: str, use: Use
    ) -> None:
        self.layer, self.severity, self.use = layer, severity, use
        self.title, self.demand, self.remedy = title, demand, remedy
        self.rule = self.name.lower().replace("_", "-")

    def at(
        self,
        message: str,
        entity: Entity | None = None,
        attribute: str | None = None,
        position: int | None = None,
    ) -> Fault:
        """A fault of this kind."""
        return Fault(self.severity, self.layer, self.rule, message, entity, attribute, position)

    def fatal(self, file: str, message: str, line: int | None = None) -> ReadError:
        """The error for a fault of this kind that ends reading."""
        return ReadError(
            file,
            Finding(severity="error", layer=self.layer, rule=self.rule, message=message, line=line),
        )


def rules_of(*codes: Code) -> frozenset[str]:
    """The codes as findings spell them."""
    return frozenset(code.rule for code in codes)


VALIDATION_ONLY = rules_of(*(code for code in Code if code.use is Use.VALIDATION_ONLY))
