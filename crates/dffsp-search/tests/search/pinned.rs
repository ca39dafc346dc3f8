//! Seeded results. To change one is to raise the revision of `search` in the `dffsp` crate.

use std::fmt::Write;

use dffsp_model::{Criteria, FlowShop, Genome};
use dffsp_search::{Focus, Search};
use moea_core::{Budget, Driver, Population, Rng, SeedableRng};

use crate::{random, random_shop};

/// The run's counts, the ends of its front, and an FNV-1a hash of all its schedules.
fn summary(search: &Search, problem: &FlowShop, budget: Budget) -> String {
    let outcome = Driver::new(budget, 1).run(search, problem).unwrap();
    let front = &outcome.front;
    let schedules: Vec<_> = front.genomes().iter().map(Genome::to_schedule).collect();
    let orders = schedules.iter().flat_map(|schedule| schedule.factories());
    let jobs = orders.flat_map(|order| order.iter().map(|&job| job as u64 + 1).chain([0]));
    let hash = jobs.fold(0xcbf2_9ce4_8422_2325, |hash, job| {
        (hash ^ job).wrapping_mul(0x100_0000_01b3)
    });
    format!(
        "{} generations, {} evaluations, {} points, {}, {}, {hash:016x}",
        outcome.generations,
        outcome.evaluations,
        front.len(),
        front.objectives(0)[0],
        front.objectives(front.len() - 1)[1],
    )
}

#[test]
fn seeded_runs_give_the_pinned_fronts() {
    let (mut rng, mut found) = (Rng::seed_from_u64(1), String::new());
    for by_factory in [false, true] {
        let instance = random::instance([60, 7, 3], 99, by_factory, &mut rng);
        for criteria in random::all_criteria() {
            for focus in [Focus::Both, Focus::Makespan, Focus::FlowTime] {
                let problem = FlowShop::new(&instance, criteria);
                let search = Search::new().with_focus(focus);
                let result = summary(&search, &problem, Budget::Evaluations(50_000));
                let (flow_time, maximum) = (criteria.flow_time, criteria.maximum);
                let times = if by_factory { "by factory" } else { "shared" };
                writeln!(found, "{times} {flow_time} {maximum} {focus}: {result}").unwrap();
            }
        }
    }
    // One factory, long orders, rounded times, many coolings, a tiny budget and a small instance.
    for (size, top, walks, budget) in [
        ([40, 11, 1], 99, 8, Budget::Generations(30)),
        ([700, 6, 2], 99, 8, Budget::Evaluations(20_000)),
        ([30, 4, 5], 1_000_000_000, 3, Budget::Evaluations(100_000)),
        ([15, 3, 2], 99, 1, Budget::Evaluations(4_000_000)),
        ([15, 3, 2], 99, 2, Budget::Evaluations(4_000_000)),
        ([50, 5, 3], 99, 8, Budget::Evaluations(300)),
        ([7, 3, 2], 9, 8, Budget::Evaluations(1_000_000)),
    ] {
        let instance = random::instance(size, top, false, &mut rng);
        let problem = FlowShop::new(&instance, Criteria::default());
        for focus in [Focus::Both, Focus::Makespan] {
            let search = Search::new().with_focus(focus).with_walks(walks).unwrap();
            let result = summary(&search, &problem, budget);
            writeln!(found, "{size:?} {walks} walks {focus}: {result}").unwrap();
        }
    }
    let plain = random::instance([40, 5, 2], 99, false, &mut rng);
    let blocking = plain.with_blocking(true).unwrap();
    let shops = [(); 4].map(|()| random_shop::shop([40, 5, 2], 99, &mut rng));
    for (index, shop) in [&blocking].into_iter().chain(&shops).enumerate() {
        let problem = FlowShop::new(shop, Criteria::default());
        for focus in [Focus::Both, Focus::Makespan] {
            let search = Search::new().with_focus(focus);
            let result = summary(&search, &problem, Budget::Evaluations(200_000));
            writeln!(found, "shop {index} with rules {focus}: {result}").unwrap();
        }
    }
    assert!(found == include_str!("pinned.txt"), "now:\n{found}");
}
