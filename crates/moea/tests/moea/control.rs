use std::time::Duration;

use moea::{Budget, CancelToken, Goal, Method, Options, Run, StopReason, StopRule};

use crate::support::{corner_model, curve, each_method, unit};

const STAGNATION: StopRule = StopRule::Stagnation {
    generations: 30,
    tolerance: 0.001,
};

#[test]
fn a_given_population_is_evaluated_first() {
    let needle = vec![0.123, 0.456];
    let model = moea::minimise(unit(2), |x| if *x == needle { [-1.0; 2] } else { curve(x) });
    for (method, options) in each_method(1) {
        let solution = moea::solve(&model, &options.with_first_population([needle.clone()]));
        assert_eq!(solution.unwrap().front[0].variables, needle, "{method}");
    }

    let many = (0..150).map(|it| vec![f64::from(it) / 150.0, 0.0]);
    let options = Options::new().with_first_population(many);
    assert_eq!(
        Run::start(&model, &options).unwrap().solution().front.len(),
        150
    );
    let refusal = |options| moea::solve(&model, &options).unwrap_err().to_string();
    assert!(refusal(options.clone().with_population_size(20)).contains("from 0 to 20, but is 150"));
    assert!(
        refusal(options.with_first_population([vec![0.0; 2], vec![0.0, 2.0]])).contains("genome 1")
    );
}

#[test]
fn stepping_by_hand_equals_solving() {
    let model = corner_model(3);
    for (method, options) in each_method(500) {
        let mut run = Run::start(&model, &options).unwrap();
        let mut steps = 1;
        while run.step().unwrap() {
            assert_eq!(run.progress().generations, steps);
            steps += 1;
        }
        assert!(!run.step().unwrap());
        let (stepped, solved) = (run.solution(), moea::solve(&model, &options).unwrap());
        assert_eq!(
            (stepped.front, steps),
            (solved.front, solved.generations),
            "{method}"
        );
    }
}

#[test]
fn stagnation_ends_a_run_only_once_it_has_converged() {
    let model = moea::minimise(unit(30), |x| curve(x).map(|it| 1000.0 * it));
    let options = Options::new()
        .with_budget(Budget::Generations(3000))
        .with_stop_rule(STAGNATION);
    let solution = moea::solve(&model, &options).unwrap();
    assert_eq!(solution.stop_reason, StopReason::Stagnation);
    assert!(solution.generations < 500, "{}", solution.generations);
    let [x, y] = solution.balanced().unwrap().objectives[..] else {
        panic!()
    };
    assert!(y / 1000.0 - (1.0 - (x / 1000.0).sqrt()) < 0.005);

    let many = moea::solve(&corner_model(5), &options).unwrap();
    assert_eq!(many.stop_reason, StopReason::Stagnation);
    let flat = moea::solve(&moea::minimise(unit(1), |_| 1.0), &options).unwrap();
    assert_eq!(flat.generations, 30);
}

#[test]
fn a_target_needs_a_feasible_point_and_knows_the_goals() {
    let model = moea::minimise(unit(3), |x| ([x[0], x[1]], x[2] - 1e-4))
        .with_goals([Goal::Maximise, Goal::Minimise]);
    let until = |target| {
        moea::solve(
            &model,
            &Options::new().with_stop_rule(StopRule::Target(target)),
        )
    };
    let solution = until(vec![0.5, f64::INFINITY]).unwrap();
    assert_eq!(solution.stop_reason, StopReason::Target);
    assert!(
        solution.generations > 0
            && solution.is_feasible()
            && solution.front[0].objectives[0] >= 0.5
    );
    assert_eq!(
        until(vec![1.5, 1.0]).unwrap().stop_reason,
        StopReason::Evaluations
    );
    assert_eq!(
        until(vec![f64::INFINITY, 0.5]).unwrap().stop_reason,
        StopReason::Target
    );
    assert!(until(vec![0.5]).is_err() && until(vec![0.5, f64::NAN]).is_err());
}

#[test]
fn of_several_rules_the_first_to_be_met_ends_the_run() {
    let (model, token) = (corner_model(2), CancelToken::new());
    let ending = |budgets: &[Budget]| {
        let options = Options::new()
            .with_stop_rule(STAGNATION)
            .with_cancel_token(token.clone());
        let options = budgets.iter().fold(options, |it, &budget| {
            it.with_stop_rule(StopRule::Budget(budget))
        });
        let solution = moea::solve(&model, &options).unwrap();
        (solution.stop_reason, solution.evaluations)
    };
    let (three, hour) = (
        Budget::Generations(3),
        Budget::Time(Duration::from_secs(3600)),
    );
    assert_eq!(ending(&[hour, three]), (StopReason::Generations, 400));
    assert_eq!(
        ending(&[three, Budget::Evaluations(250)]),
        (StopReason::Evaluations, 250)
    );
    assert_eq!(
        ending(&[three, Budget::Time(Duration::ZERO)]).0,
        StopReason::Time
    );
    token.cancel();
    assert_eq!(ending(&[three]).0, StopReason::Cancelled);
}

#[test]
fn methods_go_by_name() {
    for method in Method::ALL {
        assert_eq!(method.to_string().parse::<Method>().unwrap(), *method);
    }
    assert!(
        "nsga4"
            .parse::<Method>()
            .unwrap_err()
            .to_string()
            .contains("sms-emoa")
    );
}

#[test]
fn moead_copes_with_unlike_units_only_if_it_scales() {
    let model = moea::minimise(unit(3), |x| [x[0], 1e6 * curve(x)[1]]);
    let middle_points = |scaling| {
        let options = Options::new()
            .with_method(Method::Moead)
            .with_moead_scaling(scaling);
        let front = moea::solve(&model, &options).unwrap().front;
        front
            .iter()
            .filter(|it| (0.1..0.9).contains(&it.objectives[0]))
            .count()
    };
    assert!(middle_points(moea::MoeadScaling::Damped) > 50);
    assert!(middle_points(moea::MoeadScaling::Off) < 10);
}

#[test]
fn a_run_can_finish_on_another_thread() {
    let model = corner_model(2);
    let options = Options::new().with_budget(Budget::Generations(5));
    let run = Run::start(&model, &options).unwrap();
    let moved = std::thread::scope(|scope| scope.spawn(|| run.finish()).join().unwrap());
    assert_eq!(
        moved.unwrap().front,
        moea::solve(&model, &options).unwrap().front
    );
}

#[test]
fn a_maximised_target_is_given_as_it_is_to_a_driver_and_to_ask_and_tell() {
    let (target, budget) = (StopRule::Target(vec![0.9999]), Budget::Generations(99));
    let model = moea::maximise(unit(1), |x| x[0]);
    let nsga2 = moea::moea_baselines::Nsga2::new(moea::moea_variables::Usual(unit(1)).variation());
    let driver = moea_core::Driver::new(budget, 1).with_stop_rule(target.clone());
    let driven = model.solution(driver.run(&nsga2, &model).unwrap());

    let options = Options::new().with_stop_rule(target);
    let mut run = moea::AskTell::start(unit(1), [Goal::Maximise], options).unwrap();
    while let Some(batch) = run.ask() {
        run.tell(batch.iter().map(|x| x[0])).unwrap();
    }
    for solution in [&driven, run.solution()] {
        assert_eq!(solution.stop_reason, StopReason::Target);
        assert!(solution.front[0].objectives[0] >= 0.9999);
    }
}
