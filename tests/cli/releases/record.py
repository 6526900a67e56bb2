"""Fills in what a release's command does: `record.py PROGRAM RECORD.json`.

The record already holds its `inputs`, and the `input` and `arguments` of each of its `cases`.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path


def parsed(text: str, otherwise: object) -> object:
    try:
        return json.loads(text)
    except ValueError:
        return otherwise


def result(program: Path, arguments: str, contents: bytes) -> dict[str, object]:
    """As `replay` in releases.rs."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_bytes(contents)
        command = [str(program), *arguments.split()]
        run = subprocess.run(command, input=contents, cwd=folder, capture_output=True, check=False)
        written = {path.suffix: path.read_bytes().decode() for path in Path(folder).glob("out.*")}
    rows = written.get(".csv", "").splitlines()
    return {
        "status": run.returncode,
        "prints": bool(run.stdout),
        "error": any(line.startswith(b"error: ") for line in run.stderr.splitlines()),
        "json": parsed(run.stdout.decode(), None),
        "svg": written.get(".svg", "").rstrip().endswith("</svg>"),
        "dxf": "\nSPLINE\r" in written.get(".dxf", ""),
        "csv": [[parsed(cell, cell) for cell in row.split(",")] for row in rows] or None,
    }


def main(program: Path, path: Path) -> None:
    record = json.loads(path.read_text())
    for case in record["cases"]:
        source = record["inputs"][case["input"]]
        is_text = isinstance(source, str)
        contents = source.encode() if is_text else (path.parent / source["file"]).read_bytes()
        case["result"] = result(program, case["arguments"], contents)
    version = subprocess.check_output([program, "--version"], text=True).split()[-1]
    inputs = json.dumps(record["inputs"], indent=0)
    cases = ",\n".join(json.dumps(case) for case in record["cases"])
    path.write_text(f'{{"version": "{version}",\n"inputs": {inputs},\n"cases": [\n{cases}\n]}}\n')


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
