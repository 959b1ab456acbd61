"""The package, installed outside the checkout with nothing but what it declares."""

import subprocess
import venv

import pytest

from tests.system.site import ROOT, Site
from tests.system.traffic import decided, post_picture

pytestmark = [pytest.mark.embedded, pytest.mark.slow]


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, with_pip=True, symlinks=True)
    return folder


def pip(environment, *arguments):
    subprocess.run([environment / "bin" / "pip", "--quiet", *arguments], check=True, cwd=environment, timeout=900)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_site_has_its_templates_static_files_and_models(source, environment, tmp_path):
    if source == "wheel":
        pip(environment, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        [package] = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        package = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("this copy is not a git repository")
    pip(environment, "uninstall", "--yes", "filteredwall")
    pip(environment, "install", "--no-compile", "--constraint", ROOT / "requirements.txt", package)

    with Site(tmp_path / "site", program=[environment / "bin" / "filteredwall"]) as site:
        site.add_members("owner")
        site.serve()
        browser = site.signed_in("owner")
        for path in ("/", "/@owner", "/settings", "/api/v1/docs", "/static/site.css", "/static/admin/css/base.css"):
            assert browser.get(path).status_code == 200, path
        assert not site.api("owner").post("/classify", {"text": "I will find you and kill you"}).json()["neutral"]
        assert decided(site, post_picture(site, "Happy birthday", author="owner")) == "published"
