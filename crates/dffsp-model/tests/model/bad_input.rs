use dffsp_model::{
    Criteria, Error, FlowShop, FuzzyTime, Genome, Instance, InstanceBuilder, Maximum, Schedule,
    Timetable,
};
use moea_core::{Permutation, Problem, Sequenced};

fn one_job() -> InstanceBuilder {
    Instance::builder()
        .with_machines(["Cut", "Weld"])
        .with_job("A", [1, 2])
}

#[test]
fn instances_name_the_place_and_the_cause() {
    let cases = [
        (
            one_job().with_job("B", [[1, 2, 3], [3, 2, 4]]),
            r#"job "B", machine "Weld": (3, 2, 4) is out of order; expected best <= usual <= worst"#,
        ),
        (
            one_job().with_job("B", [-1, 2]),
            r#"job "B", machine "Cut": a time cannot be negative, but found -1"#,
        ),
        (
            one_job().with_job("B", [1.0, f64::NAN]),
            r#"job "B", machine "Weld": expected a number, but found "NaN""#,
        ),
        (
            one_job().with_job("B", [1]),
            r#"job "B" has 1 times; expected 2, one for each machine"#,
        ),
        (
            one_job().with_job("B", [1, 2, -3]),
            r#"job "B" has 3 times; expected 2, one for each machine"#,
        ),
        (
            one_job().with_job("A", [1, 2]),
            r#"jobs 1 and 2 are both named "A"; rename one"#,
        ),
        (
            one_job().with_machines(["M", "M"]),
            r#"machines 1 and 2 are both named "M"; rename one"#,
        ),
        (one_job().with_job(" ", [1, 2]), "job 2 has an empty name"),
        (
            one_job().with_factories(0),
            "the number of factories must be from 1 to 10000, but is 0",
        ),
        (
            Instance::builder(),
            "the number of jobs must be from 1 to 1000000, but is 0",
        ),
        (
            Instance::builder().with_job("A", [0; 0]),
            "the number of machines must be from 1 to 100000, but is 0",
        ),
        (
            one_job().with_job_by_factory("B", [[1, 1], [1, -1]]),
            r#"job "B", machine "Weld" in factory 2: a time cannot be negative, but found -1"#,
        ),
        (
            one_job()
                .with_job_by_factory("B", [[1, 1], [1, 2]])
                .with_factories(3),
            r#"job "B" has times for 2 factories, so the instance cannot have 3"#,
        ),
    ];
    for (builder, message) in cases {
        assert_eq!(builder.build().unwrap_err().to_string(), message);
    }
    let by_factory = one_job()
        .with_job_by_factory("B", [[1, 1], [1, 2]])
        .build()
        .unwrap();
    assert!(
        matches!(by_factory.with_factories(1), Err(Error::FactoryCount { job, .. }) if job == "B")
    );
}

#[test]
fn times_that_could_wrap_a_sum_are_refused() {
    assert!(matches!(
        one_job().with_job("B", [u64::MAX, u64::MAX]).build(),
        Err(Error::TooLarge { .. })
    ));
    assert!(matches!(
        one_job().with_job("B", [1e12, 1e-9]).build(),
        Err(Error::TooLarge { places: 9, .. })
    ));
    let near_the_limit = Instance::builder()
        .with_job("A", [(1u64 << 59) - 1])
        .build()
        .unwrap();
    assert!(matches!(
        near_the_limit.fuzzify(1),
        Err(Error::TooLarge { .. })
    ));
}

#[test]
fn schedules_name_the_place_and_the_cause() {
    let instance = one_job()
        .with_job("B", [1, 2])
        .with_job("C", [1, 2])
        .with_factories(2)
        .build()
        .unwrap();
    let cases: [(&[&[&str]], &str); 5] = [
        (
            &[&["A", "B"], &["X"]],
            r#"factory 2, position 1: the instance has no job "X""#,
        ),
        (
            &[&["A", "B"], &["C", "A"]],
            r#"factory 2, position 2: job "A" is already scheduled"#,
        ),
        (&[&["A"], &["C"]], r#"the schedule omits job "B""#),
        (&[], r#"the schedule omits job "A" and 2 more"#),
        (
            &[&["A"], &["B"], &["C"]],
            "the schedule has 3 factories, but the instance has 2",
        ),
    ];
    for (orders, message) in cases {
        assert_eq!(
            Schedule::from_names(&instance, orders.iter().copied())
                .unwrap_err()
                .to_string(),
            message
        );
    }
    assert!(matches!(
        Schedule::new(&instance, vec![vec![0, 1, 7]]),
        Err(Error::UnknownJob { position: 2, .. })
    ));
}

#[test]
fn what_belongs_to_another_instance_is_an_error() {
    let (small, large) = (
        one_job().build().unwrap(),
        Instance::taillard("ta001").unwrap(),
    );
    let schedule = Schedule::new(&large, vec![(0..20).collect()]).unwrap();
    assert!(
        schedule.evaluate(&small, Criteria::default()).is_err() && schedule.names(&small).is_err()
    );
    assert!(Timetable::new(&small, &schedule, Maximum::Ranking).is_err());

    let (mut genome, mut objectives) = (Genome::from(&schedule), [FuzzyTime::default(); 2]);
    let problem = FlowShop::new(&large, Criteria::default());
    assert!(
        FlowShop::new(&small, Criteria::default())
            .evaluate(&genome, &mut objectives)
            .is_err()
    );
    assert!(problem.evaluate(&genome, &mut objectives[..1]).is_err());
    *genome.sequence_mut() = Permutation::identity(21);
    assert!(problem.evaluate(&genome, &mut objectives).is_err());
    assert!(
        genome
            .to_schedule()
            .evaluate(&large, Criteria::default())
            .is_err()
    );
    assert!(
        Genome::new(Permutation::identity(2), &[0, 2], 2).is_err()
            && Genome::new(Permutation::identity(2), &[0], 2).is_err()
    );
    assert_eq!(
        (
            small.time(1, 0, 0),
            small.time(0, 1, 0),
            small.time(0, 0, 2)
        ),
        (None, None, None)
    );
}
