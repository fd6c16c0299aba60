"""What the server refuses: other origins, too much, files outside its folder, and overwriting."""

import hashlib
import re
import socket
import subprocess
import sys

import httpx
import pytest

from dijkregels.errors import DijkregelsError
from dijkregels.web import limits, serving


def link(path, target):
    try:
        path.symlink_to(target, target.is_dir())
    except OSError:
        pytest.skip("this user cannot make symbolic links")
    if not path.is_symlink():
        pytest.skip("Wine makes no symbolic links")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def outside(tmp_path):
    """A rule set beside the rules folder, where the command line would find it for an import."""
    (tmp_path / "private").mkdir()
    (tmp_path / "private" / "1.yaml").write_text("format: 1\nid: private\nversion: '1'\ntitle: Secret\n")
    return tmp_path / "private" / "1.yaml"


@pytest.fixture
def draft(client):
    return client.post("/api/drafts", json={"base": "wall@1", "version": "2"}).json()


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"host": "localhost:8417", "origin": "http://localhost:8417", "sec-fetch-site": "same-origin"}, 200),
        ({"host": "other.example:8417"}, 403),
        ({"host": "127.0.0.1:8418"}, 403),
        ({"origin": "http://other.example"}, 403),
        ({"origin": "http://127.0.0.1:8418"}, 403),
        ({"origin": "null"}, 403),
        ({"sec-fetch-site": "cross-site"}, 403),
    ],
)
def test_only_its_own_host_and_origin_are_answered(client, draft, folder, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert client.post("/api/drafts/save", json=draft, headers=headers).status_code == status
    assert (folder / "wall" / "2.yaml").exists() == (status == 200)


def test_a_large_request_is_refused_whether_or_not_it_declares_its_length(client, monkeypatch):
    monkeypatch.setattr(limits, "REQUEST_BYTES", 1000)
    assert client.post("/evaluate/wall@1", files={"cases": ("a.csv", bytes(2000))}).status_code == 413
    assert client.post("/api/runs", content=iter([bytes(600), bytes(600)])).status_code == 413


def test_a_path_is_no_name_for_a_rule_set(client, outside):
    for name in (str(outside), "../private/1.yaml", "../private@1", "*@1"):
        assert "id@version" in client.post("/api/runs", json={"rules": name, "cases": []}).json()["error"]
        assert "id@version" in client.post("/api/drafts", json={"base": name, "version": "2"}).json()["error"]


@pytest.mark.parametrize("way", ["beside", "linked file", "linked folder"])
def test_a_rule_file_outside_the_folder_is_neither_listed_nor_imported(client, folder, outside, way):
    (folder / "own.yaml").write_text("format: 1\nid: own\nversion: '1'\nextends: private@1\n")
    if way != "beside":
        link(*((folder / "a.yaml", outside) if way == "linked file" else (folder / "private", outside.parent)))
    assert "Secret" not in client.get("/api/rule-sets").text
    assert "there is no rule set 'private'" in client.get("/api/rule-sets/own@1").json()["error"]
    review = client.post("/api/drafts/review", json={"draft": client.get("/api/drafts/own@1").json()}).json()
    assert [finding["kind"] for finding in review["check"]["findings"]] == ["import"]


def test_no_case_setting_or_example_opens_a_file_on_disk(client, folder, draft, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "storm.csv").write_text("h\n1\n")
    example = "examples:\n  - {given: {D: 1, soil: sand, storm: storm.csv}, expect: {verdict: pass}}\n"
    draft["text"] = draft["text"].replace("inputs:", "inputs:\n  storm: {type: table, columns: {h: {}}}") + example
    assert "does not come with the cases" in client.post("/api/drafts/review", json={"draft": draft}).text
    client.post("/api/drafts/save", json=draft)
    for name in ("storm.csv", str(tmp_path / "storm.csv")):
        for given in ({"cases": [{"storm": name}]}, {"cases": [{"D": 1}], "set": {"storm": name}}):
            assert "does not come with" in client.post("/api/runs", json={"rules": "wall@2", **given}).text
        assert "does not come with" in client.post("/evaluate/wall@2", data={"way": "one", "input:storm": name}).text


@pytest.mark.parametrize(
    ("reference", "old", "new"),
    [
        ("wall@../../2", 'version: "2"', 'version: "../../2"'),
        ("../up@2", "id: wall", "id: ../up"),
        ("other@2", "id: wall", "id: other"),
        ("wall@2", 'version: "2"', 'version: "1"'),
        ("wall@1", 'version: "2"', 'version: "1"'),
        ("wall@2", "status: draft", "status: published"),
    ],
)
def test_a_draft_is_saved_only_as_the_new_draft_that_it_is(client, draft, tmp_path, reference, old, new):
    before = contents(tmp_path)
    draft |= {"reference": reference, "text": draft["text"].replace(old, new)}
    assert client.post("/api/drafts/save", json=draft).status_code == 400
    assert contents(tmp_path) == before


def test_nothing_is_saved_through_a_linked_folder(client, draft, folder, outside):
    (folder / "wall" / "1.yaml").rename(folder / "wall.yaml")
    (folder / "wall").rmdir()
    link(folder / "wall", outside.parent)
    assert "out of the rules folder" in client.post("/api/drafts/save", json=draft).json()["error"]
    assert list(outside.parent.iterdir()) == [outside]


def test_a_published_version_is_not_overwritten_even_with_its_fingerprint(client, draft, folder):
    before = contents(folder)
    fingerprint = hashlib.sha256((folder / "wall" / "1.yaml").read_bytes()).hexdigest()
    draft |= {"reference": "wall@1", "fingerprint": fingerprint, "text": draft["text"].replace('"2"', '"1"')}
    assert client.post("/api/drafts/save", json=draft).status_code == 409
    assert client.get("/api/drafts/wall@1").status_code == 409
    assert contents(folder) == before


@pytest.mark.parametrize(("file", "cause"), [("2.yaml", "changed on disk"), ("2.frozen", "is frozen")])
def test_a_file_that_changed_meanwhile_is_not_overwritten(client, draft, folder, file, cause):
    saved = client.post("/api/drafts/save", json=draft).json()
    assert "exists already" in client.post("/api/drafts/save", json=draft).json()["error"]
    with (folder / "wall" / file).open("a") as text:
        text.write("# a colleague\n")
    before = contents(folder)
    response = client.post("/api/drafts/save", json=saved | {"text": saved["text"] + "# mine\n"})
    assert (response.status_code, cause in response.json()["error"]) == (409, True)
    assert contents(folder) == before


def test_a_taken_port_is_avoided_unless_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(serving, "DEFAULT_PORT", port)
        with serving.listen(None) as listener:
            assert listener.getsockname()[0] == "127.0.0.1"
            assert listener.getsockname()[1] != port
        with pytest.raises(DijkregelsError, match="in use"):
            serving.listen(port)


def test_the_command_serves_at_the_address_that_it_prints(tmp_path):
    command = [sys.executable, "-m", "dijkregels", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            assert "block-revetment" in httpx.get(address, timeout=60, trust_env=False).text
        finally:
            server.terminate()
    assert not list(tmp_path.iterdir())
