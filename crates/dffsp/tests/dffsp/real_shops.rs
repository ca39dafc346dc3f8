//! Every algorithm that has a name, on random mixes of all features.

use dffsp::model::FlowShop;
use dffsp::moea_core::{Driver, Population, Rng, RngExt, SeedableRng};
use dffsp::{AlgorithmSpec, Budget, FuzzyTime, ObjectiveKind, Options, Schedule};

use crate::random_shop::{criteria, shop};

/// Each algorithm with a small population, and again with `distinct`.
fn variants() -> Vec<AlgorithmSpec> {
    let variants = |name: &&str| {
        let spec: AlgorithmSpec = name.parse().unwrap();
        let spec = spec
            .clone()
            .with_parameter("population", 12)
            .unwrap_or(spec);
        let distinct = spec.clone().with_parameter("distinct", true).ok();
        [spec].into_iter().chain(distinct)
    };
    AlgorithmSpec::NAMES.iter().flat_map(variants).collect()
}

#[test]
fn every_front_is_allowed_and_has_the_plain_scores() {
    let (specs, mut lengths) = (variants(), [0; 3]);
    for seed in 0..70 {
        let rng = &mut Rng::seed_from_u64(seed);
        let size = [1..16, 1..5, 1..4].map(|range| rng.random_range(range));
        // Times of 0 leave no objective a range.
        let (instance, criteria) = (shop(size, [9, 9, 0][seed as usize % 3], rng), criteria(rng));
        if criteria.objectives.contains(&ObjectiveKind::Tardiness) && !instance.features().due_dates
        {
            continue;
        }
        lengths[criteria.objectives.len() - 1] += 1;
        for spec in &specs {
            let case = format!("{spec} {:?}, seed {seed}", spec.parameters());
            let options = Options::new()
                .with_algorithm(spec.clone())
                .with_budget(Budget::Evaluations(600))
                .with_criteria(criteria)
                .with_seed(seed);
            let solution = dffsp::solve(&instance, &options).expect(&case);
            let mut points: Vec<Vec<FuzzyTime>> = Vec::new();
            for entry in &solution.front {
                let schedule = Schedule::new(&instance, entry.schedule.factories().to_vec());
                let scores = schedule
                    .expect(&case)
                    .evaluate(&instance, criteria)
                    .unwrap();
                assert_eq!(scores, entry.objectives, "{case}");
                assert!(
                    solution.makespan_bound.to_f64() <= scores.makespan.f1(),
                    "{case}"
                );
                points.push(
                    criteria
                        .objectives
                        .iter()
                        .map(|&kind| scores.get(kind))
                        .collect(),
                );
            }
            assert!(points.is_sorted_by_key(|point| point[0]), "{case}");
            let safest = solution.front.safest().map(|_| solution.recommended());
            for (_, point) in points
                .iter()
                .enumerate()
                .filter(|&(index, _)| Some(index) != safest)
            {
                let covers = |other: &&Vec<_>| other.iter().zip(point).all(|(a, b)| a <= b);
                assert_eq!(points.iter().filter(covers).count(), 1, "{case}");
            }
        }
    }
    assert!(lengths.iter().all(|&count| count >= 10), "{lengths:?}");
}

/// A front is scored again in the end, so this looks at what the algorithms themselves saw.
#[test]
fn every_run_ends_with_the_scores_of_its_own_schedules() {
    for (seed, spec) in (0..100).zip(variants().iter().cycle()) {
        let rng = &mut Rng::seed_from_u64(seed);
        let (instance, criteria) = (shop([14, 3, 3], 9, rng), criteria(rng));
        let driver = Driver::new(Budget::Evaluations(600), seed);
        let outcome = driver.run(&spec.build().unwrap(), &FlowShop::new(&instance, criteria));
        let front = outcome.unwrap().front;
        for (member, genome) in front.genomes().iter().enumerate() {
            let scores = genome.to_schedule().evaluate(&instance, criteria).unwrap();
            let plain = Vec::from_iter(criteria.objectives.iter().map(|&kind| scores.get(kind)));
            assert_eq!(front.objectives(member), plain, "{spec}, seed {seed}");
        }
    }
}
