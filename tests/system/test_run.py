"""./run, in a checkout that needs no package and whose only command reports how it was called."""

import json
import shutil
import subprocess
from functools import partial

import pytest

from tests.system.site import ROOT
from tests.system.traffic import at_once

pytestmark = pytest.mark.embedded

MANAGE = "import json, os, sys; print(json.dumps([sys.prefix, os.getcwd(), sys.argv[1:], sys.stdin.read()]))"


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "a checkout"
    (folder / "filteredwall").mkdir(parents=True)
    for name in ("run", "filteredwall/bootstrap.py"):
        shutil.copy(ROOT / name, folder / name)
    (folder / "manage.py").write_text(MANAGE)
    (folder / "requirements.txt").write_text("")
    return folder


def test_it_installs_once_and_again_only_when_it_must(checkout, tmp_path):
    options = {"cwd": tmp_path, "input": "typed", "capture_output": True, "text": True, "timeout": 300}
    run = partial(subprocess.run, [checkout / "run", "classify", "my file"], **options)
    (checkout / ".venv" / "bin").mkdir(parents=True)  # As an interrupted first start leaves it.

    results = at_once(run, run, run)
    called = [str(checkout / ".venv"), str(tmp_path), ["classify", "my file"], "typed"]
    assert [json.loads(result.stdout) for result in results] == [called] * 3
    assert sum("Installing" in result.stderr for result in results) == 1
    assert run().stderr == ""

    [packages] = checkout.glob(".venv/lib/*/site-packages")
    (packages / "added_by_hand.py").touch()
    (packages / "half_installed-1.0.dist-info").mkdir()
    (checkout / "requirements.txt").write_text("--no-such-option")
    failed = run()
    assert (failed.returncode, failed.stdout) == (1, "")
    assert "Could not install requirements.txt" in failed.stderr

    (checkout / "requirements.txt").write_text("")
    assert "Installing" in run().stderr
    assert (packages / "added_by_hand.py").exists()
    assert not (packages / "half_installed-1.0.dist-info").exists()
