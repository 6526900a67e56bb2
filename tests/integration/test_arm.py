"""The NEON kernels: the library built for 64-bit ARM, and run under qemu."""

import re

import cross
import pytest
from support import check_demo, run

QEMU = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
# The modules of tests/geometry that compare the vector kernels' answers with exact ones.
ACCURACY = ["reference"]
LEVEL = """#include <fairline.h>
#include <stdio.h>
int main(void) { return puts(fairline_simd_level()) < 0; }
"""


def build_and_run(program, source, arm_tests):
    archive = arm_tests.with_name("libfairline.a")
    run(cross.ARM_GCC, program, f"-I{source}/include", archive, "-lm", "-o", "program")
    return run(*QEMU, "./program")


def test_neon_is_chosen(source, arm_tests, tmp_path):
    (tmp_path / "level.c").write_text(LEVEL)
    assert build_and_run("level.c", source, arm_tests) == "neon\n"


def test_demo(source, arm_tests):
    check_demo(build_and_run(source / "examples_c/demo.c", source, arm_tests))


@pytest.mark.parametrize("module", ACCURACY)
def test_accuracy(source, arm_tests, module):
    printed = run(*QEMU, arm_tests, f"{module}::", cwd=source)
    assert re.search(r"test result: ok\. [1-9]\d* passed", printed)
