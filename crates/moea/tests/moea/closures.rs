//! The forms that a closure may give.

use std::error::Error;

use moea::{Budget, Model, Options, Reals};

use crate::support::unit;

/// The objectives and the violation at 0.25, or why that failed.
fn at_a_quarter(model: Model<'_, Reals>) -> Result<(Vec<f64>, f64), String> {
    let options = Options::new()
        .with_first_population([vec![0.25]])
        .with_budget(Budget::Evaluations(1));
    let solution = moea::solve(&model, &options).map_err(|failure| failure.to_string())?;
    let only = &solution.front[0];
    Ok((only.objectives.clone(), only.violation))
}

#[test]
fn a_pair_with_a_list_or_a_bool_is_objectives_and_constraints() {
    for model in [
        moea::minimise(unit(1), |x| ([x[0]], 1.0)),
        moea::minimise(unit(1), |x| (x[0], [0.5, -3.0, 0.5])),
        moea::minimise(unit(1), |x| (x[0], vec![1.0])),
        moea::minimise(unit(1), |x| (x[0], x[0] > 0.5)),
        moea::minimise(unit(1), |x| Some(([x[0]], [true, false]))),
    ] {
        assert_eq!(at_a_quarter(model), Ok((vec![0.25], 1.0)));
    }
}

#[test]
fn a_bool_holds_where_it_is_true() {
    let model = || moea::minimise(unit(1), |x| x[0]);
    let violation = |model| at_a_quarter(model).unwrap().1;
    assert_eq!(violation(model().subject_to(|x| x[0] < 0.5)), 0.0);
    assert_eq!(violation(model().subject_to(|x| [x[0] > 0.5; 2])), 2.0);
}

#[test]
fn a_closure_may_fail_with_any_usual_error() {
    fn boxed(text: &str) -> Result<f64, Box<dyn Error>> {
        Ok(text.parse()?)
    }
    fn sendable(text: &str) -> Result<f64, Box<dyn Error + Send + Sync>> {
        Ok(text.parse()?)
    }
    for model in [
        moea::minimise(unit(1), |_| boxed("x")),
        moea::minimise(unit(1), |_| sendable("x")),
        moea::minimise(unit(1), |_| boxed("x").map_err(|error| error.to_string())),
        moea::maximise(unit(1), |x| Ok::<_, Box<dyn Error>>([x[0], "x".parse()?])),
    ] {
        assert_eq!(at_a_quarter(model), Err("invalid float literal".into()));
    }
}
