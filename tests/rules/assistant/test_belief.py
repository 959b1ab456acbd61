import numpy as np
import pytest

from rules.assistant.belief import infer

LADDER = np.linspace(0.12, 0.98, 30)


def believe(memberships, accepted):
    return infer(np.array(memberships, dtype=float).reshape(len(accepted), -1), np.array(accepted))


def test_a_threshold_is_found_despite_wrong_answers():
    accepted = LADDER < 0.6
    accepted[[2, 9, 26]] ^= True
    assert believe(LADDER, accepted).limit(0).hold_from == pytest.approx(0.6, abs=0.05)


def test_the_tolerance_narrows_with_evidence():
    few, many = believe([0.2, 0.95], [True, False]).limit(0), believe(LADDER, LADDER < 0.6).limit(0)
    assert few.block_from - few.hold_from > many.block_from - many.hold_from


def test_a_faint_membership_is_at_most_held():
    limit = believe(LADDER, LADDER < 0.2).limit(0)
    assert limit.hold_from <= 0.25
    assert limit.block_from == 0.5


def test_a_class_that_is_always_accepted_gets_no_limit():
    assert believe([0.97] * 5, [True] * 5).limit(0) is None


def test_a_rejection_is_blamed_on_the_class_that_explains_it():
    rude_alone, rude_and_hateful = [[0.97, 0]] * 5, [[0.97, 0.5]] * 5
    belief = believe(rude_alone + rude_and_hateful, [True] * 5 + [False] * 5)
    assert belief.limit(0) is None
    assert belief.limit(1).hold_from <= 0.5


def test_it_asks_where_it_is_least_sure():
    belief = believe([0.3] * 3 + [0.7] * 3, [True] * 3 + [False] * 3)
    assert 0.4 <= LADDER[belief.most_telling(LADDER[:, None], LADDER[:, None])] <= 0.6
