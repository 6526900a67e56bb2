"""Every route starts from a clone or an installed tree in a temporary folder."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

pytest.register_assert_rewrite("support")
pytest_plugins = ["python_fixtures"]

import cross  # noqa: E402
from support import BUILDS, CHECKOUT, forget_library, run  # noqa: E402

# The fixtures that wait for a build for another platform, in the order in which those are made.
CROSS_BUILDS = {
    "portable_linux": cross.build_linux,
    "portable_windows": cross.build_windows,
    "arm_tests": cross.build_arm_tests,
}


def pytest_collection_modifyitems(items):
    """The other tests run first, while those builds go on."""

    def last_build(item):
        return max(
            (k for k, name in enumerate(CROSS_BUILDS) if name in item.fixturenames), default=-1
        )

    items.sort(key=last_build)


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def git_url():
    """A repository of one commit: the checkout as it is now, uncommitted changes included."""
    repository = BUILDS / "fairline.git"
    shutil.rmtree(repository, ignore_errors=True)
    run("git", "init", "--bare", "--initial-branch=main", repository)
    # A fixed date gives the same files the same commit, so cargo's cache of clones does not grow.
    identity = {"NAME": "test", "EMAIL": "test@localhost", "DATE": "2000-01-01T00:00:00Z"}
    variables = {f"GIT_{w}_{k}": v for w in ("AUTHOR", "COMMITTER") for k, v in identity.items()}
    git = ["git", f"--git-dir={repository}", f"--work-tree={CHECKOUT}"]
    run(*git, "add", "--all", cwd=CHECKOUT)
    run(*git, "commit", "--no-gpg-sign", "--message=Snapshot", cwd=CHECKOUT, **variables)
    return repository.as_uri()


@pytest.fixture(scope="session")
def source(git_url, tmp_path_factory):
    clone = tmp_path_factory.mktemp("a clone")
    run("git", "clone", git_url, clone)
    return clone


@pytest.fixture(scope="session")
def projects(source):
    return source / "tests/integration/projects"


@pytest.fixture(scope="session")
def prefix(source, tmp_path_factory):
    """What `make install` lays out, moved afterwards to a folder with a space in its name."""
    stage = tmp_path_factory.mktemp("stage")
    forget_library(source)
    run("make", "install", "PREFIX=/opt/fairline", f"DESTDIR={stage}", cwd=source)
    return (stage / "opt/fairline").rename(tmp_path_factory.mktemp("moved") / "fairline sdk")


@pytest.fixture(scope="session", autouse=True)
def cross_builds(request, source):
    """Starts those that the chosen tests need. Compiling the library keeps only one core busy."""
    needed = {name for item in request.session.items for name in item.fixturenames}
    queue = ThreadPoolExecutor(max_workers=1)
    yield {
        name: queue.submit(build, source) for name, build in CROSS_BUILDS.items() if name in needed
    }
    queue.shutdown(cancel_futures=True)


@pytest.fixture(scope="session")
def portable_linux(cross_builds):
    """The libfairline.so that is shipped, with the archive and the command beside it."""
    return cross_builds["portable_linux"].result()


@pytest.fixture(scope="session")
def portable_windows(cross_builds):
    """The fairline.dll that is shipped."""
    return cross_builds["portable_windows"].result()


@pytest.fixture(scope="session")
def arm_tests(cross_builds):
    """The program of tests/geometry for 64-bit ARM, with the libraries beside it."""
    return cross_builds["arm_tests"].result()


@pytest.fixture(scope="session")
def wine(projects, tmp_path_factory):
    """Runs a Windows program, with `dlls` as the one folder of ours on its search path."""
    home = tmp_path_factory.mktemp("wine")
    run(
        cross.MINGW, "-shared", projects / "bcryptprimitives.c", "-o", home / "bcryptprimitives.dll"
    )
    # Without the overrides, a new Wine prefix offers to download .NET and a browser engine.
    settings = {"WINEPREFIX": home / "prefix", "WINEDLLOVERRIDES": "mscoree,mshtml="}
    run("wine", "wineboot", "--init", DISPLAY=None, **settings)

    def launch(*command, dlls=home, managed=False):
        # Wine loads no .NET assembly without its mscoree, even for a runtime of the program's own.
        chosen = {**settings, "WINEDLLOVERRIDES": "mshtml="} if managed else settings
        return run("wine", *command, WINEPATH=f"{home};{dlls}", DISPLAY=None, **chosen)

    yield launch
    run("wineserver", "--wait", **settings)
