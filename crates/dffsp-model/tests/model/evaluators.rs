use std::io::{Write, stderr};

use dffsp_model::{
    Criteria, FlowShop, FlowTime, FuzzyTime, Genome, Instance, InstructionSet, Maximum, Timetable,
};
use moea_core::{Problem, Rng, RngExt, SeedableRng};
use proptest::prelude::*;

/// Times are a few multiples of `unit`, plus a little. That makes ties in F1, in F1 and F2, and
/// outright common at every magnitude, and so in every layout of the fields.
fn instance(
    [jobs, machines, factories]: [usize; 3],
    unit: u64,
    by_factory: bool,
    rng: &mut Rng,
) -> Instance {
    let mut time = || {
        let mut values = [(); 3]
            .map(|()| rng.random_range(0..3) * unit + u64::from(unit > 1 && rng.random_bool(0.2)));
        values.sort_unstable();
        values
    };
    let mut builder = Instance::builder().with_factories(factories);
    for job in 0..jobs {
        let mut row = || (0..machines).map(|_| time()).collect::<Vec<_>>();
        builder = if by_factory {
            builder.with_job_by_factory(job.to_string(), (0..factories).map(|_| row()))
        } else {
            builder.with_job(job.to_string(), row())
        };
    }
    builder.build().unwrap()
}

fn assert_all_paths_agree(instance: &Instance, batch: usize, rng: &mut Rng) {
    for maximum in [Maximum::Ranking, Maximum::Componentwise] {
        for flow_time in [FlowTime::Max, FlowTime::Sum] {
            let criteria = Criteria::new(flow_time, maximum);
            let problem = FlowShop::new(instance, criteria);
            let genomes: Vec<Genome> = (0..batch).map(|_| problem.random_genome(rng)).collect();
            let plain = |genome: &Genome| {
                genome
                    .to_schedule()
                    .evaluate(instance, criteria)
                    .unwrap()
                    .to_array()
            };
            let expected: Vec<FuzzyTime> = genomes.iter().flat_map(plain).collect();
            for set in InstructionSet::available() {
                let mut found = vec![FuzzyTime::default(); 2 * batch];
                problem
                    .clone()
                    .with_instruction_set(set)
                    .unwrap()
                    .evaluate_batch(&genomes, &mut found)
                    .unwrap();
                assert_eq!(found, expected, "{set:?}, {criteria:?}");
            }
            if let Some(genome) = genomes.first() {
                let timetable = Timetable::new(instance, &genome.to_schedule(), maximum).unwrap();
                let last = timetable
                    .operations()
                    .iter()
                    .map(|operation| operation.finish)
                    .max()
                    .unwrap();
                assert!(if maximum == Maximum::Ranking {
                    last == expected[0]
                } else {
                    last <= expected[0]
                });
                assert!(instance.makespan_bound().to_f64() <= expected[0].f1());
            }
        }
    }
}

/// The other tests run on each set that is available. This one says which they skip.
#[test]
fn an_instruction_set_is_available_or_refused() {
    let instance = Instance::builder().with_job("A", [1]).build().unwrap();
    let (problem, available) = (
        FlowShop::new(&instance, Criteria::default()),
        InstructionSet::available(),
    );
    assert_eq!(available[0], InstructionSet::Portable);
    for set in [InstructionSet::Avx2, InstructionSet::Avx512] {
        let is_accepted = problem.clone().with_instruction_set(set).is_ok();
        assert_eq!(is_accepted, available.contains(&set));
        if !is_accepted {
            // The test harness would hide `eprintln!`.
            writeln!(stderr(), "\nskipped: {set:?}, which this processor lacks").unwrap();
        }
    }
    #[cfg(target_arch = "x86_64")]
    assert_eq!(
        available.contains(&InstructionSet::Avx512),
        is_x86_feature_detected!("avx512f")
    );
}

#[test]
fn sizes_past_which_decoding_counts_first() {
    let mut rng = Rng::seed_from_u64(1);
    for size in [[300, 2, 300], [300, 2, 400], [23_000, 1, 3]] {
        assert_all_paths_agree(&instance(size, 1, false, &mut rng), 9, &mut rng);
    }
}

#[test]
fn far_more_factories_than_jobs() {
    let mut rng = Rng::seed_from_u64(1);
    for (size, by_factory) in [([10, 50, 10_000], false), ([3, 5, 500], true)] {
        assert_all_paths_agree(&instance(size, 1, by_factory, &mut rng), 20, &mut rng);
    }
}

#[test]
fn the_largest_times_that_an_instance_takes() {
    let top = (1u64 << 58) - 1;
    let instance = Instance::builder()
        .with_job("A", [[top - 2, top, top], [0, 1, top]])
        .with_job("B", [top - 1, top])
        .build()
        .unwrap();
    assert_all_paths_agree(&instance, 9, &mut Rng::seed_from_u64(1));
    let builder = Instance::builder().with_blocking(true);
    let builder = builder.with_job("A", [[1, 2, top], [0, 1, 2]]);
    let instance = builder.with_job("B", [top - 1, 3]).build().unwrap();
    assert_all_paths_agree(&instance, 9, &mut Rng::seed_from_u64(1));
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn every_path_equals_the_plain_evaluator(
        size in [1..30usize, 1..41, 1..12],
        unit in prop_oneof![Just(0u64), Just(1), (1..29u32).prop_map(|bits| 1u64 << bits), Just(500_000_000)],
        by_factory: bool,
        batch in 0..20usize,
        seed: u64,
    ) {
        let mut rng = Rng::seed_from_u64(seed);
        assert_all_paths_agree(&instance(size, unit, by_factory, &mut rng), batch, &mut rng);
    }
}
