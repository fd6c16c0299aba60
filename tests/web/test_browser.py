"""The three jobs, as a user does them."""

import zipfile

import pytest

CSV = b"id;D;soil\nnorth;0,35;sand\nsouth;0,31;sand\n"


@pytest.fixture
def tab(page, address):
    strangers = []
    page.on("request", lambda request: request.url.startswith((address, "data:")) or strangers.append(request.url))
    page.goto(address)
    yield page
    assert not strangers


def follow(tab, selector):
    with tab.expect_navigation():
        tab.locator(f"{selector}:visible").first.click()


def upload(tab, field, name, content):
    tab.set_input_files(f"[name={field}]", {"name": name, "mimeType": "application/octet-stream", "buffer": content})


def download(tab, words):
    with tab.expect_download() as event:
        tab.get_by_role("link", name=words, exact=True).click()
    return event.value.path()


def evaluate(tab, content=CSV, name="walls.csv"):
    follow(tab, "[aria-label='wall@1']")
    upload(tab, "cases", name, content)
    follow(tab, "button[value=assess]")


def start_draft(tab):
    follow(tab, "nav a:text-is('Edit')")
    tab.select_option("[name=base]", "wall@1")
    tab.fill("[name=version]", "2")
    follow(tab, "button.primary")


def test_a_table_is_evaluated_and_a_verdict_is_followed_to_its_rule(tab):
    evaluate(tab)
    assert tab.locator(".results td .badge").all_inner_texts() == ["pass", "fail"]
    assert download(tab, "Dutch CSV").read_text(encoding="utf-8-sig").splitlines()[2].startswith("south;fail")
    assert "south" in download(tab, "Report").read_text(encoding="utf-8")
    follow(tab, "svg [data-row='0']")
    assert tab.inner_text("h1") == "north pass"
    tab.go_back()
    follow(tab, ".results .badge.fail")
    assert "0.02" in tab.inner_text(".step[data-defines=margin] .outcome")
    follow(tab, ".step[data-defines=margin] .label")
    assert "guide 3" in tab.inner_text(":target")


def test_one_case_is_filled_in_and_then_changed(tab):
    follow(tab, "[aria-label='wall@1']")
    tab.click("[data-tab=one]")
    tab.get_by_label("Thickness").fill("0,31")
    tab.get_by_label("Soil").select_option("clay")
    follow(tab, "button[value=assess]")
    assert tab.inner_text(".results td .badge") == "pass"
    follow(tab, "a:text-is('Change the inputs')")
    tab.get_by_label("Soil").select_option("sand")
    follow(tab, "button[value=assess]")
    assert tab.inner_text(".results td .badge") == "fail"


def test_a_record_is_verified_and_an_altered_one_is_not_shown(tab, tmp_path):
    evaluate(tab)
    record, altered = download(tab, "Record"), tmp_path / "altered.zip"
    with zipfile.ZipFile(record) as old, zipfile.ZipFile(altered, "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"0,31", b"0,34"))
    for path, words, cases in ((record, "Verified", 2), (altered, "south: verdict was recorded as fail", 0)):
        follow(tab, "nav a:text-is('Audit')")
        upload(tab, "record", "run.zip", path.read_bytes())
        follow(tab, "button.primary")
        assert words in tab.inner_text("#verification")
        assert tab.locator(".results tbody tr").count() == cases


def test_a_draft_is_changed_checked_and_saved(tab, folder):
    evaluate(tab)
    start_draft(tab)
    cell = tab.get_by_label("factors, sand, gamma")
    cell.fill("1,2")
    follow(tab, "button[value=check]")
    assert "decimal comma" in tab.inner_text("#refusal")
    assert cell.input_value() == "1,2"
    cell.fill("1.2")
    follow(tab, "[data-tab=text]")
    assert tab.locator("#verdicts tr th").all_inner_texts() == ["north"]

    text = tab.input_value("textarea")
    tab.fill("textarea", text.replace("D - factors", "d - factors"))
    follow(tab, "button[value=check]")
    assert "unknown name 'd'" in tab.inner_text("#findings")
    assert tab.locator(".lines .error").all_inner_texts() == ["23"]

    tab.fill("textarea", text.replace("0.30", "0.25"))
    follow(tab, "button[value=save]")
    assert tab.locator("#verdicts tr th").all_inner_texts() == ["south"]
    saved, expected = folder / "wall" / "2.yaml", (folder / "wall" / "1.yaml").read_bytes()
    for old, new in ((b'"1"', b'"2"'), (b"published", b"draft"), (b"0.30", b"0.25"), (b"1.1", b"1.2")):
        expected = expected.replace(old, new)
    assert saved.read_bytes() == expected

    saved.write_bytes(expected + b"# a colleague\n")
    tab.fill("textarea", text + "# mine\n")
    follow(tab, "button[value=save]")
    assert "changed on disk" in tab.inner_text("#refusal")
    assert tab.input_value("textarea").endswith("# mine\n")
    assert saved.read_bytes().endswith(b"# a colleague\n")


def test_users_text_stays_text(tab, folder):
    markup = "</textarea><i class=mark>x</i>"
    rules = folder / "wall" / "1.yaml"
    rules.write_text(rules.read_text().replace("A wall", markup).replace("To spare", markup))

    def is_text():
        return markup in tab.inner_text("main") and not tab.locator(".mark").count()

    tab.reload()
    assert is_text()
    evaluate(tab, f"id,D,soil\n{markup},0.35,sand\nb,{markup},sand\n".encode(), "<i class=mark>.csv")
    assert is_text()
    follow(tab, ".results .badge.pass")
    assert is_text()
    start_draft(tab)
    tab.get_by_label("needed", exact=True).fill("0.4")
    follow(tab, "button[value=check]")
    assert markup in tab.input_value("textarea")
    assert not tab.locator(".mark").count()


def test_a_refused_file_leaves_the_engines_words_on_the_form(tab):
    evaluate(tab, b"")
    assert tab.inner_text("#refusal").startswith("walls.csv: this file is empty.")
    assert tab.is_visible("button[value=assess]")
