"""Vary a training text in ways that keep its labels."""

import re
from collections.abc import Container, Sequence
from random import Random

from classifier.training.disguises import DISGUISES, disguise
from classifier.training.identities import add_identity, swap_identity

NAMES = ("Sam", "Priya", "Tom", "Aisha", "Jake", "Maria", "Chen", "Emma", "Omar", "Kwame", "Sofia", "Liam", "Fatima")
# What kind and unkind posts alike carry, so that none of it becomes a sign of a class.
OPENINGS = ("@user ", "@user ", "@user ", "lol ", "hey ", "honestly ", "ok so ", "omg ", "Sam, ", "btw ")
ENDINGS = (
    *(" lol", " haha", "!", "!!!", "...", ".", ".", " :)", " x", " 😂", " 🙂", " ❤️", " 🔥", " 😭", " 👍", " 💀"),
    *(" URL", " #monday", " #truth", " @user", " https://t.co/a", " https://youtu.be/a"),
)
# The spelling step undoes most disguises. These often leave another word, so the encoder has to learn them.
SURVIVING_DISGUISES = ("dropped letter", "dropped letter", "dropped letter", "swapped letters", "split", "glued")
SAME_MEANING = (
    ("I'll", "I will", "I'm going to", "I'm gonna", "I am going to"),
    ("you're", "you are", "youre"),
    ("nobody", "no one", "noone"),
    ("everyone", "everybody"),
    ("someone", "somebody"),
    ("mum", "mom", "mother"),
    ("don't", "do not"),
)
WORDINGS = {wording.lower(): alike for alike in SAME_MEANING for wording in alike}
WORDING = re.compile(rf"\b(?:{'|'.join(WORDINGS)})\b", re.IGNORECASE | re.ASCII)
SENTENCE_END = re.compile(r"(?<=[.!?]) +")


class Augmenter:
    def __init__(self, *, friendly: Sequence[str], abusive_words: Container[str], seed: int) -> None:
        """`friendly` texts are set around others, so that one bad sentence still shows in a long, kind post."""
        self.friendly, self.abusive_words, self.random = friendly, abusive_words, Random(seed)

    def vary(self, text: str, *, harmless: bool) -> str:
        random = self.random
        text = re.sub(r"\[NAME\]", lambda _: random.choice(NAMES), text)
        if harmless and self._chance(0.2):
            text = self._one_sentence(text)
        if self._chance(0.3):
            text = WORDING.sub(lambda wording: random.choice(WORDINGS[wording[0].lower()]), text)
        if self._chance(0.35):
            text = swap_identity(text, random)
        if harmless and self._chance(0.35):
            text = add_identity(text, random)
        if self._chance(0.18):
            text = disguise(text, random.choice([*DISGUISES, *SURVIVING_DISGUISES]), random, always=self.abusive_words)
        if self._chance(0.12):
            text = re.sub(r"[.,!?']", "", text)
        if self._chance(0.08):
            text = random.choice(OPENINGS) + text
        if self._chance(0.15):
            text = text.rstrip(".") + random.choice(ENDINGS)
        if self.friendly and len(text) < 130 and self._chance(0.2):
            text = self._surround(text)
        return text

    def _one_sentence(self, text: str) -> str:
        """A long post is read a sentence at a time, so harmless sentences are shown out of their setting too."""
        return self.random.choice(SENTENCE_END.split(text))

    def _surround(self, text: str) -> str:
        sentences = [text]
        for friendly in self.random.choices(self.friendly, k=self.random.randint(1, 4)):
            if sum(map(len, sentences)) + len(friendly) < 240:
                sentences.append(friendly)
        self.random.shuffle(sentences)
        if self._chance(0.4):
            return " ".join(each.rstrip(".!? ") for each in sentences)
        return " ".join(each if each.endswith((".", "!", "?")) else f"{each}." for each in sentences)

    def _chance(self, probability: float) -> bool:
        return self.random.random() < probability
