use moea_baselines::{
    HmoeaDe, Moead, MoeadDecomposition, MoeadScaling, Mohea, Nsga2, Nsga3, SmsEmoa, Spea2,
};
use moea_core::{
    Algorithm, BoxedAlgorithm, Budget, Driver, Error, Points, Population, Problem, Rng, Variation,
    reference_directions,
};
use moea_problems::{Benchmark, Dtlz, Zdt};
use moea_variables::{Reals, Usual};
use mshea_sdde::MsheaSdde;

fn usual() -> Usual<Reals> {
    Usual(Reals::new(vec![0.0..=1.0; 30]).unwrap())
}

fn variation() -> Variation<Usual<Reals>, Usual<Reals>> {
    usual().variation()
}

fn front<P: Problem>(algorithm: &impl Algorithm<P>, problem: &P) -> Points {
    let outcome = Driver::new(Budget::Evaluations(25_000), 1).run(algorithm, problem);
    outcome.unwrap().front.points()
}

fn assert_igds<P: Benchmark>(problem: &P, size: usize, limits: [f64; 5]) -> Result<(), Error> {
    let spea2 = Spea2::new(variation()).with_archive_size(size)?;
    let algorithms = [
        BoxedAlgorithm::new(Nsga2::new(variation()).with_population_size(size)?),
        BoxedAlgorithm::new(spea2.with_population_size(size)?),
        BoxedAlgorithm::new(Moead::new(variation()).with_population_size(size)?),
        BoxedAlgorithm::new(Nsga3::new(variation()).with_population_size(size)?),
        BoxedAlgorithm::new(SmsEmoa::new(variation()).with_population_size(size)?),
    ];
    for (index, (algorithm, limit)) in algorithms.iter().zip(limits).enumerate() {
        let truth = problem.true_front(861)?;
        let igd = moea_indicators::igd(&front(algorithm, problem), &truth).unwrap();
        assert!(
            igd < limit,
            "algorithm {index} on {}: {igd}",
            problem.name()
        );
    }
    Ok(())
}

#[test]
fn fronts_reach_the_true_front() -> Result<(), Error> {
    // A hundred evenly spread points score about 0.004 on the curve, and 91 about 0.054 on the sphere.
    // MOEA/D is slow to reach the end of the curve: pymoo's scores up to 0.035 there.
    assert_igds(&Zdt::new(1)?, 100, [0.006, 0.006, 0.04, 0.006, 0.006])?;
    assert_igds(&Dtlz::new(2, 3)?, 91, [0.085, 0.065, 0.085, 0.056, 0.085])
}

#[test]
fn steady_state_sms_emoa_makes_one_child_a_generation() -> Result<(), Error> {
    let sms_emoa = SmsEmoa::new(variation()).with_population_size(20)?;
    assert!(sms_emoa.clone().with_child_count(0).is_err());
    let (steady, problem) = (sms_emoa.with_child_count(1)?, Zdt::new(1)?);
    let outcome = Driver::new(Budget::Generations(30), 1).run(&steady, &problem)?;
    assert_eq!(outcome.evaluations, 20 + 30);
    let igd = moea_indicators::igd(&front(&steady, &problem), &problem.true_front(861)?);
    assert!(igd.as_ref().is_ok_and(|&igd| igd < 0.025), "{igd:?}");
    Ok(())
}

#[test]
fn members_settle_on_their_directions() -> Result<(), Error> {
    let (sphere, directions) = (Dtlz::new(2, 4)?, reference_directions(4, 35)?);
    let moead = Moead::new(variation()).with_decomposition(MoeadDecomposition::Pbi);
    let moead = moead.with_scaling(MoeadScaling::Off).with_batch_size(8)?;
    for algorithm in [
        BoxedAlgorithm::new(Nsga3::new(variation()).with_population_size(35)?),
        BoxedAlgorithm::new(moead.clone().with_directions(&directions)?),
    ] {
        let igd = moea_indicators::igd(&front(&algorithm, &sphere), &sphere.true_front(35)?);
        assert!(igd.as_ref().is_ok_and(|&igd| igd < 0.02), "{igd:?}");
    }
    for bad in [[0.0, 0.0], [2.0, -1.0]] {
        assert!(moead.clone().with_directions(&Points::new([bad])?).is_err());
    }
    let (driver, too_long) = (
        Driver::new(Budget::Generations(1), 1),
        moead.with_directions(&directions)?,
    );
    assert!(driver.run(&too_long, &Dtlz::new(2, 3)?).is_err());
    Ok(())
}

/// ZDT2, with its second objective in units so much smaller.
struct Zdt2(f64);

impl Problem for Zdt2 {
    type Genome = Vec<f64>;
    type Objective = f64;

    fn objective_count(&self) -> usize {
        2
    }

    fn random_genome(&self, rng: &mut Rng) -> Vec<f64> {
        moea_variables::Variables::random(&usual().0, rng)
    }

    fn evaluate(&self, x: &Vec<f64>, objectives: &mut [f64]) -> Result<(), Error> {
        let g = 1.0 + 9.0 * x[1..].iter().sum::<f64>() / 29.0;
        objectives.copy_from_slice(&[x[0], self.0 * (g - x[0] * x[0] / g)]);
        Ok(())
    }
}

/// A front that has shrunk to a point scores 0.61.
fn igd_on_zdt2(algorithm: &impl Algorithm<Zdt2>, units: f64, seed: u64) -> f64 {
    let outcome = Driver::new(Budget::Evaluations(25_000), seed)
        .run(algorithm, &Zdt2(units))
        .unwrap();
    let front = Points::new(outcome.front.iter().map(|(_, y)| [y[0], y[1] / units])).unwrap();
    let curve = (0..=200)
        .map(|step| f64::from(step) / 200.0)
        .map(|x| [x, 1.0 - x * x]);
    moea_indicators::igd(&front, &Points::new(curve).unwrap()).unwrap()
}

#[test]
fn moead_keeps_the_whole_concave_front_in_any_units() {
    for (units, seeds) in [(1.0, 1..=20), (1000.0, 21..=24)] {
        for seed in seeds {
            let igd = igd_on_zdt2(&Moead::new(variation()), units, seed);
            assert!(igd < 0.01, "seed {seed}: {igd}");
        }
    }
}

#[test]
fn the_other_scalings_fail_as_their_docs_say() {
    let with = |scaling| Moead::new(variation()).with_scaling(scaling);
    assert!((1..=5).any(|seed| igd_on_zdt2(&with(MoeadScaling::Population), 1.0, seed) > 0.5));
    assert!(igd_on_zdt2(&with(MoeadScaling::Off), 1.0, 1) < 0.01);
    assert!(igd_on_zdt2(&with(MoeadScaling::Off), 1000.0, 1) > 0.1);
}

#[test]
fn the_hybrids_keep_a_continuous_front_only_with_crowding() {
    for crowding in [false, true] {
        let sampling = || Mohea::new(variation()).with_crowding(crowding);
        for algorithm in [
            BoxedAlgorithm::new(sampling()),
            BoxedAlgorithm::new(HmoeaDe::from_sampling(sampling()).with_sdde(usual())),
            BoxedAlgorithm::new(MsheaSdde::from_sampling(sampling()).with_sdde(usual())),
        ] {
            // An elite of 50, evenly spread, scores about 0.008.
            let igd = igd_on_zdt2(&algorithm, 1.0, 1);
            assert!(if crowding { igd < 0.015 } else { igd > 0.1 }, "{igd}");
        }
    }
}
