"""Shear studs on a composite beam: an entity of our own, from shear_stud.xsd, and a rule for it."""

from pathlib import Path
from typing import Any

import ifcxml
from ifcxml.build import Box, Builder, Cylinder

SCHEMA = ifcxml.assemble("IFC4", [Path(__file__).with_name("shear_stud.xsd")])


@ifcxml.rule("IfcShearStud.HeadIsWideEnough")
def head_is_wide_enough(stud: Any) -> str | None:
    """A stud's head is at least one and a half times as wide as its shank.

    Choose a stud with a wider head, or correct HeadDiameter or NominalDiameter.
    """
    head, shank = stud.HeadDiameter, stud.NominalDiameter
    if head is None or shank is None or head >= 1.5 * shank:
        return None
    return f"HeadDiameter is {head:g} but must be at least {1.5 * shank:g}."


def build() -> ifcxml.Model:
    works = Builder(SCHEMA, "Composite beam")
    floor = works.storey("First floor", 3000)
    works.place(SCHEMA.IfcBeam(Name="B1"), floor, Box(1200, 200, 400), material="S355")
    for number, x in enumerate((-400, 0, 400), 1):
        stud = SCHEMA.IfcShearStud(
            Name=f"Stud {number}",
            NominalDiameter=19,
            NominalLength=100,
            HeadDiameter=32,
            HeadHeight=10,
            Welding="SHOP",
        )
        works.place(stud, floor, Cylinder(9.5, 100), at=(x, 0, 400))
    return works.model


if __name__ == "__main__":
    model = build()
    model.by_type(SCHEMA.IfcShearStud)[0].HeadDiameter = 25
    for finding in ifcxml.validate(model, rules=[head_is_wide_enough]).findings:
        print(finding)
