//! Properties over random mixes of all features.

use dffsp_model::{
    ActivityKind, Criteria, Crossover, Delivery, FlowShop, FlowTime, Front, FuzzyTime, Genome,
    Instance, Maximum, Mutation, Operation, Schedule, Simulation, Timetable,
};
use moea_core::{Operator, Problem, Rng, SeedableRng};
use proptest::prelude::*;

use crate::random_shop::{criteria, shop};

fn random_schedule(instance: &Instance, rng: &mut Rng) -> Schedule {
    let problem = FlowShop::new(instance, Criteria::default());
    problem.random_genome(rng).to_schedule()
}

/// Each job's completion when every time is `crisp` of it, by the documented definition.
fn completions(
    instance: &Instance,
    schedule: &Schedule,
    crisp: impl Fn(FuzzyTime) -> f64,
) -> Vec<f64> {
    let mut completions = vec![0.0; instance.job_count()];
    let machines = 0..instance.machine_count();
    for (factory, order) in schedule.factories().iter().enumerate() {
        let mut free = Vec::from_iter(machines.clone().map(|k| crisp(instance.ready(factory, k))));
        let mut last = Vec::from_iter(
            machines
                .clone()
                .map(|k| instance.present_family(factory, k)),
        );
        for &job in order {
            let (mut t, mut came_from) = (crisp(instance.release(job)), None);
            for k in machines
                .clone()
                .filter(|&k| instance.visits(factory, job, k))
            {
                let families = last[k].zip(instance.family(job));
                let setup = families.and_then(|(before, after)| instance.setup(k, before, after));
                let start = t.max(free[k] + setup.map_or(0.0, &crisp));
                if let Some(p) = came_from.filter(|_| instance.features().blocking) {
                    free[p] = start;
                }
                t = start + crisp(instance.time(factory, job, k).unwrap());
                (free[k], last[k], came_from) = (t, instance.family(job), Some(k));
            }
            completions[job] = t;
        }
    }
    completions
}

fn latest(times: &[f64]) -> f64 {
    times.iter().copied().fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn scores_follow_the_definition(size in [1..14usize, 1..7, 1..5], top in 1..40u64, seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = shop(size, top, rng);
        let schedule = random_schedule(&instance, rng);
        let [ranked, by_component] = [Maximum::Ranking, Maximum::Componentwise]
            .map(|maximum| schedule.evaluate(&instance, Criteria::new(FlowTime::Sum, maximum)).unwrap());
        let on_f1 = completions(&instance, &schedule, |time| time.f1());
        assert_eq!(ranked.to_array().map(|it| it.f1()), [latest(&on_f1), on_f1.iter().sum()]);
        assert!(instance.makespan_bound().to_f64() <= latest(&on_f1));
        assert_eq!(ranked.tardiness, by_component.tardiness);

        let deliveries = schedule.deliveries(&instance).unwrap();
        for case in 0..3 {
            let crisp = |time: FuzzyTime| time.to_array()[case].to_f64();
            let done = completions(&instance, &schedule, crisp);
            assert_eq!(by_component.to_array().map(crisp), [latest(&done), done.iter().sum()]);
            let mut tardiness = None;
            for (job, delivery) in deliveries.iter().enumerate() {
                let late = instance.due(job).map(|due| (done[job] - due.to_f64()).max(0.0));
                assert_eq!((crisp(delivery.completion), delivery.lateness.map(crisp)), (done[job], late));
                if let Some(late) = late {
                    *tardiness.get_or_insert(0.0) += late * instance.weight(job).to_f64();
                }
            }
            assert_eq!(by_component.tardiness.map(crisp), tardiness);
        }
    }

    #[test]
    fn a_batch_equals_the_plain_evaluator_and_every_genome_is_allowed(
        size in [1..14usize, 1..7, 1..5],
        top in prop_oneof![1..5u64, Just(1 << 20), Just(1 << 40)],
        seed: u64,
    ) {
        let rng = &mut Rng::seed_from_u64(seed);
        let (instance, criteria) = (shop(size, top, rng), criteria(rng));
        let problem = FlowShop::new(&instance, criteria);
        let mut genomes: Vec<Genome> = (0..6).map(|_| problem.random_genome(rng)).collect();
        let mate = genomes[0].clone();
        for genome in &mut genomes {
            Crossover.apply(genome, [&mate], rng);
            Mutation.apply(genome, [], rng);
        }
        let mut found = vec![FuzzyTime::default(); 6 * criteria.objectives.len()];
        problem.evaluate_batch(&genomes, &mut found).unwrap();
        for (genome, found) in genomes.iter().zip(found.chunks(criteria.objectives.len())) {
            let schedule = Schedule::new(&instance, genome.to_schedule().factories().to_vec()).unwrap();
            let scores = schedule.evaluate(&instance, criteria).unwrap();
            assert!(criteria.objectives.iter().map(|&kind| scores.get(kind)).eq(found.iter().copied()));
        }
        let front = Front::new(&problem, &genomes).unwrap();
        assert!(front.entries().is_sorted_by_key(|it| it.objectives.get(criteria.objectives[0])));
        for entry in &front {
            assert_eq!(entry.objectives, entry.schedule.evaluate(&instance, criteria).unwrap());
        }
    }

    #[test]
    fn a_machine_does_one_thing_at_a_time(size in [1..14usize, 1..7, 1..4], seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = shop(size, 20, rng);
        let schedule = random_schedule(&instance, rng);
        let timetable = Timetable::new(&instance, &schedule, Maximum::Componentwise).unwrap();
        assert!(timetable.operations().iter().all(|it| instance.visits(it.factory, it.job, it.machine)));
        let mut work = Vec::new();
        for resource in timetable.resources() {
            let mut free = resource.ready;
            for activity in &resource.activities {
                assert!((0..3).all(|case| free.to_array()[case] <= activity.start.to_array()[case]));
                free = activity.finish;
            }
            for visit in resource.visits() {
                assert!(visit.is_sorted_by(|a, b| (a.kind as u8) < b.kind as u8));
                let own = visit.iter().find(|own| own.kind == ActivityKind::Work).unwrap();
                work.push((resource.factory, timetable.deliveries()[own.job].position, resource.station, own.start, own.finish));
            }
        }
        work.sort_unstable();
        let place = |own: &Operation| schedule.factories()[own.factory].iter().position(|&job| job == own.job).unwrap();
        let operations = timetable.operations().iter().map(|own| (own.factory, place(own), own.machine, own.start, own.finish));
        assert_eq!(work, Vec::from_iter(operations));
        assert_eq!(timetable.deliveries(), schedule.deliveries(&instance).unwrap());
        assert_eq!(Delivery::last_finish(timetable.deliveries()), schedule.finish_range(&instance).unwrap());
    }

    #[test]
    fn a_simulation_stays_within_the_exact_range(size in [1..8usize, 1..5, 1..4], seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let instance = shop(size, 20, rng);
        let schedule = random_schedule(&instance, rng);
        let risk = Simulation::new().with_runs(21).unwrap().run(&instance, &schedule).unwrap();
        let is_within = |value: f64, range: FuzzyTime| {
            (range.best().to_f64() - 1e-9..=range.worst().to_f64() + 1e-9).contains(&value)
        };
        assert!([0, 100].iter().all(|&percent| is_within(risk.percentile(percent), risk.finish_range())));
        let tardiness = schedule.evaluate(&instance, Criteria::default()).unwrap().tardiness;
        assert_eq!(risk.mean_tardiness().is_some(), tardiness.is_some());
        assert!(risk.mean_tardiness().zip(tardiness).is_none_or(|(mean, range)| is_within(mean, range)));
        assert!((0..size[0]).all(|job| risk.chance_on_time(job).is_some() == instance.due(job).is_some()));
    }

    #[test]
    fn a_builder_holds_all_of_its_instance(size in [1..9usize, 1..5, 1..4], seed: u64) {
        let instance = shop(size, 20, &mut Rng::seed_from_u64(seed));
        assert_eq!(instance.to_builder().build().unwrap(), instance);
    }

    #[test]
    fn any_plan_is_carried_over(old in [1..12usize, 1..3, 1..5], new in [1..12usize, 1..3, 1..5], seed: u64) {
        let rng = &mut Rng::seed_from_u64(seed);
        let (old, new) = (shop(old, 20, rng), shop(new, 20, rng));
        let plan = random_schedule(&old, rng);
        let carried = Schedule::carry_over(&new, plan.names(&old).unwrap()).unwrap();
        assert_eq!(old.job_count() - carried.dropped.len() + carried.added.len(), new.job_count());
        let again = Schedule::carry_over(&new, carried.schedule.names(&new).unwrap()).unwrap();
        assert_eq!(again.schedule, carried.schedule);
        assert!([again.dropped, again.added, again.fixed, again.moved].concat().is_empty());
    }
}

#[test]
fn the_chance_of_being_on_time_follows_the_distribution() {
    let builder = Instance::builder().with_job("A", [1]).with_due("A", 6);
    let instance = builder
        .with_release("A", [2, 4, 6])
        .with_weight("A", 3)
        .build()
        .unwrap();
    let schedule = Schedule::from_names(&instance, [["A"]]).unwrap();
    let risk = Simulation::new().run(&instance, &schedule).unwrap();
    assert!((risk.chance_on_time(0).unwrap() - 0.875).abs() < 0.02);
    assert!((risk.mean_tardiness().unwrap() - 3.0 / 24.0).abs() < 0.02);
}

#[test]
fn a_finer_due_date_changes_no_other_result() {
    let plain = Instance::taillard("ta001").unwrap();
    let first = &plain.job_names()[0];
    let dated = plain.to_builder().with_due(first, 0.125).build().unwrap();
    let [plain, dated] = [plain, dated].map(|instance| instance.fuzzify(1).unwrap());
    assert!((0..20).all(|job| plain.ticks(0, job) == dated.ticks(0, job)));
}

#[test]
fn a_job_that_is_taken_out_takes_its_set_ups_along() {
    let builder = Instance::builder()
        .with_job("A", [1])
        .with_job("B", [1])
        .with_job("C", [1]);
    let builder = builder
        .with_setups(0, [[0, 1, 2], [3, 0, 4], [5, 6, 0]])
        .with_fixed(0, ["B", "C"]);
    let next = builder
        .with_due("B", 1)
        .without_jobs(["B"])
        .build()
        .unwrap();
    let setup = |before, after| next.setup(0, before, after).unwrap().f1();
    assert_eq!([setup(0, 1), setup(1, 0)], [2.0, 5.0]);
    assert_eq!(
        (next.fixed_jobs(0), next.features().due_dates),
        (&[1][..], false)
    );
}

#[test]
fn an_impossible_shop_is_refused_with_its_place() {
    let base = || {
        let builder = Instance::builder().with_machines(["Cut", "Paint"]);
        builder
            .with_factory_names(["North", "South"])
            .with_job("Gate", [1, 2])
            .with_job("Rail", [3, 4])
    };
    let wide = (0..4000).fold(base(), |it, job| it.with_job(job.to_string(), [1, 1]));
    for (builder, message) in [
        (
            base()
                .with_allowed_factories("Gate", [0])
                .with_fixed(1, ["Gate"]),
            r#"job "Gate" is fixed in factory 2 ("South"), which"#,
        ),
        (
            base().with_allowed_factories("Gate", []),
            r#"job "Gate" may use no factory"#,
        ),
        (
            base().with_allowed_factories("Gate", [2]),
            r#"job "Gate", factories: there is no factory 3"#,
        ),
        (
            base().with_route("Bare", [None::<u8>, None]),
            r#"job "Bare" visits no machine"#,
        ),
        (
            base().with_setups(1, [[0, 1]]),
            r#"setups, machine "Paint": found 1 row; expected 2, one for each job"#,
        ),
        (
            base().with_setups(1, [vec![0, 1], vec![1]]),
            r#"row 2 (after "Rail"): found 1 time"#,
        ),
        (
            base().with_setups(0, [[0, -1], [1, 0]]),
            r#"row 1 (after "Gate"), job "Rail": a time cannot be negative"#,
        ),
        (
            base().with_setups(2, [[0]]),
            "setups: there is no machine 3",
        ),
        (
            base().with_families(["red"]).with_setups(0, [[1]]),
            r#"job "Gate" has no family"#,
        ),
        (
            base().with_family("Gate", "red"),
            r#"the family "red", which is not"#,
        ),
        (
            base().with_families(["red", "red"]),
            "families 1 and 2 are both named",
        ),
        (
            base().with_ready(1, [1]),
            r#"ready, factory 2 ("South"): found 1 time"#,
        ),
        (
            base().with_fixed(0, ["Gate"]).with_fixed(1, ["Gate"]),
            "listed twice",
        ),
        (
            base().with_fixed(0, ["Door"]),
            r#"fixed: the instance has no job "Door""#,
        ),
        (
            base().with_due("Door", 1),
            r#"due: the instance has no job "Door""#,
        ),
        (base().without_jobs(["Door"]), r#"no job "Door""#),
        (base().with_due("Gate", [1, 2, 3]), "expected one number"),
        (
            base().with_release("Gate", -1),
            r#"job "Gate", release: a time cannot be negative"#,
        ),
        (
            base().with_due("Gate", 1).with_weight("Gate", u64::MAX),
            "tardiness cannot be added up",
        ),
        (base().with_release("Gate", 1u64 << 61), "too large"),
        (
            base().with_factories(3),
            "factory_names: found 2 names; expected 3",
        ),
        (wide.with_setups(0, [[0]]), "limit of 20000000"),
    ] {
        let error = builder.build().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let tied = base()
        .with_allowed_factories("Gate", [1])
        .with_fixed(0, ["Rail"])
        .build()
        .unwrap();
    let refusal =
        |orders: [&[&str]; 2]| Schedule::from_names(&tied, orders).unwrap_err().to_string();
    assert!(refusal([&["Rail", "Gate"], &[]]).contains(r#"position 2: job "Gate" may not use"#));
    assert!(refusal([&[], &["Rail", "Gate"]]).contains(r#"job "Rail" is fixed here"#));
    assert!(
        tied.with_factories(1)
            .unwrap_err()
            .to_string()
            .contains("no factory 2")
    );
}
