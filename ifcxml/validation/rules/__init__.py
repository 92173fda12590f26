"""The WHERE rules and global rules of the standard, one module for each IFC domain."""

import pkgutil
from functools import cache
from importlib import import_module

from ifcxml.validation.rule import Check, bindings_of


@cache
def standard_checks() -> tuple[Check, ...]:
    """Every function in this package that `rule` has marked."""
    modules = (import_module(each.name) for each in pkgutil.walk_packages(__path__, f"{__name__}."))
    found = (each for module in modules for each in vars(module).values())
    return tuple(dict.fromkeys(each for each in found if callable(each) and bindings_of(each)))
