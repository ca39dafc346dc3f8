//! Public point sets, against the values that moocore gives for them.

use std::path::{Path, PathBuf};

use moea_indicators::*;
use serde_json::{Value, json};

use crate::assert_close;

fn read(path: &Path) -> PointFile {
    std::fs::read_to_string(path).unwrap().parse().unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    match value {
        Value::Array(items) => items.iter().flat_map(numbers).collect(),
        other => other.as_f64().into_iter().collect(),
    }
}

/// Counts the values compared, so that a misspelt key cannot pass unseen.
#[derive(Default)]
struct Checker {
    compared: usize,
}

impl Checker {
    /// Compares, if the manifest has the entry.
    #[track_caller]
    fn check(&mut self, expected: &Value, found: impl FnOnce() -> Value) {
        if expected.is_null() {
            return;
        }
        let (expected, found) = (numbers(expected), numbers(&found()));
        assert_eq!(found.len(), expected.len());
        self.compared += found.len();
        for (found, expected) in found.into_iter().zip(expected) {
            assert_close(found, expected);
        }
    }

    #[track_caller]
    fn each<T: Into<Value>>(
        &mut self,
        expected: &Value,
        sets: &[&Points],
        score: impl Fn(&Points) -> Result<T, Error>,
    ) {
        self.check(expected, || {
            sets.iter().map(|set| score(set).unwrap()).collect()
        });
    }

    fn distances(&mut self, entry: &Value, sets: &[&Points], reference: &Points) {
        self.each(&entry["gd_mean"], sets, |set| gd(set, reference));
        self.each(&entry["igd_mean"], sets, |set| igd(set, reference));
        self.each(&entry["igd_plus"], sets, |set| igd_plus(set, reference));
        self.each(&entry["epsilon_additive"], sets, |set| {
            epsilon_additive(set, reference)
        });
    }

    fn dominance(&mut self, entry: &Value, sets: &[&Points], union: &Points) {
        self.check(&entry["dim"], || json!(union.objective_count()));
        self.each(&entry["set_sizes"], sets, |set| Ok(set.len()));
        self.each(&entry["nondominated_unique_per_set"], sets, |set| {
            Ok(non_dominated(set)?.len())
        });
        self.each(&entry["ranks_per_set"], sets, |set| ranks(set));
        let (all, whole) = (ranks(union).unwrap(), &entry["union"]);
        self.check(&entry["ranks"], || json!(all));
        self.check(&whole["nondominated_unique"], || {
            json!(non_dominated(union).unwrap().len())
        });
        self.check(&whole["nondominated_with_duplicates"], || {
            json!(all.iter().filter(|&&rank| rank == 0).count())
        });
        self.check(&whole["fronts"], || json!(all.iter().max().unwrap() + 1));
    }

    fn volumes(&mut self, entry: &Value, sets: &[&Points], union: &Points) {
        let (volumes, corner) = (&entry["hypervolume"], numbers(&entry["hypervolume"]["ref"]));
        self.each(&volumes["per_set"], sets, |set| hypervolume(set, &corner));
        self.each(&volumes["union"], &[union], |set| hypervolume(set, &corner));
        for (key, variant) in [
            ("contributions_leave_one_out", Contribution::LeaveOneOut),
            (
                "contributions_ignoring_dominated",
                Contribution::IgnoringDominated,
            ),
        ] {
            self.each(&entry[key], sets, |set| variant.of(set, &corner));
        }
    }

    fn file(&mut self, entry: &Value, path: &Path) {
        let file = read(path);
        let sets: Vec<&Points> = file.sets().iter().map(PointSet::points).collect();
        let union = Points::new(sets.iter().copied().flatten()).unwrap();
        self.dominance(entry, &sets, &union);
        self.volumes(entry, &sets, &union);

        let (distance, mut reference) = (&entry["distance"], reference_front([&union]).unwrap());
        if distance["maximise"] == true {
            let turn = |file: &PointFile| {
                minimised(file.sets()[0].points(), &[Goal::Maximise; 2]).unwrap()
            };
            reference = turn(&read(
                &path.with_file_name(distance["reference_set"].as_str().unwrap()),
            ));
            self.distances(distance, &[&turn(&file)], &reference);
        } else {
            self.distances(distance, &sets, &reference);
        }
        self.check(&distance["reference_size"], || json!(reference.len()));
        self.check(&entry["reference_size"], || json!(reference.len()));

        for (algorithm, scores) in entry["by_algorithm"].as_object().into_iter().flatten() {
            let runs = file
                .sets()
                .iter()
                .filter(|set| set.labels()[0] == *algorithm);
            let runs: Vec<&Points> = runs.map(PointSet::points).collect();
            self.each(&scores["hypervolume"], &runs, |set| {
                hypervolume(set, numbers(&entry["ref"]))
            });
            self.distances(scores, &runs, &reference);
        }
    }
}

/// The results in an entry: its numbers, but for inputs, rank-sum tests and notes on its making.
fn count_results(value: &Value) -> usize {
    let is_result = |key: &str| {
        !["bytes", "ref"].contains(&key)
            && !key.starts_with("max_rel")
            && !key.starts_with("rank_sum")
    };
    match value.as_object() {
        Some(entries) => entries
            .iter()
            .filter(|(key, _)| is_result(key))
            .map(|(_, value)| count_results(value))
            .sum(),
        None => numbers(value).len(),
    }
}

#[test]
#[ignore = "needs the folder named by DFFSP_TEST_DATA"]
fn every_value_of_the_manifest() {
    let folder = PathBuf::from(std::env::var_os("DFFSP_TEST_DATA").unwrap()).join("indicators");
    let manifest = std::fs::read_to_string(folder.join("manifest.json")).unwrap();
    let manifest: Value = serde_json::from_str(&manifest).unwrap();
    for entry in manifest["files"].as_array().unwrap() {
        let (name, mut checker) = (entry["file"].as_str().unwrap(), Checker::default());
        println!("{name}: {} values", count_results(entry));
        checker.file(entry, &folder.join(name));
        assert_eq!(checker.compared, count_results(entry));
    }
}
