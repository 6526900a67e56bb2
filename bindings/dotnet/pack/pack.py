"""Builds the NuGet package with Mono's compiler, and prints its path. `make nuget` runs it.

    pack.py FOLDER RUNTIME=LIBRARY...

RUNTIME is a .NET runtime identifier such as win-x64, and LIBRARY the native library for it. Needs
Debian's mono-devel and libmono-cecil-cil.
"""

import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
MONO = Path("/usr/lib/mono")
# Not Fairline, since on Windows that file would be fairline.dll.
ASSEMBLY = "Fairline.Net"
SCHEMAS = "http://schemas.openxmlformats.org/package/2006"

ATTRIBUTES = """
[assembly: System.Reflection.AssemblyVersion("{major}.0.0.0")]
[assembly: System.Reflection.AssemblyFileVersion("{version}")]
[assembly: System.Runtime.Versioning.TargetFramework(".NETStandard,Version=v2.0")]
"""
RELATIONSHIPS = f"""<Relationships xmlns="{SCHEMAS}/relationships">
<Relationship Id="manifest" Target="/Fairline.nuspec"
 Type="http://schemas.microsoft.com/packaging/2010/07/manifest" />
</Relationships>"""


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], stdout=sys.stderr, check=True)


def compile_assembly(version: str, work: Path) -> dict[str, bytes]:
    """The assembly and its documentation, by their paths in the package."""
    attributes = work / "Attributes.cs"
    attributes.write_text(ATTRIBUTES.format(major=version.split(".")[0], version=version))
    assembly, documentation = work / f"{ASSEMBLY}.dll", work / f"{ASSEMBLY}.xml"
    run(
        "mcs",
        *("-target:library", "-unsafe", "-optimize", "-codepage:utf8", "-warn:4", "-warnaserror"),
        *("-noconfig", "-nostdlib", f"-reference:{MONO}/4.6.1-api/mscorlib.dll"),
        *(f"-out:{assembly}", f"-doc:{documentation}"),
        *(attributes, *sorted(HERE.parent.glob("src/*.cs"))),
    )

    [cecil] = MONO.glob("gac/Mono.Cecil/0.11.*/Mono.Cecil.dll")
    retarget, standard = work / "Retarget.exe", work / "standard.dll"
    run("mcs", f"-reference:{cecil}", f"-out:{retarget}", HERE / "Retarget.cs")
    run("mono", retarget, assembly, MONO / "4.7.2-api/Facades/netstandard.dll", standard)
    return {
        f"lib/netstandard2.0/{assembly.name}": standard.read_bytes(),
        f"lib/netstandard2.0/{documentation.name}": documentation.read_bytes(),
    }


def content_types(names: list[str]) -> str:
    """A package is an Open Packaging Conventions archive, which gives each extension a type."""
    types = {PurePosixPath(name).suffix[1:]: "application/octet" for name in names}
    types["rels"] = "application/vnd.openxmlformats-package.relationships+xml"
    defaults = (f'<Default Extension="{key}" ContentType="{types[key]}" />' for key in types)
    return f'<Types xmlns="{SCHEMAS}/content-types">{"".join(defaults)}</Types>'


def main() -> None:
    if len(sys.argv) < 3 or not all("=" in argument for argument in sys.argv[2:]):
        sys.exit(__doc__)
    [version] = re.findall(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)

    with tempfile.TemporaryDirectory() as work:
        files = compile_assembly(version, Path(work))
    for argument in sys.argv[2:]:
        runtime, library = argument.split("=", 1)
        files[f"runtimes/{runtime}/native/{Path(library).name}"] = Path(library).read_bytes()
    for folder in ("build", "buildTransitive"):
        files[f"{folder}/Fairline.targets"] = (HERE / "Fairline.targets").read_bytes()
    files["LICENSE.txt"] = (ROOT / "LICENSE").read_bytes()
    files["THIRD-PARTY-NOTICES.txt"] = (ROOT / "packaging/notices/library.txt").read_bytes()
    manifest = (HERE / "Fairline.nuspec").read_text().replace("@VERSION@", version)
    files["Fairline.nuspec"] = manifest.encode()
    files["[Content_Types].xml"] = content_types(list(files)).encode()
    files["_rels/.rels"] = RELATIONSHIPS.encode()

    package = Path(sys.argv[1]) / f"Fairline.{version}.nupkg"
    package.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(package, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    print(package)


if __name__ == "__main__":
    main()
