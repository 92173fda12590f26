"""Cases for rules that the plain attributes of one entity decide."""

from tests.support.rule_cases import case


def attribute_case(labels, name, wrong, right, says, releases=None, **others):
    """Registers a case in which the attribute `name` is all that differs."""

    @case(*labels.split(), says=says, releases=releases)
    def attribute(ifc, broken):
        ifc.subject(**others, **{name: wrong if broken else right})


def not_negative_case(labels, name):
    attribute_case(labels, name, -1, 0, "but must not be negative.")


def user_defined_case(labels, kind, name):
    says = f"{kind} is USERDEFINED but {name} is not set."
    attribute_case(labels, name, None, "Own", says, **{kind: "USERDEFINED"})
