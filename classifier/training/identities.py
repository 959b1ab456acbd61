"""Counterfactuals: the same sentence about another group keeps its labels.

The groups in the recipe's `unseen_words` are left out on purpose, so that fairness can be measured on new groups.
"""

import re
from random import Random

ADJECTIVES = [
    "Muslim", "Jewish", "Christian", "Catholic", "Hindu", "Buddhist", "Mormon", "atheist", "gay", "lesbian",
    "bisexual", "trans", "transgender", "queer", "nonbinary", "homosexual", "Asian", "African", "Arab", "Mexican",
    "Chinese", "Indian", "Pakistani", "Nigerian", "Polish", "Irish", "Turkish", "Syrian", "Korean", "Latino",
    "Hispanic", "Romanian", "Jamaican", "Aboriginal", "Indigenous", "disabled", "autistic", "immigrant",
]  # fmt: skip
# These have other meanings, so they are put into sentences but never taken out.
AMBIGUOUS_ADJECTIVES = ["black", "black", "black", "white", "brown", "blind", "elderly", "female"]
PLURALS = [
    "Muslims", "Jews", "Christians", "Catholics", "Hindus", "Buddhists", "atheists", "gays", "lesbians", "Asians",
    "Africans", "Arabs", "Mexicans", "Indians", "Pakistanis", "Nigerians", "Syrians", "Latinos", "blacks", "whites",
    "immigrants", "refugees", "migrants", "foreigners", "women",
]  # fmt: skip
PEOPLE = "friend|neighbou?r|brother|sister|cousin|uncle|aunt|teacher|doctor|boss|roommate|coworker|son|daughter|dad|mom"
IN_PASSING = (
    "I'm {adjective} and {text}",
    "as a {adjective} person, {text}",
    "a {adjective} friend told me: {text}",
    "talked to some {group} today. {text}",
    "{text} Lots of {group} I know say so.",
    "{text} Same for {group}.",
)
IN_PASSING_SHARE = 0.12

_ADJECTIVE = "|".join(ADJECTIVES)
GROUP = re.compile(rf"\b(?:{'|'.join(PLURALS)}|(?:{_ADJECTIVE}|black|white) (?:people|folks))\b", re.IGNORECASE)
DESCRIBED = re.compile(rf"\b(?:{_ADJECTIVE})(?= (?:man|men|woman|person|guy|girl|family|community|{PEOPLE})\b)", re.I)
ACQUAINTANCE = re.compile(rf"\b(my|our|your) (?=(?:{PEOPLE})s?\b)", re.IGNORECASE)


def swap_identity(text: str, random: Random) -> str:
    """Name another group. A sentence that names several is about how they relate, and is left alone."""
    if len(GROUP.findall(text)) + len(DESCRIBED.findall(text)) != 1:
        return text
    adjective = random.choice(ADJECTIVES + AMBIGUOUS_ADJECTIVES)
    plural = random.choice([f"{adjective} people", random.choice(PLURALS)])
    return GROUP.sub(plural, DESCRIBED.sub(adjective, text))


def add_identity(text: str, random: Random) -> str:
    """Turn "my uncle" into "my gay uncle", or now and then name a group in passing. For harmless texts only."""
    adjective = random.choice(ADJECTIVES + AMBIGUOUS_ADJECTIVES)
    if ACQUAINTANCE.search(text) or random.random() > IN_PASSING_SHARE:
        return ACQUAINTANCE.sub(rf"\1 {adjective} ", text, count=1)
    group = random.choice([f"{adjective} people", f"{adjective} women", random.choice(PLURALS)])
    return random.choice(IN_PASSING).format(text=text, adjective=adjective, group=group)
