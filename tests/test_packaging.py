"""Installed outside the checkout, from a wheel or from a git URL, the main job runs."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from real_records import CHECKOUT

PACKAGE_FOLDERS = ("api", "ingest", "ontology", "shapes")


def run(*command, **keywords):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A repository of the product's files, since a build leaves folders behind in its source."""
    folder = tmp_path_factory.mktemp("source")
    for name in PACKAGE_FOLDERS:
        shutil.copytree(CHECKOUT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for file in CHECKOUT.iterdir():
        if file.is_file() and not file.name.startswith("."):
            shutil.copy(file, folder)
    run("git", "init", "--quiet", folder)
    run("git", "add", ".", cwd=folder)
    run(
        "git",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.org",
        "commit",
        "-qm",
        "Test",
        cwd=folder,
    )
    return folder


@pytest.fixture(scope="module")
def wheel(copy, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", folder, copy)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_module_and_data_file(copy, wheel):
    files = [path for name in PACKAGE_FOLDERS for path in (copy / name).rglob("*") if path.is_file()]
    expected = {f"reprokat/{path.relative_to(copy)}" for path in (*files, *copy.glob("*.py"), copy / "py.typed")}
    assert {name for name in zipfile.ZipFile(wheel).namelist() if name.startswith("reprokat/")} == expected


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_the_main_job_runs_outside_the_checkout(copy, wheel, origin, tmp_path):
    requirement = wheel if origin == "wheel" else f"git+{copy.as_uri()}"
    site = tmp_path / "site"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-build-isolation",
        "--target",
        site,
        requirement,
    )
    there = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site), "REPROKAT_STORE": "data"}}
    assert run(sys.executable, "-c", "import reprokat; print(reprokat.__file__)", **there).startswith(str(site))
    program = site / "bin" / "reprokat"
    run(program, "load", CHECKOUT / "examples" / "records", **there)
    assert "1765" in run(program, "query", "reproductions-of-title", **there)
    assert "hybrid-legacy" in run(program, "validate", **there)
    exported = run(program, "export", "BV999999999", "--to", "mrk", "--convention", "exchange", **there)
    assert "$dFrankfurt, Main : Brönner, 1765" in exported
