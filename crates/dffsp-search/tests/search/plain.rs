//! The paper's shop, whose walks run on 16-bit integers.

use dffsp_model::{Criteria, FlowShop, Instance};
use dffsp_search::{Focus, Search};
use moea_core::{Budget, Driver, Population, Rng, RngExt, SeedableRng};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::random;

fn least_makespan(instance: &Instance, evaluations: u64) -> f64 {
    let search = Search::new().with_focus(Focus::Makespan);
    let outcome = Driver::new(Budget::Evaluations(evaluations), 1)
        .run(&search, &FlowShop::new(instance, Criteria::default()));
    outcome.unwrap().front.objectives(0)[0].f1()
}

#[test]
fn one_factory_gets_the_ends_that_annealing_misses() {
    // The optimum is 2991. Annealing alone mostly ends at 3025 or above.
    assert!(least_makespan(&Instance::taillard("ta041").unwrap(), 400_000) < 3025.0);
}

#[test]
fn times_too_fine_for_16_bits_do_about_as_well() {
    let coarse = Instance::taillard("ta043").unwrap();
    let mut rng = Rng::seed_from_u64(1);
    let fine = (0..coarse.job_count()).fold(Instance::builder(), |builder, job| {
        let times = coarse.ticks(0, job).iter();
        let times = times.map(|time| time.peak() * 1_000_000 + rng.random_range(0..100));
        builder.with_job(job.to_string(), Vec::from_iter(times))
    });
    let [coarse, fine] = [coarse, fine.build().unwrap()]
        .map(|instance| least_makespan(&instance.with_factories(4).unwrap(), 200_000));
    assert!(
        (fine / 1e6 / coarse - 1.0).abs() < 0.01,
        "{fine} for {coarse}"
    );
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    /// Debug builds also check that no task overruns its steps.
    #[test]
    fn any_shape_keeps_its_budget_and_its_first_schedule(size in [13..150usize, 1..8, 1..20], digits in 0..9u32, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let size = [size[0], size[1], size[2].min(rng.random_range(1..20))];
        let instance = random::instance(size, 10u64.pow(digits) - u64::from(rng.random::<bool>()), false, rng);
        let problem = FlowShop::new(&instance, random::all_criteria()[rng.random_range(0..2)]);
        let search = Search::new().with_focus([Focus::Both, Focus::Makespan][rng.random_range(0..2)]);
        let [first, last] = [2, 3000].map(|count| Driver::new(Budget::Evaluations(count), seed).run(&search, &problem).unwrap());
        assert_eq!(last.evaluations, 3000);
        assert!(last.front.objectives(0)[0] <= first.front.objectives(0)[0]);
    }
}
