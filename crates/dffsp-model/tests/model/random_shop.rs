//! Random mixes of all features, for the search's tests too.

use dffsp_model::{Criteria, FlowTime, Instance, Maximum, ObjectiveKind, ObjectiveList};
use moea_core::{Permutation, Rng, RngExt};

/// Each feature is there in half of the cases. Times go up to `top`.
pub(crate) fn shop([jobs, machines, factories]: [usize; 3], top: u64, rng: &mut Rng) -> Instance {
    let [fuzzy, by_factory, skips, releases, ready, families] = rng.random::<[bool; 6]>();
    let [setups, blocking, allowed, fixed, weights, dates] = rng.random::<[bool; 6]>();
    let time = |most: u64, rng: &mut Rng| {
        let mut values = [(); 3].map(|()| rng.random_range(0..=most));
        values.sort_unstable();
        if fuzzy { values } else { [values[1]; 3] }
    };
    let horizon = top * (jobs / factories + machines) as u64 / 2;
    let family_count = if families {
        rng.random_range(1..5)
    } else {
        jobs
    };
    let mut builder = Instance::builder()
        .with_factories(factories)
        .with_blocking(blocking);
    if families {
        builder = builder.with_families((0..family_count).map(|family| format!("F{family}")));
    }
    let mut fixed_jobs = vec![Vec::new(); factories];
    for job in 0..jobs {
        let (name, home) = (&format!("J{job}"), rng.random_range(0..factories));
        let mut route = || {
            let sure = rng.random_range(0..machines);
            let visit = |machine| {
                (!skips || machine == sure || rng.random_bool(0.6)).then(|| time(top, rng))
            };
            Vec::from_iter((0..machines).map(visit))
        };
        builder = if by_factory {
            builder.with_route_by_factory(name, (0..factories).map(|_| route()))
        } else {
            builder.with_route(name, route())
        };
        if releases && rng.random() {
            builder = builder.with_release(name, time(horizon, rng));
        }
        if (dates || weights) && (job == 0 || rng.random_bool(0.8)) {
            builder = builder.with_due(name, rng.random_range(0..=2 * horizon) as f64 / 2.0);
        }
        if weights {
            builder = builder.with_weight(name, f64::from(rng.random_range(0..7)) / 2.0);
        }
        if families {
            builder = builder.with_family(name, format!("F{}", rng.random_range(0..family_count)));
        }
        if allowed && rng.random() {
            let usable = (0..factories).filter(|&factory| factory == home || rng.random_bool(0.3));
            builder = builder.with_allowed_factories(name, usable);
        }
        if fixed && rng.random_bool(0.3) {
            fixed_jobs[home].insert(0, name.clone());
        }
    }
    for (factory, jobs) in fixed_jobs.into_iter().enumerate() {
        builder = builder.with_fixed(factory, jobs);
        if ready {
            builder = builder.with_ready(factory, (0..machines).map(|_| time(horizon, rng)));
        }
    }
    for machine in 0..machines {
        if setups && rng.random_bool(0.7) {
            let mut row = || Vec::from_iter((0..family_count).map(|_| time(top, rng)));
            builder = builder.with_setups(machine, (0..family_count).map(|_| row()));
        }
    }
    if families && setups && rng.random() {
        for (factory, machine) in
            (0..factories).flat_map(|factory| (0..machines).map(move |machine| (factory, machine)))
        {
            if rng.random_bool(0.7) {
                builder = builder.with_present_family(
                    factory,
                    machine,
                    format!("F{}", rng.random_range(0..family_count)),
                );
            }
        }
    }
    builder.build().unwrap()
}

/// Any objectives in any order, under any definitions.
pub(crate) fn criteria(rng: &mut Rng) -> Criteria {
    let mut criteria = Criteria::new(
        [FlowTime::Max, FlowTime::Sum][rng.random_range(0..2)],
        [Maximum::Ranking, Maximum::Componentwise][rng.random_range(0..2)],
    );
    let order = Permutation::random(3, rng);
    let kinds = Vec::from_iter(order.iter().map(|&it| ObjectiveKind::ALL[it as usize]));
    criteria.objectives = ObjectiveList::new(&kinds[..rng.random_range(1..=3)]).unwrap();
    criteria
}
