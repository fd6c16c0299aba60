"""Records that release 0.1.0 made of inputs that are now read otherwise, or refused."""

from pathlib import Path

import dijkregels

HERE = Path(__file__).parent


def test_an_id_that_is_now_read_as_shown_is_still_the_same_case():
    outcome = dijkregels.verify(HERE / "formatted-id.zip")
    assert outcome.ok
    assert any("12+350 was recorded as 12350" in warning for warning in outcome.warnings)
    assert dijkregels.diff("block-revetment@2017", "block-revetment@2017.1", HERE / "formatted-id.zip").cases == []


def test_a_misspelt_override_replays_with_a_warning():
    outcome = dijkregels.verify(HERE / "misspelt-override.zip")
    assert outcome.ok
    assert any("has an error" in warning and "Did you mean" in warning for warning in outcome.warnings)
