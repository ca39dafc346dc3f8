use dffsp_model::{Criteria, Instance, Schedule};

#[test]
fn all_120_instances_match_their_checksums() {
    let rows: Vec<Vec<&str>> = include_str!("taillard.csv")
        .lines()
        .skip(2)
        .map(|line| line.split(',').collect())
        .collect();
    assert_eq!(rows.len(), 120);
    for row in rows {
        let number = |column: usize| row[column].parse::<f64>().unwrap();
        let instance = Instance::taillard(row[0]).unwrap();
        let jobs = 0..instance.job_count();
        let total: u64 = jobs
            .clone()
            .flat_map(|job| instance.ticks(0, job))
            .map(|time| time.peak())
            .sum();
        let identity = Schedule::new(&instance, vec![jobs.collect()])
            .unwrap()
            .evaluate(&instance, Criteria::default())
            .unwrap();
        assert_eq!(
            [
                instance.job_count() as f64,
                instance.machine_count() as f64,
                total as f64,
                identity.makespan.f1(),
                identity.flow_time.f1()
            ],
            [1, 2, 4, 8, 9].map(number),
            "{}",
            row[0]
        );
        assert!(instance.makespan_bound().to_f64() <= number(5));
    }
    // Taillard's own bound for his first instance.
    assert_eq!(
        Instance::taillard("TA001")
            .unwrap()
            .makespan_bound()
            .to_string(),
        "1232"
    );
}

#[test]
fn other_names_are_refused() {
    for name in ["ta000", "ta121", "ta1", "ta+01", ""] {
        assert!(Instance::taillard(name).is_err(), "{name}");
    }
}

#[test]
fn fuzzifying_follows_the_rule() {
    let crisp = Instance::taillard("ta051").unwrap();
    let fuzzy = crisp.clone().fuzzify(1).unwrap();
    for job in 0..crisp.job_count() {
        for (before, after) in crisp.ticks(0, job).iter().zip(fuzzy.ticks(0, job)) {
            let scaled = |factor: f64| (factor * before.peak() as f64).round() as u64;
            assert_eq!(after.peak(), before.peak());
            assert!(
                (scaled(0.85)..=scaled(0.94)).contains(&after.lower())
                    && (scaled(1.10)..=scaled(1.19)).contains(&after.upper())
            );
        }
    }
    assert_eq!(crisp.clone().fuzzify(1).unwrap(), fuzzy);
    assert_ne!(crisp.fuzzify(2).unwrap(), fuzzy);
}

#[test]
fn fuzzifying_keeps_the_finest_place_and_fuzzy_times() {
    let instance = Instance::builder()
        .with_job("A", [[1.0; 3], [0.25, 1.0, 9.0]])
        .build()
        .unwrap()
        .fuzzify(1)
        .unwrap();
    assert!((85..=94).contains(&instance.ticks(0, 0)[0].lower()));
    assert_eq!(instance.time(0, 0, 1).unwrap().to_string(), "(0.25, 1, 9)");
}
