//! A matrix among named values: JSON of other programs, and the data of modelling languages.

use crate::support::{all_give, all_refused, assert_noted, parse};

pub(crate) const SAMPLES: &[&str] = &[
    r#"{"jobs": 3, "machines": 2, "times": [[4, 2], [3, 5], [6, 1]]}"#,
    r#"{"n_jobs": 3, "numMachines": 2, "processing_times": [[4, 3, 6], [2, 5, 1]], "setup": [[1]]}"#,
    r#"{"jobs": [[4, 2], [3, 5], [6, [1, 1, 1]]]}"#,
    r#"{"machines": ["Cut", "Weld"], "jobs": {"A": [4, 2], "B": [3, 5], "C": [6, 1]}}"#,
    "nbJobs = 3;\nnbMchs = 2;\nOpDurations = [\n[4, 2],\n[3, 5],\n[6, 1]\n];\n",
    "/* A shop;\n of three */\nn = 3; // jobs\nm = 2;\np = [[4 3 6] [2 5 1]];",
    "% MiniZinc\nn_jobs = 3;\nduration = [| 4, 2\n | 3, 5\n | 6, 1 |];",
    "param n := 3;\nparam m := 2;\nparam T : 1 2 :=\n1 4 2\n2 3 5\n3 6 1;\n",
    "data;\nset JOBS := A B C; # orders\nparam p (tr): A B C :=\nCut 4 3 6\nWeld 2 5 1;\nend;",
    r#"{"jobs": 3.0, "times": [["4", "2"], ["3", "5"], ["6", "1"]]}"#,
];

#[test]
fn a_named_matrix_is_read_in_the_direction_of_its_sizes() {
    all_give("4 2; 3 5; 6 1", SAMPLES);
    for sample in [SAMPLES[3], SAMPLES[8]] {
        let instance = parse(sample).unwrap().instance;
        assert_eq!(instance.job_names(), ["A", "B", "C"]);
        assert_eq!(instance.machine_names(), ["Cut", "Weld"]);
    }
    assert_noted(SAMPLES[1], r#"skipped "setup""#);
}

#[test]
fn due_dates_and_factories_are_read_beside_it() {
    for sample in [
        r#"{"n": 2, "factories": 2, "p": [[1], [2]], "due_dates": [5, 7]}"#,
        "nbJobs = 2; nbFactories = 2; p = [[1], [2]]; dueDate = [5, 7];",
        "param n := 2; param f := 2; param p : 1 := 1 1 2 2; param due := 1 5 2 7;",
    ] {
        let instance = parse(sample).unwrap().instance;
        assert_eq!(
            (instance.factory_count(), instance.due(1)),
            (2, Some(7.into())),
            "{sample}"
        );
    }
}

#[test]
#[rustfmt::skip]
fn what_is_not_read_is_refused_with_its_true_cause() {
    all_refused(&[
        (r#"{"times": [[4, 2], [3, 5], [6, 1]]}"#, "whether a row is a job or a machine"),
        (r#"{"jobs": 4, "times": [[4, 2], [3, 5], [6, 1]]}"#, r#"found 3 rows of 2 times, but "jobs" gives 4"#),
        ("{\"jobs\": 2, \"times\": [[4, 2],\n[3]]}", "line 2: \"times\": found a row of 1 times"),
        (r#"{"times": [[4, 2]], "machines": [[1, 0]]}"#, "unlike a job shop"),
        (r#"{"a": [[4, 2]], "b": [[1, 0]]}"#, "could hold the times"),
        ("nbJobs = 2;\nOps = [\n[<0, 4>, <1, 2>],\n[<1, 3>, <0, 5>]\n];", "OPL or MiniZinc data: expected a table of times"),
        ("param n := 2;\nparam p :=\nA Cut 4\nB Cut 3;", "AMPL data: expected a table of times"),
    ]);
}
