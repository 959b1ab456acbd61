"""Model-written rows of a filter and a text: the disguises that must be seen, and the false alarms that must not."""

import json
from pathlib import Path

import pytest

from rules.words.matching import Matcher

CASES = [json.loads(line) for line in Path(__file__).with_name("cases.jsonl").read_text("utf-8").splitlines()]

CAUGHT = {
    "punctuation": {
        "toad": ["(toad)", "toad!!!", "¡toad!", "'toad'", "“toad”", "`toad`", "*toad*", "_toad_", "@toad", "toad™"],
        "newt": ["newt-like", "big_newt", "hi,newt", "newt!you", "newt's", "newt’s", "newts' newt", "newt\tand"],
        "idiot": ["!!idiot!!", "l'idiot", "idiot…"],
    },
    "a neighbour shares a letter": {"toad": ["that toad died"], "ill": ["will i ill i"], "ass": ["a ass says"]},
    "case": {
        "straße": ["STRASSE", "STRAẞE"],
        "strasse": ["Straße"],
        "istanbul": ["İSTANBUL"],
        "sığır": ["SIĞIR"],
        "λόγος": ["ΛΟΓΟΣ"],
        "жаба": ["ЖАБА!"],
    },
    "accents": {
        "toad": ["töäd", "to\u0301ad", "tøad", "ŧoađ", "t̷̢̛o̵͚͝a̸̰͒d̶̜̈́", "t̶o̶a̶d̶", "t\u0e49oad", "t҉o҉a҉d҉"],
        "pâté": ["pate", "pa\u0302te\u0301"],
        "cœur": ["coeur"],
        "ёж": ["еж"],
    },
    "fancy alphabets": {
        "toad": ["𝐭𝐨𝐚𝐝", "𝓽𝓸𝓪𝓭", "𝕋𝕆𝔸𝔻", "ⓣⓞⓐⓓ", "🅣🅞🅐🅓", "🆃🅾🅰🅳", "ᴛᴏᴀᴅ", "ᵗᵒᵃᵈ", "🇹 🇴 🇦 🇩", "ｔ０４ｄ"],
        "fish": ["ﬁsh"],
    },
    "look-alikes": {
        "toad": ["tоаd", "tοαd", "ТОАD", "тoad", "t о a d", "toɑd", "ᎢOᎪD", "вот tоаd"],
        "cop": ["you are a сор"],
        "hell": ["heII", "heІІ"],
        "loser": ["Ioser"],
        "дурак": ["дypaк", "ДУPAK"],
        "козел": ["к0зел", "ко3ел"],
        "λόγος": ["λoγoς"],
    },
    "invisible characters": {
        "toad": ["to\u00adad", "t\u200do\u200ca\u2060d", "\u202etoad", "to\ufe0fad", "to\U000e0020ad", "to\u3164ad"],
        "to\u200bad": ["toad"],
    },
    "digits and signs for letters": {
        "toad": ["t0ad", "to@d", "70ad", "+oad", "t0@d!", "t04d's"],
        "snail": ["$nail", "sna!l", "5n41l", "snai1", "snai|", "$n@!l!"],
        "kill": ["k1ll", "ki11", "k111"],
        "ass": ["a$$", "@ss", "a55", "@$$"],
        "beet": ["b33t", "be3t", "8e€t"],
    },
    "stuck on": {"toad": ["toad123", "toad1", "toad$$$", "123toad", "t04d99", "toad_2", "toad٣", "toad²"]},
    "masked": {"toad": ["t*ad", "t**d", "t#ad", "to**"], "turn*": ["t*rning"]},
    "stretched": {
        "toad": ["tttoad", "toaddd", "tttoooaaaddd", "to0o0ad", "t0000ad", "ttooaadd", "TOOOoooAD"],
        "kill": ["killl", "kiiill", "kiiiillll"],
        "good": ["goood"],
        "junk": ["juunk"],
        "kill*": ["kiiillling"],
        "жаба": ["жаааба"],
    },
    "spelled out": {
        "toad": [
            *["t.o.a.d", "T.O.A.D.", "t-o-a-d", "t_o_a_d", "t*o*a*d", "t/o/a/d", "t|o|a|d", "t+o+a+d", "t. o. a. d"],
            *["t\no\na\nd", "t 0 4 d", "t🐸o🐸a🐸d", "t o o o a d", "t.o-a d", "you t o a d!"],
            *["a t o a d", "u r a t o a d", "it's t o a d", "t o a d i think", "b i g  t o a d"],
        ],
        "kill": ["k i l l"],
        "red car": ["r e d c a r", "r.e.d car"],
        "turn*": ["t u r n i p s"],
        "жаба": ["ж а б а"],
        "納豆": ["納 豆"],
        "바보": ["바 보"],
    },
    "broken up": {"turnip": ["tur-nip", "tur.nip"], "toad": ["to_ad"]},
    "phrases": {
        "red car": [
            "RED   CAR",
            "red\u00a0car",
            "red-car",
            "red_car",
            "r3d c4r",
            "reeed caaar",
            "#redcar",
            "red car's",
        ],
        "bad dog": ["baddd dog"],
        "ice-cream": ["ice cream", "icecream", "ice‑cream"],
        "you're out": ["you’re out", "youre out"],
        "go away, toad": ["go away toad", "go away, toad"],
        "green turnip": ["greenturnip"],
        "red car*": ["red carpet"],
    },
    "stars": {
        "*nip": ["turnip", "nip", "turn1p!"],
        "*urn*": ["turnips", "tuuurnip", "urn"],
        "turn*": ["turn", "TURNIP", "7urnip"],
        "go*": ["good"],
        "*ill": ["killll"],
    },
    "symbols": {
        "c++": ["C++17", "(c++)"],
        "c#": ["in C#."],
        ".net": ["asp.net"],
        "f***": ["f*** it"],
        "$$$": ["make $$$ now"],
        ":)": ["hi :)"],
        "<3": ["i <3 you"],
        "#sale": ["big #SALE!", "#new#sale", "shop.example #sale"],
        "shop.example": ["https://www.shop.example/a"],
        "420": ["it's 420!", "４２０"],
        "h8": ["i h8 it"],
        "turnip": ["https://turnip.example"],
    },
    "emoji": {
        "👍": ["👍🏿", "a👍🏻b"],
        "👍🏽": ["👍", "👍🏿"],
        "❤️": ["❤"],
        "🤦": ["🤦🏽‍♀️"],
        "🥕": ["🥕\u200d🥕"],
        "👩‍🌾": ["👩🏾‍🌾"],
        "🏳️‍🌈": ["yes 🏳‍🌈"],
        "🇸🇪": ["🇦🇺🇸🇪"],
        "toad": ["🐸toad🐸"],
        "toad🐸": ["a toad🐸"],
    },
    "other scripts": {
        "青蛙": ["你是青蛙吗", "青\u200b蛙"],
        "カエル": ["あのｶｴﾙだ"],
        "かぎ": ["か\u3099き かき\u3099を"],
        "toad": ["これはtoadです", "toad를"],
        "กบ": ["ฉันเห็นกบตัวใหญ่"],
        "ضفدع": ["هذا ضِفْدَع", "ضفـــدع", "رأيت الضفدع"],
        "צפרדע": ["זו צְפַרְדֵּעַ"],
        "바보": ["너 바보야", "바보들은", "ㅂㅏㅂㅗ"],
        "मेंढक": ["यह मेंढक है।"],
    },
}

LET_THROUGH = {
    "inside a word": {
        "rat": ["rats", "brat", "rat1o", "b4rat", "st\u00adrat\u00adegy", "strätegy", "ratón", "s t r a t e g y"],
        "ass": ["class", "assess", "cl4ss", "b a s s"],
        "кот": ["который"],
        "ضفدع": ["ضفدعة"],
        "שם": ["גשם"],
        "개": ["개발", "무지개"],
        "कम": ["कमल", "कमी", "रकम"],
    },
    "apostrophes": {"won": ["won’t"], "hell": ["he'll"], "shell": ["she'll"], "clock": ["o'clock"], "t": ["don't"]},
    "double letters": {
        "good": ["god"],
        "ass": ["as", "a s"],
        "pop": ["poop"],
        "diner": ["dinner"],
        "god": ["g00d", "g o o d"],
        "but": ["butt"],
        "shite": ["Shiite"],
    },
    "i is not l": {"mail": ["mall"], "kill": ["kiii"], "fall": ["fail"], "pi": ["pill"]},
    "numbers": {
        "sos": ["the 50s", "$05", "5 0 5"],
        "sam": ["at 5am"],
        "lol": ["101", "1.0.1"],
        "88": ["1988", "888", "8 8", "bb"],
        "420": ["4.20", "4200"],
        "505": ["sos"],
        "coz": ["CO2"],
    },
    "signs that mean themselves": {
        "taxi": ["Tax!"],
        "ill": ["!!!", "|||"],
        "top": ["*to* be"],
        "cot": ["c@t"],
        "bigot": ["**so big**"],
    },
    "neighbouring words": {
        "toad": ["to ad", "go to a doctor"],
        "therapist": ["the rapist"],
        "the rapist": ["therapist"],
        "*scat*": ["its catch", "it's catching"],
        "coop": ["co-op"],
        "kim": ["k...i'm off"],
        "us": ["U.S."],
        "red car": ["it was red. Car parks", "red, car", "red cars", "red big car"],
        "納豆": ["収納。豆腐", "収納 豆腐"],
    },
    "stars": {"*nip": ["nips"], "turn*": ["tur"], "f***": ["fine", "f"]},
    "symbols": {
        "c++": ["c", "c+", "abc++", "ctt"],
        "a.b": ["axb", "a b"],
        "(a|b)+": ["a", "ab"],
        "#sale": ["sale", "#sales", "shop.example/a#sale"],
    },
    "real words of another alphabet": {"cop": ["выносить сор из избы"], "pot": ["рот"], "сор": ["the cop"]},
    "marks that make another word": {"мой": ["мои"], "はん": ["ぱん"], "ปู": ["ปู่"], "มา": ["เมา"], "바보": ["바봉"]},
    "other emoji": {
        "🇺🇸": ["🇦🇺🇸🇪"],
        "us": ["🇺🇸"],
        "🌈": ["🏳️‍🌈"],
        "👩": ["👩‍🌾"],
        "👍": ["👎🏿"],
        "🏴󠁧󠁢󠁥󠁮󠁧󠁿": ["🏴󠁧󠁢󠁳󠁣󠁴󠁿", "🏴"],
    },
}


def rows(kinds):
    return [
        pytest.param(word, text, id=kind)
        for kind, words in kinds.items()
        for word, texts in words.items()
        for text in texts
    ]


def matches(word, text):
    found = Matcher([word]).search(text)
    assert found.complete
    return bool(found.numbers)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_case(case):
    assert matches(case["word"], case["text"]) is case["matches"]


@pytest.mark.parametrize(("word", "text"), rows(CAUGHT))
def test_caught(word, text):
    assert matches(word, text)


@pytest.mark.parametrize(("word", "text"), rows(LET_THROUGH))
def test_let_through(word, text):
    assert not matches(word, text)
