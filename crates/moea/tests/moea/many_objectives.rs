use moea::{Goal, Method, Options};
use moea_core::{Points, Problem};
use moea_problems::{Benchmark, Dtlz};

use crate::support::unit;

/// Each objective is in units `ratio` times smaller than the one before.
fn igd_plus(method: Method, number: usize, width: usize, ratio: f64) -> f64 {
    let problem = Dtlz::new(number, width).unwrap();
    let in_units = |point: &[f64], ratio: f64| -> Vec<f64> {
        let values = point.iter().zip(0..);
        values
            .map(|(value, axis)| value * ratio.powi(axis))
            .collect()
    };
    let model = moea::minimise(unit(problem.bounds().len()), |x| {
        let mut row = vec![0.0; width];
        problem
            .evaluate(x, &mut row)
            .map(|()| in_units(&row, ratio))
    })
    .with_goals(vec![Goal::Minimise; width]);
    let front = moea::solve(&model, &Options::new().with_method(method))
        .unwrap()
        .front;
    let front = Points::new(
        front
            .iter()
            .map(|it| in_units(&it.objectives, ratio.recip())),
    );
    moea_indicators::igd_plus(&front.unwrap(), &problem.true_front(715).unwrap()).unwrap()
}

#[test]
fn ten_objectives_reach_the_whole_sphere() {
    // A front that has lost most of the sphere scores 0.5, and one that drifts away over 1.
    for method in [Method::Nsga3, Method::Moead, Method::Spea2] {
        let score = igd_plus(method, 2, 10, 1.0);
        assert!(score < 0.3, "{method}: {score}");
    }
}

#[test]
fn moead_keeps_objectives_that_are_rarely_large_in_any_units() {
    for ratio in [1.0, 100.0] {
        let score = igd_plus(Method::Moead, 4, 5, ratio);
        assert!(score < 0.1, "{ratio}: {score}");
    }
}
