"""Fit everything that stands on the encoder: the projection, both networks and level 1's cut. Needs no PyTorch."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.decomposition import PCA
from sklearn.preprocessing import normalize
from tqdm import tqdm

from classifier.encoder import WINDOW, Encoder, Tokens
from classifier.examples import LABELS
from classifier.features import GROUPS, STATE_AXES, WIDTH, Features, Projection
from classifier.metrics import aucs
from classifier.model import Levels, Memory, Model
from classifier.network import Array
from classifier.rbfn import RBFNClassifier
from classifier.training.recipe import Part
from classifier.training.rows import Rows
from classifier.training.targets import first_level, implied_labels, linear_model
from classifier.words.lexicon import Lexicon

# Each group's say in the distance to a centre. The encoder's directions and the bag of words are in log-odds.
SCALES = {"encoder": 1.0, "bag of words": 0.4, "document properties": 1.0, "context": 0.05}
STATE_SCALE = 0.5
CENTRES = 200
UNIT_WIDTH = 1.0
PENALTY = 0.01
# Level 1 takes the highest of these cuts that costs no class more than GATE_LOSS of its AUC on the validation rows.
CUTS = (0.1, 0.07, 0.05, 0.03, 0.02)
GATE_LOSS = 0.005
# In a class with fewer positives than this, one doubtful label would decide the cut.
FEWEST_POSITIVES = 150
REHEARSED_ROWS = 12_000
CHECKED_ROWS = 8_000
FOLDS = 5


@dataclass(frozen=True, eq=False)
class Table:
    """Features with their targets and weights, which have a column for each of `LABELS`."""

    features: Array
    targets: Array
    weights: Array


def fit_model(rows: Rows, lexicon: Lexicon, tokens: Tokens, encoder: Encoder, *, seed: int) -> Model:
    features = Features(lexicon, tokens, encoder, fit_projection(rows, tokens, encoder, seed=seed))
    table = network_table(rows, features, seed=seed)
    validation = rows.part(Part.VALIDATION).examples
    check = features.matrix(tqdm(validation, desc="Reading validation rows"))
    check_labels = implied_labels(validation)[:, 1:]
    levels = fit_levels(table, seed=seed)
    levels = replace(levels, cut=choose_cut(levels, check, check_labels))

    random = np.random.default_rng(seed)
    rehearsal = random.permutation(table.features)[:REHEARSED_ROWS].astype(np.float16)
    answers = np.hstack([levels.first.memberships(rehearsal), levels.second.memberships(rehearsal)])
    checked = random.permutation(len(check))[:CHECKED_ROWS]
    memory = Memory(
        rehearsal,
        answers.astype(np.float32),
        check[checked].astype(np.float16),
        check_labels[checked].astype(np.float16),
    )
    return Model(features, levels, memory)


def fit_projection(rows: Rows, tokens: Tokens, encoder: Encoder, *, seed: int) -> Projection:
    """The bag of words learns from the encoder's rows, or, where there are none, from the networks'."""
    learned = rows.part(Part.ENCODER) or rows.part(Part.NETWORKS)
    present = _presence(learned, tokens.size)
    idf = (1 + np.log((1 + len(learned)) / (1 + present.getnnz(axis=0)))).astype(np.float32)
    sample = np.random.default_rng(seed).permutation(len(learned))[:3000]
    states = np.array([encoder.encode(tokens.framed(learned.ids[number][:WINDOW]))[1] for number in sample])
    pca = PCA(STATE_AXES, random_state=seed).fit(states)
    scales = np.ones(WIDTH)
    for group, scale in SCALES.items():
        scales[GROUPS[group]] = scale
    scales[len(LABELS) : len(LABELS) + STATE_AXES] = STATE_SCALE
    return Projection(idf, _word_directions(learned, idf), pca.mean_, pca.components_.T, scales)


def network_table(rows: Rows, features: Features, *, seed: int) -> Table:
    """Each of the networks' rows twice: as it is, and under a context that has nothing to do with it."""
    chosen = rows.part(Part.NETWORKS)
    matrix = features.matrix(tqdm(chosen.examples, desc="Reading training rows"))
    scales = features.projection.scales
    if not rows.part(Part.ENCODER):
        matrix[:, GROUPS["bag of words"]] = _unseen_words(chosen, features.projection) * scales[GROUPS["bag of words"]]
    moved = matrix.copy()
    strangers = [chosen.examples[number].text for number in np.random.default_rng(seed).permutation(len(chosen))]
    moved[:, GROUPS["context"]] = (
        np.array([features.of_context(text) for text in strangers]) * scales[GROUPS["context"]]
    )
    weights = chosen.weights * (chosen.repeats[:, None] * chosen.emphasis) / 2
    return Table(np.vstack([matrix, moved]), np.tile(chosen.targets, (2, 1)), np.tile(weights, (2, 1)))


def fit_levels(table: Table, *, seed: int) -> Levels:
    """Level 2 learns from neutral rows too, so its memberships stay calibrated wherever level 1's cut is put."""
    lessons = (first_level(table.targets, table.weights), (table.targets[:, 1:], table.weights[:, 1:]))
    first, second = (
        new_network(seed).fit_memberships(table.features, targets, weights).network_
        for targets, weights in tqdm(lessons, desc="Fitting the networks")
    )
    return Levels(first, second, cut=CUTS[-1])


def new_network(seed: int) -> RBFNClassifier:
    return RBFNClassifier(CENTRES, width=UNIT_WIDTH, alpha=PENALTY, random_state=seed)


def choose_cut(levels: Levels, features: Array, labels: Array) -> float:
    ungated = aucs(labels, levels.second.memberships(features), least=FEWEST_POSITIVES)
    for cut in CUTS:
        if not (ungated - aucs(labels, replace(levels, cut=cut).memberships(features)) > GATE_LOSS).any():
            return cut
    return CUTS[-1]


def _presence(rows: Rows, size: int) -> csr_matrix:
    present = [sorted(set(ids)) for ids in rows.ids]
    columns = np.array([token for ids in present for token in ids], dtype=np.int32)
    return csr_matrix((np.ones(len(columns)), columns, np.cumsum([0, *map(len, present)])), shape=(len(rows), size))


def _word_directions(rows: Rows, idf: Array) -> Array:
    words = normalize(_presence(rows, len(idf)).multiply(idf).tocsr())
    directions = np.zeros((len(idf), len(LABELS)), dtype=np.float32)
    for column in range(len(LABELS)):
        if model := linear_model(words, rows.targets[:, column], rows.weights[:, column] * rows.repeats):
            directions[:, column] = model.coef_[0]
    return directions


def _unseen_words(rows: Rows, projection: Projection) -> Array:
    """Each row's bag of words under directions learned without it, as a new post's will be."""
    projected, folds = np.zeros((len(rows), len(LABELS))), np.arange(len(rows)) % FOLDS
    for fold in range(FOLDS):
        others = replace(projection, word_directions=_word_directions(rows.where(folds != fold), projection.idf))
        projected[folds == fold] = [others.bag_of_words(ids) for ids in rows.where(folds == fold).ids]
    return projected
