"""Fixtures that drive the Chromium on PATH. Without it, or without playwright, their tests skip."""

import shutil

import pytest

# Chromium would otherwise call home at every start.
QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    """Per module, because playwright holds an event loop that other tests must not find running."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("there is no chromium on PATH")
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    with api.sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program, args=[*QUIET, "--disable-component-update"])
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A fresh tab. An error in a page's script, or a breach of its content security policy, fails the test."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    tab, errors = context.new_page(), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
    yield tab
    context.close()
    assert not errors
