//! The one call's methods on the standard problems: `cargo bench --bench continuous -- [FILTER]...`.
//! A row runs if its name, such as `dtlz2-3-nsga3`, holds every filter.
//!
//! With `--json` it prints the fronts, for `peers/pymoo_standard.py` to score beside pymoo's.

use std::error::Error;
use std::time::Instant;

use moea::{Goal, Method, Options, Reals};
use moea_core::{Objective, Points};
use moea_indicators::igd_plus;
use moea_problems::{Benchmark, ConstrainedProblem, Dtlz, Zdt};
use serde_json::json;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

struct Arguments {
    filters: Vec<String>,
    prints_json: bool,
    first_seed: u64,
}

fn measure(problem: &(impl Benchmark + Sync), arguments: &Arguments) -> Result<()> {
    let width = problem.objective_count();
    let model = moea::minimise(Reals::new(problem.bounds())?, |x| {
        let mut row = vec![Default::default(); width];
        problem.evaluate(x, &mut row)?;
        let objectives: Vec<f64> = row.iter().map(Objective::magnitude).collect();
        Ok::<_, moea::Error>((objectives, row[0].violation()))
    })
    .with_goals(vec![Goal::Minimise; width]);
    // Sizes of whole lattices.
    let truth = problem.true_front(match width {
        2 => 1000,
        3 => 1035,
        5 => 4845,
        _ => 4004,
    })?;
    for &method in Method::ALL {
        let name = format!("{}-{width}-{method}", problem.name().to_lowercase());
        if !arguments
            .filters
            .iter()
            .all(|it| it.split(',').any(|it| name.contains(it)))
        {
            continue;
        }
        let options = Options::new().with_method(method);
        let (mut fronts, mut seconds) = (Vec::new(), Vec::new());
        for seed in (arguments.first_seed..).take(11) {
            let began = Instant::now();
            let solution = moea::solve(&model, &options.clone().with_seed(seed))?;
            seconds.push(began.elapsed().as_secs_f64());
            let feasible = solution.front.iter().filter(|it| it.violation == 0.0);
            fronts.push(Points::new(feasible.map(|it| &it.objectives))?);
        }
        let seconds = median(seconds);
        if arguments.prints_json {
            let row = json!({"name": name, "truth": truth, "fronts": fronts, "seconds": seconds});
            println!("{row}");
        } else {
            let scores = fronts.iter().map(|front| igd_plus(front, &truth));
            let score = median(scores.collect::<std::result::Result<_, _>>()?);
            println!("{name}: median IGD+ {score:.5} in {:.1} ms", 1e3 * seconds);
        }
    }
    Ok(())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn main() -> Result<()> {
    let (flags, filters): (Vec<_>, _) = std::env::args()
        .skip(1)
        .partition(|it| it.starts_with("--"));
    let first_seed = flags.iter().find_map(|it| it.strip_prefix("--first-seed="));
    let arguments = Arguments {
        filters,
        prints_json: flags.iter().any(|flag| flag == "--json"),
        first_seed: first_seed.unwrap_or("1").parse()?,
    };
    for number in [1, 2, 3, 4, 6] {
        measure(&Zdt::new(number)?, &arguments)?;
    }
    for objectives in [3, 5, 10] {
        for number in 1..=4 {
            measure(&Dtlz::new(number, objectives)?, &arguments)?;
        }
    }
    use ConstrainedProblem::{Bnh, Osy, Tnk};
    [Bnh, Osy, Tnk]
        .iter()
        .try_for_each(|problem| measure(problem, &arguments))
}
