//! Times our NSGA-II beside heuropt's, which gets our genome, operators and evaluator.
//! Its `Problem` scores one genome at a time.

use std::time::Instant;

use dffsp_model::{Criteria, Crossover, FlowShop, FuzzyTime, Genome, Instance, Mutation};
use heuropt::prelude as peer;
use moea_baselines::Nsga2;
use moea_core::{Budget, Driver, Operator, Problem, Rng, SeedableRng, Variation};

const SEEDS: u64 = 9;

struct Shop<'a>(&'a FlowShop);

impl peer::Problem for Shop<'_> {
    type Decision = Genome;

    fn objectives(&self) -> peer::ObjectiveSpace {
        peer::ObjectiveSpace::new(
            ["makespan", "flow time"]
                .map(peer::Objective::minimize)
                .to_vec(),
        )
    }

    fn evaluate(&self, genome: &Genome) -> peer::Evaluation {
        let mut objectives = [FuzzyTime::default(); 2];
        self.0
            .evaluate(genome, &mut objectives)
            .expect("the genome is the problem's own");
        peer::Evaluation::new(objectives.map(|time| time.f1()).to_vec())
    }
}

struct Breeder<'a>(&'a FlowShop, Rng);

impl peer::Initializer<Genome> for Breeder<'_> {
    fn initialize(&mut self, size: usize, _: &mut peer::Rng) -> Vec<Genome> {
        (0..size)
            .map(|_| self.0.random_genome(&mut self.1))
            .collect()
    }
}

impl peer::Variation<Genome> for Breeder<'_> {
    /// Two children a mating, which halves heuropt's copying of parents.
    fn vary(&mut self, parents: &[Genome], _: &mut peer::Rng) -> Vec<Genome> {
        let mut children = parents.to_vec();
        for (child, mate) in children.iter_mut().zip(parents.iter().rev()) {
            Variation::new(Crossover, Mutation).apply(child, [mate], &mut self.1);
        }
        children
    }
}

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("| Size | Ours (s) | heuropt 0.11.0 (s) | Speed over heuropt |\n|---|--:|--:|--:|");
    for name in ["ta001", "ta081", "ta111"] {
        let instance = Instance::taillard(name)?.fuzzify(1)?.with_factories(3)?;
        let problem = FlowShop::new(&instance, Criteria::default());
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        for seed in 1..=SEEDS {
            let outcome = Driver::new(Budget::Generations(600), seed)
                .run(&Nsga2::new(Variation::new(Crossover, Mutation)), &problem)?;
            ours.push(outcome.elapsed.as_secs_f64());

            let config = peer::Nsga2Config {
                population_size: 100,
                generations: 600,
                seed,
            };
            let breeder = |stream: u64| Breeder(&problem, Rng::seed_from_u64(2 * seed + stream));
            let began = Instant::now();
            let result = peer::Optimizer::run(
                &mut peer::Nsga2::new(config, breeder(0), breeder(1)),
                &Shop(&problem),
            );
            theirs.push(began.elapsed().as_secs_f64());
            assert_eq!(result.evaluations as u64, outcome.evaluations);
        }
        let (ours, theirs) = (median(ours), median(theirs));
        println!(
            "| {}x{} | {ours:.3} | {theirs:.3} | {:.1} |",
            instance.job_count(),
            instance.machine_count(),
            theirs / ours
        );
    }
    Ok(())
}
