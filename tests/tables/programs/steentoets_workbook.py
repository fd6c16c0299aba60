"""Writes a made-up workbook in the layout of Steentoets. Its stored results are those of the plain implementation."""

import random
import zipfile
from xml.sax.saxutils import escape

from openpyxl.utils import column_index_from_string, get_column_letter

from tests.models.blocks import plain_top_layer as plain
from tests.models.blocks.made_up_sections import parts, section

SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
LETTERS = [get_column_letter(number) for number in range(1, 238)]
FORMULAS = frozenset(["A", *LETTERS[column_index_from_string("BW") - 1 :]])
SLOPE = parts((0.5, 2.5, 3.5, "a0"), (2.5, 5.5, 3.5, "b1"), (5.5, 5.7, 20, None), (5.7, 9, 3, None))
KINDS = ("onderbeloop", "onderbeloop", "buitenberm", "bovenbeloop")
COLUMN_WAVES = [{"h": 1, "Hs": 1.2, "Tp": 4.5, "direction": 350}, {"h": 5, "Hs": 1.8, "Tp": 5.5, "direction": 30}]
BLOCK_WAVES = [{"h": 1, "Hs": 0.9, "Tp": 4.0, "direction": 0}, {"h": 5, "Hs": 1.8, "Tp": 5.0, "direction": 0}]
ON_SIDE = {"type": 11.4, "B": 0.25, "L": 0.5, "s_butt": 0.003, "s_long": 0.003, "D15_1": 0.005, "D50_1": 0.006}
ON_SIDE |= {"infill": False, "D15_infill": None, "clamped": False, "waves": BLOCK_WAVES}


def _results(c):
    """f and its level, and the surplus by halving at that level."""
    (f, level), low, high = plain.lowest(c), 0.04, 1.5
    for _ in range(12):
        middle = (low + high) / 2
        trial = section(**c | {"D": middle * 1.1})
        low, high = (low, middle) if plain.at_level(trial, level)["f"] > 1 else (middle, high)
    score = "Stabiel" if f > 1 else "Niet stabiel"
    return {"CM": f, "FZ": level, "CP": c["D_calc"] - high, "CN": score, "CU": score, "CI": 1.1, "DW": c["D_calc"]}


def _revetment(c):
    row = {"U": c["type"], "EH": 3, "W": c["D"], "DU": c["B"], "DV": c["L"], "AK": c["rho_s"], "EB": c["rho_s"]}
    row |= {"DY": c["s_butt"], "DZ": c["s_long"], "AL": "ja" if c["infill"] else "nee", "ED": c["D15_infill"] or 1e30}
    row |= {"DN": "ja" if c["clamped"] else "nee", "EI": c["b1"], "AY": 1000 * c["D15_1"], "EJ": c["D50_1"]}
    return row | {"EK": c["n1"], "AC": "nee", "EV": "kl", "BL": 0.8} | _results(c)


def profile(number, lower=0.5, upper=0.4):
    """Four rows: blocks on their side and columns, of these thicknesses, then a berm and an upper slope of grass."""
    rows = []
    for part, kind in zip(SLOPE, KINDS, strict=True):
        row = {"B": "Proefdijk", "D": number, "E": number, "F": number + 1, "J": 10, "DC": bool(rows), "DO": kind}
        row |= {
            "Q": part["z0"],
            "R": part["z1"],
            "DJ": part["z0"],
            "DL": part["z1"],
            "DI": part["x0"],
            "DK": part["x1"],
        }
        row |= {"U": 20, "EH": 0, "BS": part["transition"], "DP": -2, "DD": 0.01, "DQ": 9, "HU": 25, "HT": 1}
        row |= {"BX": 5, "FV": 1.8, "FT": 3, "FU": "dijk", "EF": "nee", "EO": "nee", "EU": "s", "CN": "?", "CU": "?"}
        rows.append(row | dict.fromkeys(("CI", "CM", "CP"), 1e30))
    rows[0] |= _revetment(section(**ON_SIDE, D=lower, slope=SLOPE, dike_normal=10))
    rows[1] |= _revetment(section(D=upper, slope=SLOPE, part=1, waves=COLUMN_WAVES, dike_normal=10))
    return rows


def _wave_rows(stretches):
    levels, loads = {}, {"C": -2, "D": 2, "F": 5}
    for start, table in (("H", COLUMN_WAVES), ("AF", BLOCK_WAVES)):
        # The second of the eight places stays empty.
        for place, row in zip((0, 2), table, strict=True):
            height, period, direction = LETTERS[LETTERS.index(start) + 3 * place :][:3]
            levels[period] = row["h"]
            loads |= {height: row["Hs"], period: row["Tp"], direction: row["direction"]}
    return {9: levels} | {11 + at: loads | {"A": start, "B": start + 1} for at, start in enumerate(stretches)}


def _cell(address, value, formula, calculated):
    if formula and not calculated:
        return f'<c r="{address}">{formula}</c>'
    kind = "b" if isinstance(value, bool) else "n" if not isinstance(value, str) else "e" if value[:1] == "#" else "str"
    return f'<c r="{address}" t="{kind}">{formula}<v>{int(value) if kind == "b" else escape(str(value))}</v></c>'


def _sheet(rows, formulas_from=None, calculated=True, merged=()):
    lines = []
    for number, cells in sorted(rows.items()):
        line = []
        for letters in LETTERS:
            if (value := cells.get(letters)) is not None:
                has_formula = formulas_from and number >= formulas_from and letters in FORMULAS
                formula = f'<f>IF(DM{number},toets_{letters}(U{number},W{number}),"")</f>' if has_formula else ""
                line.append(_cell(f"{letters}{number}", value, formula, calculated))
        lines.append(f'<row r="{number}">{"".join(line)}</row>')
    merges = "".join(f'<mergeCell ref="{cells}"/>' for cells in merged)
    merges = merges and f"<mergeCells>{merges}</mergeCells>"
    return f'<worksheet xmlns="{SPREADSHEET}"><sheetData>{"".join(lines)}</sheetData>{merges}</worksheet>'


def write(path, rows, *, version="17.1.2.1", settings=None, calculated=True, full_size=False, shifted=False):
    """With `full_size` it is like a real one: 3 MB, 16 sheets, macros, and formulas down to row 1000."""
    unused = dict.fromkeys(FORMULAS, "") | {"EH": 0, "CM": 1e30, "CI": 1e30, "DC": False, "DQ": "#VALUE!", "A": 2}
    table = {4: {"A": f"STEENTOETS versie {version}, Deltares"}, 5: {"W": "TOPLAAG"}}
    table[6] = {"W": "D (Dn50)", "X": "B", "Y": "L", "CN" if shifted else "CM": "kwantitatief"}
    table |= dict.fromkeys(range(8, 1001 if full_size else 8 + len(rows) + 3), unused)
    table |= {8 + at: (dict.fromkeys(FORMULAS, 0.5) if full_size else {}) | row for at, row in enumerate(rows)}
    for at in range(len(rows) * full_size):
        table[8 + at] |= {letters: "" for letters in ("BW", "BY", "EA", "EC", "EV") if letters not in rows[at]}
    general = {"gebied_i": "Westerschelde", "rho_water_i": 1025, "stormduur_i": 35, "T_keuze_i": "Tp"}
    general |= {"golfcondities_i": "ja", "verkleinen_periode_i": "ja", "stroming_i": "nee"} | (settings or {})
    sheets = {
        "Info": _sheet({1: {"A": "Lees dit eerst"}}),
        "TOETSING": _sheet(table, 8, calculated, ("W5:AS5", "A4:F4")),
        "Toetsgolven": _sheet(_wave_rows(sorted({row["E"] for row in rows if row["E"] < 1000}))),
        "Algemeen": _sheet({2 + at: {"A": key, "F": value} for at, (key, value) in enumerate(general.items())}),
    }
    noise = random.Random(1)
    for number in range(12 * full_size):
        cells = {row: {letters: noise.random() for letters in LETTERS[:30]} for row in range(1, 200)}
        sheets[f"Blad{number}"] = _sheet({1: {"A": "D", "B": "Hs"}} | {row + 1: cell for row, cell in cells.items()})

    entries = "".join(f'<sheet name="{name}" sheetId="{at}" r:id="r{at}"/>' for at, name in enumerate(sheets, 1))
    links = "".join(
        f'<Relationship Id="r{at}" Type="{RELATIONS}/worksheet" Target="worksheets/sheet{at}.xml"/>'
        for at in range(1, len(sheets) + 1)
    )
    relationships = (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{}</Relationships>'
    )
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr(
            "[Content_Types].xml", '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>'
        )
        main = f'<Relationship Id="r" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
        archive.writestr("_rels/.rels", relationships.format(main))
        index = f'<workbook xmlns="{SPREADSHEET}" xmlns:r="{RELATIONS}"><sheets>{entries}</sheets></workbook>'
        archive.writestr("xl/workbook.xml", index)
        archive.writestr("xl/_rels/workbook.xml.rels", relationships.format(links))
        archive.writestr("xl/vbaProject.bin", noise.randbytes(700_000 if full_size else 100))
        for at, xml in enumerate(sheets.values(), 1):
            archive.writestr(f"xl/worksheets/sheet{at}.xml", xml)
    return path
