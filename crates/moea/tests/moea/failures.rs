use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};

use moea::{Budget, Error, Method, OnFailure, Options, StopReason};

use crate::support::{curve, each_method, unit};

#[test]
fn a_failed_run_gives_back_the_best_of_its_last_population_and_batch() {
    for failing_call in [1, 7, 20, 21, 1990] {
        for (method, options) in each_method(2000) {
            let (calls, best) = (AtomicU64::new(0), Mutex::new(None));
            let model = moea::minimise(unit(4), |x| {
                match calls.fetch_add(1, Ordering::Relaxed) + 1 {
                    call if call == failing_call => [f64::NAN, 0.0],
                    call if call + 1 == failing_call => {
                        *best.lock().unwrap() = Some(x.clone());
                        [-1.0, 50.0]
                    }
                    _ => curve(x),
                }
            });
            let failure = moea::solve(&model, &options).unwrap_err();
            assert!(
                failure
                    .to_string()
                    .starts_with("an evaluation must be finite, but is [NaN, 0.0]")
            );
            assert_eq!(calls.load(Ordering::Relaxed), failing_call);
            let so_far = failure.so_far;
            assert_eq!(so_far.stop_reason, StopReason::Failed);
            assert_eq!(
                so_far.front.first().map(|it| &it.variables),
                best.lock().unwrap().as_ref()
            );
            assert!(failing_call < 1000 || so_far.front.len() > 8, "{method}");
        }
    }
}

#[test]
fn the_users_own_error_comes_back() {
    let model = moea::minimise(unit(1), |_| "x".parse::<f64>());
    let Error::Custom(cause) = moea::solve(&model, &Options::new()).unwrap_err().error else {
        panic!("another error")
    };
    assert!(cause.is::<std::num::ParseFloatError>());
}

#[test]
fn skipped_failures_are_counted_and_never_reach_the_front() {
    for (method, options) in each_method(4000) {
        let failures = AtomicU64::new(0);
        let model = moea::minimise(unit(4), |x| {
            let result = match (x[0] * 10.0) as u32 {
                2 => Err("no convergence"),
                4 => Ok(([f64::NEG_INFINITY, 0.0], 0.0)),
                6 => Ok(([0.0, 0.0], f64::NAN)),
                _ => return Ok((curve(x).map(|it| it + 5.0), 0.0)),
            };
            failures.fetch_add(1, Ordering::Relaxed);
            result
        });
        let solution = moea::solve(&model.on_failure(OnFailure::Skip), &options).unwrap();
        assert!(solution.failures > 0 && solution.failures == failures.into_inner());
        assert!(
            solution.is_feasible() && solution.front.len() > 8,
            "{method}"
        );
        let gap = |x: &[f64]| x[1] - 5.0 - (1.0 - (x[0] - 5.0).sqrt());
        assert!(
            (0.0..0.05).contains(&(gap(&solution.balanced().unwrap().objectives) + 1e-9)),
            "{method}"
        );
    }
}

#[test]
fn a_run_in_which_everything_fails_is_a_failure() {
    let model = moea::minimise(unit(2), |_| None::<[f64; 3]>).on_failure(OnFailure::Skip);
    for (_, options) in each_method(100) {
        let failure = moea::solve(&model, &options).unwrap_err();
        assert!(matches!(failure.error, Error::AllFailed { count: 100, .. }));
        assert!(failure.so_far.front.is_empty());
    }
}

#[test]
fn retries_hide_a_passing_fault() {
    let options = Options::new().with_budget(Budget::Evaluations(500));
    let steady = moea::solve(&moea::minimise(unit(3), |x| curve(x)), &options).unwrap();
    let flaky = |retries| {
        let calls = AtomicU64::new(0);
        let objectives =
            |x: &Vec<f64>| (calls.fetch_add(1, Ordering::Relaxed) % 3 == 2).then(|| curve(x));
        moea::solve(
            &moea::minimise(unit(3), objectives).with_retries(retries),
            &options,
        )
    };
    assert_eq!(flaky(2).unwrap().front, steady.front);
    assert!(flaky(1).is_err());
}

#[cfg(feature = "parallel")]
#[test]
fn threads_share_the_work_and_change_no_result_nor_failure() {
    let threads = Mutex::new(std::collections::HashSet::new());
    let model = |policy| {
        let objectives = |x: &Vec<f64>| {
            threads.lock().unwrap().insert(std::thread::current().id());
            std::thread::yield_now();
            if x[0].to_bits().is_multiple_of(211) {
                Err(format!("{x:?}"))
            } else {
                Ok(curve(x))
            }
        };
        moea::minimise(unit(4), objectives).on_failure(policy)
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(3)
        .build()
        .unwrap();
    for (method, options) in each_method(2000) {
        for policy in [OnFailure::Skip, OnFailure::Stop] {
            let result = |model| match moea::solve(&model, &options) {
                Ok(solution) => (solution.front, solution.failures.to_string()),
                Err(failure) => (failure.so_far.front, failure.error.to_string()),
            };
            let parallel = pool.install(|| result(model(policy).in_parallel()));
            assert_eq!(parallel, result(model(policy)), "{method}");
        }
    }
    assert!(threads.lock().unwrap().len() > 2);
}

#[test]
fn a_first_population_that_fails_whole_is_no_dead_end() {
    let model = moea::minimise(unit(8), |x| x.iter().all(|&it| it < 0.5).then(|| curve(x)))
        .on_failure(OnFailure::Skip);
    let options = Options::new()
        .with_population_size(4)
        .with_budget(Budget::Evaluations(3000));
    for seed in 1..=10 {
        assert!(moea::solve(&model, &options.clone().with_seed(seed)).is_ok());
    }
}

#[test]
fn a_closure_that_always_fails_is_given_up_early_with_the_first_cause() {
    for &method in Method::ALL {
        let calls = AtomicU64::new(0);
        let fail =
            |_: &_| Err::<[f64; 2], _>(format!("call {}", calls.fetch_add(1, Ordering::Relaxed)));
        let model = moea::minimise(unit(2), fail).on_failure(OnFailure::Skip);
        let failure = moea::solve(&model.with_retries(2), &Options::new().with_method(method));
        let message = failure.unwrap_err().to_string();
        assert!(message.ends_with("the first cause: call 0"), "{message}");
        assert!(calls.into_inner() <= 3 * 1200, "{method}");
    }
}

#[test]
fn a_closure_that_breaks_for_good_is_given_up_with_the_front_so_far() {
    let calls = AtomicU64::new(0);
    let model = moea::minimise(unit(2), |x| match calls.fetch_add(1, Ordering::Relaxed) {
        ..500 => Ok(curve(x)),
        _ => Err("no licence"),
    });
    let failure = moea::solve(&model.on_failure(OnFailure::Skip), &Options::new()).unwrap_err();
    assert!(failure.to_string().ends_with("no licence"));
    assert!(failure.so_far.evaluations == 1500 && failure.so_far.is_feasible());
}

#[test]
fn a_run_goes_on_while_one_candidate_still_works() {
    let needle = vec![0.25; 30];
    let model = moea::minimise(unit(30), |x| (*x == needle).then(|| curve(x)));
    let options = Options::new()
        .with_first_population([needle.clone()])
        .with_budget(Budget::Evaluations(2500));
    let solution = moea::solve(&model.on_failure(OnFailure::Skip), &options).unwrap();
    assert_eq!((solution.evaluations, solution.failures), (2500, 2499));
}

#[cfg(feature = "parallel")]
#[test]
fn the_first_cause_is_the_same_on_all_cores() {
    let model = || moea::minimise(unit(1), |x| [x[0], f64::NAN]).on_failure(OnFailure::Skip);
    let message = |model| {
        moea::solve(&model, &Options::new())
            .unwrap_err()
            .to_string()
    };
    assert!(message(model()).contains("NaN"));
    assert_eq!(message(model().in_parallel()), message(model()));
}
