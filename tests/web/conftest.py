import threading

import pytest
import uvicorn
from fastapi.testclient import TestClient

from dijkregels.web.application import application
from dijkregels.web.folder import RulesFolder
from dijkregels.web.serving import listen

WALL = """\
format: 1
id: wall
version: "1"
title: A wall
status: published
sources:
  guide: {title: A guide to walls}
outputs: [margin]
inputs:
  D: {unit: m, label: Thickness, above: 0}
  soil: {categories: [sand, clay], label: Soil}
parameters:
  needed: {value: 0.30, unit: m, source: guide 1}  # agreed with the board
tables:
  factors:
    source: guide 2
    keys: [soil]
    columns: [gamma]
    rows:
      - [sand, 1.1]  # loose
      - [clay, 1.0]
rules:
  margin: {formula: D - factors.gamma * needed, unit: m, label: To spare, source: guide 3}
verdict:
  source: guide 4
  cases:
    - {id: thick, when: margin >= 0, then: pass}
    - {id: thin, then: fail}
"""


@pytest.fixture
def folder(tmp_path):
    """A rules folder with the published wall@1, which needs 0.33 m on sand and 0.30 m on clay."""
    (tmp_path / "rules" / "wall").mkdir(parents=True)
    (tmp_path / "rules" / "wall" / "1.yaml").write_bytes(WALL.encode())
    return tmp_path / "rules"


@pytest.fixture
def client(folder):
    with TestClient(application(RulesFolder(folder)), base_url="http://127.0.0.1:8417") as client:
        yield client


@pytest.fixture
def address(folder):
    """Of a real server."""
    server = uvicorn.Server(uvicorn.Config(application(RulesFolder(folder)), log_level="warning", ws="none"))
    with listen(0) as listener:
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join()
