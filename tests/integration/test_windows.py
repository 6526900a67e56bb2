"""fairline.dll and the Windows archive, built with MinGW and run under Wine."""

import re
import struct

import cross
import pytest
from support import (
    CHECKOUT,
    CPP_CLIENTS,
    NO_FAILURES,
    PLANE_CLOSED,
    VERSION,
    WARNINGS,
    check_demo,
    check_plugin,
    close_to,
    cmake_build,
    declared_functions,
    maximum,
    numbers,
    run,
)

TRIPLE = "x86_64-pc-windows-gnu"
GCC, GXX = cross.MINGW, "x86_64-w64-mingw32-g++"
CROSS = ["-DCMAKE_SYSTEM_NAME=Windows", f"-DCMAKE_C_COMPILER={GCC}"]
EXAMPLES = sorted(path.name for path in CHECKOUT.glob("examples_c/*.c*"))


@pytest.fixture(scope="module")
def sdk(source, portable_windows, tmp_path_factory):
    folder, name = tmp_path_factory.mktemp("windows"), f"fairline-{VERSION}-{TRIPLE}"
    run("make", "dist-windows", cwd=source, **cross.SETTINGS)
    run("tar", "-xf", source / f"dist/{name}.tar.gz", cwd=folder)
    return folder / name


def build(path, tree, compilers, *flags):
    compiler, standard = (compilers[0], "c99") if path.suffix == ".c" else (compilers[1], "c++17")
    folders = [f"-I{tree}/include", f"-L{tree}/lib"]
    run(compiler, f"-std={standard}", *WARNINGS, path, *folders, "-lfairline", "-lm", *flags)


def build_for_windows(path, sdk):
    build(path, sdk, (GCC, GXX), "-static-libgcc", "-static-libstdc++", "-o", "program.exe")
    assert "fairline.dll" in imports("program.exe")
    return "program.exe"


def headers(binary):
    return run("x86_64-w64-mingw32-objdump", "--private-headers", binary)


def imports(binary):
    return {name.lower() for name in re.findall(r"DLL Name: (\S+)", headers(binary))}


def exports(binary):
    return set(re.findall(r"^\t\[ *\d+\] (\w+)$", headers(binary), re.M))


def test_dll_exports_the_header_and_needs_only_windows(sdk):
    dll = sdk / "bin/fairline.dll"
    system = {"bcryptprimitives", "kernel32", "msvcrt", "ntdll", "userenv", "ws2_32"}
    assert exports(dll) == declared_functions(sdk / "include")
    needed = {name.removesuffix(".dll") for name in imports(dll) if not name.startswith("api-ms-")}
    assert "kernel32" in needed and needed <= system


def test_demo(source, sdk, wine):
    check_demo(wine(build_for_windows(source / "examples_c/demo.c", sdk), dlls=sdk / "bin"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_example_prints_what_it_does_on_linux(source, prefix, sdk, wine, name):
    example = source / "examples_c" / name
    build(example, prefix, ("cc", "c++"), "-o", "program")
    on_linux = numbers(run("./program", LD_LIBRARY_PATH=prefix / "lib"))
    on_windows = numbers(wine(build_for_windows(example, sdk), dlls=sdk / "bin"))
    assert on_linux and on_windows == pytest.approx(on_linux, rel=1e-9)


def test_whole_api(sdk, wine):
    for client in CPP_CLIENTS:
        assert wine(build_for_windows(client, sdk), dlls=sdk / "bin") == NO_FAILURES


def test_import_library_for_msvc(projects, sdk, wine, tmp_path):
    library = sdk / "lib/fairline.dll.lib"
    offered = re.findall(r"__imp_(\w+)", run("llvm-nm", library))
    assert set(offered) == declared_functions(sdk / "include")

    points = ",".join(str(x) for point in PLANE_CLOSED["input"]["points"] for x in point)
    options = ["--target=x86_64-pc-windows-msvc", "-ffreestanding", f"-DPOINTS={points}", *WARNINGS]
    run("clang", *options, f"-I{sdk}/include", "-c", projects / "msvc.c", "-o", "msvc.obj")
    system = "LIBRARY kernel32.dll\nEXPORTS\nExitProcess\nGetStdHandle\nWriteFile\n"
    (tmp_path / "kernel32.def").write_text(system)
    run("llvm-dlltool", "-m", "i386:x86-64", "-d", "kernel32.def", "-l", "kernel32.lib")
    run("lld-link", "-entry:start", "-subsystem:console", "msvc.obj", library, "kernel32.lib")

    assert imports("msvc.exe") == {"fairline.dll", "kernel32.dll"}
    [curvature] = struct.unpack(">d", bytes.fromhex(wine("msvc.exe", dlls=sdk / "bin")))
    assert curvature == close_to(maximum(PLANE_CLOSED))


@pytest.mark.parametrize("route", ["find_package", "FetchContent"])
def test_cmake(source, projects, git_url, sdk, wine, tmp_path, route):
    # The clone that is built already stands for a new one, and cross.sh chooses the cargo.
    cargo = tmp_path / "cargo"
    cargo.write_text(f'#!/bin/sh\nexec packaging/cross.sh {TRIPLE} "$@"\n')
    cargo.chmod(0o755)
    fetch = [f"-DGIT_URL={git_url}", f"-DFETCHCONTENT_SOURCE_DIR_FAIRLINE={source}"]
    options = {
        "find_package": [f"-DCMAKE_PREFIX_PATH={sdk}"],
        "FetchContent": [*fetch, f"-DFAIRLINE_CARGO={cargo}"],
    }
    cmake_build(
        projects / "cmake", tmp_path, *CROSS, *options[route], CARGO_TARGET_DIR=cross.FOLDER
    )
    run("cmake", "--install", tmp_path, "--prefix", "shipped")

    check_plugin("host.exe", "with_fairline.dll", launch=wine, dlls=tmp_path / "shipped")
    check_plugin("host.exe", "with_fairline_static.dll", launch=wine)
    assert exports("with_fairline_static.dll") == {"plugin_run"}
