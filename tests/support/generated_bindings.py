"""Passes a document through classes that JAXB or xsdata has generated from a published XSD."""

import importlib
import os
import re
import subprocess
import sys
from dataclasses import MISSING, fields
from pathlib import Path

from lxml import etree

from tests.support.published import XS
from tests.support.shared import STANDARD, parse_xml, published_xsd

_JARS = [f"/usr/share/java/jaxb-{name}.jar" for name in ("api", "runtime")]
_PUBLISHED = {"IFC4": "IFC4_ADD2"}
_NAMING = """<bindings xmlns="http://java.sun.com/xml/ns/jaxb" version="2.1"
  xmlns:xs="http://www.w3.org/2001/XMLSchema">
 <globalBindings underscoreBinding="asCharInWord" typesafeEnumMaxMembers="0"/>
 <bindings schemaLocation="ifc.xsd" node="/xs:schema">
  <schemaBindings><package name="ifc"/>
   <nameXmlTransform>
    <elementName suffix="Tag"/><anonymousTypeName suffix="Item"/>
   </nameXmlTransform>
  </schemaBindings>
  <bindings node="//xs:attribute[@name='path']" required="false"><property name="at"/></bindings>
  {}
 </bindings>
 {}
</bindings>"""
_ENVELOPE = """<bindings schemaLocation="ex.xsd" node="/xs:schema">
 <schemaBindings><package name="ex"/></schemaBindings></bindings>"""


def write_xsd(folder, edition, documents):
    """Writes ifc.xsd, with those declarations of the published XSD that the documents need."""
    text = re.sub(
        rb'"http[^"]*/ex\.xsd"', b'"ex.xsd"', published_xsd(_PUBLISHED.get(edition, edition))
    )
    root, declarations = parse_xml(text), {}
    for node in root.iterchildren(
        *(XS + k for k in ("element", "complexType", "simpleType", "group"))
    ):
        declarations.setdefault(node.get("name"), []).append(node)
    needed = [
        "ifcXML",
        "uos",
        "aggregateType",
        *re.findall(r"Ifc[\w-]+", b"".join(documents).decode()),
    ]
    for name in needed:
        for node in declarations.pop(name, ()):
            needed += re.findall(r'="ifc:([\w-]+)', etree.tostring(node, encoding="unicode"))
    for unused in declarations.values():
        for node in unused:
            root.remove(node)
    (folder / "ifc.xsd").write_bytes(etree.tostring(root))
    (folder / "ex.xsd").write_bytes((STANDARD / "xsd" / "ex.xsd").read_bytes())
    return root


def without_nil(document):
    """Generated classes drop a nil element with its `ref`, so programs write references without."""
    return re.sub(rb'(ref="[^"]*") xsi:nil="true"', rb"\1", document)


def _run(folder, *command, **options):
    done = subprocess.run(command, cwd=folder, capture_output=True, **options)
    assert done.returncode == 0, (done.stdout + done.stderr).decode()[:2000]
    return done.stdout


def jaxb(folder, edition, documents):
    """A function from a document, and whether to name the heads of groups, to JAXB's output."""
    root, enveloped = write_xsd(folder, edition, documents), edition == "IFC2X3"
    # IfcProductRepresentation would get the same method as IfcProduct's Representation.
    methods = "".join(
        f"""<bindings node="xs:element[@name='{name}']">"""
        f'<factoryMethod name="{name}Tag"/></bindings>'
        for name in (node.get("name") for node in root.iterchildren(f"{XS}element"))
        if name in ("IfcProductRepresentation", "IfcMaterialProfileSet")
    )
    (folder / "naming.xjb").write_text(_NAMING.format(methods, _ENVELOPE * enveloped))
    _run(folder, "xjc", "-nv", "-quiet", "-b", "naming.xjb", "ifc.xsd")
    path = os.pathsep.join([".", *_JARS])
    sources = [*folder.rglob("*.java"), Path(__file__).with_name("Marshal.java")]
    _run(folder, "javac", "-nowarn", "-cp", path, "-d", ".", *sources)

    def marshal(document, heads):
        (folder / "in.xml").write_bytes(without_nil(document))
        packages, names = "ifc:ex" if enveloped else "ifc", "heads" if heads else "own-names"
        plain = "-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true"
        return _run(folder, "java", plain, "-cp", path, "Marshal", packages, "in.xml", names)

    return marshal


def xsdata(folder, edition, documents):
    """A function from a document to xsdata's output."""
    from xsdata.formats.dataclass.parsers import XmlParser
    from xsdata.formats.dataclass.parsers.config import ParserConfig
    from xsdata.formats.dataclass.serializers import XmlSerializer

    write_xsd(folder, edition, documents)
    package, tools = f"xsdata_{edition.lower()}", Path(sys.executable).parent
    path = {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}  # it formats with ruff
    _run(
        folder,
        tools / "xsdata",
        "generate",
        "ifc.xsd",
        "--package",
        package,
        "--structure-style=single-package",
        env=os.environ | path,
    )
    sys.path.insert(0, str(folder))
    try:
        importlib.import_module(package)
    finally:
        sys.path.remove(str(folder))
    parser = XmlParser(config=ParserConfig(class_factory=_with_unset_fields))
    return lambda document: (
        XmlSerializer().render(parser.from_bytes(without_nil(document))).encode()
    )


def _with_unset_fields(cls, values):
    """A reference has none of the values that its class requires."""
    required = (f for f in fields(cls) if f.default is MISSING and f.default_factory is MISSING)
    return cls(**{field.name: None for field in required} | values)
