"""One small broken file per fault. The body starts on line 4."""

import pytest

import dijkregels

X = "inputs: {x: {unit: m}, soil: {categories: [clay, sand]}}\n"
TABLE = X + "tables:\n  t:\n    keys: [soil]\n    columns: [y]\n    rows:\n"
BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}x]\n" for i in range(9))
FAULTS = {
    "unknown key": ("imputs: {}", "4:1: unknown key 'imputs'. Did you mean 'inputs'?"),
    "unknown inner key": ("rules:\n  y: {formla: 1}", "5:7: unknown key 'formla'. Did you mean 'formula'?"),
    "duplicate key": ("inputs:\n  x: {}\n  x: {}", "6:3: duplicate key 'x', also on line 5"),
    "name in two sections": (X + "rules: {x: {formula: 1}}", "5:9: 'x' is also the name of one of the inputs"),
    "unknown name": (X + "rules:\n  y: {formula: 2 * soi}", "6:20: unknown name 'soi' in rule y. Did you mean 'soil'?"),
    "place in folded text": (X + "rules:\n  y:\n    formula: >-\n      x +\n      2 * zz", "9:11: unknown name 'zz'"),
    "output of no model": (X + "rules: {g: {formula: given(x)}, h: {formula: g.typo}}", "unknown name 'g.typo'"),
    "code": ("rules: {y: {formula: \"__import__('os')\"}}", "unknown function '__import__'"),
    "tag": ("title: !!python/object/apply:os.getcwd []", "YAML tags are not read"),
    "cycle": ("rules: {a: {formula: b}, b: {formula: c}, c: {formula: a}}", "a -> b -> c -> a"),
    "dimension": (X + "rules: {y: {formula: x + x * x}}", "'x * x' is in m2, but 'x' is in m"),
    "scale": ("inputs: {a: {unit: m}, b: {unit: mm}}\nrules: {y: {formula: a > b}}", "1 mm is 0.001 m"),
    "scale past a factor": (
        "inputs: {a: {unit: m}, b: {unit: mm}}\nparameters: {f: {value: 1.1}}\nrules: {y: {formula: b >= f * a}}",
        "1 m is 1000 mm",
    ),
    "mean by year": ("inputs: {x: {distribution: normal, mean: 0.1 * year, sd: 1}}", "depends on the year"),
    "declared unit": (X + "rules: {y: {formula: x, unit: kN}}", "its declared unit is in kN"),
    "degrees": ("inputs: {a: {unit: deg}}\nrules: {y: {formula: sin(a)}}", "* pi / 180"),
    "unknown unit": ("inputs: {a: {unit: meterz}}", "unknown unit 'meterz'"),
    "misspelt category": (X + "rules: {y: {formula: soil == 'cly'}}", "never 'cly'. Did you mean 'clay'?"),
    "number as condition": (X + "scope: [{id: s, require: x}]", "'x' is a number, where a condition is needed"),
    "early default": (X + "rules: {y: {cases: [{id: a}, {id: b, when: x > 1}]}}", "only the last may lack"),
    "empty when": (X + "rules:\n  y:\n    cases:\n      - id: a\n        when:", "'when' is empty"),
    "misspelt verdict": ("verdict: {cases: [{id: a, then: pas}]}", "Did you mean 'pass'?"),
    "comma in braces": (X + "rules: {y: {formula: min(x, x)}}", "Put the whole value in quotes"),
    "decimal comma": ("parameters:\n  p:\n    value: 1,5", "Write 1.5"),
    "decimal comma in braces": ("parameters: {p: {value: 1,5, unit: m}}", "Write 1.5"),
    "decimal comma in a row": (TABLE + "      - [clay, 1,1]", "Write 1.1"),
    "short row": (TABLE + "      - [clay]", "10:9: this row has 1 cells and not 2"),
    "repeated row": (TABLE + "      - [clay, 1]\n      - [clay, 2]", "same keys as that on line 10"),
    "silent numeric key": (
        TABLE.replace("[soil]", "[x]") + "      - [1, 1]\nrules: {y: {formula: t.y}}",
        "interpolate",
    ),
    "tab": ("inputs:\n\tx: {}", "5:1: this is not valid YAML or JSON"),
    "true as a number": ("inputs: {x: {min: true}}", "must be a number"),
    "nan": ("inputs: {x: {min: .nan}}", "unexpected '.'"),
    "dutch date": ("valid_from: 01-02-2017", "year-month-day"),
    "no source": ("status: published\nparameters: {p: {value: 1}}", "5:14: 'p' has no source"),
    "unpinned import": ("extends: block-revetment", "Pin a version"),
    "missing import": ("extends: block-revetment@1900", "has no version '1900'"),
    "own import": ("extends: trial@1", "trial@1 -> trial@1"),
    "default outside domain": ("inputs: {x: {above: 0, default: 0}}", "outside the domain x > 0"),
    "two spreads": ("inputs: {x: {distribution: normal, mean: 1, sd: 1, cov: 1}}", "sd or cov, not both"),
    "random mean": (
        "inputs: {x: {distribution: normal}, y: {distribution: normal, mean: x}}",
        "depends on the uncertain",
    ),
    "certain correlation": (X + "correlations: [[x, x, 0.5]]", "'x' is not an uncertain input"),
    "alias bomb": (BOMB, "aliases repeat more than the limit"),
    "nesting": ("title: " + "[" * 5000, "nested deeper than the limit"),
    "size": ("#" * 1_000_001, "larger than the limit"),
    "chain": ("rules:\n" + "".join(f"  r{i}: {{formula: r{i + 1}}}\n" for i in range(600)), "longer than the limit"),
}


@pytest.mark.parametrize(("body", "message"), FAULTS.values(), ids=FAULTS)
def test_a_fault_is_named_with_its_file_place_and_way_out(rule_file, body, message):
    path = rule_file(body)
    with pytest.raises(dijkregels.RuleError) as refusal:
        dijkregels.load(path)
    assert str(refusal.value).startswith(str(path))
    assert message in str(refusal.value)


def test_all_faults_come_at_once_and_none_twice(rule_file):
    body = "inputs: {x: {unitt: m}}\nrules:\n  a: {formula: x + zz}\n  b: {formula: a ^ 2}\n  c: {formula: a + b + x}"
    with pytest.raises(dijkregels.RuleError) as refusal:
        dijkregels.load(rule_file(body))
    assert [
        line.split(":")[-3:][0][-1] for line in (text.split(" ")[0] for text in str(refusal.value).split("\n"))
    ] == list("467")


def test_imports_past_the_depth_limit_are_refused(rule_file):
    paths = [
        rule_file(f"extends: trial@{version + 1}" if version < 12 else "", version=version) for version in range(13)
    ]
    assert dijkregels.load(paths[2]).version == "2"
    with pytest.raises(dijkregels.RuleError, match="past the limit of 10 levels"):
        dijkregels.load(paths[0])


def test_an_empirical_formula_opts_out_of_units_visibly(rule_file):
    rules = dijkregels.load(rule_file(X + "rules: {y: {formula: x + sqrt(x), unit: m, check_units: false}}"))
    assert rules.assess({"x": 4})["y"][0] == 6
    assert "units not checked" in str(rules.assess({"x": 4}).explain("1"))
