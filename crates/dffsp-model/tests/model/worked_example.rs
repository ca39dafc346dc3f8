use dffsp_model::{
    Criteria, FlowShop, FlowTime, Front, Genome, Instance, Maximum, Schedule, Timetable,
};

fn example() -> (Instance, Schedule) {
    let instance = Instance::builder()
        .with_job("J1", [[1, 2, 3], [2, 3, 6]])
        .with_job("J2", [[1, 2, 4], [2, 5, 8]])
        .with_job("J3", [[2, 7, 8], [5, 8, 9]])
        .with_job("J4", [[2, 5, 6], [4, 7, 9]])
        .with_factories(2)
        .build()
        .unwrap();
    let schedule = Schedule::from_names(&instance, [["J1", "J4"], ["J2", "J3"]]).unwrap();
    (instance, schedule)
}

fn scores(
    instance: &Instance,
    schedule: &Schedule,
    flow_time: FlowTime,
    maximum: Maximum,
) -> [String; 2] {
    schedule
        .evaluate(instance, Criteria::new(flow_time, maximum))
        .unwrap()
        .to_array()
        .map(|time| time.to_string())
}

#[test]
fn both_flow_times() {
    let (instance, schedule) = example();
    assert_eq!(
        scores(&instance, &schedule, FlowTime::Max, Maximum::Ranking),
        ["(8, 17, 21)", "(11, 24, 33)"]
    );
    assert_eq!(
        scores(&instance, &schedule, FlowTime::Sum, Maximum::Ranking),
        ["(8, 17, 21)", "(21, 43, 60)"]
    );
}

#[test]
fn the_timetable() {
    let (instance, schedule) = example();
    let timetable = Timetable::new(&instance, &schedule, Maximum::Ranking).unwrap();
    let rows: Vec<String> = timetable
        .operations()
        .iter()
        .map(|o| {
            format!(
                "{} {} {} {} {}",
                o.factory, o.job, o.machine, o.start, o.finish
            )
        })
        .collect();
    assert_eq!(
        rows[..4],
        [
            "0 0 0 (0, 0, 0) (1, 2, 3)",
            "0 0 1 (1, 2, 3) (3, 5, 9)",
            "0 3 0 (1, 2, 3) (3, 7, 9)",
            "0 3 1 (3, 7, 9) (7, 14, 18)"
        ]
    );
    assert_eq!(rows[7], "1 2 1 (3, 9, 12) (8, 17, 21)");
}

#[test]
fn only_the_componentwise_maximum_keeps_the_worst_case() {
    let instance = Instance::builder()
        .with_job("A", [[1, 10, 11]])
        .with_job("B", [[2, 3, 14]])
        .with_factories(2)
        .build()
        .unwrap();
    let schedule = Schedule::new(&instance, vec![vec![0], vec![1]]).unwrap();
    assert_eq!(
        scores(&instance, &schedule, FlowTime::Max, Maximum::Ranking)[0],
        "(1, 10, 11)"
    );
    assert_eq!(
        scores(&instance, &schedule, FlowTime::Max, Maximum::Componentwise)[0],
        "(2, 10, 14)"
    );
}

#[test]
fn times_by_factory() {
    let instance = Instance::builder()
        .with_job_by_factory("A", [[1, 2], [10, 20]])
        .with_job("B", [3, 3])
        .build()
        .unwrap();
    let makespan = |orders| {
        scores(
            &instance,
            &Schedule::new(&instance, orders).unwrap(),
            FlowTime::Max,
            Maximum::Ranking,
        )[0]
        .clone()
    };
    assert_eq!(
        [makespan(vec![vec![0, 1]]), makespan(vec![vec![1], vec![0]])],
        ["(7, 7, 7)", "(30, 30, 30)"]
    );
    let same = Instance::builder()
        .with_job_by_factory("A", [[1], [1]])
        .build()
        .unwrap();
    assert_eq!(same.with_factories(5).unwrap().factory_count(), 5);
}

#[test]
fn a_front_drops_the_dominated_and_marks_three() {
    let instance = Instance::taillard("ta001").unwrap();
    let problem = FlowShop::new(&instance, Criteria::default());
    let mut rng = moea_core::SeedableRng::seed_from_u64(1);
    let genomes: Vec<Genome> = (0..5000)
        .map(|_| moea_core::Problem::random_genome(&problem, &mut rng))
        .collect();
    let front = Front::new(&problem, &genomes).unwrap();
    let points: Vec<_> = front
        .entries()
        .iter()
        .map(|entry| entry.objectives)
        .collect();
    assert!(
        points.len() > 2
            && points.is_sorted_by(|a, b| a.makespan < b.makespan && a.flow_time > b.flow_time)
    );
    assert_eq!(
        [
            front.fastest().objectives,
            front.least_flow_time().objectives
        ],
        [points[0], points[points.len() - 1]]
    );
    assert!(points[1..points.len() - 1].contains(&front.balanced().objectives));
    assert!(Front::new(&problem, &[]).is_err());
}
