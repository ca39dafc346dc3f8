//! JSON instances.

use dffsp_io::{ErrorKind, read_instance, write_instance_json};

use crate::support::{all_give, all_refused, example, parse, written};

#[test]
fn the_stored_samples_open() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    assert_eq!(
        read_instance(format!("{folder}/instance.json")),
        Ok(example())
    );
    assert_eq!(
        read_instance(format!("{folder}/instance.csv")),
        Ok(example().with_name("instance"))
    );
    let error = read_instance(format!("{folder}/absent.json")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io(std::io::ErrorKind::NotFound));
}

#[test]
fn numbers_are_exact_both_ways() {
    let reading =
        parse(r#"{"jobs": [{"times": [[0.1, 2.0, 123456789.123456789], 1e2]}]}"#).unwrap();
    let json = written(|out| write_instance_json(out, &reading.instance));
    assert!(
        json.contains(r#"[[0.1, 2, "123456789.123456789"], [100, 100, 100]]"#),
        "{json}"
    );
    assert_eq!(parse(json).unwrap().instance, reading.instance);
    all_give(
        "0.333333",
        &[r#"{"name": "\" 0.3333333333333", "jobs": [{"times": [0.3333333333333333]}]}"#],
    );
    all_give(
        "9007199254740993",
        &[r#"{"jobs": [{"times": [9007199254740993]}]}"#],
    );
    all_give(
        "1 | 2/3/4",
        &[r#"{"jobs": [{"times_by_factory": [[1], [[2, 3, 4]]]}]}"#],
    );
}

#[test]
fn an_unknown_key_is_refused_unless_it_is_a_remark() {
    all_refused(&[
        (
            r#"{"jobs": [{"times": [1], "release_date": 100}]}"#,
            r#"unknown key "release_date""#,
        ),
        (
            r#"{"version": 1, "factory": 2, "jobs": [{"times": [1]}]}"#,
            r#"unknown key "factory""#,
        ),
    ]);
    all_give(
        "1",
        &[r#"{"comment": {"by": "us"}, "jobs": [{"name": 7, "times": [1], "note": 4}]}"#],
    );
}

#[test]
fn a_later_version_is_refused_by_name() {
    let error = parse(r#"{"version": 4, "jobs": 7}"#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LaterVersion);
    assert!(error.to_string().contains("version 4"));
}

#[test]
#[rustfmt::skip]
fn bad_content_is_refused_with_its_place() {
    all_refused(&[
        ("// by hand\n{\"jobs\": []}", "line 1: not valid JSON"),
        ("{\"jobs\": [\n{\"times\": [1]},\n{\"times\": [[3, 2, 1]]}]}", r#"sample, line 3: jobs: times: (3, 2, 1) is out of order"#),
        (r#"{"jobs": [{"times": [-1]}]}"#, "negative"),
        (r#"{"jobs": [{"times": [null]}]}"#, "visits no machine"),
        (r#"{"jobs": [{"times": [[1, 2]]}]}"#, "[best, usual, worst]"),
        (r#"{"jobs": [{"times": [1e400]}]}"#, "out of range"),
        ("{\"jobs\": [{\"times\": [1, 2]},\n{\"times\": [1]}]}", r#"job "J2" has 1 times; expected 2"#),
        (r#"{"jobs": [{"name": "A", "times": [1]}, {"name": "A", "times": [1]}]}"#, r#"both named "A""#),
        (r#"{"factories": 0, "jobs": [{"times": [1]}]}"#, "from 1 to 10000"),
        (r#"{"factories": 99999999999, "jobs": [{"times": [1]}]}"#, "from 1 to 10000"),
        (r#"{"factories": 2, "factories": 3, "jobs": []}"#, "duplicate field"),
        (r#"{"jobs": []}"#, "number of jobs"),
        (r#"{"name": "x"}"#, r#"a list of "jobs""#),
        ("{\"jobs\": [\n{\"times\": [1,]}]}", "line 2: not valid JSON"),
    ]);
}

#[test]
fn an_instance_is_written_as_the_stored_sample_is() {
    let json = written(|out| write_instance_json(out, &example()));
    let stored =
        include_str!("../fixtures/instance.json").replace(r#""version": 1"#, r#""version": 3"#);
    assert!(json.lines().eq(stored.lines()), "{json}");
}
