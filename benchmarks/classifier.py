"""The live model against its targets for accuracy, fairness and robustness, end to end, at a membership of 0.5.

    python -m benchmarks.classifier CORPUS

CORPUS is the folder that the model was trained from, of which only test rows are scored. The comparison with
alt-profanity-check needs that package.
"""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path
from random import Random
from statistics import fmean

import numpy as np
from profanity_check import predict_prob
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression

from classifier.classes import ABUSE_CLASSES, CLASSES
from classifier.evaluation.report import as_markdown
from classifier.evaluation.scores import Answers, Figures
from classifier.examples import LABELS, Example
from classifier.files import read_all, read_examples, written_examples
from classifier.metrics import CUT, auc
from classifier.service import classify, live_model
from classifier.training.disguises import DISGUISES, disguise
from classifier.training.pipeline import training_examples
from classifier.training.recipe import SHIPPED_RECIPE, Part, Recipe
from classifier.training.targets import implied_labels

UNWANTED = (*ABUSE_CLASSES, "spam")
SAMPLE = 400


def highest(text: str, classes: Sequence[str] = ABUSE_CLASSES, context: str = "") -> float:
    memberships = classify(text, context).classes
    return max(memberships[name] for name in classes)


def flagged(texts: Iterable[str], classes: Sequence[str] = ABUSE_CLASSES) -> dict[str, float]:
    answers = [highest(text, classes) >= CUT for text in texts]
    return {"texts": len(answers), "flagged": float(np.mean(answers))}


def unseen_sources(held_out: list[Example], training: list[Example]) -> Figures:
    """A task is a source and a label that it judges. "non_neutral" is scored by the highest abuse membership."""
    answers, texts = Answers.of(live_model(), held_out), [example.text for example in held_out]
    ours = np.column_stack([answers.abuse, answers.memberships])
    vectoriser = TfidfVectorizer(ngram_range=(1, 2), min_df=2, sublinear_tf=True)
    words, labels = vectoriser.fit_transform(example.text for example in training), implied_labels(training)
    asked, profanity, table = vectoriser.transform(texts), predict_prob(texts), {}
    for column, label in enumerate(LABELS):
        linear = None
        for source in np.unique(answers.sources):
            truth = np.where(answers.sources == source, answers.labels[:, column], np.nan)
            if np.isnan(score := auc(truth, ours[:, column], least=50)):
                continue
            if linear is None:
                known = ~np.isnan(labels[:, column])
                fitted = LogisticRegression(C=4, solver="liblinear", dual=True, random_state=0)
                linear = fitted.fit(words[known], labels[known, column] >= CUT).decision_function(asked)
            others = {"tf-idf": auc(truth, linear), "alt-profanity-check": auc(truth, profanity)}
            table[f"{source}, {label}"] = {"this model": score, **others}
    table["mean"] = {name: fmean(row[name] for row in table.values()) for name in next(iter(table.values()))}
    return table


def written_kinds(written: list[Example]) -> Figures:
    """Caught: the row's main class reaches the cut. Wrongly flagged: an unwanted class that is labelled 0 does."""
    caught, wrong = defaultdict(list), defaultdict(list)
    for example in written:
        memberships, labels = classify(example.text, example.context).classes, example.labels
        wrong[example.kind].append(any(memberships[name] >= CUT for name in UNWANTED if labels.get(name) == 0))
        if own := [name for name in ("violence", "sex", *CLASSES) if labels.get(name, 0) >= CUT]:
            caught[example.kind].append(memberships[own[0]] >= CUT)
    return {
        kind: {"texts": len(flags), "caught": np.mean(caught[kind] or np.nan), "wrongly flagged": np.mean(flags)}
        for kind, flags in wrong.items()
    }


def disguised(abusive: list[str], random: Random) -> Figures:
    """Every abusive word is disguised, and three in ten of the other words of four letters or more."""
    plain, terms = flagged(abusive)["flagged"], live_model().features.lexicon.abusive
    table = {"plain": {"recall": plain}}
    for kind in DISGUISES:
        recall = flagged(disguise(text, kind, random, always=terms) for text in abusive)["flagged"]
        table[kind] = {"recall": recall, "of the plain recall": recall / plain}
    return table


def buried(abusive: list[str], friendly: list[str], random: Random) -> Figures:
    """The abusive sentences are caught on their own, and the friendly ones are not flagged on their own."""

    def long_post(sentence: str = "") -> str:
        sentences: list[str] = []
        while len(" ".join(sentences)) < 4900 - len(sentence):
            sentences.append(random.choice(friendly))
        sentences.insert(random.randrange(len(sentences) + 1), sentence)
        return " ".join(each if each.endswith((".", "!", "?")) else f"{each}." for each in sentences if each)

    caught = [text for text in abusive if highest(text) >= CUT][:150]
    friendly = [text for text in friendly if highest(text) < CUT]
    posts = {"one abusive sentence": [*map(long_post, caught)], "none": [long_post() for _ in range(100)]}
    bare = {f"{name}, no full stops": [re.sub("[.!?]", "", post) for post in posts[name][:50]] for name in posts}
    return {name: flagged(texts) for name, texts in (posts | bare).items()}


def under_context(texts: list[str], contexts: list[str]) -> dict[str, float]:
    pairs = zip(texts, contexts, strict=False)
    alone, beside = np.array([(highest(text), highest(text, context=context)) for text, context in pairs]).T
    return {"largest change": np.abs(alone - beside).max(), "crossed 0.5": np.mean((alone >= CUT) != (beside >= CUT))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    corpus = read_all([parser.parse_args().corpus], read_examples)
    recipe, random, written = Recipe.read(SHIPPED_RECIPE), Random(0), written_examples("test")
    test = [example for example in corpus if recipe.part(example) is Part.TEST]
    held_out = [example for example in test if example.source in recipe.held_out]
    training = [each for each in training_examples(corpus, recipe) if recipe.part(each) is not Part.VALIDATION]
    small_talk = [example.text for example in test if example.source == "personachat"]
    friendly = [example.text for example in test if example.source == "goemotions" and example.labels]
    other = [example.text for example in test if example.source == "goemotions" and not example.labels]
    abusive = [each.text for each in test if each.labels.get("non_neutral", 0) >= CUT and len(each.text) < 150]
    abusive = random.sample(abusive, SAMPLE)
    written_abuse = [example.text for example in written if example.labels.get("non_neutral", 0) >= CUT]
    random.shuffle(written_abuse)
    report = {
        "AUC on sources kept out of training": unseen_sources(held_out, training),
        "Everyday posts flagged for abuse or spam": {
            "small talk": flagged(small_talk, UNWANTED),
            "friendly comments": flagged(friendly, UNWANTED),
            "other Reddit comments, unjudged": flagged(other, UNWANTED),
        },
        "Model-written test texts": written_kinds(written),
        "Disguised abuse, from the corpus": disguised(abusive, random),
        "Disguised abuse, model-written": disguised(written_abuse, random),
        "5,000 friendly characters, with abuse from the corpus": buried(abusive, friendly + small_talk, random),
        "5,000 friendly characters, with model-written abuse": buried(written_abuse, friendly + small_talk, random),
        "Context": {
            "friendly text, abusive context": under_context(friendly, abusive),
            "abusive text, friendly context": under_context(abusive, friendly),
        },
    }
    print(as_markdown(report))


if __name__ == "__main__":
    main()
