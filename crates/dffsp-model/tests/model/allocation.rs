use dffsp_model::{Criteria, Crossover, FlowShop, FuzzyTime, Instance, InstructionSet, Mutation};
use moea_core::{Operator, Problem, Rng, SeedableRng};

#[test]
fn breeding_and_evaluating_allocate_nothing_once_warm() {
    let instance = Instance::taillard("ta081")
        .unwrap()
        .fuzzify(1)
        .unwrap()
        .with_factories(3)
        .unwrap();
    for set in InstructionSet::available() {
        let problem = FlowShop::new(&instance, Criteria::default())
            .with_instruction_set(set)
            .unwrap();
        let mut rng = Rng::seed_from_u64(1);
        let parents: Vec<_> = (0..100).map(|_| problem.random_genome(&mut rng)).collect();
        let (mut children, mut objectives) = (parents.clone(), vec![FuzzyTime::default(); 200]);
        let mut generation = || {
            let mut rng = Rng::seed_from_u64(2);
            children.clone_from(&parents);
            for (child, mate) in children.iter_mut().zip(parents.iter().rev()) {
                Crossover.apply(child, [mate], &mut rng);
                Mutation.apply(child, [], &mut rng);
            }
            problem.evaluate_batch(&children, &mut objectives).unwrap();
        };
        generation();
        assert_eq!(allocation_counter::measure(generation).count_total, 0);
        assert!(
            allocation_counter::measure(|| drop(std::hint::black_box(parents.clone()))).count_total
                > 0
        );
    }
}
