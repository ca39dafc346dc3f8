//! `dffsp study` and `dffsp report`.

mod folder;
mod imports;
mod plans;
mod pymoo;
mod report;
mod shops;
#[cfg(unix)]
mod slurm;

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::support::{copy_folder, fails, succeeds};

const PLAN: &str = r#"algorithms = ["mshea-sdde", "nsga2"]
instances = ["ta001", "ta031"]
factories = 3
fuzzify = 1
runs = 4
generations = 10
"#;

const PLANT: &str = r#"{"factories": 2, "machines": ["Cut", "Weld"], "jobs": [
 {"name": "Gate", "times": [[1, 2, 3], [2, 3, 6]]}, {"name": "Rail", "times": [0.1, 5]},
 {"name": "Post", "times": [[2, 7, 8], [5, 8, 9]]}, {"name": "Door", "times": [0.2, 7]}]}"#;

/// A scratch folder with `plan.toml` and `plant.json`, whose study goes to `out`.
struct Lab(TempDir);

impl Lab {
    fn new(plan: &str) -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        lab.write("plan.toml", plan);
        lab.write("plant.json", PLANT);
        lab
    }

    fn finished(plan: &str) -> Self {
        let lab = Self::new(plan);
        lab.study(&[]);
        lab
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn copy_fixture(&self, name: &str, to: &str) {
        let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
        copy_folder(&fixtures.join(name), &self.0.path().join(to));
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    fn indicators(&self) -> String {
        self.read("out/indicators.csv")
    }

    /// Hands the study's arguments, and `more`, to `run`.
    fn with_args<T>(&self, more: &[&str], run: impl FnOnce(&[&str]) -> T) -> T {
        let (plan, out) = (self.path("plan.toml"), self.path("out"));
        run(&[&["study", &plan, "--out", &out], more].concat())
    }

    /// Runs the study, and returns its notes.
    fn study(&self, more: &[&str]) -> String {
        self.with_args(more, succeeds).1
    }

    fn refusal(&self) -> String {
        self.with_args(&[], fails)
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
