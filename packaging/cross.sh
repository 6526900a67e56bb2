#!/bin/sh
# Runs cargo for another platform, whether or not rustup has that platform's standard library.
#
#     cross.sh TRIPLE CARGO_COMMAND [ARGUMENT...]
set -eu

triple=$1 command=$2
shift 2

if [ -d "$(rustc --print target-libdir --target "$triple")" ]; then
    exec cargo "$command" --target "$triple" "$@"
elif [ -d /usr/lib/rustlib/src/rust/library ]; then
    # Debian's Rust comes with the standard library's source, and compiles it for any platform.
    export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std
    exec /usr/bin/cargo "$command" --target "$triple" "$@"
fi
echo "$0: run 'rustup target add $triple', or install Debian's cargo-web and rust-web-src" >&2
exit 1
