#![cfg(feature = "serde")]

use moea::{AskTell, Budget, Checkpoint, Method, OnFailure, Options, Run, Solution, StopRule};
use moea_core::{Rng, RngExt, SeedableRng};
use serde_json::{Value, from_value, json, to_value};

use crate::support::{corner_model, corners, curve, each_method, unit};

#[test]
fn a_stored_checkpoint_resumes_to_the_same_result() {
    // Nothing is feasible at first, and some evaluations fail.
    let objectives = |x: &Vec<f64>| (x[3] < 0.9).then(|| corners(4)(x));
    let model = moea::minimise(unit(5), objectives)
        .subject_to(|x| x[4] - 0.002)
        .with_goals([moea::Goal::Minimise; 4])
        .on_failure(OnFailure::Skip);
    for (method, options) in each_method(600) {
        let mut run = Run::start(&model, &options).unwrap();
        loop {
            let text = serde_json::to_string(&run.checkpoint().unwrap()).unwrap();
            run = Run::resume(&model, &options, serde_json::from_str(&text).unwrap()).unwrap();
            if !run.step().unwrap() {
                break;
            }
        }
        let solved = moea::solve(&model, &options).unwrap();
        assert_eq!(run.solution().front, solved.front, "{method}");
        let read: Solution<Vec<f64>> = from_value(to_value(&solved).unwrap()).unwrap();
        assert_eq!((read.front, read.failures), (solved.front, solved.failures));
    }
}

/// Drops, repeats or replaces one random part.
fn mangle(value: &mut Value, rng: &mut Rng) {
    let goes_deeper = rng.random_bool(0.85);
    match value {
        Value::Object(fields) => {
            let index = rng.random_range(0..fields.len());
            mangle(fields.values_mut().nth(index).unwrap(), rng);
        }
        Value::Array(items) if !items.is_empty() => match rng.random_range(0..items.len()) {
            index if goes_deeper => mangle(&mut items[index], rng),
            0 => items.clear(),
            index if index % 2 == 0 => items.push(items[index].clone()),
            index => drop(items.remove(index)),
        },
        _ => {
            *value =
                [json!(0), json!(-1), json!(u64::MAX), json!(1e308)][rng.random_range(0..4)].clone()
        }
    }
}

#[test]
fn a_damaged_checkpoint_is_refused_or_runs_but_never_panics() {
    let (model, mut rng) = (corner_model(4), Rng::seed_from_u64(1));
    for (method, options) in each_method(40) {
        let options = options
            .with_population_size(6)
            .with_stop_rule(StopRule::Stagnation {
                generations: 9,
                tolerance: 0.0,
            });
        let mut run = Run::start(&model, &options).unwrap();
        run.step().unwrap();
        let stored = to_value(run.checkpoint().unwrap()).unwrap();
        let mut refused = 0;
        for _ in 0..600 {
            let mut damaged = stored.clone();
            let part = if rng.random() { "/run/state" } else { "" };
            mangle(damaged.pointer_mut(part).unwrap(), &mut rng);
            let run = from_value(damaged)
                .ok()
                .and_then(|it| Run::resume(&model, &options, it).ok());
            refused += u32::from(run.is_none_or(|run| run.finish().is_err()));
        }
        assert!(refused > 200, "{method}: {refused}");

        let mut later = stored;
        later["run"]["version"] = json!(2);
        let error = from_value::<Checkpoint<Vec<f64>>>(later).unwrap_err();
        assert!(error.to_string().contains("version 2"));
    }
}

#[test]
fn a_solution_is_checked_as_it_is_read() {
    let options = each_method(200).next().unwrap().1;
    let stored = to_value(moea::solve(&corner_model(2), &options).unwrap()).unwrap();
    for (place, value) in [
        ("/front/0/objectives", json!([1.0])),
        ("/front/0/objectives", json!([9.0, 9.0])),
        ("/front/0/violation", json!(-1.0)),
        ("/goals", json!([])),
    ] {
        let mut damaged = stored.clone();
        *damaged.pointer_mut(place).unwrap() = value;
        assert!(
            from_value::<Solution<Vec<f64>>>(damaged).is_err(),
            "{place}"
        );
    }
}

#[test]
fn rays_where_none_belong_are_refused() {
    let (model, options) = (
        corner_model(2),
        moea::Options::new().with_method(moea::Method::SmsEmoa),
    );
    let stored =
        serde_json::to_string(&Run::start(&model, &options).unwrap().checkpoint().unwrap())
            .unwrap();
    let damaged = stored.replace(r#""rays":[]"#, r#""rays":[[1.0]]"#);
    assert!(serde_json::from_str::<Checkpoint<Vec<f64>>>(&damaged).is_err());
}

/// One of each method, and last one of ask and tell in the middle of a generation.
#[test]
fn the_first_releases_checkpoints_open_whole_and_resume() {
    let lines = include_str!("../fixtures/checkpoints-1.jsonl").lines();
    let methods = Method::ALL[..8].iter().chain([&Method::Moead]);
    assert_eq!(lines.clone().count(), 9);
    for (line, &method) in lines.zip(methods) {
        let checkpoint: Checkpoint<Vec<f64>> = serde_json::from_str(line).unwrap();
        let mut stored: Value = serde_json::from_str(line).unwrap();
        let is_mid_generation = stored["told"] != json!([]);
        stored["told_for"] = json!([]);
        assert_eq!(to_value(&checkpoint).unwrap(), stored);

        let options = Options::new()
            .with_method(method)
            .with_population_size(if is_mid_generation { 18 } else { 4 })
            .with_budget(Budget::Evaluations(60));
        let asking = AskTell::resume(unit(2), options.clone(), checkpoint.clone());
        assert!(asking.unwrap().ask().is_some());
        let model = moea::minimise(unit(2), |x| curve(x));
        let run = Run::resume(&model, &options, checkpoint).unwrap();
        assert_eq!(run.finish().unwrap().evaluations, 60);
    }
}
