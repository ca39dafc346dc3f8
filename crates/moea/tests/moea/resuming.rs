use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use moea::{AskTell, Budget, CancelToken, Error, Goal, Method, OnFailure, Options, Run, StopRule};
use moea::{Checkpoint, Model, Reals};
use moea_core::{Rng, RngExt, SeedableRng};

use crate::support::{corner_model, corners, curve, each_method, unit};

#[test]
fn a_checkpoint_of_any_generation_resumes_to_the_same_result() {
    let stagnation = StopRule::Stagnation {
        generations: 3,
        tolerance: 0.05,
    };
    for (count, distinct) in [(2, true), (4, false)] {
        let model = corner_model(count);
        for (method, options) in each_method(310) {
            let options = options
                .with_distinct(distinct)
                .with_stop_rule(stagnation.clone());
            let whole = moea::solve(&model, &options).unwrap();
            let (mut run, mut goes_on) = (Run::start(&model, &options).unwrap(), true);
            while goes_on {
                goes_on = run.step().unwrap();
                let resumed = Run::resume(&model, &options, run.checkpoint().unwrap()).unwrap();
                let resumed = resumed.finish().unwrap();
                assert_eq!(resumed.front, whole.front, "{method}");
                assert_eq!(
                    (resumed.evaluations, resumed.stop_reason),
                    (whole.evaluations, whole.stop_reason)
                );
            }
        }
    }
}

#[test]
fn a_checkpoint_of_another_run_is_refused() {
    let (model, options) = (corner_model(2), Options::new());
    let checkpoint = Run::start(&model, &options).unwrap().checkpoint().unwrap();
    let refusal = |model: &moea::Model<_>, options| {
        Run::resume(model, &options, checkpoint.clone())
            .unwrap_err()
            .to_string()
    };
    assert!(
        refusal(&model, Options::new().with_method(Method::Moead)).contains("Moead, but is Nsga2")
    );
    assert!(refusal(&model, Options::new().with_distinct(false)).contains("Distinct"));
    assert!(refusal(&corner_model(3), Options::new()).contains("goals"));
    assert!(refusal(&moea::minimise(unit(9), |x| curve(x)), options).contains("other variables"));
}

#[test]
fn a_generation_that_was_broken_off_gives_no_checkpoint() {
    let token = CancelToken::new();
    let model = moea::minimise(unit(2), |x| {
        token.cancel();
        std::thread::sleep(Duration::from_millis(5));
        curve(x)
    });
    let run = Run::start(&model, &Options::new().with_cancel_token(token.clone())).unwrap();
    assert!(matches!(run.checkpoint(), Err(Error::BrokenOff)));
    assert!(!run.solution().front.is_empty());
}

#[test]
fn asking_and_telling_equals_solving_even_if_resumed_at_every_batch() {
    let objectives = |x: &Vec<f64>| (x[4] > 0.05).then(|| corners(3)(x));
    let goals = [Goal::Minimise, Goal::Minimise, Goal::Maximise];
    let model = moea::minimise(unit(5), objectives)
        .with_goals(goals)
        .on_failure(OnFailure::Skip);
    for (method, options) in each_method(333) {
        let mut run = AskTell::start(unit(5), goals, options.clone()).unwrap();
        let mut told = 0;
        while let Some(batch) = run.ask() {
            assert_eq!(run.solution().evaluations, told);
            run = AskTell::resume(unit(5), options.clone(), run.checkpoint().clone()).unwrap();
            assert_eq!(run.ask().as_ref(), Some(&batch));
            run.tell(batch.iter().map(objectives)).unwrap();
            told += batch.len() as u64;
        }
        let (asked, solved) = (run.solution(), moea::solve(&model, &options).unwrap());
        assert_eq!(asked.front, solved.front, "{method}");
        assert_eq!(
            (told, asked.failures, asked.stop_reason),
            (333, solved.failures, solved.stop_reason)
        );
    }
}

#[test]
fn a_wrong_answer_loses_nothing() {
    let mut run = AskTell::start(unit(2), [Goal::Minimise; 2], Options::new()).unwrap();
    let batch = run.ask().unwrap();
    assert!(run.tell(batch[1..].iter().map(|x| curve(x))).is_err());
    assert!(run.tell(std::iter::repeat([0.0; 2])).is_err());
    assert!(run.tell(batch.iter().map(|x| x[0])).is_err());
    assert_eq!(run.ask().unwrap(), batch);
    run.tell(batch.iter().map(|x| curve(x))).unwrap();
    assert_eq!(run.solution().evaluations, 100);

    let timed = Options::new().with_budget(Budget::Time(Duration::from_secs(1)));
    assert!(AskTell::start(unit(2), [Goal::Minimise], timed).is_err());
    assert!(AskTell::start(unit(2), [], Options::new()).is_err());
}

#[test]
fn moead_is_not_prolonged_with_part_of_its_directions() {
    let (model, options) = (corner_model(3), Options::new().with_method(Method::Moead));
    let short = Run::start(
        &model,
        &options.clone().with_budget(Budget::Evaluations(30)),
    )
    .unwrap();
    let prolonged = Run::resume(&model, &options, short.checkpoint().unwrap()).unwrap();
    assert!(
        prolonged
            .finish()
            .unwrap_err()
            .to_string()
            .contains("91, but is 30")
    );
}

fn last_checkpoint(model: &Model<'_, Reals>, options: &Options<Vec<f64>>) -> Checkpoint<Vec<f64>> {
    let mut run = Run::start(model, options).unwrap();
    while run.step().unwrap() {}
    run.checkpoint().unwrap()
}

#[test]
fn a_model_that_has_changed_is_refused() {
    let model = || moea::minimise(unit(2), |x| curve(x));
    let changed = [
        model().subject_to(|x| 0.5 - x[0]),
        moea::minimise(unit(2), |x| [x[0], curve(x)[1] * 1.000_001]),
        moea::minimise(unit(2), |x| (x[0] > 0.5).then(|| curve(x))).on_failure(OnFailure::Skip),
    ];
    for (method, options) in each_method(300) {
        let checkpoint = last_checkpoint(&model(), &options);
        for model in &changed {
            let error = Run::resume(model, &options, checkpoint.clone()).unwrap_err();
            assert!(matches!(error, Error::ProblemChanged { .. }), "{method}");
        }
        let rounded = moea::minimise(unit(2), |x| curve(x).map(|value| value * (1.0 + 1e-14)));
        assert!(Run::resume(&rounded, &options, checkpoint).is_ok());
    }
}

#[test]
fn the_check_costs_one_call_for_each_member_and_no_budget() {
    let calls = AtomicU64::new(0);
    let model = moea::minimise(unit(2), |x| {
        calls.fetch_add(1, Ordering::Relaxed);
        curve(x)
    });
    let options = each_method(300).next().unwrap().1;
    let checkpoint = last_checkpoint(&model, &options);
    for checks in [true, false] {
        let options = options.clone().with_resume_check(checks);
        let run = Run::resume(&model, &options, checkpoint.clone()).unwrap();
        assert_eq!(run.progress().evaluations, 300);
        assert_eq!(calls.load(Ordering::Relaxed), 320);
    }
}

#[test]
fn a_noisy_and_flaky_model_resumes_unless_it_has_changed() {
    let rng = Mutex::new(Rng::seed_from_u64(1));
    let model = |shift: f64| {
        let rng = &rng;
        let objectives = move |x: &Vec<f64>| {
            let mut rng = rng.lock().unwrap();
            let noisy = curve(x).map(|value| value + shift + 0.01 * rng.random::<f64>());
            rng.random_bool(0.9).then_some(noisy)
        };
        moea::minimise(unit(2), objectives).on_failure(OnFailure::Skip)
    };
    for (method, options) in each_method(300) {
        let checkpoint = last_checkpoint(&model(0.0), &options);
        let resumes = |model| Run::resume(&model, &options, checkpoint.clone()).is_ok();
        assert!(resumes(model(0.0)), "{method}");
        assert!(!resumes(model(0.5)), "{method}");
        assert!(!resumes(model(0.0).subject_to(|x| 0.5 - x[0])), "{method}");
    }
}

#[test]
fn values_that_were_told_never_pass_to_other_candidates() {
    // MOEA/D asks for a generation in several batches, so this checkpoint holds told values.
    let options = Options::new().with_method(Method::Moead);
    let mut run = AskTell::start(unit(2), [Goal::Minimise; 2], options.clone()).unwrap();
    for _ in 0..2 {
        run.tell(run.ask().unwrap().iter().map(|x| curve(x)))
            .unwrap();
    }
    let wider = Reals::new([0.0..=2.0, 0.0..=2.0]).unwrap();
    let error = AskTell::resume(wider, options, run.checkpoint().clone()).unwrap_err();
    assert!(error.to_string().contains("other options or variables"));
}
