"""A book for some sizes of pipe, or of some plates."""

import json
import re

import nomograms
from nomograms.binding.omitting import without_plates
from tests.sheets import page_texts

CREW = {"series": "ductile-iron-350", "sizes": "6in,8in,12in", "C": 120}


def test_a_crews_book_speaks_only_of_its_own_plates(tmp_path):
    made = nomograms.book(chapters="nomograms,pipes,losses,tables", set=CREW)
    text = " ".join(page_texts(made.save(tmp_path / "crew.pdf")))
    printed = {number for part in made._order.edition().parts for _, number, _ in part.plates()}
    assert set(re.findall(r"Plates?\s(\d+)", text)) == printed
    assert set(re.findall(r"Pipe of (\d+) in", text)) == {"6", "8", "12"}
    assert "Small pipes" not in text and not made.warnings


def test_plates_are_picked_in_order(cli):
    status, out, _ = cli("verify --plates weir,pipe-each --set series=steel-sch40 --set sizes=2in,8in --json")
    assert (status, [plate["id"] for plate in json.loads(out)["plates"]]) == (0, ["weir", "pipe-2in", "pipe-8in"])


def test_a_plate_that_is_asked_for_is_not_left_out_in_silence(refusal):
    assert "pipe-small: this is for" in refusal("book --plates pipe-small --set sizes=8in")


def test_words_about_missing_plates_go():
    text = "See this ({{plate a}} and {{plate b}}). Use {{plate b}}. Stay ({{plate b}}).\n\n- One.\n- {{plate b}} too."
    assert without_plates(text, "b".__eq__) == "See this ({{plate a}}). Stay.\n\n- One.\n"


def test_a_plate_that_a_setting_would_spoil_keeps_its_own_value_and_says_so(cli):
    """In so thick an oil, roughness has next to no effect."""
    ran = cli("book --plates pipe-colebrook-alignment --set viscosity=200cSt -o b.pdf")
    assert ran.status == 0 and "cannot be drawn for your viscosity, and keeps its own" in ran.err
