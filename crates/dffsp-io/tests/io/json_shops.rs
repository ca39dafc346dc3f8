//! Version 2 of JSON instances.

use dffsp_io::{lost_in_csv, write_instance_csv, write_instance_json};
use dffsp_model::{FuzzyTime, Instance};

use crate::support::{SHOP, all_refused, assert_noted, parse, written};

#[test]
fn every_feature_is_read_and_written() {
    let time = |parts: [u32; 3]| FuzzyTime::try_from(parts).unwrap();
    let expected = Instance::builder()
        .with_name("sample")
        .with_factory_names(["North", "South"])
        .with_machines(["Cut", "Paint"])
        .with_ready(1, [4, 6])
        .with_blocking(true)
        .with_fixed(1, ["Rail"])
        .with_families(["red", "white"])
        .with_setups(1, [[[0; 3], [2, 3, 5]], [[1; 3], [0; 3]]])
        .with_route("Gate", [Some(time([1, 2, 3])), None])
        .with_family("Gate", "red")
        .with_release("Gate", 2)
        .with_due("Gate", 30)
        .with_weight("Gate", 2)
        .with_allowed_factories("Gate", [0])
        .with_job("Rail", [4, 2])
        .with_family("Rail", "white")
        .build()
        .unwrap();
    let reading = parse(SHOP).unwrap();
    assert_eq!(reading.instance, expected);
    assert_eq!(reading.factory_names, ["North", "South"]);
    assert_eq!(reading.notes, [""; 0]);
    let by_name = SHOP.replace("\"factories\": [1]", "\"factories\": [\"North\"]");
    assert_eq!(parse(by_name).unwrap().instance, expected);

    let json = written(|out| write_instance_json(out, &expected));
    assert!(json.contains("\"version\": 2"), "{json}");
    assert_eq!(parse(json).unwrap().instance, expected);
}

#[test]
fn version_1_gives_only_what_changes_no_time() {
    let old =
        r#"{"version": 1, "blocking": true, "jobs": [{"times": [1], "due": 4, "release": 2}]}"#;
    let features = parse(old).unwrap().instance.features();
    assert_eq!(features.to_string(), "due dates");
    assert_noted(old, r#""blocking", "release"; write "version": 2"#);
}

#[test]
fn without_a_version_the_keys_are_read_unless_they_mean_something_else() {
    let bare = SHOP.replace("\"version\": 2, ", "");
    assert_eq!(
        parse(&bare).unwrap().instance,
        parse(SHOP).unwrap().instance
    );
    assert_noted(&bare, "were read as in version 2");
    assert_noted(&bare, "line 4: a time of null");

    let foreign = r#"{"fixed": true, "jobs": [{"times": [1], "release": 3, "due": 2, "family": "a"},
        {"times": [1], "release": "May", "due": -1}]}"#;
    let features = parse(foreign).unwrap().instance.features();
    assert_eq!(features.to_string(), "families");
    assert_noted(
        foreign,
        r#"skipped the key "release" (line 2: expected a number"#,
    );

    let heavy = r#"{"jobs": [{"times": [1e9], "due": 0, "weight": 1e15}]}"#;
    assert!(parse(heavy).unwrap().instance.features().is_empty());
    assert_noted(heavy, "skipped the due dates and weights");
    all_refused(&[(
        &heavy.replacen('{', "{\"version\": 2,", 1),
        "added up exactly",
    )]);
}

#[test]
#[rustfmt::skip]
fn an_impossible_shop_is_refused_with_its_line() {
    let changes = [
        ("[[], [\"Rail\"]]", "[[],\n[\"Gate\"]]", r#"line 3: job "Gate" is fixed in factory 2 ("South")"#),
        ("[[], [\"Rail\"]]", "[[], [\"Post\"]]", r#"line 2: fixed: the instance has no job "Post""#),
        ("[[], [\"Rail\"]]", "[[\"Rail\"],\n[\"Rail\"]]", "line 3: fixed: job \"Rail\" is listed twice"),
        ("[[], [\"Rail\"]]", "[[\"Rail\"]]", "line 2: fixed: found a list of 1; expected 2"),
        ("[4, 6]", "\n[4]", "line 3: ready, factory 2 (\"South\"): found 1 time"),
        ("[4, 6]", "[4, -6]", "line 2: ready: factory 2: "),
        ("[1, 0]]", "\n[1, 0, 0]]", "line 4: setups, machine \"Paint\", row 2"),
        (", [1, 0]]", "]", "line 3: setups, machine \"Paint\": found 1 row"),
        ("[null, ", "[", "line 3: setups: found a list of 1; expected 2"),
        ("\"factories\": [1]", "\"factories\": []", "line 4: job \"Gate\" may use no factory"),
        ("\"factories\": [1]", "\"factories\": [3]", "line 4: job \"Gate\", factories: there is no factory 3"),
        ("\"factories\": [1]", "\"factories\": [0]", "line 4: job \"Gate\": factories: expected a factory's number"),
        ("[4, 2]", "[null, null]", "line 5: job \"Rail\" visits no machine"),
        (", \"family\": \"white\"", "", "line 5: job \"Rail\" has no family"),
        ("\"family\": \"white\"", "\"family\": \"blue\"", "line 5: job \"Rail\" has the family \"blue\""),
        ("\"due\": 30", "\"due\": [1, 2, 3]", "line 4: job \"Gate\": due: expected one number"),
        ("\"South\"", "\"North\"", "line 1: factories 1 and 2 are both named"),
        (", \"South\"", "", "line 1: factory_names: found 1 name"),
        ("true", "1", "line 2: blocking: expected true or false"),
    ];
    for (old, new, message) in changes {
        all_refused(&[(&SHOP.replace(old, new), message)]);
    }
}

#[test]
fn csv_keeps_what_it_does_not_say_is_lost() {
    let shop = r#"{"version": 2, "factories": 2, "jobs": [{"times": [null, [1, 2, 3]], "due": 5.5, "weight": 2},
        {"times": [1, null]}, {"times": [1, 2], "due": 9}]}"#;
    let instance = parse(shop).unwrap().instance;
    assert!(lost_in_csv(&instance).is_empty());
    let csv = written(|out| write_instance_csv(out, &instance));
    assert_eq!(parse(csv).unwrap().instance, instance);
}
