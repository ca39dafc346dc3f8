use dffsp_model::{Criteria, Crossover, FlowShop, Genome, Instance, Mutation, Schedule};
use moea_core::{Operator, OrderCrossover, Permutation, Problem, Rng, SeedableRng, Sequenced};
use proptest::prelude::*;

/// From the paper's numbering, which starts at 1.
fn genome(order: [u32; 8], factories: [usize; 8]) -> Genome {
    Genome::new(
        Permutation::new(order.map(|job| job - 1).to_vec()).unwrap(),
        &factories.map(|factory| factory - 1),
        3,
    )
    .unwrap()
}

#[test]
fn factories_are_indexed_by_job() {
    let schedule = genome([5, 4, 3, 2, 8, 6, 7, 1], [1, 2, 3, 3, 2, 1, 1, 2]).to_schedule();
    assert_eq!(
        schedule.factories(),
        [vec![5, 6, 0], vec![4, 1, 7], vec![3, 2]]
    );
    assert_eq!(Genome::from(&schedule).to_schedule(), schedule);
}

#[test]
fn the_papers_crossover_and_swap() {
    let parent = genome([1, 4, 3, 2, 8, 6, 7, 5], [1, 2, 3, 1, 2, 3, 1, 2]);
    let mate = genome([8, 2, 6, 5, 7, 3, 4, 1], [3, 2, 1, 3, 2, 1, 3, 2]);
    let mut child = parent.clone();
    OrderCrossover::cross(child.sequence_mut(), mate.sequence(), 2..=5);
    Crossover::cross_factories(&mut child, &mate, 2);
    assert_eq!(
        child,
        genome([5, 7, 3, 2, 8, 6, 4, 1], [1, 2, 1, 3, 2, 1, 3, 2])
    );

    child.clone_from(&parent);
    child.sequence_mut().swap(2, 5);
    assert_eq!(
        child,
        genome([1, 4, 6, 2, 8, 3, 7, 5], [1, 2, 3, 1, 2, 3, 1, 2])
    );
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn operators_keep_genomes_valid(jobs in 1..20usize, factories in 1..6usize, seed: u64) {
        let builder = (0..jobs).fold(Instance::builder(), |builder, job| builder.with_job(job.to_string(), [1]));
        let instance = builder.with_factories(factories).build().unwrap();
        let (problem, mut rng) = (FlowShop::new(&instance, Criteria::default()), Rng::seed_from_u64(seed));
        let (mut child, mate) = (problem.random_genome(&mut rng), problem.random_genome(&mut rng));
        Crossover.apply(&mut child, [&mate], &mut rng);
        Crossover.apply(&mut child, [&genome([1, 2, 3, 4, 5, 6, 7, 8], [3; 8])], &mut rng);
        let crossed = child.clone();
        Mutation.apply(&mut child, [], &mut rng);

        let swapped = child.sequence().iter().zip(crossed.sequence().iter()).filter(|(a, b)| a != b).count();
        let moved = child.job_factories().zip(crossed.job_factories()).filter(|(a, b)| a != b).count();
        prop_assert_eq!((swapped, moved), (2 * usize::from(jobs > 1), usize::from(factories > 1)));
        prop_assert!(Schedule::new(&instance, child.to_schedule().factories().to_vec()).is_ok());
    }
}
