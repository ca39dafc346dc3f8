//! Studies of real shops, and of other objectives than the paper's.

use serde_json::{Value, json};

use super::{Lab, PLANT, assert_has};
use crate::support::{fails, succeeds};

fn shop() -> Value {
    let job = |number: u32| {
        json!({
            "name": format!("J{number}"),
            "times": [[1, 2 + number % 3, 7], 1 + number * 5 % 7],
            "family": if number.is_multiple_of(2) { "red" } else { "white" },
            "due": 10 + number * 7 % 11,
        })
    };
    let mut shop = json!({
        "version": 2, "factories": 2, "machines": ["Cut", "Paint"], "jobs": Vec::from_iter((0..12).map(job)),
        "ready": [[0, 0], [4, 6]], "fixed": [[], ["J1"]],
        "families": ["red", "white"], "setups": [null, [[0, [2, 3, 5]], [1, 0]]],
    });
    shop["jobs"][0] = json!({
        "name": "J0", "times": [0, null], "family": "red", "release": 2, "due": 3, "weight": 2, "factories": [1],
    });
    shop
}

fn lab(keys: &str, shop: &Value) -> Lab {
    let plan =
        "algorithms = ['nsga2', 'moead']\ninstances = ['shop.json']\nruns = 4\ngenerations = 3\n";
    let lab = Lab::new(&format!("{plan}{keys}"));
    lab.write("shop.json", shop.to_string());
    lab
}

#[test]
fn any_objectives_are_studied_reported_and_resumed_from_the_snapshot() {
    let mut never_late = shop();
    (never_late["jobs"].as_array_mut().unwrap().iter_mut()).for_each(|job| job["due"] = json!(999));
    for (objectives, shop) in [
        (&["tardiness"][..], shop()),
        (&["flow_time", "tardiness", "makespan"], shop()),
        (&["tardiness"], never_late.clone()),
        (&["tardiness", "makespan"], never_late.clone()),
        (&["makespan", "flow_time", "tardiness"], never_late),
    ] {
        let lab = lab(
            &format!("objectives = {objectives:?}\nblocking = true"),
            &shop,
        );
        lab.study(&["--indicator", "igd_plus"]);
        let run = lab.json("out/runs/shop/nsga2/1.json");
        assert_eq!(run["instance"]["settings"]["max"], "componentwise");
        let (instance, file) = (
            lab.path("shop.json"),
            lab.path("out/runs/shop/nsga2/1.json"),
        );
        let args = [
            "evaluate",
            &instance,
            &file,
            "--entry",
            "1",
            "--blocking",
            "--max",
            "componentwise",
        ];
        let scored = succeeds(&[&args[..], &["--runs", "1", "--format", "json"]].concat()).0;
        let scored: Value = serde_json::from_str(&scored).unwrap();
        for key in ["makespan", "flow_time", "tardiness"] {
            assert_eq!(run["front"][0][key], scored[key]);
        }
        let expected = objectives.iter().map(|&key| {
            let [best, usual, worst] = [0, 1, 2].map(|case| scored[key][case].as_f64().unwrap());
            (best + 2.0 * usual + worst) / 4.0
        });
        assert_eq!(run["points"][0], json!(Vec::from_iter(expected)));
        for name in ["out/report.html", "out/tables.md", "out/indicators.csv"] {
            let text = lab.read(name);
            let mut words = text.split(|letter: char| !letter.is_alphabetic());
            assert!(
                !words.any(|word| word == "NaN" || word == "inf"),
                "{name} of {objectives:?}"
            );
        }
        match objectives.len() {
            1 => {
                let best = |run| {
                    lab.json(&format!("out/runs/shop/nsga2/{run}.json"))["points"][0][0].as_f64()
                };
                let mean = (1..=4).filter_map(best).sum::<f64>() / 4.0;
                let table = lab.read("out/tables/mean-best-value.csv");
                assert_eq!(
                    table
                        .lines()
                        .nth(1)
                        .unwrap()
                        .split(',')
                        .nth(1)
                        .unwrap()
                        .parse(),
                    Ok(mean)
                );
            }
            2 => assert_has(&lab.read("out/report.html"), "expected tardiness"),
            _ => assert_has(&lab.read("out/report.html"), "in this order: expected "),
        }
        let (snapshot, out) = (lab.path("out/snapshot/plan.toml"), lab.path("out"));
        assert_has(
            &succeeds(&["study", &snapshot, "--out", &out]).1,
            "8 stored, 0 to make",
        );
    }
}

#[test]
fn a_change_to_any_feature_is_refused() {
    let lab = lab("objectives = 'makespan, tardiness'", &shop());
    lab.study(&[]);
    // Stored folders depend on these.
    let settings = &lab.json("out/study.json")["instances"][0]["settings"];
    for (feature, checksum) in [
        ("allowed-factories", "f1b9543f64592f70"),
        ("due-dates", "d34f93a66b3504a3"),
        ("fixed-jobs", "2698e392e38c2960"),
        ("ready-times", "1c9d3136d86e9b4d"),
        ("releases", "a930b5645c00c8ff"),
        ("routes", "16f0407799e39867"),
        ("setups", "eacd9000b0587007"),
        ("weights", "40e7532d9f44278e"),
    ] {
        assert_eq!(settings[format!("{feature}-checksum")], checksum);
    }
    for (pointer, value, setting) in [
        ("/jobs/3/due", json!(11), "due-dates"),
        ("/jobs/0/weight", json!(3), "weights"),
        ("/jobs/0/release", json!([2, 2, 3]), "releases"),
        ("/jobs/0/times", json!([null, 0]), "routes"),
        ("/jobs/0/factories", json!([2]), "allowed-factories"),
        ("/jobs/0/family", json!("white"), "setups"),
        ("/setups/1/1/0", json!(2), "setups"),
        ("/setups", json!([[[0, [2, 3, 5]], [1, 0]], null]), "setups"),
        ("/ready/1/0", json!(5), "ready-times"),
        ("/fixed", json!([["J1"], []]), "fixed-jobs"),
    ] {
        let mut changed = shop();
        *changed.pointer_mut(pointer).unwrap() = value;
        lab.write("shop.json", changed.to_string());
        let refusal = lab.refusal();
        assert_has(&refusal, &format!("{setting}-checksum was"));
        assert_eq!(refusal.matches("-checksum").count(), 1, "{refusal}");
    }
    lab.write("shop.json", shop().to_string());
    let plan = lab.read("plan.toml");
    lab.write("plan.toml", format!("{plan}\nblocking = true"));
    assert_has(&lab.refusal(), "blocking was not set, and is now true");
    lab.write(
        "plan.toml",
        plan.replace("makespan, tardiness", "tardiness, makespan"),
    );
    assert_has(&lab.refusal(), "objectives was makespan,tardiness");
}

#[test]
fn due_dates_that_are_not_minimised_leave_a_folder_as_it_was() {
    let plan = "algorithms = ['nsga2']\ninstances = ['plant.json']\nruns = 2\ngenerations = 3";
    let (lab, fresh) = (
        Lab::finished(plan),
        Lab::new(&format!("version = 2\n{plan}")),
    );
    let dated = PLANT.replacen('{', r#"{"version": 2, "#, 1);
    let dated = dated.replace(r#""Rail","#, r#""Rail", "due": 3.125, "weight": 2,"#);
    for lab in [&lab, &fresh] {
        lab.write("plant.json", &dated);
    }
    let notes = lab.study(&["--runs", "3"]);
    assert_has(&notes, "2 stored, 1 to make");
    assert_has(&notes, "plant has due dates");
    let read = dffsp::study::Plan::read(lab.path("plan.toml")).unwrap();
    assert_eq!(read.run(lab.path("out")).unwrap().reused, 2);
    fresh.study(&["--runs", "3"]);
    assert_eq!(lab.indicators(), fresh.indicators());
    assert_has(&lab.read("out/snapshot/plant.json"), "3.125");
}

#[test]
fn objectives_that_cannot_be_are_refused_with_their_line() {
    let plain: Value = serde_json::from_str(PLANT).unwrap();
    for (keys, expected) in [
        (
            "objectives = []",
            "line 5: expected makespan, flow-time or tardiness",
        ),
        (
            "objectives = ['makespan', 'makespan']",
            "line 5: expected one to three different",
        ),
        ("objectives = 'tardiness'", "line 2: shop has no due dates"),
    ] {
        assert_has(&lab(keys, &plain).refusal(), expected);
    }
}

#[test]
fn a_stored_front_is_read_in_the_objectives_that_it_was_solved_for() {
    let lab = lab("", &shop());
    let (instance, front) = (lab.path("shop.json"), lab.path("front.csv"));
    for objectives in [
        "makespan,flow-time",
        "tardiness",
        "tardiness,flow-time,makespan",
    ] {
        let args = [
            "solve",
            &instance,
            "--algorithm",
            "nsga2",
            "--generations",
            "3",
            "--format",
            "csv",
        ];
        let csv = succeeds(&[&args[..], &["--objectives", objectives]].concat()).0;
        lab.write("front.csv", csv);
        let scores = |more: &[&str]| {
            succeeds(&[&["indicators", &front, "--format", "json"], more].concat()).0
        };
        let chosen = scores(&["--objectives", &objectives.replace('-', "_"), "--labels"]);
        assert_eq!(scores(&[]), chosen);
    }
}

#[test]
fn a_shop_file_and_a_benchmarks_set_ups_are_kept_in_the_snapshot() {
    let lab = Lab::new(
        "algorithms = ['nsga2']\nruns = 1\ngenerations = 1\nobjectives = 'makespan'\ninstances = [
            'monday.toml', 'ssd.txt', { name = 'ssd.txt', label = 'bare', setups = false }]",
    );
    lab.write(
        "monday.toml",
        include_str!("../../../../../examples/orders/monday.toml"),
    );
    lab.write(
        "monday.csv",
        include_str!("../../../../../examples/orders/monday.csv"),
    );
    lab.write(
        "ssd.txt",
        "3 2\n4 2\n3 5\n6 1\n0 1 2\n3 0 4\n5 6 0\n0 7 8\n9 0 1\n2 3 0\n",
    );
    lab.study(&[]);
    let has_setups = |name| lab.json(&format!("out/snapshot/{name}.json"))["setups"].is_array();
    assert_eq!(
        ["monday", "ssd", "bare"].map(has_setups),
        [true, true, false]
    );
    let (snapshot, out) = (lab.path("out/snapshot/plan.toml"), lab.path("out"));
    assert_has(
        &succeeds(&["study", &snapshot, "--out", &out]).1,
        "3 stored, 0 to make",
    );
}

#[test]
fn fronts_of_other_objectives_are_not_compared() {
    let lab = lab("front = 'flow-time.csv'", &shop());
    let [first, second] = ["tardiness", "flow-time"].map(|objective| {
        let (instance, objectives) = (lab.path("shop.json"), format!("makespan,{objective}"));
        let args = [
            "solve",
            &instance,
            "--objectives",
            &objectives,
            "--generations",
            "1",
        ];
        let name = format!("{objective}.csv");
        lab.write(
            &name,
            succeeds(&[&args[..], &["--format", "csv"]].concat()).0,
        );
        lab.path(&name)
    });
    assert_has(
        &fails(&["indicators", &first, &second]),
        "but the files before it have",
    );
    assert_has(&lab.refusal(), "cannot be compared");
}

#[test]
fn a_shops_own_objectives_are_studied_unless_the_plan_has_others() {
    let mut own = shop();
    (own["version"], own["objectives"]) = (json!(3), json!("tardiness"));
    for (keys, expected) in [("", "tardiness"), ("objectives = 'makespan'", "makespan")] {
        let lab = lab(keys, &own);
        lab.study(&[]);
        assert_eq!(
            lab.json("out/study.json")["instances"][0]["settings"]["objectives"],
            expected
        );
    }
    let mixed = lab("", &own);
    mixed.write(
        "plan.toml",
        "algorithms = ['nsga2']\ninstances = ['shop.json', 'plant.json']",
    );
    assert_has(&mixed.refusal(), "the shops differ in their objectives");
}

#[test]
fn due_dates_make_tardiness_an_objective_of_a_new_study() {
    let lab = lab("", &shop());
    lab.study(&[]);
    let settings = &lab.json("out/study.json")["instances"][0]["settings"];
    assert_eq!(settings["objectives"], "tardiness,makespan");
    assert_has(&lab.study(&[]), "8 stored, 0 to make");
    let mixed = lab
        .read("plan.toml")
        .replace("'shop.json'", "'shop.json', 'plant.json'");
    lab.write("plan.toml", mixed);
    assert_has(&lab.refusal(), "the shops differ in their objectives");
}

#[test]
fn runs_go_by_the_names_of_their_factories() {
    let named = |names: [&str; 2]| {
        let jobs = json!([{"name": "a", "times": [5]}, {"name": "b", "times": [1]}]);
        json!({"version": 2, "factories": 2, "factory_names": names, "jobs": jobs})
    };
    let lab = lab("", &named(["North", "South"]));
    lab.study(&[]);
    let name = "out/runs/shop/nsga2/1.json";
    let (shop, run) = (lab.path("shop.json"), lab.path(name));
    let args = ["evaluate", &shop, &run, "--entry", "1", "--format", "json"];
    lab.write("shop.json", named(["South", "North"]).to_string());
    let scored: Value = serde_json::from_str(&succeeds(&args).0).unwrap();
    assert_eq!(
        scored["factories"][1],
        lab.json(name)["front"][0]["factories"][0]
    );
    assert_has(&lab.refusal(), "\"South\" was factory 2, and is now 1");
    lab.write("shop.json", named(["East", "West"]).to_string());
    assert_has(&fails(&args), "North");
    assert_has(&lab.study(&[]), "8 stored, 0 to make");
}
