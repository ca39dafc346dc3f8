use std::fs;

use moea_harness::{Error, Execution, Label, Results, Study, Tally};
use tempfile::tempdir;

use crate::support::{Cube, Source, shard, study, written};

/// A study of `steady`, and of variants of `changing` at a revision.
fn revised(variants: &[&str], revision: u32) -> Study<Cube> {
    let mut study = study(&[("steady", 3)]);
    for &name in variants {
        let label = Label::new(name).with_setting("algorithm", "changing");
        let label = label.with_revision(revision);
        study = study.with_algorithm(label, Source::Random(2)).unwrap();
    }
    study
}

fn half(index: usize) -> Execution<'static> {
    Execution::new().with_shard(shard(index, 2))
}

#[track_caller]
fn assert_mixed(result: Result<Tally, Error>) {
    let message = result.unwrap_err().to_string();
    let expected = "revisions 1 and 2 of changing, which give different results; delete runs/*/a";
    assert!(message.contains(expected), "{message}");
}

#[test]
fn a_finished_study_of_another_revision_is_left_as_it_is() {
    let folder = tempdir().unwrap();
    revised(&["a"], 1).run(&folder).unwrap();
    let manifest = written(&folder, "study.json");
    assert_eq!(revised(&["a"], 2).run(&folder).unwrap().reused, 10);
    assert_eq!(written(&folder, "study.json"), manifest);
    assert!(!manifest.contains("revision"));

    let with_rival = revised(&["a"], 2).with_algorithm("new", Source::Random(1));
    assert_eq!(with_rival.unwrap().run(&folder).unwrap().finished, 5);
}

#[test]
fn no_run_joins_those_of_another_revision() {
    for (stored, current) in [(1, 2), (2, 1)] {
        let folder = tempdir().unwrap();
        revised(&["a"], stored).run(&folder).unwrap();
        let current = |variants| revised(variants, current);
        assert_mixed(current(&["a"]).with_runs(6).unwrap().run(&folder));
        assert_mixed(current(&["a", "b"]).run(&folder));
        let wider = current(&["a"]).with_instance("cube", Cube(3));
        assert_mixed(wider.unwrap().run(&folder));
        assert_eq!(Results::load(&folder).unwrap().missing(), []);

        fs::remove_dir_all(folder.path().join("runs/square/a")).unwrap();
        assert_eq!(current(&["a", "b"]).run(&folder).unwrap().finished, 10);
    }
}

#[test]
fn shards_of_two_revisions_are_refused_in_one_folder_and_when_merged() {
    let [old, new] = [(); 2].map(|()| tempdir().unwrap());
    revised(&["a"], 1).run_with(&old, &half(0)).unwrap();
    assert_mixed(revised(&["a"], 2).run_with(&old, &half(1)));

    revised(&["a"], 2).run_with(&new, &half(1)).unwrap();
    assert!(written(&new, "study.json").contains("\"revision\": 2"));
    let run = "runs/square/a/1.json";
    fs::copy(new.path().join(run), old.path().join(run)).unwrap();
    let merged = Results::load(&old);
    assert!(matches!(merged, Err(Error::MixedRevisions { .. })));
}
