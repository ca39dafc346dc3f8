use moea_core::{Rng, RngExt, SeedableRng};

use crate::{Criteria, Decimal, Instance, Schedule, Simulation};

fn in_turn(instance: &Instance) -> Schedule {
    let order = |factory| {
        (factory..instance.job_count())
            .step_by(instance.factory_count())
            .collect()
    };
    Schedule::new(instance, (0..instance.factory_count()).map(order).collect()).unwrap()
}

fn decimal(text: &str) -> Decimal {
    text.parse().unwrap()
}

#[test]
fn the_range_keeps_the_worst_case_that_ranking_loses() {
    let builder = Instance::builder()
        .with_job("A", [[1, 10, 11]])
        .with_job("B", [[2, 3, 14]]);
    let instance = builder.with_factories(2).build().unwrap();
    let schedule = in_turn(&instance);
    let ranked = schedule.evaluate(&instance, Criteria::default()).unwrap();
    assert_eq!(ranked.makespan.to_string(), "(1, 10, 11)");
    assert_eq!(
        schedule.finish_range(&instance).unwrap().to_string(),
        "(2, 10, 14)"
    );
}

#[test]
fn one_time_follows_the_triangular_distribution() {
    for [best, usual, worst] in [[1.0, 2.0, 9.0], [0.5, 0.5, 2.5], [3.0, 7.0, 7.0]] {
        let instance = Instance::builder()
            .with_job("A", [[best, usual, worst]])
            .build()
            .unwrap();
        let risk = Simulation::new()
            .with_runs(100_000)
            .unwrap()
            .run(&instance, &in_turn(&instance))
            .unwrap();
        for step in 1..10 {
            let x: f64 = best + (worst - best) * f64::from(step) / 10.0;
            let exact = if x <= usual {
                (x - best).powi(2) / ((worst - best) * (usual - best))
            } else {
                1.0 - (worst - x).powi(2) / ((worst - best) * (worst - usual))
            };
            let found = risk.chance_of_meeting(x.try_into().unwrap());
            assert!(
                (found - exact).abs() < 0.006,
                "{found} against {exact} at {x}"
            );
        }
    }
}

#[test]
fn percentiles_agree_with_a_plain_simulation() {
    let instance = Instance::taillard("ta001")
        .unwrap()
        .fuzzify(1)
        .unwrap()
        .with_factories(3)
        .unwrap();
    let schedule = in_turn(&instance);
    let mut rng = Rng::seed_from_u64(2);
    let mut plain_run = || {
        let mut makespan = 0.0f64;
        for (factory, jobs) in schedule.factories().iter().enumerate() {
            let mut free_at = [0.0f64; 5];
            for &job in jobs {
                let mut completion = 0.0f64;
                for (machine, free_at) in free_at.iter_mut().enumerate() {
                    let [a, c, b] = instance
                        .time(factory, job, machine)
                        .unwrap()
                        .to_array()
                        .map(Decimal::to_f64);
                    let u: f64 = rng.random();
                    let time = if u * (b - a) < c - a {
                        a + (u * (b - a) * (c - a)).sqrt()
                    } else {
                        b - ((1.0 - u) * (b - a) * (b - c)).sqrt()
                    };
                    completion = completion.max(*free_at) + time;
                    *free_at = completion;
                }
                makespan = makespan.max(completion);
            }
        }
        makespan
    };
    let mut plain: Vec<f64> = (0..10_000).map(|_| plain_run()).collect();
    plain.sort_by(f64::total_cmp);
    let risk = Simulation::new().run(&instance, &schedule).unwrap();
    assert!((risk.median() - plain[4999]).abs() < 0.8);
    assert!((risk.percentile(90) - plain[8999]).abs() < 1.0);
    assert!(risk.percentile(0) >= risk.finish_range().best().to_f64());
    assert!(risk.percentile(255) <= risk.finish_range().worst().to_f64());
}

#[test]
fn a_certain_finish_meets_an_equal_deadline() {
    let builder = Instance::builder()
        .with_job("A", [0.1, 0.2])
        .with_factories(3);
    let instance = builder.build().unwrap();
    let risk = Simulation::new()
        .run(&instance, &in_turn(&instance))
        .unwrap();
    assert_eq!((risk.median(), risk.percentile(90)), (0.3, 0.3));
    assert_eq!(risk.chance_of_meeting(decimal("0.3")), 1.0);
    assert_eq!(risk.chance_of_meeting(decimal("0.299999999")), 0.0);
}

#[test]
fn the_seed_and_the_runs_decide_the_result() {
    let instance = Instance::taillard("ta002").unwrap().fuzzify(1).unwrap();
    let run = |seed| {
        Simulation::new()
            .with_runs(37)
            .unwrap()
            .with_seed(seed)
            .run(&instance, &in_turn(&instance))
            .unwrap()
    };
    assert_eq!(run(1), run(1));
    assert_ne!(run(1).median(), run(2).median());
    assert_eq!(run(1).runs(), 37);
    assert!(Simulation::new().with_runs(0).is_err());
    assert!(
        Simulation::new()
            .run(&Instance::taillard("ta031").unwrap(), &in_turn(&instance))
            .is_err()
    );
}
