import csv
import io
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from dijkregels.errors import CaseError
from dijkregels.tables.cells.decimals import scaled
from dijkregels.tables.reading.reader import read_cases
from dijkregels.tables.writing.results import OutputColumn, write_table

PIECES = [
    *("id", "Hs", "D", "d", "norm", "water", "storm", "R", "R.mean", "cases", "[mm]", "(", ")", "m", "%", "sep="),
    *",;\t\n\r\" .-/:{}[]&*!#'=\\\0\xa0é",
    *("0", "1", "250", "e", "E+30", "1.250", "n.v.t.", "null", ": ", "\n- ", "\n  "),
]
NOISE = st.lists(st.sampled_from(PIECES), max_size=40).map("".join)
DECIMALS = st.decimals(0, 10**7, places=3).map(Decimal.normalize)


@settings(max_examples=400)
@given(
    st.sampled_from([("c.csv", ""), ("c.csv", "id;Hs;norm;storm\n"), ("c.json", '[{"Hs": '), ("c.yaml", "Hs: ")]), NOISE
)
def test_any_text_is_read_or_refused_by_name(read, start, noise):
    name, head = start
    try:
        table = read(head + noise, name)
    except CaseError as refusal:
        messages = [str(refusal)]
    else:
        assert all(len(column.values) == table.size for column in table.columns.values())
        messages = [problem.message for column in table.columns.values() for problem in column.problems.values()]
    assert all(name in message for message in messages)


@settings(max_examples=150)
@given(st.lists(DECIMALS, min_size=1, max_size=4), st.sampled_from(";\t,"), st.booleans(), st.booleans())
def test_numbers_in_either_notation_are_read_right_or_refused(read, values, delimiter, dutch, grouped):
    # Without one decimal in the file, 1.250 between commas is taken for a decimal.
    values = [*values, Decimal("0.5")] if grouped else values
    cells = [
        format(value, ",f" if grouped else "f").translate(str.maketrans(*(".,", ",.") if dutch else ("", "")))
        for value in values
    ]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([("id", "d"), *enumerate(cells)])
    expected = list(map(float, values))
    assert read(text.getvalue(), decimal="," if dutch else ".").columns["d"].values.tolist() == expected
    with suppress(CaseError):
        assert read(text.getvalue()).columns["d"].values.tolist() == expected


@given(
    st.lists(st.floats(-1e20, 1e20) | DECIMALS.map(float), min_size=1),
    st.sampled_from([Fraction(1, 1000), Fraction(3600), Fraction(1, 86400), Fraction(10**9)]),
)
def test_a_conversion_is_the_exact_one_rounded_once(values, factor):
    assert scaled(np.array(values), factor).tolist() == [float(Fraction(repr(value)) * factor) for value in values]


@given(st.lists(st.tuples(NOISE, st.floats(-900, 1e20)), min_size=1, max_size=5), st.booleans())
def test_what_is_written_reads_back(tmp_path_factory, specs, rows, dutch):
    notes, values = [note.replace("\0", "").strip(" ") for note, _ in rows], [value for _, value in rows]
    path = tmp_path_factory.getbasetemp() / "written.csv"
    columns = [OutputColumn("d", "m", np.array(values)), OutputColumn("note", None, notes)]
    write_table(path, columns, provenance={}, dutch=dutch)
    table = read_cases(path, specs)
    assert (table.columns["d"].values.tolist(), table.extra["note"]) == (values, notes)


@settings(max_examples=100)
@given(st.lists(st.text("0123456789.,-", max_size=15) | st.text("019.-+?é_", max_size=4), min_size=1, max_size=10))
def test_a_long_column_reads_as_its_cells_do_one_by_one(read, cells):
    def column(rows):
        return read("id;d\n" + "".join(f"{row};{cell}\n" for row, cell in enumerate(rows)), decimal=".").columns["d"]

    long, single = column(cells * 201), [column([cell]) for cell in cells]
    np.testing.assert_array_equal(long.values[: len(cells)], [one.values[0] for one in single])
    assert [row in long.problems for row in range(len(cells))] == [bool(one.problems) for one in single]
