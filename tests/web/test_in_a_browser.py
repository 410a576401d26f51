"""Each job, done in Chromium as a user would do it. Answers are by hand, from Francis and from Hazen and Williams."""

import io
import re
import tomllib
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.sheets import page_texts


def state(page):
    return parse_qs(urlsplit(page.url).query)


def example(page):
    return {
        name: float(re.match(r"[\d.]+", value)[0]) for name, value in (e.split("=") for e in state(page)["example"])
    }


def answer(page):
    return float(re.match(r"[\d.]+", page.locator("#answer b").inner_text().replace(",", ""))[0])


def field_of(page, label):
    return page.locator(".panel").get_by_label(label)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def number_at(page, text, pick):
    """Where a number of a scale stands on the screen. `pick` chooses among those that read alike."""
    return pick(centre(each) for each in page.locator("#drawing text", has_text=re.compile(f"^{text}$")).all())


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name, exact=True).click()
    return Path(download.value.path()).read_bytes()


def test_find_a_plate_change_it_and_take_it_away(page, cli):
    page.goto("/")
    page.get_by_role("searchbox").fill("weir middling no end")
    card = page.locator(".card:visible").first
    expect(card.locator("img")).to_have_js_property("complete", True)
    assert card.locator("img").evaluate("image => image.naturalWidth") > 0
    card.get_by_role("link").click()
    expect(page.locator("#answer")).to_be_visible()
    field_of(page, "End contractions").select_option("2")
    expect(page.locator("#drawing title")).to_contain_text("both ends contracted")
    field_of(page, "Size").fill("160x110mm")
    expect(page.locator("#stated")).to_contain_text("160 × 110 mm")
    assert state(page) == {"set": ["contractions=2"], "size": ["160x110mm"]}
    svg = downloaded(page, "SVG")
    assert cli(page.locator("#command").inner_text().removeprefix("nomograms ")).status == 0
    assert Path("weir.svg").read_bytes() == svg
    page.reload()
    expect(field_of(page, "End contractions")).to_have_value("2")


def test_a_bad_value_is_told_beside_its_field_and_the_chart_stays(page):
    page.goto("/diagram/pipe-hazen-williams")
    field = field_of(page, "Hazen-Williams C")
    expect(field).to_have_attribute("placeholder", "130")
    field.fill("100")
    expect(page).to_have_url(re.compile("C%3D100"))
    before = page.locator("#drawing").inner_html()
    field.fill("-5")
    expect(page.locator("[data-field='set.C'] .fault")).to_contain_text("is not possible")
    assert page.locator("#drawing").inner_html() == before and state(page)["set"] == ["C=100"]
    field.fill("")
    expect(page.locator("[data-field='set.C'] .fault")).to_be_hidden()


def test_an_address_with_a_bad_value_still_opens(page):
    page.goto("/diagram/pipe?units=si&set=age%3D-3yr")
    expect(page.locator("[data-field='set.age'] .fault")).to_contain_text("is not possible")
    expect(page.locator("#drawing svg")).to_be_visible()


def test_typed_values_are_traced_with_their_answer_and_warning(page):
    """3.33 × 4 × 1^1.5 ft³/s is 5978 gpm. Francis's formula wants a crest of three heads or more."""
    page.goto("/diagram/weir")
    page.get_by_label("Find", exact=True).select_option("discharge")
    field_of(page, "Head H").fill("12 in")
    field_of(page, "Length of crest").fill("4")
    expect(page.locator("#answer")).to_contain_text("5978 gpm")
    expect(page.locator("#drawing")).to_contain_text("5980 gpm")
    expect(page.locator("#warnings li")).to_have_count(0)
    field_of(page, "Length of crest").fill("1")
    expect(page.locator("#warnings")).to_contain_text("outside the range of the formula")


def test_a_hydrant_test_is_typed_in(page):
    """29.84 × 0.9 × 2.5² × √36 = 1007 gpm, and 1007 × (90/38)^0.54 = 1604 gpm."""
    page.goto("/diagram/hydrant-test")
    for name, value in {"static": "110", "residual": "72", "pitot": "36", "outlet": "2.5"}.items():
        page.locator(f"[id='set.{name}']").fill(value)
    expect(page.locator("#answer")).to_contain_text("1604 gpm")


def test_a_residual_is_the_same_in_both_its_fields(page):
    """1000 × (60/40)^0.54 = 1245 gpm; and 900 × (50/25)^0.54 = 1309 gpm."""
    page.goto("/diagram/hydrant-test")
    expect(page.locator("[id='set.static']")).to_have_attribute("placeholder", "80")
    page.locator("[id='set.residual']").fill("40")
    expect(page.locator("#answer b")).to_have_text("1245 gpm")
    page.goto("/diagram/hydrant-test?set=static%3D70psi&set=test_flow%3D900gpm")
    page.locator("[id='example.residual']").fill("45")
    expect(page.locator("[id='set.residual']")).to_have_value("45")
    expect(page.locator("[id='set.residual']")).to_be_focused()
    expect(page.locator("#answer b")).to_have_text("1309 gpm")


def test_no_answer_is_shown_while_a_field_is_blank_or_wrong(page):
    page.goto("/diagram/pipe-hazen-williams")
    head = page.locator("[id='example.head']")
    head.fill("")
    expect(page.locator("[id='fault-example.head']")).to_contain_text("Fill this in")
    expect(page.locator("#answer")).to_be_hidden()
    head.fill("20")
    expect(page.locator("#answer")).to_be_visible()
    page.locator("[id='set.C']").fill("100")
    page.locator("[id='set.material']").select_option(index=1)
    expect(page.locator("[id='fault-set.material']")).to_contain_text("material and C fix one another")
    expect(page.locator("#answer")).to_be_hidden()


def test_a_lift_that_the_pump_cannot_reach_has_a_warning_and_no_answer(page):
    page.goto("/diagram/pump-duty?example=lift%3D150ft")
    expect(page.locator("[id='example.lift']")).to_have_value("150")
    expect(page.locator("#warnings")).to_contain_text("cannot reach the lift")
    expect(page.locator("#answer")).to_be_hidden()


def test_a_weirs_coefficient_keeps_its_unit_in_the_other_system(page):
    page.goto("/diagram/weir")
    page.locator("[id='set.c']").fill("3.2")
    expect(page).to_have_url(re.compile("3.2ft"))
    field_of(page, "Units").select_option("si")
    expect(page.locator("[id='set.c']")).to_have_value("3.2ft^0.5/s")
    expect(page.locator("#warnings li")).to_have_count(0)


@pytest.mark.parametrize("typed", ["2x10^1", "2 × 10¹", "10^1", "1 1/2", "7½", "3/4", "1 000e-2"])
def test_a_bare_number_of_any_form_gets_the_unit_beside_its_field(page, typed):
    page.goto("/diagram/pipe")
    page.locator("[id='set.age']").fill(typed)
    expect(page).to_have_url(re.compile("yr"))


def test_a_question_finds_its_plate_and_the_answer_names_its_case(page):
    page.goto("/")
    page.get_by_role("searchbox").fill("How much will my small Parshall flume give?")
    page.locator(".card:visible").first.get_by_role("link").click()
    expect(page.locator("#answer")).to_contain_text("for “1 ft”")


def test_a_typed_formula_may_have_a_raised_figure_and_start_from_zero(page):
    """2.448 × 4 × 6² = 352.5 gpm."""
    page.goto("/formula")
    page.get_by_label("Equation").fill("Q = 2.448*v*d²")
    page.get_by_role("group", name="The variable v").get_by_label("From").fill("0")
    page.locator("[id='role.d']").select_option("fixed")
    page.locator("[id='value.d']").fill("6")
    expect(page.locator("[id='example.d']")).to_have_count(0)
    page.locator("[id='example.v']").fill("4")
    expect(page.locator("#answer b")).to_have_text("352.5 gpm")
    expect(page.locator("#formula-title")).to_have_value("")


def test_a_click_on_a_family_chart_traces_that_point(page):
    page.goto("/diagram/weir")  # whose example asks for the length
    x = number_at(page, "0.5", lambda places: max(places, key=lambda each: each[1]))[0]
    y = number_at(page, "3000", min)[1]
    page.mouse.click(x, y)
    expect(page).to_have_url(re.compile("example"))
    entered = example(page)
    assert entered == pytest.approx({"head": 0.5, "discharge": 3000}, rel=0.02)
    assert answer(page) == pytest.approx(entered["discharge"] / 448.83 / (3.33 * entered["head"] ** 1.5), rel=0.003)


def test_the_straightedge_is_dragged_and_moved_by_keys(page):
    page.goto("/diagram/pipe-hazen-williams-alignment?example=discharge%3D3000&example=C%3D100&example=diameter%3D12")
    grip = page.locator(".grip[name=discharge]")
    x, y = centre(grip)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y - 60, steps=3)  # to less flow, which needs no longer scale and no warning in the footer
    page.mouse.up()
    expect(page).to_have_url(re.compile("gpm"))
    expect(page.locator("#sheet[aria-busy]")).to_have_count(0)
    entered = example(page)
    assert entered["discharge"] != 3000 and (entered["C"], entered["diameter"]) == (100, 12)
    assert answer(page) == pytest.approx(4727 * (entered["discharge"] / 448.83 / 100) ** 1.852, rel=0.002)
    assert centre(grip)[1] == pytest.approx(y - 60, abs=4)
    before = page.url
    grip.press("Shift+ArrowUp")
    expect(page).not_to_have_url(before)
    expect(grip).to_be_focused()


def test_ticked_plates_become_a_book(page):
    page.goto("/?q=weir")
    page.get_by_label("In my book: V-notch weirs").check()
    page.get_by_label("In my book: Cipolletti weirs").check()
    page.get_by_role("button", name="Make a book").click()
    expect(page.locator("#command")).to_contain_text("--plates")
    page.get_by_label("Units").select_option("si")
    expect(page.get_by_label("Paper")).to_have_attribute("placeholder", "a4")
    page.get_by_label("Paper").fill("a9")
    page.get_by_role("button", name="Make the book").click()
    expect(page.locator("[data-field=paper] .fault")).to_contain_text("unknown paper")
    page.get_by_label("Paper").fill("a5")
    page.get_by_label("Angle of the notch").fill("60")
    page.get_by_role("button", name="Make the book").click()
    expect(page.locator("#status")).to_contain_text("The book is ready")
    expect(page.get_by_role("progressbar")).to_be_visible()
    text = " ".join(page_texts(downloaded(page, "Download the PDF")))
    assert all(words in text for words in ("In SI units", "V-notch weirs", "Cipolletti weirs", "angle = 60"))
    expect(page.locator("#command")).to_contain_text("--plates weir-v-notch,weir-cipolletti")


def test_a_formula_is_typed_and_its_toml_downloaded(page):
    """½ × 10 kg × (4 m/s)² is 80 J."""
    page.goto("/formula")
    page.get_by_label("Equation").fill("E = m * u^2 / 2")
    for symbol, unit in (("E", "J"), ("m", "kg"), ("u", "m/s")):
        page.get_by_role("group", name=f"The variable {symbol}").get_by_label("Unit").fill(unit)
    for symbol, (low, high) in (("m", (1, 100)), ("u", (1, 20))):
        row = page.get_by_role("group", name=f"The variable {symbol}")
        row.get_by_label("From").fill(str(low))
        row.get_by_label("To", exact=True).fill(str(high))
    page.get_by_label("Kind").select_option("alignment")
    expect(page.locator("#toml")).to_contain_text("[[scales]]")
    page.get_by_label("Find", exact=True).select_option("E")
    page.locator("[id='example.m']").fill("10")
    page.locator("[id='example.u']").fill("4")
    expect(page.locator("#answer b")).to_have_text("80 J")
    saved = tomllib.loads(downloaded(page, "TOML").decode())
    assert saved["formula"]["units"] == {"E": "J", "m": "kg", "u": "m/s"}
    assert {"variable": "u", "range": ["1 m/s", "20 m/s"]} in saved["scales"]


def test_own_files_are_listed_and_redrawn_and_their_text_stays_text(page, server):
    page.goto("/")
    file, attack = server.folder / "new <i>.toml", "</script><img src=x onerror=alert(1)>"
    file.write_text((server.folder / "flume.toml").read_text().replace("Our flume", attack))
    page.locator("#own").get_by_role("link", name=attack).click()
    expect(page.locator("h1")).to_have_text(attack)
    expect(page.locator("#answer b")).to_have_text("50 L/s")  # 400 × 0.25^1.5
    assert page.locator("img").count() == 0
    file.write_text(file.read_text().replace("k = 400", "k = 800.0"))
    expect(page.locator("#answer b")).to_have_text("100 L/s")
    file.write_text("title = ")
    expect(page.locator("#fault")).to_contain_text("is not valid TOML")
    expect(page.locator("#drawing svg")).to_be_visible()
    file.unlink()


@pytest.mark.parametrize("path", ["/?q=pitot", "/diagram/pipe-colebrook", "/formula", "/book?name=field"])
def test_each_view_fits_a_telephone_and_every_control_has_a_name(page, path):
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto(path)
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    unnamed = "all => all.filter(each => !each.labels?.length && !each.ariaLabel && !each.innerText).length"
    assert page.locator("input:visible, select:visible, textarea, button:visible").evaluate_all(unnamed) == 0


def test_the_page_shows_the_same_picture_as_its_svg_file(page):
    page.goto("/diagram/pipe-alignment?size=160x110mm")
    drawing = page.locator("#drawing")
    shown = drawing.screenshot()
    drawing.evaluate("(place, svg) => place.innerHTML = svg", downloaded(page, "SVG").decode())
    one, other = (np.asarray(Image.open(io.BytesIO(each)).convert("L"), int) for each in (shown, drawing.screenshot()))
    assert (one < 100).sum() > 2000
    assert (np.abs(one - other) > 100).sum() < 20
