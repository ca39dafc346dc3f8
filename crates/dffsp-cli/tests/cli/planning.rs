//! What the tests of `solve`, `evaluate` and `convert` share.

use std::io::Write;
use std::process::Stdio;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{command, succeeds};

/// The worked example of the method's description.
pub(crate) const EXAMPLE: &str =
    "Factories,2\nJob,Cut,Weld\nJ1,1/2/3,2/3/6\nJ2,1/2/4,2/5/8\nJ3,2/7/8,5/8/9\nJ4,2/5/6,4/7/9\n";
pub(crate) const SCHEDULE: &str = r#"{"factories": [["J1", "J4"], ["J2", "J3"]]}"#;

pub(crate) struct Scratch(TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub(crate) fn write(&self, name: &str, content: &str) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }
}

/// A short run of MSHEA-SDDE on a fuzzy ta001, with further arguments.
pub(crate) fn short_solve<'a>(more: &[&'a str]) -> Vec<&'a str> {
    let start = "solve ta001 --fuzzify 1 --factories 3 --algorithm mshea-sdde --generations 30";
    start.split(' ').chain(more.iter().copied()).collect()
}

pub(crate) fn json_of(args: &[&str]) -> Value {
    serde_json::from_str(&succeeds(&[args, &["--format", "json"]].concat()).0).unwrap()
}

/// The standard output of a command that reads `input` and must succeed.
pub(crate) fn piped(args: &[&str], input: &str) -> String {
    let mut child = command(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "dffsp {args:?} failed");
    String::from_utf8(output.stdout).unwrap()
}
