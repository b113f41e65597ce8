import re
from xml.etree import ElementTree

import pytest

from diaeditor._i18n import spellings
from diaeditor._particles import fill
from diaeditor._paths import RESOURCES

MESSAGES = ElementTree.parse(RESOURCES / "translations" / "diaeditor_ko.ts").iter("message")
CATALOGUE = {message.findtext("source"): message.findtext("translation") for message in MESSAGES}
KOREAN = list(CATALOGUE.values())

AFTER_A_VOWEL = "가 를 는 와 로"
AFTER_RIEUL = "이 을 은 과 로"
AFTER_A_CONSONANT = "이 을 은 과 으로"
BOTH_FORMS = "이(가) 을(를) 은(는) 과(와) (으)로"
NAMES = {
    AFTER_A_VOWEL: ["동대구", 2, 104, 5, 9, "KTX", "3 km", "80 km/h", "95%", "400 m", "06:30:11", "Daegu", "a.csv",
                    "이수(총신대입구역)", "◇102", "대구◇", "(KTX 102)", "\u1103\u1162\u1100\u116e"],
    AFTER_RIEUL: ["서울", 1, 107, 8, "2.1", "XML", "Seoul", "서울 (경부선)"],
    AFTER_A_CONSONANT: ["부산", 0, 3, 6, 10, 20, 100, 1000, "1,000", "M", "06:32", "06:32:00", "Busan", "동작(현충원)",
                        "'대전'", "3분", "50 t"],
    BOTH_FORMS: ["", "?", "東京", "Gate", "Park"],
}  # fmt: skip


@pytest.mark.parametrize(("name", "expected"), [(name, forms) for forms, names in NAMES.items() for name in names])
def test_a_particle_agrees_with_how_the_name_is_read(name, expected):
    for particle, form in zip(BOTH_FORMS.split(), expected.split(), strict=True):
        assert fill("역 {name}" + particle, {"name": name}) == f"역 {name}{form}"
        assert fill('역 "{name}"' + particle, {"name": name}) == f'역 "{name}"{form}'


def test_a_particle_in_a_user_s_text_stays():
    values = {"note": "{0}을(를) 메모", "km": 1.25}
    assert fill("{note}이(가) {km:.1f}(으)로 {{}}", values) == "{0}을(를) 메모가 1.2로 {}"


def test_no_fixed_particle_follows_a_placeholder():
    fixed = re.compile(r"""\}["'”’>]?(이|가|을|를|은|는|과|와|으?로|이?나|이?라는)(?![가-힣(])""")
    assert [text for text in KOREAN if fixed.search(text)] == []


def banned_spellings():
    """Each with the term to write in its place, from the table of docs/terms.md."""
    lines = (RESOURCES.parent / "docs" / "terms.md").read_text(encoding="utf-8").splitlines()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| ")]
    return {variant: term for _, term, _, banned in rows[1:] if banned for variant in banned.split(", ")}


def test_each_term_has_one_spelling():
    banned = banned_spellings()
    assert banned["운전 시분"] == "운전시분"
    assert [(text, term) for text in KOREAN for variant, term in banned.items() if variant in text] == []


@pytest.mark.parametrize(
    "fault",
    [
        pytest.param(r"열차[:가를는]? (\{\w+\}|\d+)개|개 열차|몇 개", id="trains are counted in 회 or 편"),
        pytest.param(r"[세어아해]요\b", id="requests end in 십시오"),
        pytest.param("최적|증명|가중 지연", id="no solver's talk"),
        pytest.param(r"정거장(?! 표).*(니다|시오)", id="sentences say 역"),
    ],
)
def test_the_style(fault):
    assert [text for text in KOREAN if re.search(fault, text)] == []


def test_the_load_and_the_factor_f_have_their_own_names():
    assert [source for source, text in CATALOGUE.items() if "선로이용률" in text and "tilisation" in source] == []


RELEASED_WORDS = {
    "down": "하행", "up": "상행", "both directions": "상·하행", "yes": "예", "no": "아니요", "never": "운휴",
    "automatic block": "자동폐색", "interlocked block": "연동폐색", "token block": "통표폐색", "headway only": "시격만",
    "cab signalling": "차내신호", "moving block": "이동폐색", "single track": "단선", "double track": "복선",
    "station": "보통역", "halt": "간이역", "signal station": "신호장", "signal box": "신호소", "yard": "조차장",
    "solid": "실선", "dashed": "파선", "dotted": "점선", "dash-dot": "일점쇄선",
    "mixed traffic": "혼용선", "suburban": "도시·광역선", "high speed": "고속선",
    "turns": "반복", "couples": "병결", "divides": "분리", "leaves for": "출발", "arrives from": "도착",
    "Train": "열차번호", "Class": "종별", "Station": "정거장", "Days": "운행 요일", "arr": "착", "dep": "발",
    "Origin": "시발역", "Destination": "종착역", "Arrival": "도착", "Departure": "출발", "daily": "매일",
}  # fmt: skip


def test_words_that_are_read_back_keep_their_released_spelling():
    assert [word for word, korean in RELEASED_WORDS.items() if korean not in spellings(word)] == []


def test_a_shortened_list_of_trains_counts_the_rest_in_pyeon():
    assert fill(CATALOGUE["{trains} and {count} more"], {"trains": "101, 102", "count": 8}) == "101, 102 외 8편"
