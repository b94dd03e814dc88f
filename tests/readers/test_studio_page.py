"""The studio's page in Chromium, used as a newcomer would."""

import base64
import io
import json
import re
import shutil
from pathlib import Path

import pytest
from PIL import Image, ImageDraw
from playwright.sync_api import Page, expect, sync_playwright
from serving import ENDLESS, PATIENCE, serving, unzipped, written_by

FLAGS = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)

expect.set_options(timeout=PATIENCE * 1000)


@pytest.fixture(scope="module")
def server(binary, tmp_path_factory):
    with serving(binary, tmp_path_factory.mktemp("studio")) as server:
        yield server


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium")
    assert chromium, "chromium is not on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS.split())


@pytest.fixture
def page(browser, server):
    """The first screen. No script may fail, break the policy, or call another server."""
    context = browser.new_context(
        viewport={"width": 1440, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    context.set_default_timeout(PATIENCE * 1000)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda said: "Security Policy" in said.text and faults.append(said.text))
    page.on("request", lambda sent: is_foreign(sent.url, server) and faults.append(sent.url))
    page.goto(server.url)
    expect(page.locator("#figures")).to_have_text("108 bends, 12 straights")
    yield page
    context.close()
    assert faults == []


def is_foreign(url, server) -> bool:
    return url.startswith("http") and not url.startswith(server.url)


def settled(page: Page) -> None:
    expect(page.locator("#board")).not_to_have_class(re.compile("stale"))


def saved(page: Page, button) -> bytes:
    with page.expect_download() as download:
        button.click()
    return Path(download.value.path()).read_bytes()


def everything(page: Page) -> dict[str, bytes]:
    settled(page)
    return unzipped(saved(page, page.get_by_role("button", name="Download all")))


def grid_of(files: dict[str, bytes]) -> list[str]:
    return files["design.txt"].decode().splitlines()[1:]


def copied(page: Page) -> str:
    settled(page)
    page.locator("#copy").click()
    expect(page.locator("#copy")).to_have_text("Copied")
    return page.evaluate("navigator.clipboard.readText()")


def picture(page: Page) -> str:
    settled(page)
    return page.locator("#picture-layer").inner_html()


def centre(page: Page, row: int, col: int, size=(10, 12)) -> tuple[float, float]:
    """Found from the wooden board as it is drawn, whose rim is 0.2 of a square."""
    box = (
        page.locator("#picture-layer svg > path")
        .nth(1)
        .evaluate("path => path.getBoundingClientRect().toJSON()")
    )
    x = box["x"] + box["width"] * (col - 0.3) / (size[1] + 0.4)
    return x, box["y"] + box["height"] * (row - 0.3) / (size[0] + 0.4)


def open_file(page: Page, name: str, content: bytes) -> None:
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Open…").set_input_files(file)


def test_the_first_screen_has_a_design_its_count_and_the_papers_problems(page):
    expect(page.locator("#verdict")).to_have_text("10 × 12 loop · proved the most possible")
    expect(page.locator("#census")).to_contain_text("13,096,985 designs, and 8 have the most bends")
    expect(page.locator("#starts img")).to_have_count(8)
    page.get_by_role("button", name="Labyrinth classical").click()
    expect(page.locator("#verdict")).to_contain_text("scores 340, proved")
    expect(page.locator("#place")).to_have_text("1 of 2")
    expect(page.locator("#board .scores-r")).to_have_count(1)
    page.locator("#shading").get_by_label("Quarter-turn 92").uncheck()
    expect(page.locator("#board .scores-r")).to_have_count(0)
    expect(page.locator("#board .scores-h")).to_have_count(1)


def test_the_design_follows_the_symmetry_and_the_zip_is_what_make_writes(page, binary, tmp_path):
    symmetry = page.get_by_role("group", name="Symmetry", exact=True)
    symmetry.get_by_label("Half-turn").uncheck()
    symmetry.get_by_label("Top–bottom").check()
    symmetry.get_by_label("Left–right").check()
    expect(page.locator("#figures")).to_have_text("100 bends, 20 straights")
    expect(page.locator("#census")).to_contain_text("2,179 designs, and 23 have the most bends")
    page.get_by_label("44 bends: 45 designs").check()
    expect(page.locator("#figures")).to_have_text("44 bends, 76 straights")
    command = copied(page)
    assert command == "tileloop make --size 10x12 --symmetry horizontal,vertical --bends 44"
    files = everything(page)
    assert files == written_by(command, binary, tmp_path / "made")
    page.locator("#file-count").click()
    assert saved(page, page.get_by_role("button", name="floor.dxf")) == files["floor.dxf"]


def test_paging_shows_each_optimal_design_once(page, binary, tmp_path):
    seen = [picture(page)]
    for place in range(2, 9):
        with page.expect_response(re.compile("api/show")):
            page.get_by_label("Next design").click()
        expect(page.locator("#place")).to_have_text(f"{place} of 8")
        expect(page.locator("#figures")).to_contain_text("108 bends")
        page.wait_for_function(
            "last => document.querySelector('#picture-layer').innerHTML !== last", arg=seen[-1]
        )
        seen.append(picture(page))
    assert len(set(seen)) == 8
    expect(page.get_by_label("Next design")).to_be_disabled()
    assert everything(page) == written_by(copied(page), binary, tmp_path / "eighth")
    page.get_by_role("button", name="Shuffle").click()
    expect(page.locator("#command")).to_contain_text("--seed")


def test_a_pin_holds_and_outlasts_undo_and_a_reload(page, binary, tmp_path):
    page.get_by_label("Pin a straight across").check()
    page.mouse.click(*centre(page, 4, 5))
    files = everything(page)
    assert grid_of(files)[3][4] == "─"
    assert files == written_by(copied(page), binary, tmp_path / "pinned")
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".pinned")).to_have_count(0)
    page.reload()
    page.get_by_role("button", name="Redo").click()
    page.reload()
    expect(page.locator(".pinned")).to_have_count(1)
    assert everything(page) == files


def test_tiles_pinned_as_they_lie_keep_the_design_until_a_shuffle(page):
    page.get_by_role("button", name="Any loop").click()
    before = grid_of(everything(page))
    for col in range(3, 9):
        page.mouse.click(*centre(page, 5, col))
    assert grid_of(everything(page)) == before
    page.get_by_role("button", name="Shuffle").click()
    after = grid_of(everything(page))
    assert (after != before, after[4][2:8]) == (True, before[4][2:8])


def test_an_impossible_problem_gives_its_reason_and_keeps_the_design(page):
    before = picture(page)
    symmetry = page.get_by_role("group", name="Symmetry", exact=True)
    symmetry.get_by_label("Quarter-turn").check()
    expect(symmetry.locator("+ .fault")).to_contain_text("square")
    assert page.locator("#picture-layer").inner_html() == before
    page.get_by_role("button", name="Take it back").click()
    expect(symmetry.locator("+ .fault")).to_be_hidden()
    assert picture(page) == before
    page.get_by_label("Leave out").check()
    page.mouse.click(*centre(page, 1, 1))
    expect(page.locator("#setback")).to_contain_text("chessboard")
    page.mouse.click(*centre(page, 1, 2))
    grid = grid_of(everything(page))
    assert (grid[0][:3], grid[-1][-3:]) == ("xx┌", "┘xx")
    page.get_by_role("button", name="Clear squares").click()
    settled(page)
    page.mouse.move(*centre(page, 1, 1))
    page.mouse.down()
    page.mouse.move(*centre(page, 4, 1), steps=6)
    page.mouse.up()
    expect(page.locator(".gone")).to_have_count(8)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator(".gone")).to_have_count(0)


def test_a_long_solve_shows_its_best_and_can_be_stopped(page, binary, tmp_path):
    endless = {**ENDLESS, "preset": "art", "pitch": 20}
    open_file(page, "long.json", json.dumps(endless).encode())
    expect(page.locator("#progress")).to_contain_text("Best so far")
    expect(page.locator("#verdict")).to_have_text("30 × 30 labyrinth")
    expect(page.get_by_role("button", name="Download all")).to_be_disabled()
    page.get_by_role("button", name="Stop").click()
    expect(page.locator("#verdict")).to_contain_text("not proved best")
    files = everything(page)
    page.reload()
    assert files == written_by(copied(page), binary, tmp_path / "stopped")
    page.get_by_role("button", name="Shuffle").click()
    expect(page.get_by_role("button", name="Stop")).to_be_focused()
    page.get_by_role("button", name="Mirrors fewest bends").click()
    expect(page.locator("#figures")).to_have_text("36 bends, 84 straights")
    expect(page.locator("#progress")).to_be_hidden()


def test_the_board_works_by_keyboard_and_an_end_can_be_moved(page):
    page.get_by_role("radio", name="Loop").press("ArrowRight")
    expect(page.locator("#verdict")).to_contain_text("labyrinth")
    board = page.get_by_role("application", name="Board")
    for key in ["s", *["ArrowRight"] * 11, "e", "ArrowDown", "ArrowDown", "|"]:
        board.press(key)
    expect(page.locator("#square")).to_have_text("Row 3, column 12: pinned straight down")
    grid = grid_of(everything(page))
    assert (grid[0][0] in "╶╷", grid[0][11] in "╴╷", grid[2][11]) == (True, True, "│")
    board.press("Control+z")
    expect(page.locator(".pinned")).to_have_count(0)
    page.get_by_role("radio", name="End", exact=True).check()
    page.mouse.click(*centre(page, 5, 6))
    assert grid_of(everything(page))[4][5] in "╵╶╷╴"
    for role in ("button", "radio", "checkbox", "textbox", "spinbutton", "combobox"):
        named = page.get_by_role(role, name=re.compile(r"\w"))
        assert named.count() == page.get_by_role(role).count() > 0, role


@pytest.mark.parametrize("kind", ["Loop", "Labyrinth"])
def test_a_dropped_picture_gives_the_shape_at_any_size(page, binary, tmp_path, kind):
    disc, png = Image.new("L", (90, 90), 255), io.BytesIO()
    ImageDraw.Draw(disc).ellipse((0, 4, 84, 89), fill=0)
    disc.save(png, "PNG")
    drop = """png => {
        const bytes = Uint8Array.from(atob(png), c => c.charCodeAt(0));
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([bytes], "<b>disc.png", { type: "image/png" }));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    page.get_by_role("radio", name=kind).check()
    page.evaluate(drop, base64.b64encode(png.getvalue()).decode())
    expect(page.locator("#picture-chosen")).to_contain_text("<b>disc.png")
    page.reload()
    page.get_by_label("Columns").fill("9")
    expect(page.locator("#verdict")).to_contain_text(f"10 × 9 {kind.lower()}")
    files = everything(page)
    grid = grid_of(files)
    assert (grid[0][0], grid[0][-1], grid[5][4] != "x") == ("x", "x", True)
    assert files == written_by(copied(page), binary, tmp_path / "disc")


def test_the_parts_follow_the_dimensions_and_a_title_stays_text(page):
    title = "<img src=x onerror=alert(1)>"
    page.get_by_role("radio", name="Sheets").check()
    expect(page.locator("#sheets")).to_contain_text("walls.dxf · cut 2 · 274.15 × 228.15 mm")
    page.get_by_label("Kerf").fill("0.3")
    page.get_by_label("Thickness").fill("2")
    expect(page.locator("#sheets")).to_contain_text("walls.dxf · cut 3 · 274.3 × 228.3 mm")
    page.get_by_label("Ball").fill("30")
    expect(page.locator("#build-form .fault:visible")).to_contain_text("no room for walls")
    page.get_by_label("Ball").fill("")
    page.get_by_label("Laser bed").fill("k40")
    expect(page.locator("#sheets")).to_contain_text("floor-2.dxf")
    page.get_by_text("Title, channel and more").click()
    page.get_by_label("Wall height").fill("2")
    expect(page.locator("#warnings")).to_contain_text("can jump walls")
    page.get_by_label("Title", exact=True).fill(title)
    page.get_by_role("radio", name="Tiles").check()
    expect(page.locator("#tiles .map use")).to_have_count(120)
    page.get_by_role("radio", name="Bill").check()
    expect(page.frame_locator("#bill iframe").locator("h1")).to_have_text(title)
    assert page.locator("img[src=x]").count() == 0
    # Runs before the page's own handler, and stands in for the dialog.
    page.evaluate("""document.addEventListener("load", ({ target }) => {
        target.contentWindow.print = () => { window.printed = target.contentDocument.title; };
    }, true)""")
    page.get_by_role("button", name="Print the bill").click()
    assert page.wait_for_function("() => window.printed").json_value().startswith(title)


def test_a_saved_job_or_design_opens_as_it_was(page, build):
    folder, _ = build("make", "--size", "6x6", "--labyrinth", "--seed", 4, "--kerf", 0.2)
    files = {file.name: file.read_bytes() for file in folder.iterdir()}
    open_file(page, "job.toml", files["job.toml"])
    expect(page.locator("#verdict")).to_have_text("6 × 6 labyrinth · from a file")
    expect(page.get_by_label("Kerf")).to_have_value("0.2")
    assert everything(page) == files
    open_file(page, "design.txt", "F--7\r\nL7FJ\r\nFJL7\r\nL--J\r\n".encode("utf-16"))
    expect(page.locator("#figures")).to_have_text("12 bends, 4 straights")
    open_file(page, "<i>job.toml", b"pattern = 'shape.txt'")
    expect(page.locator("#notice")).to_contain_text("<i>job.toml was not opened: pattern names")
    expect(page.locator("#figures")).to_have_text("12 bends, 4 straights")


@pytest.mark.parametrize(("width", "height"), [(768, 1024), (1024, 768)])
def test_on_a_tablet_the_board_stays_in_sight_of_every_control(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.get_by_label("Fewest bends", exact=True).check()
    expect(page.locator("#figures")).to_have_text("20 bends, 100 straights")
    page.get_by_role("button", name="Print the bill").scroll_into_view_if_needed()
    expect(page.locator("#board")).to_be_in_viewport(ratio=1)
    assert page.locator("#board").bounding_box()["height"] > 300
    assert page.evaluate("document.documentElement.scrollWidth") == width
