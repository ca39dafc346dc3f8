//! JSON instances of real shops.

use dffsp_io::{lost_in_csv, write_instance_csv, write_instance_json};
use dffsp_model::{FuzzyTime, Instance};

use crate::support::{SHOP, all_refused, parse, written};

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
    assert_eq!(reading.notes, [""; 0]);
    let by_name = SHOP.replace("\"factories\": [1]", "\"factories\": [\"North\"]");
    assert_eq!(parse(by_name).unwrap().instance, expected);

    let json = written(|out| write_instance_json(out, &expected));
    assert!(json.contains("\"version\": 3"), "{json}");
    assert_eq!(parse(json).unwrap().instance, expected);
}

#[test]
fn the_keys_mean_the_same_in_every_version() {
    for version in ["", "\"version\": 1, ", "\"version\": 3, "] {
        let reading = parse(SHOP.replace("\"version\": 2, ", version)).unwrap();
        assert_eq!(reading, parse(SHOP).unwrap());
    }
    all_refused(&[
        (
            r#"{"jobs": [{"times": [1], "release": "May"}]}"#,
            "release: ",
        ),
        (
            r#"{"jobs": [{"times": [1e9], "due": 0, "weight": 1e15}]}"#,
            "added up exactly",
        ),
    ]);
}

#[test]
fn an_instance_holds_its_unit_calendar_dates_and_objectives() {
    let shop = r#"{"unit": "h", "objectives": "tardiness", "present_families": [["red"]],
        "families": ["red"], "setups": [[[1]]], "jobs": [{"name": "Gate", "times": [2], "family": "red"}],
        "calendar": {"start": "2027-01-04T22:00:00", "closed": ["2027-01-11"],
                     "hours": {"mon": ["22:00-26:00", "26:30-30:00:30"]}},
        "promised": {"Gate": "2027-01-05T03:30:00"}}"#;
    let instance = parse(shop).unwrap().instance;
    assert_eq!(
        (instance.due(0), instance.present_family(0, 0)),
        (Some(5.into()), Some(0))
    );
    assert_eq!(instance.criteria().objectives.to_string(), "tardiness");
    let json = written(|out| write_instance_json(out, &instance));
    assert_eq!(parse(&json).unwrap().instance, instance);
    assert_eq!(instance.to_builder().build().unwrap(), instance);
    all_refused(&[
        (
            &json.replace("\"due\": 5", "\"due\": 6"),
            "not its promised date",
        ),
        (&shop.replace("22:00-26:00", "22:00-02:00"), "22:00-30:00"),
        (&shop.replace("\"unit\": \"h\", ", ""), "needs a \"unit\""),
    ]);
}

#[test]
#[rustfmt::skip]
fn an_impossible_shop_is_refused_with_its_place() {
    let changes = [
        ("[[], [\"Rail\"]]", "[[],\n[\"Gate\"]]", r#"job "Gate" is fixed in factory 2 ("South")"#),
        ("[[], [\"Rail\"]]", "[[], [\"Post\"]]", r#"fixed: the instance has no job "Post""#),
        ("[[], [\"Rail\"]]", "[[\"Rail\"],\n[\"Rail\"]]", "fixed: job \"Rail\" is listed twice"),
        ("[[], [\"Rail\"]]", "[[\"Rail\"]]", "fixed: found a list of 1; expected 2"),
        ("[4, 6]", "\n[4]", "ready, factory 2 (\"South\"): found 1 time"),
        ("[4, 6]", "[4, -6]", "line 2: ready: "),
        ("[1, 0]]", "\n[1, 0, 0]]", "setups, machine \"Paint\", row 2"),
        (", [1, 0]]", "]", "setups, machine \"Paint\": found 1 row"),
        ("[null, ", "[", "setups: found a list of 1; expected 2"),
        ("\"factories\": [1]", "\"factories\": []", "job \"Gate\" may use no factory"),
        ("\"factories\": [1]", "\"factories\": [3]", "job \"Gate\", factories: there is no factory 3"),
        ("\"factories\": [1]", "\"factories\": [0]", "job \"Gate\", factories: expected a number from 1"),
        ("[4, 2]", "[null, null]", "job \"Rail\" visits no machine"),
        (", \"family\": \"white\"", "", "job \"Rail\" has no family"),
        ("\"family\": \"white\"", "\"family\": \"blue\"", "job \"Rail\" has the family \"blue\""),
        ("\"due\": 30", "\"due\": [1, 2, 3]", "line 4: jobs: due: "),
        ("\"South\"", "\"North\"", "factories 1 and 2 are both named"),
        (", \"South\"", "", "factory_names: found 1 name"),
        ("true", "1", "line 2: blocking: "),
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
