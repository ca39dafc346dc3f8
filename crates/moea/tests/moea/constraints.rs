use moea::{Budget, Goal, Method, Options, Reals};
use moea_core::{Objective, Points, Problem};
use moea_problems::{Benchmark, ConstrainedProblem};

use crate::support::{each_method, unit};

#[test]
fn every_method_finds_a_front_that_lies_on_a_constraint() {
    let tnk = ConstrainedProblem::Tnk;
    let model = moea::minimise(Reals::new(tnk.bounds()).unwrap(), |x| [x[0], x[1]])
        .subject_to(|x| tnk.constraints(x).unwrap());
    for &method in Method::ALL {
        let solution = moea::solve(&model, &Options::new().with_method(method)).unwrap();
        assert!(solution.is_feasible());
        for candidate in &solution.front {
            let mut row = [Default::default(); 2];
            tnk.evaluate(&candidate.variables, &mut row).unwrap();
            assert_eq!(row[0].violation(), 0.0);
        }
        let front = Points::new(solution.front.iter().map(|it| &it.objectives)).unwrap();
        let igd = moea_indicators::igd_plus(&front, &tnk.true_front(200).unwrap()).unwrap();
        assert!(igd < 0.006, "{method}: {igd}");
    }
}

#[test]
fn every_method_is_led_into_a_tiny_feasible_region_against_its_objectives() {
    let model =
        moea::minimise(unit(6), |x| [x[0] + x[2], 1.0 - x[0] + x[3], x[4]]).subject_to(|x| {
            x[1..]
                .iter()
                .map(|x| (x - 0.9).abs() - 0.02)
                .collect::<Vec<_>>()
        });
    for (method, options) in each_method(4000) {
        let solution = moea::solve(&model, &options).unwrap();
        assert!(
            solution.is_feasible() && solution.front.len() > 5,
            "{method}"
        );
    }
}

#[test]
fn a_result_says_when_nothing_is_feasible() {
    let model = moea::minimise(unit(2), |x| ([x[0], 1.0 - x[0]], 2.0 - x[1]));
    for (method, options) in each_method(2000) {
        let solution = moea::solve(&model, &options).unwrap();
        assert!(!solution.is_feasible());
        assert!(
            (1.0..1.01).contains(&solution.front[0].violation),
            "{method}"
        );
        let error = solution.balanced().unwrap_err().to_string();
        assert!(error.contains("nothing feasible"), "{error}");
    }
}

#[test]
fn maximised_objectives_keep_their_sign_and_weights_choose_among_them() {
    let model = moea::minimise(unit(1), |x| [100.0 * x[0], x[0] * x[0]])
        .with_goals([Goal::Maximise, Goal::Minimise]);
    assert_eq!(model.goals(), [Goal::Maximise, Goal::Minimise]);
    let solution = moea::solve(&model, &Options::new()).unwrap();
    let chosen = |weights: &[f64]| solution.preferred(weights).map(|it| it.objectives[0]);
    assert!(solution.front[0].objectives[0] > 99.9);
    assert!(chosen(&[1.0, 0.0]).unwrap() > 99.9 && chosen(&[0.0, 1.0]).unwrap() < 0.1);
    // The shortfalls 1 - x and x^2 are equal at 0.618.
    assert!((solution.balanced().unwrap().objectives[0] - 61.8).abs() < 1.5);
    for weights in [&[1.0][..], &[0.0, 0.0], &[1.0, f64::NAN], &[1.0, -1.0]] {
        assert!(chosen(weights).is_err());
    }
}

#[test]
fn shortfalls_are_in_inverse_proportion_to_the_weights_on_a_front_of_any_shape() {
    let options = Options::new()
        .with_first_population((0..=200).map(|step| vec![f64::from(step) / 200.0]))
        .with_budget(Budget::Generations(0));
    // Straight, a circle, more concave than that, and convex.
    for power in [1.0, 2.0, 3.0, 0.5] {
        let shape = |x: f64| [x, (1.0 - x.powf(power)).powf(power.recip())];
        let solution = moea::solve(&moea::minimise(unit(1), |x| shape(x[0])), &options).unwrap();
        for weights in [[0.7, 0.3], [0.5, 0.5], [1e200, 4e200]] {
            let chosen = &solution.preferred(&weights).unwrap().objectives;
            let ratio = chosen[0] * weights[0] / (chosen[1] * weights[1]);
            assert!((ratio - 1.0).abs() < 0.05, "{power}: {chosen:?}");
        }
    }
}
