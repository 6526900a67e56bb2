"""Running tools, reading what they print, and the published values that the routes must give."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]
# Kept between runs, and shared by the routes, so that dependencies are compiled once.
BUILDS = CHECKOUT / os.environ.get("CARGO_TARGET_DIR", "target") / "integration"
VERSION = re.search(r'^version = "(.*)"', (CHECKOUT / "Cargo.toml").read_text(), re.M)[1]
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
# A program for each release. Between them they call every member of fairline.hpp.
CPP_CLIENTS = sorted(CHECKOUT.glob("tests/abi/*/client.cpp"))
assert CPP_CLIENTS
# What a program that checks its own answers prints if all are right.
NO_FAILURES = f"{VERSION}: 0 failures\n"

_CASES = {c["name"]: c for c in json.loads((CHECKOUT / "tests/reference/cases.json").read_text())}
PUBLISHED = [
    _CASES[f"published {points} set, {kind}"]
    for points in ("plane", "space")
    for kind in ("open", "closed")
]
PLANE_OPEN, PLANE_CLOSED, SPACE_OPEN, SPACE_CLOSED = PUBLISHED

# What a caller's shell or an outer make could use to hide a route's faults.
_HIDDEN = {"LD_LIBRARY_PATH", "MAKEFLAGS", "MAKELEVEL", "DESTDIR", "PREFIX", "RUST_TARGET"}


def run(*command, cwd=None, **variables):
    """Returns standard output. Keywords set environment variables, and None unsets one."""
    inherited = {name: value for name, value in os.environ.items() if name not in _HIDDEN}
    merged = {**inherited, "CARGO_TARGET_DIR": BUILDS, "LC_ALL": "C.UTF-8", **variables}
    environment = {name: str(value) for name, value in merged.items() if value is not None}
    done = subprocess.run(
        command, cwd=cwd, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    if done.returncode != 0:
        pytest.fail(f"{command}\n{done.stdout}\n{done.stderr}")
    return done.stdout


def forget_library(source):
    """Drops Fairline's own build products, so that a route cannot pass on another's."""
    run("cargo", "clean", "--release", "--package", "fairline", cwd=source)


def numbers(text):
    return [float(n) for n in re.findall(r"-?\d+\.?\d*(?:[eE][-+]?\d+)?", text)]


def after(label, text):
    """The numbers that follow the label, on every line that has it."""
    return numbers(" ".join(re.findall(re.escape(label) + "(.*)", text)))


def close_to(expected):
    """The accuracy that the library promises for the maximum curvature."""
    return pytest.approx(expected, rel=1e-9, abs=1e-12)


def maximum(case):
    return case["expect"]["max_curvature"]


def check_demo(output):
    printed = re.findall(r"maximum curvature (\S+)", output)
    assert printed == ["7.98873", "139.677", "5.18082", "5.44106"]


def check_command(command, folder):
    table = folder / "points.csv"
    table.write_text("".join(f"{x},{y},{z}\n" for x, y, z in SPACE_CLOSED["input"]["points"]))
    report = json.loads(run(command, table, "--closed", "--spacing", "uniform", "--json"))
    assert report["max_curvature"] == close_to(maximum(SPACE_CLOSED))


def declared_functions(include):
    code = run("cc", "-E", "-P", include / "fairline.h")
    return set(re.findall(r"\b(fairline_\w+) *\(", code))


def symbols(*arguments):
    return set(run("nm", "--format=just-symbols", *arguments).split())


def exports(library):
    return symbols("--dynamic", "--defined-only", library)


def dynamic_entries(binary, tag):
    return set(re.findall(rf"\({tag}\).*\[(.*)\]", run("readelf", "--dynamic", binary)))


def cmake_build(project, build, *options, **variables):
    run("cmake", "-S", project, "-B", build, *options, **variables)
    run("cmake", "--build", build, **variables)
    return build


def check_plugin(*host_and_plugin, launch=run, **variables):
    """Runs projects/cmake/host.c."""
    coordinates = [str(x) for point in PLANE_OPEN["input"]["points"] for x in point]
    printed = launch(*host_and_plugin, *coordinates, **variables)
    assert float(printed) == close_to(maximum(PLANE_OPEN))
