"""The form of a rule's test case: one function that builds a model which breaks it or keeps it."""

from importlib import import_module

import ifcxml

CASES = []


def case(*labels, says, releases=None):
    """Registers `build(ifc, broken)` for each label, in each release where the label is bound.

    `says` is part of the message that the broken model must get.
    """

    def register(build):
        CASES.extend((label, releases, says, build) for label in labels)
        return build

    return register


class Workshop:
    """Stands for a release's module, and adds each entity made through it to one model."""

    def __init__(self, release, label=""):
        self.release = release
        self.label = label
        self.model = ifcxml.Model(release)
        self.module = import_module(f"ifcxml.{release.lower()}")

    def __getattr__(self, name):
        cls = getattr(self.module, name)
        if not issubclass(cls, ifcxml.Entity):
            return cls
        return lambda **values: self.model.add(cls(**values))

    def some(self, name, /, **values):
        """An instance of the entity or, if it is abstract, of its first concrete subtype."""
        type_ = getattr(self.module, name)._type
        candidates = [type_]
        for each in candidates:
            if not each.abstract:
                return getattr(self, each.name)(**values)
            candidates += each.subtypes
        raise LookupError(f"{name} has no concrete subtype")

    def subject(self, **values):
        """An instance of the entity that declares the rule."""
        return self.some(self.label.partition(".")[0], **values)
