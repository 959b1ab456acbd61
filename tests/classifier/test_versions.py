import json
import shutil
from dataclasses import replace

import pytest

from classifier import service, versions
from classifier.service import ModelError


@pytest.fixture(scope="module")
def lenient(shipped):
    return replace(shipped, levels=replace(shipped.levels, cut=2))


def test_a_saved_model_is_live_from_promotion_until_it_is_rolled_back(shipped, lenient):
    name = versions.save(lenient, note="Lets everything through")
    assert service.model_version() == shipped.version
    versions.promote(name)
    assert (service.model_version(), service.classify("you idiot").neutral) == (name, True)
    assert [(each.name, each.live) for each in versions.available()] == [(name, True), (versions.SHIPPED, False)]
    with pytest.raises(ModelError, match="live"):
        versions.delete(name)
    assert versions.roll_back() == versions.SHIPPED
    assert not service.classify("you idiot").neutral
    versions.delete(name)
    assert [each.name for each in versions.available()] == [versions.SHIPPED]


@pytest.mark.parametrize(
    ("file", "contents", "message"),
    [
        ("encoder.onnx", b"cut short", "encoder.onnx is damaged"),
        ("arrays.npz", None, "arrays.npz cannot be read"),
        ("model.json", None, "missing"),
        ("model.json", b"[", "damaged"),
        ("model.json", json.dumps({"format": 99}).encode(), "format 99"),
        ("model.json", json.dumps({"format": 1, "classes": ["spam"]}).encode(), "other classes"),
    ],
)
def test_a_broken_model_is_refused_with_the_reason(file, contents, message):
    folder = shutil.copytree(versions.SHIPPED_FOLDER, versions.folder("0" * 12))
    (folder / file).unlink()
    if contents:
        (folder / file).write_bytes(contents)
    with pytest.raises(ModelError, match=message):
        versions.promote("0" * 12)
    assert versions.live_name() == versions.SHIPPED


def test_a_damaged_pointer_is_an_error_until_a_model_is_promoted():
    versions.pointer().parent.mkdir(parents=True)
    versions.pointer().write_text("{")
    with pytest.raises(ModelError, match="damaged"):
        service.classify("hello")
    versions.promote(versions.SHIPPED)
    assert service.classify("hello").neutral


def test_a_name_is_never_a_path():
    with pytest.raises(ModelError, match="not the name"):
        versions.promote("../elsewhere")
