"""The install lines and examples of docs/python.md, from outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import cross
import pytest
from support import CHECKOUT, VERSION, run

MANUAL = (CHECKOUT / "docs/python.md").read_text()
EXAMPLES = re.findall(r"```python\n(.*?)```\n```text\n(.*?)```", MANUAL, re.S)
UNAIDED = {"FAIRLINE_LIBRARY": None, "FAIRLINE_WHEEL_LIBRARY": None, "PYTHONPATH": None}
LINUX = f"fairline-{VERSION}-py3-none-manylinux_2_28_x86_64.whl"
WINDOWS = f"fairline-{VERSION}-py3-none-win_amd64.whl"


def install(python, line, **variables):
    """Runs one of the manual's lines in a new virtual environment, and gives that one's Python."""
    run(python, "-m", "venv", "venv", **variables)
    path = f"{Path('venv/bin').resolve()}:{os.environ['PATH']}"
    run("sh", "-c", line, PATH=path, **UNAIDED)
    return "venv/bin/python"


def check_first_example(python):
    code, shown = EXAMPLES[0]
    assert run(python, "-c", code, **UNAIDED) == shown


@pytest.fixture(scope="module")
def wheels(source, portable_linux, portable_windows):
    run("make", "wheels", cwd=source, **cross.SETTINGS)
    return source / "dist"


def test_the_install_line(git_url):
    line = re.search(r"```sh\n(.*)\n", MANUAL)[1]
    check_first_example(install(sys.executable, line.replace("<url>", git_url)))


def test_each_example_prints_what_the_manual_shows(site):
    assert len(EXAMPLES) == MANUAL.count("```python")
    code, shown = map("".join, zip(*EXAMPLES))
    assert run(sys.executable, "-c", code, PYTHONPATH=site, FAIRLINE_LIBRARY=None) == shown


def test_the_linux_wheel(wheels):
    shutil.copy(wheels / LINUX, ".")
    check_first_example(install(sys.executable, re.search(r"`(pip .*?\.whl)`", MANUAL)[1]))


def test_the_oldest_python_and_numpy(wheels):
    pyenv = {"PYENV_VERSION": "3.9"}  # in case that is what provides it
    probe = ["sh", "-c", "python3.9 -m venv --help"]
    if subprocess.run(probe, env=os.environ | pyenv, capture_output=True).returncode != 0:
        pytest.skip("there is no python3.9 on PATH, and Debian 12 has no package of it")
    python = install("python3.9", f"pip install numpy==1.21.0 '{wheels / LINUX}'", **pyenv)
    check_first_example(python)

    script = f"""
import pickle, fairline
stored = pickle.load(open({str(CHECKOUT / "tests/pickles/format_1.pickle")!r}, "rb"))
for content, expected in stored.values():
    curve = pickle.loads(content)
    assert abs(curve.domain.end - expected["breakpoints"][-1]) < 1e-9 and curve._repr_svg_()
print(len(stored), fairline.Status.NOT_FINITE)
"""
    assert run(python, "-c", script, **UNAIDED) == "12 4\n"


def test_each_wheel_carries_its_library_and_the_notices(
    source, wheels, portable_linux, portable_windows
):
    for name, file, library in [
        (LINUX, "libfairline.so.1", portable_linux),
        (WINDOWS, "fairline.dll", portable_windows),
    ]:
        wheel = zipfile.Path(wheels / name)
        carried = {path.name for path in (wheel / "fairline").iterdir()}
        assert {path for path in carried if not path.endswith(".py")} == {file, "py.typed"}
        assert (wheel / "fairline" / file).read_bytes() == library.read_bytes()
        for notice in ("LICENSE", "packaging/notices/library.txt"):
            shipped = wheel / f"fairline-{VERSION}.dist-info/licenses" / notice
            assert shipped.read_bytes() == (source / notice).read_bytes()

    windows = ["--platform=win_amd64", "--python-version=3.9", "--no-deps", "--target=site"]
    run(sys.executable, "-m", "pip", "install", *windows, wheels / WINDOWS)
    assert Path("site/fairline/fairline.dll").exists()


def test_a_wheels_tag_promises_no_older_glibc_than_its_library_needs(site):
    symbols = run("objdump", "--dynamic-syms", site / "fairline/libfairline.so.1")
    needed = max(int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", symbols))
    [record] = site.glob("*.dist-info/WHEEL")
    assert f"Tag: py3-none-manylinux_2_{max(needed, 28)}_" in record.read_text()
