//! JSON instances.

use dffsp_io::{ErrorKind, Place, read_instance, write_instance_json};

use crate::support::{all_give, all_refused, assert_noted, example, parse, written};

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
        json.contains("[[0.1, 2, 123456789.123456789], [100, 100, 100]]"),
        "{json}"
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
fn an_unknown_key_is_noted() {
    assert_noted(
        r#"{"factory": 2, "jobs": [{"times": [1], "note": 4}]}"#,
        r#""factory", "note""#,
    );
}

#[test]
fn a_later_version_is_refused_by_name() {
    let error = parse("{\n\"version\": 3, \"jobs\": 7}").unwrap_err();
    assert_eq!(
        (error.kind(), error.place()),
        (ErrorKind::LaterVersion, Some(Place::Line(2)))
    );
    assert!(error.to_string().contains("version 3"));
}

#[test]
#[rustfmt::skip]
fn bad_content_is_refused_with_its_place() {
    all_refused(&[
        ("// by hand\n{\"jobs\": []}", "line 1: not valid JSON"),
        ("{\"jobs\": [\n{\"times\": [1]},\n{\"times\": [[3, 2, 1]]}]}", r#"sample, line 3: job "J2", machine "M1": (3, 2, 1) is out of order"#),
        (r#"{"jobs": [{"times": [-1]}]}"#, "negative"),
        (r#"{"jobs": [{"times": [null]}]}"#, "visits no machine"),
        (r#"{"jobs": [{"times": [[1, 2]]}]}"#, "found [1, 2]"),
        (r#"{"jobs": [{"times": [1e400]}]}"#, "too large"),
        ("{\"jobs\": [{\"times\": [1, 2]},\n{\"times\": [1]}]}", r#"line 2: job "J2" has 1 times; expected 2"#),
        (r#"{"jobs": [{"name": "A", "times": [1]}, {"name": "A", "times": [1]}]}"#, r#"both named "A""#),
        (r#"{"factories": 0, "jobs": [{"times": [1]}]}"#, r#"from 1 for "factories""#),
        (r#"{"factories": 99999999999, "jobs": [{"times": [1]}]}"#, "from 1 to 10000"),
        (r#"{"factories": 2, "factories": 3, "jobs": []}"#, "given twice"),
        (r#"{"jobs": []}"#, "number of jobs"),
        (r#"{"front": []}"#, r#""jobs" is missing"#),
        ("{\"jobs\": [\n{\"times\": [1,]}]}", "line 2: not valid JSON"),
    ]);
}

#[test]
fn an_instance_is_written_as_the_stored_sample_is() {
    let json = written(|out| write_instance_json(out, &example()));
    assert!(
        json.lines()
            .eq(include_str!("../fixtures/instance.json").lines()),
        "{json}"
    );
}
