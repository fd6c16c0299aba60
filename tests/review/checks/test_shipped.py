import dijkregels
from dijkregels.api.reviewing import check


def test_no_shipped_rule_set_has_an_error():
    result = check()
    assert len(result.files) == len(dijkregels.library())
    assert result.ok, str(result)
