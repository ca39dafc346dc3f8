//! Prints values and fronts of the test problems as JSON, for `peers/pymoo_problems.py` to check.

use moea_core::{Error, Objective, Points, Problem, Rng, SeedableRng};
use moea_problems::{Benchmark, ConstrainedProblem, Dtlz, Wfg, Zdt, Zdt5};
use serde_json::{Value, json};

const GENOMES: usize = 500;
const FRONT: usize = 2000;

fn case<P: Problem>(problem: &P, name: &str, front: Option<Points>) -> Result<Value, Error>
where
    Value: From<P::Genome>,
{
    let mut rng = Rng::seed_from_u64(1);
    let (mut genomes, mut values) = (Vec::new(), Vec::new());
    let mut row = vec![P::Objective::default(); problem.objective_count()];
    for _ in 0..GENOMES {
        let genome = problem.random_genome(&mut rng);
        problem.evaluate(&genome, &mut row)?;
        values.push(Vec::from_iter(row.iter().map(Objective::magnitude)));
        genomes.push(Value::from(genome));
    }
    let front = front.as_ref().map(Vec::from_iter);
    Ok(json!({"name": name, "genomes": genomes, "values": values, "front": front}))
}

fn real_case(problem: &impl Benchmark) -> Result<Value, Error> {
    let mut case = case(problem, &problem.name(), problem.true_front(FRONT).ok())?;
    let bounds = problem.bounds().into_iter();
    case["bounds"] = bounds.map(|range| json!(range.into_inner())).collect();
    Ok(case)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut cases = vec![case(&Zdt5, &Zdt5.name(), Some(Zdt5.true_front()))?];
    for number in [1, 2, 3, 4, 6] {
        cases.push(real_case(&Zdt::new(number)?)?);
    }
    for objectives in [2, 3, 5, 10] {
        for number in 1..=7 {
            cases.push(real_case(&Dtlz::new(number, objectives)?)?);
        }
        for number in 1..=9 {
            let problem = Wfg::new(number, objectives)?;
            cases.push(real_case(&problem)?);
            // Groups of an odd size take another path through the non-separable reduction.
            let position = 5 * (objectives - 1);
            let mut odd = real_case(&problem.with_variables(position, 6)?)?;
            odd["position"] = position.into();
            cases.push(odd);
        }
    }
    for problem in ConstrainedProblem::ALL {
        let mut case = real_case(problem)?;
        let genomes: Vec<Vec<f64>> = serde_json::from_value(case["genomes"].clone())?;
        let constraints = genomes.iter().map(|genome| problem.constraints(genome));
        case["constraints"] = json!(constraints.collect::<Result<Vec<_>, _>>()?);
        cases.push(case);
    }
    if std::env::var_os("PRINT_PROBLEMS").is_some() {
        println!("{}", Value::from(cases));
    } else {
        println!(
            "{} cases; `benches/peers/run problems` checks them",
            cases.len()
        );
    }
    Ok(())
}
