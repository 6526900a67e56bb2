"""find_package and FetchContent, each used to build plugins that a host then loads."""

import pytest
from support import BUILDS, VERSION, check_plugin, cmake_build, dynamic_entries, exports, run


def check_project(build):
    shared, static = build / "with_fairline.so", build / "with_fairline_static.so"
    check_plugin(build / "host", shared)
    check_plugin(build / "host", static)
    assert "libfairline.so.1" in dynamic_entries(shared, "NEEDED")
    assert "libfairline.so.1" not in dynamic_entries(static, "NEEDED")
    assert exports(static) == {"plugin_run"}

    shipped = build / "shipped"
    run("cmake", "--install", build, "--prefix", shipped)
    check_plugin(build / "host", shipped / shared.name, LD_LIBRARY_PATH=shipped)


def configure(folder, prefix, commands):
    """What CMake prints for a project of these commands and no compiler."""
    heading = "cmake_minimum_required(VERSION 3.19)\nproject(probe NONE)\n"
    (folder / "CMakeLists.txt").write_text(heading + commands)
    return run("cmake", "-S", folder, "-B", folder / "build", f"-DCMAKE_PREFIX_PATH={prefix}")


def test_find_package(projects, prefix, tmp_path):
    check_project(cmake_build(projects / "cmake", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}"))


def test_fetch_content(projects, git_url, tmp_path):
    # In its own folder, with only the compiled dependencies shared. Ninja, unlike make, must be
    # told where the libraries appear.
    options = ["-GNinja", f"-DGIT_URL={git_url}"]
    folders = {"CARGO_TARGET_DIR": None, "CARGO_BUILD_BUILD_DIR": BUILDS}
    check_project(cmake_build(projects / "cmake", tmp_path, *options, **folders))


@pytest.mark.parametrize(
    "toolchain, triple",
    [
        ("MINGW=1 CMAKE_SYSTEM_PROCESSOR=AMD64", "x86_64-pc-windows-gnu"),
        ("MINGW=1 CMAKE_SYSTEM_PROCESSOR=AMD64 CMAKE_SIZEOF_VOID_P=4", "i686-pc-windows-gnu"),
        ("MINGW=1 CMAKE_SYSTEM_PROCESSOR=ARM64", "aarch64-pc-windows-gnullvm"),
        ("MINGW=1 CMAKE_C_COMPILER_ARCHITECTURE_ID=aarch64", "aarch64-pc-windows-gnullvm"),
        ("CMAKE_C_COMPILER_ARCHITECTURE_ID=ARM64", "aarch64-pc-windows-msvc"),
        ("CMAKE_C_COMPILER_ARCHITECTURE_ID=x64", "x86_64-pc-windows-msvc"),
    ],
)
def test_rust_target_on_windows(source, tmp_path, toolchain, triple):
    script = f'''include("{source}/packaging/cmake/rust-target.cmake")
        _fairline_rust_target(triple)
        message(STATUS "${{triple}}")'''
    (tmp_path / "probe.cmake").write_text(script)
    settings = [f"-D{setting}" for setting in ["WIN32=1", *toolchain.split()]]
    assert run("cmake", *settings, "-P", "probe.cmake") == f"-- {triple}\n"
    assert triple in run("rustc", "--print", "target-list").split()


@pytest.mark.parametrize(
    "request_, found",
    [
        ("", 1),
        ("1", 1),
        (f"{VERSION} EXACT", 1),
        ("1...<2", 1),
        ("0.9...2", 1),
        ("0.9", 0),
        ("1.999", 0),
        ("2", 0),
        (f"0.9...<{VERSION}", 0),
    ],
)
def test_version_requests(prefix, tmp_path, request_, found):
    commands = f'find_package(fairline {request_} QUIET)\nmessage(STATUS "is ${{fairline_FOUND}}")'
    assert f"-- is {found}\n" in configure(tmp_path, prefix, commands)
