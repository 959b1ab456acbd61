"""Makes or updates a checkout's .venv for ./run. It runs before anything is installed, so it imports nothing else."""

import fcntl
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"


def install(pins: Path) -> None:
    """A copy of the pins is left in .venv once they are all installed: ./run compares the two."""
    VENV.mkdir(exist_ok=True)
    wanted, receipt = pins.read_bytes(), VENV / f"installed-{pins.name}"
    with (VENV / "install.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if PYTHON.exists() and receipt.exists() and receipt.read_bytes() == wanted:
            return
        print(f"Installing {pins.name} into .venv. The first time takes a few minutes.", flush=True)
        receipt.unlink(missing_ok=True)
        _forget_half_installed()
        if not _has_pip():
            _make_environment()
        command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps"]
        # Should this process be killed, pip keeps the lock until it has ended too.
        subprocess.run([*command, "--no-compile", "-r", str(pins)], check=True, pass_fds=[lock.fileno()])
        _compile()
        receipt.write_bytes(wanted)


def _compile() -> None:
    """On every core, where pip would use one. A file that will not compile is no fault until it is imported."""
    subprocess.run([PYTHON, "-m", "compileall", "-qq", "-j0", VENV / "lib"], capture_output=True)


def _forget_half_installed() -> None:
    """An interrupted pip may leave a package's record without all of its files. It signs the record last."""
    for record in VENV.glob("lib/*/site-packages/*.dist-info"):
        if not (record / "INSTALLER").exists():
            shutil.rmtree(record)


def _has_pip() -> bool:
    return PYTHON.exists() and subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode == 0


def _make_environment() -> None:
    # Links to a Python that has since been removed would otherwise stay, and so would its receipts.
    for stale in [*VENV.glob("bin/python*"), *VENV.glob("installed-*")]:
        stale.unlink()
    venv.create(VENV, symlinks=True, with_pip=True)


if __name__ == "__main__":
    try:
        install(ROOT / sys.argv[1])
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not install {sys.argv[1]}; run the same command to try again. {error}")
    except KeyboardInterrupt:
        sys.exit(130)
