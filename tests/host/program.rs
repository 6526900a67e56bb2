//! Compiles, links and runs C and C++ programs.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::thread;

use crate::library;

/// Seconds after which a program counts as hung. Far above what any needs, even under valgrind.
const PATIENCE: &str = "900";

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn read(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
}

/// Runs a command that must succeed, and returns what it printed.
pub fn succeed(command: &mut Command) -> String {
    String::from_utf8(output(command).stdout).unwrap()
}

fn output(command: &mut Command) -> Output {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let complaint = String::from_utf8_lossy(&output.stderr);
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{command:?}: {}\n{printed}{complaint}", output.status);
    output
}

/// A folder for the running test alone, since tests run side by side.
fn workshop() -> PathBuf {
    let test = thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("host").join(test);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[derive(Clone, Debug)]
pub enum Link {
    Shared(PathBuf),
    Static,
    Nothing,
}

impl Link {
    pub fn shared() -> Self {
        Self::Shared(library::shared())
    }

    pub fn both_ways() -> [Self; 2] {
        [Self::shared(), Self::Static]
    }
}

/// Sources and flags, to be compiled with every warning an error.
pub struct Source {
    arguments: Vec<OsString>,
    headers: PathBuf,
    is_cpp: bool,
}

impl Source {
    /// A file of the repository, in strict C99 or C++17 unless a later flag says otherwise.
    pub fn file(path: impl AsRef<Path>) -> Self {
        let path = repository("").join(path);
        let is_cpp = path.extension().is_some_and(|extension| extension == "cpp");
        let standard = if is_cpp { "-std=c++17" } else { "-std=c99" };
        Self {
            arguments: vec![standard.into(), path.into()],
            headers: repository("include"),
            is_cpp,
        }
    }

    pub fn text(code: &str) -> Self {
        let path = workshop().join("main.c");
        fs::write(&path, code).unwrap();
        Self::file(path)
    }

    /// A program of `tests/host/c`, with the parts of the kit that all of them share.
    pub fn host(name: &str) -> Self {
        let source = Self::file(format!("tests/host/c/{name}.c")).with("-D_GNU_SOURCE");
        let kit = ["calls", "fence", "float_mode", "samples", "trial"];
        kit.into_iter().fold(source, Self::with_kit)
    }

    pub fn with_kit(self, part: &str) -> Self {
        self.with(repository(&format!("tests/host/c/kit/{part}.c")))
    }

    pub fn with(mut self, argument: impl Into<OsString>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    /// Links an object ahead of the sources, so that its definitions win.
    pub fn after(mut self, object: PathBuf) -> Self {
        self.arguments.insert(0, object.into());
        self
    }

    pub fn against_headers(self, folder: &str) -> Self {
        Self { headers: repository(folder), ..self }
    }

    /// Builds `name` in the running test's folder.
    pub fn build_as(&self, name: &str, link: &Link) -> Program {
        let folder = workshop();
        let path = folder.join(name);
        let mut command = compiler(self.is_cpp);
        command.arg("-I").arg(&self.headers).args(&self.arguments).arg("-o").arg(&path);
        match link {
            Link::Shared(library) => {
                let by_soname = folder.join(library::SONAME);
                fs::remove_file(&by_soname).ok();
                symlink(library, &by_soname).unwrap();
                command.arg(by_soname).arg("-Wl,-rpath,$ORIGIN");
            }
            Link::Static => {
                command.arg(library::archive()).arg("-Wl,--gc-sections,--exclude-libs,ALL");
            }
            Link::Nothing => {}
        }
        succeed(command.args(["-pthread", "-ldl", "-lm"]));
        Program { path, arguments: Vec::new() }
    }

    pub fn build(&self, link: &Link) -> Program {
        self.build_as("program", link)
    }
}

/// C++ is not optimised: it compiles sooner, and its inline functions stay symbols.
fn compiler(is_cpp: bool) -> Command {
    cc::Build::new()
        .cpp(is_cpp)
        .target(env!("FAIRLINE_TARGET"))
        .host(env!("FAIRLINE_TARGET"))
        .opt_level(if is_cpp { 0 } else { 1 })
        .debug(false)
        .cargo_metadata(false)
        .warnings(true)
        .warnings_into_errors(true)
        .flag("-pedantic")
        .get_compiler()
        .to_command()
}

pub struct Program {
    pub path: PathBuf,
    arguments: Vec<OsString>,
}

impl Program {
    pub fn with(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.arguments.push(argument.as_ref().into());
        self
    }

    /// The command that runs it under `wrapper`, which may be empty.
    pub fn command(&self, wrapper: &[&str]) -> Command {
        let mut command = Command::new("timeout");
        // Cargo's search path would come before the program's own, and hide the library chosen.
        command.env_remove("LD_LIBRARY_PATH");
        command.arg(PATIENCE).args(wrapper).arg(&self.path).args(&self.arguments);
        command
    }

    /// Returns what it printed. Standard error must stay empty: the library never prints.
    pub fn run(&self) -> String {
        let output = output(&mut self.command(&[]));
        assert_eq!(String::from_utf8_lossy(&output.stderr), "");
        String::from_utf8(output.stdout).unwrap()
    }
}
