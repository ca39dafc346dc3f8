//! A problem of your own on every generic algorithm: one round trip, short in distance and in tolls.

use moea_baselines::{HmoeaDe, Moead, Mohea, Nsga2, Spea2};
use moea_core::{
    BoxedAlgorithm, Budget, Driver, Error, OrderCrossover, Permutation, Population, Problem, Rng,
    RngExt, SeedableRng, SwapMutation, Variation,
};
use mshea_sdde::MsheaSdde;

const TOWNS: usize = 25;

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
    println!("algorithm   points  hypervolume");
    for (name, algorithm) in &algorithms {
        let front = Driver::new(Budget::Evaluations(30_000), 1)
            .run(algorithm, &problem)?
            .front;
        let volume = moea_indicators::hypervolume(&front.points(), reference_point)?;
        println!("{name:<10}  {:>6}  {volume:>11.1}", front.len());
    }
    Ok(())
}
