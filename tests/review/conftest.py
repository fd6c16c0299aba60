import textwrap

import pytest

from dijkregels.api.reviewing import check
from dijkregels.files import shipped


@pytest.fixture
def findings(rule_file):
    """The findings of a draft with this body, apart from the sources that it does not cite."""

    def run(body, **options):
        found = check(rule_file(textwrap.dedent(body)), **options).findings
        return [finding for finding in found if "has no source" not in finding.message]

    return run


@pytest.fixture
def blocks(tmp_path):
    """Writes block-revetment@2017 as a draft of another version, with these texts replaced."""

    def write(*replacements, version="trial"):
        text = (shipped("rules") / "block-revetment" / "2017.yaml").read_text(encoding="utf-8")
        head = [('version: "2017"', f"version: {version}"), ("status: published", ""), ("valid_from: 2017-01-01", "")]
        for old, new in [*head, *replacements]:
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        (tmp_path / f"{version}.yaml").write_text(text, encoding="utf-8")
        return tmp_path / f"{version}.yaml"

    return write
