//! How the cost of a run grows with the algorithm, the instance, the population and the times.
//! The sides of each ratio take turns, and each time is the least of several runs.

mod support;

use std::cell::Cell;
use std::time::{Duration, Instant};

use dffsp::{AlgorithmSpec, Budget, Criteria, Error, FuzzyTime, Instance, Options};
use dffsp_model::{Crossover, FlowShop, Genome, Mutation};
use moea_baselines::Nsga2;
use moea_core::{Driver, Problem, Rng, Variation};
use support::random_instance;

const ROUNDS: u64 = 7;
const EVOLUTIONARY: [&str; 6] = ["mshea-sdde", "hmoea-de", "mohea", "nsga2", "spea2", "moead"];

/// The time of an evaluation in the second run over that in the first.
fn ratio(sides: [(&Instance, &AlgorithmSpec); 2], generations: u64) -> Result<f64, Error> {
    let mut least = [f64::INFINITY; 2];
    for seed in 1..=ROUNDS {
        for (least, (instance, spec)) in least.iter_mut().zip(sides) {
            let options = Options::new().with_algorithm(spec.clone()).with_seed(seed);
            let solution = dffsp::solve(
                instance,
                &options.with_budget(Budget::Generations(generations)),
            )?;
            *least = least.min(solution.elapsed.as_secs_f64() / solution.evaluations as f64);
        }
    }
    Ok(least[1] / least[0])
}

/// The algorithm with a population, and all sizes that go with it, `factor` times the default.
fn enlarged(name: &str, factor: usize) -> Result<AlgorithmSpec, Error> {
    let mut spec = AlgorithmSpec::new(name)?;
    for (parameter, default) in [
        ("population", 100),
        ("elite", 50),
        ("subpopulation", 50),
        ("archive", 50),
    ] {
        if spec
            .parameters()
            .iter()
            .any(|known| known.name() == parameter)
        {
            spec = spec.with_parameter(parameter, default * factor)?;
        }
    }
    Ok(spec)
}

struct Timed(FlowShop, Cell<Duration>);

impl Problem for Timed {
    type Genome = Genome;
    type Objective = FuzzyTime;

    fn objective_count(&self) -> usize {
        self.0.objective_count()
    }

    fn random_genome(&self, rng: &mut Rng) -> Genome {
        self.0.random_genome(rng)
    }

    fn evaluate(
        &self,
        genome: &Genome,
        objectives: &mut [FuzzyTime],
    ) -> Result<(), moea_core::Error> {
        self.0.evaluate(genome, objectives)
    }

    fn evaluate_batch(
        &self,
        genomes: &[Genome],
        objectives: &mut [FuzzyTime],
    ) -> Result<(), moea_core::Error> {
        let began = Instant::now();
        self.0.evaluate_batch(genomes, objectives)?;
        self.1.set(self.1.get() + began.elapsed());
        Ok(())
    }
}

fn evaluator_share(instance: &Instance) -> Result<f64, Error> {
    let problem = Timed(
        FlowShop::new(instance, Criteria::default()),
        Cell::default(),
    );
    let algorithm = Nsga2::new(Variation::new(Crossover, Mutation));
    let mut total = Duration::ZERO;
    for seed in 1..=ROUNDS {
        total += Driver::new(Budget::Generations(600), seed)
            .run(&algorithm, &problem)?
            .elapsed;
    }
    Ok(problem.1.get().div_duration_f64(total))
}

fn main() -> Result<(), Error> {
    let (nsga2, mshea) = (
        AlgorithmSpec::new("nsga2")?,
        AlgorithmSpec::new("mshea-sdde")?,
    );
    println!(
        "| Size | MSHEA-SDDE over NSGA-II, per evaluation | Evaluator's share of NSGA-II |\n|---|--:|--:|"
    );
    for name in ["ta001", "ta081", "ta111"] {
        let instance = Instance::taillard(name)?.fuzzify(1)?.with_factories(3)?;
        let cost = ratio([(&instance, &nsga2), (&instance, &mshea)], 600)?;
        let size = format!("{}x{}", instance.job_count(), instance.machine_count());
        println!(
            "| {size} | {cost:.2} | {:.0}% |",
            100.0 * evaluator_share(&instance)?
        );
    }

    let sized = |jobs| random_instance(jobs, 20, f64::floor);
    let (small, medium, large, usual) = (sized(50)?, sized(500)?, sized(5000)?, sized(100)?);
    println!(
        "\n| Algorithm | 500 jobs over 50 | 5,000 jobs over 500 | Population 1,000 over 100 |\n|---|--:|--:|--:|"
    );
    for name in EVOLUTIONARY {
        let (spec, crowd) = (enlarged(name, 1)?, enlarged(name, 10)?);
        let jobs = [
            ratio([(&small, &spec), (&medium, &spec)], 100)?,
            ratio([(&medium, &spec), (&large, &spec)], 40)?,
        ];
        println!(
            "| {name} | {:.1} | {:.1} | {:.1} |",
            jobs[0],
            jobs[1],
            10.0 * ratio([(&usual, &spec), (&usual, &crowd)], 100)?
        );
    }

    println!(
        "\n| Times, over whole numbers below 100 | MSHEA-SDDE at 100x20 | at 500x20 |\n|---|--:|--:|"
    );
    for (label, digits, unit) in [
        ("Two decimal places", 100.0, 100.0),
        ("Whole numbers up to 10^9", 1e7, 1.0),
    ] {
        let cost = |whole: &Instance| {
            let wide =
                random_instance(whole.job_count(), 20, |time| (time * digits).floor() / unit)?;
            ratio([(whole, &mshea), (&wide, &mshea)], 200)
        };
        println!("| {label} | {:.1} | {:.1} |", cost(&usual)?, cost(&medium)?);
    }
    Ok(())
}
