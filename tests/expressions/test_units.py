from fractions import Fraction

import pytest

from dijkregels.expressions.units import UnitError, conversion_factor


@pytest.mark.parametrize(
    ("source", "target", "factor"),
    [
        ("mm", "m", Fraction(1, 1000)),
        ("cm+NAP", "m + NAP", Fraction(1, 100)),
        ("ton/m3", "kg/m³", 1000),
        ("kN/m3", "N/m^3", 1000),
        ("N/mm2", "MPa", 1),
        ("kNm2/m", "kN*m", 1),
        ("kNm/m", "kN", 1),
        ("%", "-", Fraction(1, 100)),
        ("uur", "s", 3600),
        ("per jaar", "1/year", 1),
    ],
)
def test_conversions_are_exact(source, target, factor):
    assert conversion_factor(source, target) == factor


@pytest.mark.parametrize(
    ("source", "target"), [("kg", "m"), ("deg", "-"), ("1,5 m", "m"), ("furlong", "m"), ("m/", "m")]
)
def test_a_wrong_or_unknown_unit_is_refused(source, target):
    with pytest.raises(UnitError):
        conversion_factor(source, target)
