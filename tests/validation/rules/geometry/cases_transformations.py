from tests.support.geometry import (
    dim_case,
    point,
    x_axis,
)
from tests.support.rule_cases import case


def labels(kind, *names):
    return " ".join(f"IfcCartesianTransformationOperator{kind}.{name}" for name in names)


dim_case(labels("2D", "WR1", "DimEqual2"), "LocalOrigin", point, 2)
dim_case(labels("3D", "WR1", "DimIs3D"), "LocalOrigin", point, 3)
for dim in (2, 3):
    for axis in range(1, dim + 1):
        both = labels(f"{dim}D", f"WR{axis + 1}", f"Axis{axis}Is{dim}D")
        dim_case(both, f"Axis{axis}", x_axis, dim)


def scale_cases(both, name):
    @case(*both.split(), says=f"{name} is 0.0 but must be greater than 0")
    def zero_scale(ifc, broken):
        ifc.subject(**{name: 0 if broken else 0.5})

    if name != "Scale":

        @case(*both.split(), says=f"{name}, which defaults to Scale, is -1.0")
        def negative_default(ifc, broken):
            ifc.subject(Scale=-1 if broken else None)


scale_cases(labels("", "WR1", "ScaleGreaterZero"), "Scale")
scale_cases(labels("2DnonUniform", "WR1", "Scale2GreaterZero"), "Scale2")
scale_cases(labels("3DnonUniform", "WR1", "Scale2GreaterZero"), "Scale2")
scale_cases(labels("3DnonUniform", "WR2", "Scale3GreaterZero"), "Scale3")
