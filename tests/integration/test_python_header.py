"""The package has all of fairline.h, as the header declares it."""

import ctypes
import inspect
import re
from pathlib import Path

import pytest
from support import WARNINGS, declared_functions, numbers, run

SCALARS = {
    "void": None,
    "double": ctypes.c_double,
    "size_t": ctypes.c_size_t,
    "uint32_t": ctypes.c_uint32,
    "fairline_status": ctypes.c_int32,
    "const char *": ctypes.c_char_p,
}


@pytest.fixture(scope="module")
def header(source):
    return re.sub(r"//.*|/\*(?s:.*?)\*/", "", (source / "include/fairline.h").read_text())


def test_each_function_has_the_signature_in_the_header(fairline, source, header):
    declared = {}
    for result, name, listed in re.findall(r"^(\w.*?) ?fairline_(\w+)\(([^)]*)\);", header, re.M):
        arguments = [] if listed == "void" else listed.split(",")
        types = [ctypes.c_void_p if "*" in a else SCALARS[a.split()[0]] for a in arguments]
        declared[name] = (SCALARS[result], *types)
    assert {f"fairline_{name}" for name in declared} == declared_functions(source / "include")
    assert fairline._abi.SIGNATURES == declared


def test_each_function_has_a_public_name_that_calls_it_and_is_documented(fairline, source):
    code = "".join(path.read_text() for path in Path(fairline.__file__).parent.glob("*.py"))
    manual = (source / "docs/python.md").read_text()
    for function in declared_functions(source / "include") - {"fairline_curve_free"}:
        name = function.removeprefix("fairline_")
        owner = fairline.Curve if name.startswith("curve_") else fairline
        public = name.removeprefix("curve_")
        assert inspect.getdoc(getattr(owner, public)), function
        assert re.search(rf"\blibrary\.{name}\b", code), function
        assert re.search(rf"`(\w+\.)?{public}\b", manual), function


def test_each_constant_has_its_value(fairline, header):
    families = {"ERROR": fairline.Status}
    families |= {e.upper(): getattr(fairline, e) for e in ("Spacing", "End", "Form", "At", "Keep")}
    ours = {f"{family}_{m.name}": m.value for family, enum in families.items() for m in enum}
    ours |= {"OK": ours.pop("ERROR_OK"), "ABI_VERSION": fairline.abi_version()}
    defined = re.findall(r"#define FAIRLINE_(\w+) (\d+)", header)
    assert ours == {name: int(value) for name, value in defined}


def test_each_struct_has_the_compilers_layout(fairline, source, header):
    abi = fairline._abi
    by_name = {name.lower().replace("_", ""): [] for name in vars(abi)}
    for name, value in vars(abi).items():
        by_name[name.lower().replace("_", "")].append(value)

    expressions, ours = [], []
    for name, body in re.findall(r"typedef struct fairline_(\w+) \{(.*?)\}", header, re.S):
        [mirror] = by_name[name.replace("_", "")]
        fields = re.findall(r"(\w+)(?:\[\d+\])?;", body)
        expressions.append(f"sizeof(fairline_{name})")
        if isinstance(mirror, int):  # a row of doubles
            assert body.count("double ") == len(fields)
            ours.append(8 * mirror)
            continue
        assert [field for field, _ in mirror._fields_] == fields
        expressions += [f"offsetof(fairline_{name}, {field})" for field in fields]
        ours += [ctypes.sizeof(mirror), *(getattr(mirror, field).offset for field in fields)]

    prints = "".join(f'printf("%zu\\n", {expression});' for expression in expressions)
    program = f"#include <fairline.h>\n#include <stdio.h>\nint main(void) {{ {prints} }}\n"
    Path("layout.c").write_text(program)
    run("cc", *WARNINGS, f"-I{source}/include", "layout.c", "-o", "layout")
    assert ours and numbers(run("./layout")) == ours
