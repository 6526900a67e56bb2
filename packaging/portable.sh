#!/bin/sh
# Builds what is shipped to other machines, and prints the shared library's path.
#
#     portable.sh linux      x86-64 with glibc 2.28 (RHEL 8) or later: the libraries and the command
#     portable.sh windows    x86-64 Windows: the libraries, built with MinGW
#
# tests/integration/install-packages.sh installs the tools. Linux needs cargo-zigbuild and ziglang
# from PyPI, on PATH or in the environment of $PYTHON.
set -eu
cd "$(dirname "$0")/.."

# A folder of its own, since the ordinary build of the same triple needs a newer glibc.
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}/portable")
export CARGO_TARGET_DIR

case ${1-} in
linux)
    triple=x86_64-unknown-linux-gnu
    python=$(realpath --no-symlinks "$(command -v "${PYTHON:-python3}")")
    PATH=$PATH:$(dirname "$python")
    if ! command -v cargo-zigbuild >/dev/null; then
        echo "$0: run 'pip install cargo-zigbuild'; 'make dist-plain' does without it" >&2
        exit 1
    fi
    CARGO_ZIGBUILD_PYTHON_PATH=$python \
        cargo zigbuild --release --locked --target $triple.2.28 --features cli >&2
    echo "$CARGO_TARGET_DIR/$triple/release/libfairline.so"
    ;;
windows)
    triple=x86_64-pc-windows-gnu
    packaging/cross.sh $triple build --release --locked --lib >&2
    echo "$CARGO_TARGET_DIR/$triple/release/fairline.dll"
    ;;
*)
    echo "usage: $0 linux|windows" >&2
    exit 2
    ;;
esac
