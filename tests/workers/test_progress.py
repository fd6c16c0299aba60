import threading

from dijkregels.workers import progress
from dijkregels.workers.progress import Progress, count_evaluations, showing


def test_a_short_run_shows_nothing(capsys):
    with showing(Progress(1), "Work") as shown:
        shown.advance()
    assert capsys.readouterr() == ("", "")


def test_evaluations_move_the_share_within_a_step():
    with showing(Progress(4, evaluations_per_step=100), "Work", visible=False) as shown:
        shown.advance()
        count_evaluations(50)
    assert shown.share == 1.5 / 4


def test_a_long_run_writes_lines_to_standard_error(monkeypatch):
    lines, written = [], threading.Event()
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr("sys.stderr.write", lambda text: (lines.append(text), written.set()))
    with showing(Progress(4, done=1), "Work"):
        assert written.wait(30)
    assert lines[0].startswith("Work: 25%, 1 of 4 done")
