"""Three-valued logic: a condition is yes, maybe or no."""

from collections.abc import Iterable
from enum import IntEnum

# Binary fractions are inexact (0.7 * 0.1 < 0.07, and 0.8 - 0.1 > 0.7), yet every bound is meant to be inclusive.
SLACK = 1e-9


class Truth(IntEnum):
    NO = 0
    MAYBE = 1
    YES = 2

    @staticmethod
    def of(holds: bool) -> "Truth":
        return Truth.YES if holds else Truth.NO

    def negated(self) -> "Truth":
        return self if self is Truth.MAYBE else Truth.of(self is Truth.NO)


def all_of(answers: Iterable[Truth]) -> Truth:
    """The lowest answer. Reading stops at the first no, so put the costly questions last."""
    lowest = Truth.YES
    for answer in answers:
        if answer is Truth.NO:
            return answer
        lowest = min(lowest, answer)
    return lowest


def any_of(answers: Iterable[Truth]) -> Truth:
    return all_of(answer.negated() for answer in answers).negated()


def at_least(value: float, bound: float) -> bool:
    return value >= bound - SLACK
