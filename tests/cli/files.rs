//! Output files and pipes.

use std::fs::{self, File};
use std::io::Write;

use tempfile::TempDir;

use crate::support::command::{Run, command};
use crate::support::sample::clean;

/// A scratch folder that holds `in.csv`, and `old.svg` from an earlier run.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::write(folder.path("in.csv"), clean()).unwrap();
        fs::write(folder.path("old.svg"), "old").unwrap();
        folder
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn run(&self, arguments: &str) -> Run {
        let output = command().current_dir(&self.0).args(arguments.split(' ')).output();
        output.unwrap().into()
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    #[track_caller]
    fn assert_untouched(&self) {
        assert_eq!((self.text("in.csv"), self.text("old.svg")), (clean(), "old".into()));
        assert_eq!(fs::read_dir(&self.0).unwrap().count(), 2);
    }
}

#[test]
fn outputs_are_written_even_when_the_radius_is_broken() {
    let folder = Folder::new();
    assert_eq!(folder.run("in.csv --min-radius 9 --svg old.svg --dxf new.dxf").code, Some(1));
    assert!(folder.text("old.svg").trim_end().ends_with("</svg>"));
    assert!(folder.text("new.dxf").ends_with("EOF\r\n"));
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 3);
}

#[test]
fn a_failure_changes_no_file() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("missing.csv --svg old.svg", "missing.csv"),
        (". --svg old.svg", "cannot"),
        ("in.csv --lines 1:1 --svg old.svg", "points"),
        ("in.csv --svg old.svg --dxf nowhere/new.dxf", "nowhere"),
        ("in.csv --svg old.svg --dxf .", "folder"),
        ("in.csv --svg new --dxf ./new", "same file"),
        ("in.csv --svg ./in.csv", "input"),
        ("in.csv --dxf in.csv", "input"),
        ("in.csv --svg -", "name a file"),
    ] {
        folder.run(arguments).assert_refused(&[cause]);
        folder.assert_untouched();
    }
}

#[test]
fn the_input_is_known_under_other_names() {
    let folder = Folder::new();
    let input = File::open(folder.path("in.csv")).unwrap();
    let redirected =
        command().args(["-", "--svg"]).arg(folder.path("in.csv")).stdin(input).output();
    Run::from(redirected.unwrap()).assert_refused(&["it is the input"]);
    folder.assert_untouched();
    fs::hard_link(folder.path("in.csv"), folder.path("twin")).unwrap();
    folder.run("in.csv --svg twin").assert_refused(&["it is the input"]);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    symlink("in.csv", folder.path("input")).unwrap();
    folder.run("in.csv --svg input").assert_refused(&["it is the input"]);

    symlink("old.svg", folder.path("link")).unwrap();
    fs::set_permissions(folder.path("old.svg"), fs::Permissions::from_mode(0o640)).unwrap();
    assert_eq!(folder.run("in.csv --svg link").code, Some(0));
    assert!(folder.path("link").is_symlink() && folder.text("old.svg").contains("<svg"));
    assert_eq!(fs::metadata(folder.path("old.svg")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = Folder::new();
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" in.csv --svg old.svg";
    let output = crate::support::command::in_shell(script).current_dir(&folder.0).output();
    Run::from(output.unwrap()).assert_refused(&["cannot write old.svg"]);
    folder.assert_untouched();
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_text() {
    let folder = Folder::new();
    let name = "\"<b>\n0\nEOF\n.csv";
    fs::write(folder.path(name), clean()).unwrap();
    let run = folder.run(&format!("{name} --json --svg a.svg --dxf a.dxf"));
    assert_eq!(run.json()["file"], name);
    assert!(folder.text("a.svg").contains("&lt;b&gt; 0 EOF"));
    assert_eq!(folder.text("a.dxf").lines().filter(|line| *line == "EOF").count(), 1);
}

#[test]
fn closed_pipes_do_not_change_the_verdict() {
    let mut child = command().args(["-", "--min-radius", "9"]).spawn().unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    let with_a_repeat = clean() + "13.25,-1.5\n";
    child.stdin.take().unwrap().write_all(with_a_repeat.as_bytes()).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
}
