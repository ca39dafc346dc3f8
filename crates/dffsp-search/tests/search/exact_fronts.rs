use dffsp_model::{FlowShop, FuzzyTime, Genome};
use dffsp_search::Search;
use moea_core::{
    Archive, Budget, Driver, Permutation, Population, Problem, Rng, RngExt, SeedableRng, StopReason,
};

use crate::{random, random_shop};

/// Calls `visit` with every order of the items from `fixed` on.
fn for_each_order(items: &mut Vec<u32>, fixed: usize, visit: &mut impl FnMut(&[u32])) {
    if fixed == items.len() {
        return visit(items);
    }
    for chosen in fixed..items.len() {
        items.swap(fixed, chosen);
        for_each_order(items, fixed + 1, visit);
        items.swap(fixed, chosen);
    }
}

/// Every way to cut an order of `jobs` into a run for each factory, as each position's factory.
fn cuts(jobs: usize, factories: usize) -> Vec<Vec<usize>> {
    let extend = |cut: Vec<usize>| {
        (cut.last().copied().unwrap_or(0)..factories).map(move |next| [&cut[..], &[next]].concat())
    };
    (0..jobs).fold(vec![Vec::new()], |cuts, _| {
        cuts.into_iter().flat_map(extend).collect()
    })
}

fn exact_front(problem: &FlowShop) -> Vec<FuzzyTime> {
    let (jobs, factories) = (
        problem.instance().job_count(),
        problem.instance().factory_count(),
    );
    let (mut cuts, mut archive) = (cuts(jobs, factories), Archive::new());
    if problem.instance().features().is_empty() && !problem.instance().times_differ_by_factory() {
        // Any schedule of like factories is one of these, with its factories renumbered.
        let load = |cut: &[usize], factory| cut.iter().filter(|&&own| own == factory).count();
        cuts.retain(|cut| {
            (0..factories)
                .rev()
                .is_sorted_by_key(|factory| load(cut, factory))
        });
    }
    for_each_order(&mut (0..jobs as u32).collect(), 0, &mut |order| {
        let genome = |cut: &Vec<usize>| {
            let mut by_job = vec![0; jobs];
            order
                .iter()
                .zip(cut)
                .for_each(|(&job, &factory)| by_job[job as usize] = factory);
            Genome::new(
                Permutation::new(order.to_vec()).unwrap(),
                &by_job,
                factories,
            )
            .unwrap()
        };
        let mut objectives = vec![FuzzyTime::default(); problem.objective_count() * cuts.len()];
        problem
            .evaluate_batch(
                &cuts.iter().map(genome).collect::<Vec<_>>(),
                &mut objectives,
            )
            .unwrap();
        for row in objectives.chunks(problem.objective_count()) {
            archive.insert((), row).unwrap();
        }
    });
    archive.values().to_vec()
}

fn assert_proved(problem: &FlowShop, budget: Budget) {
    let outcome = Driver::new(budget, 1).run(&Search::new(), problem).unwrap();
    assert_eq!(outcome.stop_reason, StopReason::Proved, "{problem:?}");
    assert_eq!(outcome.front.values(), exact_front(problem), "{problem:?}");
}

#[test]
fn the_default_budget_proves_the_whole_front_of_small_instances() {
    let mut rng = Rng::seed_from_u64(1);
    for (jobs, most_factories, cases) in [
        (1, 4, 10),
        (2, 30, 30),
        (3, 9, 60),
        (5, 6, 60),
        (6, 4, 20),
        (8, 3, 2),
    ] {
        for top in [4, 99, 1_000_000_000] {
            for _ in 0..cases {
                let size = [
                    jobs,
                    rng.random_range(1..7),
                    rng.random_range(1..=most_factories),
                ];
                let problem = random::problem(size, top, &mut rng);
                assert_proved(&problem, Search::default_budget(problem.instance()));
            }
        }
    }
}

#[test]
fn so_it_does_in_any_shop_with_any_objectives() {
    let rng = &mut Rng::seed_from_u64(1);
    for (jobs, most_factories, cases) in [
        (1, 3, 20),
        (2, 9, 100),
        (4, 6, 200),
        (5, 3, 200),
        (7, 2, 10),
    ] {
        for _ in 0..cases {
            let size = [
                jobs,
                rng.random_range(1..5),
                rng.random_range(1..=most_factories),
            ];
            let instance = random_shop::shop(size, [4, 99][rng.random_range(0..2)], rng);
            let problem = FlowShop::new(&instance, random_shop::criteria(rng));
            assert_proved(&problem, Search::default_budget(&instance));
        }
    }
}

#[test]
fn eight_jobs_are_proved_in_any_number_of_factories() {
    let mut rng = Rng::seed_from_u64(1);
    for (factories, by_factory) in [
        (1, false),
        (4, true),
        (8, true),
        (300, true),
        (10_000, false),
    ] {
        let instance = random::instance([8, 5, factories], 99, by_factory, &mut rng);
        for criteria in random::all_criteria() {
            let driver = Driver::new(Search::default_budget(&instance), 1);
            let outcome = driver.run(&Search::new(), &FlowShop::new(&instance, criteria));
            assert_eq!(outcome.unwrap().stop_reason, StopReason::Proved);
        }
    }
}

#[test]
fn a_proof_that_runs_out_of_steps_claims_nothing() {
    let problem = random::problem([12, 6, 1], 99, &mut Rng::seed_from_u64(1));
    let outcome = Driver::new(Budget::Evaluations(200_000), 1)
        .run(&Search::new(), &problem)
        .unwrap();
    assert_eq!(
        (outcome.stop_reason, outcome.evaluations),
        (StopReason::Evaluations, 200_000)
    );
}
