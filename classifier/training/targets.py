"""Turn partly judged labels into targets and weights for every label.

Most sources judge one or two classes. A model that never sees a tweet that is not spam, or small talk that is not a
threat, learns each source's style in place of the class. So a linear model for each label fills the gaps, at a lower
weight, and stays silent where it is unsure.
"""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression

from classifier.classes import ABUSE_CLASSES
from classifier.examples import LABELS, Example, label_matrix
from classifier.network import Array
from classifier.training.recipe import Recipe

ABUSE = slice(1, 1 + len(ABUSE_CLASSES))
OFFENSIVE, HATE = LABELS.index("offensive"), LABELS.index("hate")
# These show in the words alone, so the linear model may say yes to them as well as no.
PLAIN_TO_SEE = [LABELS.index("vulgar"), LABELS.index("political")]
TOPICS = [LABELS.index("spam"), LABELS.index("political")]
INFERRED_WEIGHT = 0.4
DOUBTFUL_WEIGHT = 0.1


def implied_labels(examples: Sequence[Example]) -> Array:
    """The label matrix, with what follows from each row's own labels."""
    labels = label_matrix(examples)
    worst = np.nan_to_num(labels[:, ABUSE]).max(axis=1)
    labels[:, 0] = np.where(np.isnan(labels[:, 0]) & (worst >= 0.5), worst, labels[:, 0])
    labels[:, ABUSE][np.isnan(labels[:, ABUSE]) & (labels[:, :1] == 0)] = 0
    return labels


def infer_targets(examples: Sequence[Example], plain: Sequence[str], recipe: Recipe) -> tuple[Array, Array]:
    """Targets and weights, with a column for each of `LABELS`. `plain` holds the texts from `Speller.plain`."""
    labels = implied_labels(examples)
    unjudged, abusive = np.isnan(labels), labels[:, :1] >= 0.5
    presumed_harmless = np.asarray(unjudged[:, : ABUSE.stop].all(axis=1, keepdims=True))
    guesses = _guesses(plain, labels, presumed_harmless[:, 0])

    says_no = guesses < np.where(presumed_harmless, 0.6, 0.2)
    # To a linear model the mere name of a group is hate, and harmless rows that name one are the cure for that.
    says_no[:, HATE] |= presumed_harmless[:, 0]
    says_no[:, TOPICS] = guesses[:, TOPICS] < 0.25
    says_yes = np.zeros_like(says_no)
    says_yes[:, PLAIN_TO_SEE] = guesses[:, PLAIN_TO_SEE] > 0.6
    targets = np.where(unjudged, np.where(says_no, 0, guesses), labels)
    weights = np.where(unjudged, INFERRED_WEIGHT * (says_no | says_yes), 1)

    # Abuse of one kind is often of another too, in ways that a linear model misses.
    doubtful = unjudged & abusive
    doubtful[:, PLAIN_TO_SEE + TOPICS] = False
    targets[doubtful], weights[doubtful] = guesses[doubtful], DOUBTFUL_WEIGHT
    # Where raters judged both, most hate was offensive as well.
    hateful = doubtful[:, OFFENSIVE] & (labels[:, HATE] >= 0.5)
    targets[hateful, OFFENSIVE] = np.maximum(guesses[hateful, OFFENSIVE], 0.6)
    # Abuse that fits no class would pass every rule, and is nearest to being offensive.
    unplaced = abusive[:, 0] & (targets[:, ABUSE].max(axis=1) < 0.5)
    targets[unplaced, OFFENSIVE], weights[unplaced, OFFENSIVE] = 0.5, INFERRED_WEIGHT

    sources = [recipe.source(example) for example in examples]
    ceilings = np.array([[source.ceiling.get(name, 1) for name in LABELS] for source in sources])
    trust = np.array([[source.trust.get(name, 1) for name in LABELS] for source in sources])
    return np.minimum(targets, ceilings).astype(np.float32), (weights * trust).astype(np.float32)


def first_level(targets: Array, weights: Array) -> tuple[Array, Array]:
    """Level 1's one column: whether a text belongs to any class, weighted by the label that says so."""
    rows, strongest = np.arange(len(targets)), np.where(weights > 0, targets, 0).argmax(axis=1)
    target = np.where(weights > 0, targets, 0)[rows, strongest]
    weight = np.where(target >= 0.5, weights[rows, strongest], weights.mean(axis=1) * (weights[:, 0] > 0))
    return target[:, None], weight[:, None]


def linear_model(words: csr_matrix, targets: Array, weights: Array) -> LogisticRegression | None:
    """Logistic regression on the rows that have weight, or None unless they hold both answers."""
    known = weights > 0
    answers = targets[known] >= 0.5
    if answers.all() or not answers.any():
        return None
    model = LogisticRegression(C=4, solver="liblinear", dual=True, tol=0.01, random_state=0)
    return model.fit(words[known], answers, sample_weight=weights[known])


def _guesses(plain: Sequence[str], labels: Array, presumed_harmless: Array) -> Array:
    words = TfidfVectorizer(token_pattern=r"\w+|[^\w\s]|^$", sublinear_tf=True).fit_transform(plain)
    guesses = np.zeros_like(labels)
    for column, judged in enumerate(labels.T):
        # Unjudged rows count as faint negatives, which gives the linear model examples of every style.
        faint = np.where(presumed_harmless, 0.1, 0.03 if column in TOPICS else 0)
        if model := linear_model(words, np.nan_to_num(judged), np.where(np.isnan(judged), faint, 1)):
            guesses[:, column] = model.predict_proba(words)[:, 1]
    return guesses
