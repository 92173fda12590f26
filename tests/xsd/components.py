"""Reduces an XSD to what it means, so that two can be compared. Needs no XSD that compiles."""

from lxml import etree

# Types that only the spelling of a schema needs; what they mean shows where they are used.
SCAFFOLDING = ("indices", "attributeRole", "Set-")


def kind(node):
    return etree.QName(node).localname


def children(node):
    return [child for child in node if kind(child) != "annotation"]


class Components:
    def __init__(self, *roots):
        self.globals = {}
        for prefix, root in zip(("ifc", "ex"), roots, strict=False):
            for node in children(root):
                if node.get("name"):
                    space = "type" if kind(node).endswith("Type") else kind(node)
                    self.globals[space, f"{prefix}:{node.get('name')}"] = node

    def flatten(self):
        """Each fact of the schema, under a path such as `type IfcWall @Name`."""
        facts = {}
        for (space, name), node in self.globals.items():
            local = name.partition(":")[2]
            path = f"{space} {name.removeprefix('ifc:')}"
            if local.startswith(SCAFFOLDING) or local.endswith("-temp"):
                continue
            if kind(node) != "complexType":
                facts[path] = self.meaning(node)
                continue
            base, particles, attributes = self.content(node)
            facts[path] = (base, node.get("abstract", "false"), [each[1] for each in particles])
            facts |= {f"{path} {each[1]}": each for each in particles}
            facts |= {f"{path} @{each}": value for each, value in attributes.items()}
        return facts

    def meaning(self, node):
        return getattr(self, kind(node))(node)

    def content(self, node):
        """A complex type's base, and the particles and attributes that it adds or restates."""
        base, parts, particles, attributes = None, children(node), [], {}
        if parts and kind(parts[0]).endswith("Content"):
            (derivation,) = children(parts[0])
            base, parts = (kind(derivation), derivation.get("base")), children(derivation)
            if base[1].endswith("-temp"):
                base, particles, _ = self.content(self.globals["type", base[1]])
            elif base[0] == "restriction":
                # Restating an inherited attribute changes nothing.
                parts = [part for part in parts if kind(part) != "attribute"]
        for part in parts:
            if kind(part) == "attribute":
                attributes[part.get("name") or part.get("ref")] = self.attribute(part)
            elif kind(part) == "attributeGroup":
                attributes[part.get("ref")] = "group"
            elif kind(part) == "sequence" and occurs(part) == ("1", "1"):
                particles += [self.meaning(each) for each in children(part)]
            else:
                particles.append(self.meaning(part))
        return base, particles, attributes

    def complexType(self, node):
        return self.content(node)

    def element(self, node):
        inline = [self.meaning(child) for child in children(node)]
        flags = [node.get(name, "false") for name in ("abstract", "nillable")]
        name = node.get("name") or node.get("ref")
        type_ = inline or self.type_named(node.get("type"))
        return "element", name, occurs(node), flags, node.get("substitutionGroup"), type_

    def group(self, node):
        return "group", node.get("ref"), occurs(node), [self.meaning(c) for c in children(node)]

    def choice(self, node):
        return "choice", "", occurs(node), sorted(self.meaning(c) for c in children(node))

    def attributeGroup(self, node):
        return self.content(node)

    def attribute(self, node):
        inline = [self.meaning(child) for child in children(node)]
        space = inline[0] if inline else self.type_named(node.get("type"))
        return space, node.get("use", "optional"), node.get("fixed")

    def type_named(self, name):
        """The value space of a simple type, or else the name."""
        node = self.globals.get(("type", name))
        if node is not None and name.startswith("ifc:Set-"):
            return [self.content(node)]
        return self.simpleType(node) if node is not None and kind(node) == "simpleType" else name

    def simpleType(self, node):
        (body,) = children(node)
        if kind(body) == "list":
            return "list", self.type_named(body.get("itemType"))
        inline = [self.simpleType(c) for c in children(body) if kind(c) == "simpleType"]
        base = inline[0] if inline else self.type_named(body.get("base"))
        facets = {(kind(c), c.get("value")) for c in children(body) if kind(c) != "simpleType"}
        facets.discard(("minLength", "0"))
        return (base, sorted(facets)) if facets else base


def occurs(node):
    return node.get("minOccurs", "1"), node.get("maxOccurs", "1")


def differences(ours, theirs):
    """The paths at which two flattened schemas differ, with both sides."""
    paths = sorted(ours.keys() | theirs.keys())
    return {p: (ours.get(p), theirs.get(p)) for p in paths if ours.get(p) != theirs.get(p)}
