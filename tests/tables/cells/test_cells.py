import math

import pytest


@pytest.fixture
def cell(read):
    """The value and the problem of one cell of a Dutch file."""

    def run(header, text):
        (column,) = read(f"id;{header}\na;{text}\n").columns.values()
        return column.values[0], column.problems.get(0)

    return run


@pytest.mark.parametrize(
    ("header", "text", "expected"),
    [
        ("norm", "1/3000", 1 / 3000),
        ("norm", "1:3000", 1 / 3000),
        ("norm", "1 op 3000", 1 / 3000),
        ("norm", "'1/3000", 1 / 3000),
        ("norm", "1/10.000", 0.0001),
        ("norm", "1/1.250 per jaar", 0.0008),
        ("norm [1/jaar]", "1 / 10 000", 0.0001),
        ("norm", "3,3E-04", 0.00033),
        ("norm", "3,3·10^-4", 0.00033),
        ("norm", "0,1%", 0.001),
        ("ratio", "35%", 0.35),
        ("ratio [%]", "35", 0.35),
        ("ratio [%]", "35 %", 0.35),
        ("voids", "7%", 7),
        ("voids [-]", "0,07", 7),
        ("D [mm]", "350", 0.35),
        ("dikte (cm)", "28,7", 0.287),
        ("rho [kg/m³]", "2300", 2300),
        ("RHO [T/M3]", "2,3", 2300),
        ("d [m+NAP]", "−1,5", -1.5),
        ("sterkte.mean [KPA]", "6300", 6.3),
        ("water", " waddenzee ", 0),
        ("water", "Wadden Sea", 0),
        ("water", "IJSSELMEER", 1),
        ("water", "none", 2),
        ("clamped", "WAAR", 1),
        ("clamped", "nee", 0),
    ],
)
def test_a_value_as_it_is_typed(cell, header, text, expected):
    assert cell(header, text) == (expected, None)


@pytest.mark.parametrize(
    "text", ["-", "–", "n.v.t.", "NVT", "NaN", "inf", "#N/A", "#N/B", "#DIV/0!", "#DEEL/0!", "-999", "-999,0", "1E+30"]
)
def test_a_sign_for_no_value_is_no_number_and_gets_no_default(cell, text):
    value, problem = cell("length [mm]", text)
    assert math.isnan(value)
    assert not problem.fatal
    assert problem.message.startswith("cases.csv, row 2, column 'length [mm]': ")


def test_an_empty_cell_is_left_out(cell):
    value, problem = cell("length", " ")
    assert math.isnan(value)
    assert problem is None
    assert cell("water", "") == (-1, None)


@pytest.mark.parametrize(
    ("header", "text", "message"),
    [
        ("D", "350", "350 is above 3 m, the most that is plausible. If it is in mm, name the column 'D [mm]'"),
        ("D", "35", "If it is in mm"),
        ("D [mm]", "0,35", "If it is in m, name the column 'D [m]'"),
        ("Hs", "0", "must be above 0 m"),
        ("norm", "3000", "return period in years, type 1/3000"),
        ("norm", "jan-00", "is a date or a time, which Excel makes of a standard"),
        ("norm", "1-1-3000", "is a date"),
        ("norm", "51:00:00", "is a date"),
        ("norm", "401769", "Excel makes of 1/3000"),
        ("norm", "0,736111111", "Excel makes of 1:1000"),
        ("ratio", "1:3", "is a ratio"),
        ("Hs", "35%", "not a number in 'm'"),
        ("Hs", "2 kg", "not a number in 'm'"),
        *[
            ("Hs", text, "not a number")
            for text in ("1_000", "1,2,3", "1.23,4", "1 2", "ca. 2", "<2", "1-2", "2*", "1/0")
        ],
        ("water", "Wadenzee", "not one of wadden_sea, lake, none. Did you mean 'Waddenzee'?"),
        ("clamped", "x", "not one of false, true"),
    ],
)
def test_a_bad_value_is_named_and_never_used(cell, header, text, message):
    value, problem = cell(header, text)
    assert value == -1 if header == "water" else math.isnan(value)
    assert problem.fatal
    assert message in problem.message
