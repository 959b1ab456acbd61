import pytest

from classifier.service import classify
from classifier.words.lexicon import Lexicon
from classifier.words.obscenity import obscenity
from classifier.words.properties import properties

LEXICON = Lexicon({}, abusive=frozenset({"idiot", "jerk off", "cunt"}), severe=frozenset({"cunt"}))


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("you 1d10t", "you idiot"),
        ("what an a$$hole", "what an asshole"),
        ("f.u.c.k this sh!t", "fuck this shit"),
        ("you are a b i t c h", "you are a bitch"),
        ("k i l l y o u r s e l f", "kill yourself"),
        ("f*ck off", "fuck off"),
        ("looooser", "loser"),
        ("you are stpuid", "you are stupid"),
        ("i will kll you", "i will kill you"),
        ("youstupididiot", "you stupid idiot"),
        ("an id iot", "an idiot"),
        ("уоu аrе ѕtuрid", "you are stupid"),
        ("𝐮𝐠𝐥𝐲 ʟᴏsᴇʀ", "ugly loser"),
        ("idi\u200bot", "idiot"),
        ("stfu u", "shut the fuck up you"),
        ("@kim_99 @user see https://www.club.example/a?b=c", "@ see http club.example"),
        ("🔫🔫 👍🏿", "~pistol ~thumbs up"),
    ],
)
def test_disguises_are_undone(shipped, written, plain):
    assert shipped.features.speller.plain(written) == plain


@pytest.mark.parametrize(
    "text",
    [
        "Scunthorpe and Penistone",
        "Thanks, Harshita",
        "the pen is on the A55 at 10am for $5",
        "watching the UFC in the U.K.",
        "Ci vediamo domani a pranzo",
        "Привет, как дела?",
    ],
)
def test_innocent_words_are_left_alone(shipped, text):
    assert shipped.features.speller.plain(text) == text.lower()


@pytest.mark.parametrize(
    ("plain", "score"),
    [
        ("", 0),
        ("a great day", 0),
        ("idiot", 1),
        ("great idiot", 2 / 4),
        ("great, total idiot", 3 / 5),
        ("great, kind of idiot", 1 / 3),
        ("very great idiot", 2 / 5),
        ("slightly great idiot", 2 / 3),
        ("great cunt", 3 / 5),
        ("great jerk off", 2 / 4),
        ("great, really. idiot", 2 / 4),
    ],
)
def test_obscenity_is_the_abusive_share_of_the_counts(plain, score):
    assert obscenity(plain, LEXICON) == pytest.approx(score)


@pytest.mark.parametrize("text", ["so sad and angry that he died, what a terrible loss", "my gay uncle is sick"])
def test_sad_words_and_identities_are_not_obscene(text):
    assert classify(text).obscenity == 0


def test_obscenity_sees_through_slang_and_disguises():
    assert classify("gr8 work, 1d10t").obscenity == classify("great work, idiot").obscenity == 0.5


def test_document_properties_do_not_depend_on_the_keyboard():
    assert properties("DON’T be nai\u0308ve", "", LEXICON) == properties("DON'T be naïve", "", LEXICON)


def test_document_properties():
    assert properties("To be OR NOt to BE", "", LEXICON).capitalised_words == 0.5
    marks = properties("Hello!!! How're u doing?", "", LEXICON)
    assert (marks.punctuation, marks.exclamation_marks, marks.question_marks) == (5 / 24, 3 / 5, 1 / 5)
    words = properties("helo there you idoit", "hello there you idiot", LEXICON)
    assert (words.correct_words, words.bad_words) == (2 / 4, 1 / 4)
