use std::fs;
use std::path::Path;
use std::process::{Command, Output};

pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dffsp"));
    command.args(args);
    command
}

fn run(args: &[&str]) -> (Output, String) {
    let output = command(args).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    (output, stderr)
}

/// Runs a command that must succeed, and returns its standard output and standard error.
pub(crate) fn succeeds(args: &[&str]) -> (String, String) {
    let (output, stderr) = run(args);
    assert!(output.status.success(), "dffsp {args:?} failed: {stderr}");
    (String::from_utf8(output.stdout).unwrap(), stderr)
}

/// Runs a command that must fail without a panic or a result, and returns its standard error.
pub(crate) fn fails(args: &[&str]) -> String {
    let (output, stderr) = run(args);
    assert!(
        matches!(output.status.code(), Some(1 | 2)),
        "dffsp {args:?} gave {}: {stderr}",
        output.status
    );
    assert!(output.stdout.is_empty());
    stderr
}

pub(crate) fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}
