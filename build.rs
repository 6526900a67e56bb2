//! Generates the C header into `OUT_DIR`, and names the shared library by its ABI version.

use std::env;
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    println!("cargo::rerun-if-changed=src/ffi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rustc-env=FAIRLINE_TARGET={}", env::var("TARGET")?);
    println!("cargo::rustc-check-cfg=cfg(fairline_force_panic)");

    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml")?)
        .with_src("src/ffi/mod.rs")
        .generate()?
        .write_to_file(out.join("fairline.h"));

    if env::var("CARGO_CFG_TARGET_VENDOR")? == "apple" {
        pass_to_the_librarys_linker("-Wl,-install_name,@rpath/libfairline.1.dylib");
    } else if env::var_os("CARGO_CFG_UNIX").is_some() {
        pass_to_the_librarys_linker("-Wl,-soname,libfairline.so.1");
    }
    Ok(())
}

/// Cargo has no instruction for this package's shared library alone. `rustc-link-arg` also reaches
/// the command, and `rustc-link-arg-cdylib` also reaches the shared libraries of crates that depend
/// on this one. The feature `cli` tells the two builds apart: it adds nothing for such a crate.
fn pass_to_the_librarys_linker(argument: &str) {
    if env::var_os("CARGO_FEATURE_CLI").is_some() {
        println!("cargo::rustc-link-arg-cdylib={argument}");
    } else {
        println!("cargo::rustc-link-arg={argument}");
    }
}
