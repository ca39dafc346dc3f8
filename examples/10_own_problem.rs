//! A problem of your own on six generic algorithms: one round trip, short in distance and in tolls.

use moea_baselines::{HmoeaDe, Moead, Mohea, Nsga2, Spea2};
use moea_core::{
    BoxedAlgorithm, Budget, Driver, Error, OrderCrossover, Permutation, Population, Problem, Rng,
    RngExt, SeedableRng, SwapMutation, Variation,
};
use mshea_sdde::MsheaSdde;

const TOWNS: usize = 25;
const RUNS: u32 = 15;

const EXPLANATION: &str = "\
Hypervolume is the area that a front dominates, up to the point (25, 25). It grows as the front
moves towards 0 and as it spreads. Runs differ more than the means do, so neighbours in this table
may be in either order; example 11 tests such differences.

The last three share one sampling loop, and differ only in SDDE: MOHEA has none, MSHEA-SDDE starts it
after 15% of the run, and HMOEA-DE always uses it. Here, the more SDDE the worse. The likely
reason: its trials take a third of a generation's evaluations and move towns to other positions, but
a trip's cost depends on which towns are neighbours, and each swap breaks up to four legs. A ranking
belongs to its problem: on the flow shops of docs/reproduction.md, SDDE helps.";

struct RoundTrip {
    /// The distance and the toll from each town to each other.
    legs: [[[f64; 2]; TOWNS]; TOWNS],
}

impl Problem for RoundTrip {
    type Genome = Permutation;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        2
    }

    fn random_genome(&self, rng: &mut Rng) -> Permutation {
        Permutation::random(TOWNS as u32, rng)
    }

    fn evaluate(&self, tour: &Permutation, objectives: &mut [f64]) -> Result<(), Error> {
        let legs = tour
            .iter()
            .zip(tour.iter().cycle().skip(1))
            .map(|(&from, &to)| self.legs[from as usize][to as usize]);
        objectives[0] = legs.clone().map(|[distance, _]| distance).sum();
        objectives[1] = legs.map(|[_, toll]| toll).sum();
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let problem = RoundTrip {
        legs: Rng::seed_from_u64(7).random(),
    };

    // The genome is a permutation, so ready-made operators fit. For another genome, implement
    // `Operator`, as the front page of `moea-baselines` does.
    let variation = Variation::new(OrderCrossover, SwapMutation);
    let algorithms = [
        ("MSHEA-SDDE", BoxedAlgorithm::new(MsheaSdde::new(variation))),
        ("HMOEA-DE", BoxedAlgorithm::new(HmoeaDe::new(variation))),
        ("MOHEA", BoxedAlgorithm::new(Mohea::new(variation))),
        ("NSGA-II", BoxedAlgorithm::new(Nsga2::new(variation))),
        ("SPEA2", BoxedAlgorithm::new(Spea2::new(variation))),
        ("MOEA/D", BoxedAlgorithm::new(Moead::new(variation))),
    ];

    // No leg costs more than 1, so no trip is worse than this.
    let reference_point = [TOWNS as f64; 2];
    let mut rows = Vec::new();
    for (name, algorithm) in &algorithms {
        let mut volumes = Vec::new();
        for seed in 1..=RUNS {
            let driver = Driver::new(Budget::Evaluations(30_000), seed.into());
            let front = driver.run(algorithm, &problem)?.front;
            volumes.push(moea_indicators::hypervolume(
                &front.points(),
                reference_point,
            )?);
        }
        volumes.sort_by(f64::total_cmp);
        rows.push((volumes.iter().sum::<f64>() / f64::from(RUNS), name, volumes));
    }
    rows.sort_by(|a, b| b.0.total_cmp(&a.0));

    println!("Hypervolume in {RUNS} runs of 30,000 evaluations. Higher is better.\n");
    println!("algorithm    mean  worst   best");
    for (mean, name, volumes) in rows {
        let (worst, best) = (volumes[0], volumes[volumes.len() - 1]);
        println!("{name:<10}  {mean:.1}  {worst:.1}  {best:.1}");
    }
    println!("\n{EXPLANATION}");
    Ok(())
}
