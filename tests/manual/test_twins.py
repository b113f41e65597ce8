"""Every page for planners is in English and in Korean, and the two do not drift apart."""

import re

import pytest

from tests.manual import pages
from tests.report.test_korean import banned_spellings

each_twin = pytest.mark.parametrize("page", pages.TWINNED, ids=pages.name)


def test_no_korean_page_stands_alone():
    assert set(pages.KOREAN) == set(map(pages.twin, pages.TWINNED))


@each_twin
def test_twins_have_the_same_headings_steps_and_table_rows(page):
    def outline(own):
        marks = re.findall(r"(?m)^(#+ |\d+\. |\|)", pages.prose(own))
        return "".join(marks)

    assert outline(pages.twin(page)) == outline(page)


@each_twin
def test_twins_have_the_same_commands_flags_and_keys(page):
    def flags(own):
        return set(re.findall(r"(?<![\w-])--[a-z][a-z-]+", pages.prose(own)))

    def commands(own):
        return [(language, re.sub(r" +# .*", "", block)) for language, block in pages.blocks(own)]

    korean = pages.twin(page)
    assert commands(korean) == commands(page)
    assert flags(korean) == flags(page)
    assert pages.keys(korean) == pages.keys(page)


@each_twin
def test_twins_have_the_same_pictures_each_in_its_language(page):
    assert pages.pictures(pages.twin(page)) == [each.replace(".png", ".ko.png") for each in pages.pictures(page)]


@each_twin
def test_twins_have_the_same_figures(page):
    """Numbers of one digit are left out, since English spells them."""

    def figures(own):
        words = re.sub(r"\]\([^)]*\)", "", pages.prose(own))
        return {each for each in re.findall(r"\d+(?:[.,:]\d+)*", words) if len(each) > 1}

    assert figures(page) - figures(pages.twin(page)) == set()


@each_twin
def test_twins_lead_to_the_same_pages_each_in_its_language(page):
    def targets(own):
        return {path for path, _ in pages.links(own) if path.suffix == ".md"} - {page, pages.twin(page)}

    wanted = {pages.twin(path) if path in pages.TWINNED else path for path in targets(page)}
    assert targets(pages.twin(page)) == wanted


@pytest.mark.parametrize("page", pages.KOREAN, ids=pages.name)
def test_a_korean_page_uses_the_windows_terms(page):
    words = re.sub(r"`[^`]*`", "", pages.prose(page))
    assert {variant: term for variant, term in banned_spellings().items() if variant in words} == {}
    assert re.findall(r"\w+[세어아해]요\b", words) == []
