//! Scores the fronts of two algorithms, as the author of a benchmark would.
//!
//! It needs only `moea-indicators`: the points may come from any optimiser, in any language.

use moea_indicators::{
    Average, Distance, PointFile, PointSet, Scaling, attainment_surface, coverage, gd, hypervolume,
    hypervolume_contributions, igd_plus, reference_front, spacing,
};

/// Made-up results: two runs each of two algorithms, in very different units.
const RESULTS: &str = "\
algorithm,run,cost,delay
greedy,1,1200,9
greedy,1,1500,6
greedy,1,2600,5
greedy,2,1400,7
genetic,1,1000,8
genetic,1,1300,5
genetic,1,2000,2
genetic,2,1100,9
genetic,2,1600,4
genetic,2,2400,1
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Plain arrays are enough.
    let front = [[1.0, 6.0], [2.0, 3.0], [5.0, 2.0]];
    let best = [[0.0, 5.0], [1.0, 3.0], [3.0, 1.0], [6.0, 0.0]];
    println!("hypervolume: {}", hypervolume(front, [7.0, 7.0])?);
    println!(
        "lost without each point: {:?}",
        hypervolume_contributions(front, [7.0, 7.0])?
    );

    // Libraries mean different things by "GD", so say which one you report.
    let as_in_jmetal = Distance::gd().with_average(Average::RootSumOfSquares);
    println!("GD as in pymoo: {:.4}", gd(front, best)?);
    println!("GD as in jMetal: {:.4}\n", as_in_jmetal.of(front, best)?);

    // Scale every run by the same bounds, or cost would drown delay.
    let file: PointFile = RESULTS.parse()?;
    let runs: Vec<_> = file.sets().iter().map(PointSet::points).collect();
    let scaling = Scaling::from_sets(runs.iter().copied())?;
    // The true front is unknown, so the best of all runs stands in for it.
    let reference = scaling.apply(&reference_front(runs.iter().copied())?)?;

    println!("run            hv   igd+  spacing");
    for set in file.sets() {
        let front = scaling.apply(set.points())?;
        // One point has no spacing. It is `None`, and not a perfect 0.
        let spacing = spacing(&front)?.map_or("-".to_owned(), |value| format!("{value:.3}"));
        println!(
            "{:<10} {:>6.3} {:>6.3} {spacing:>8}",
            set.labels().join(" "),
            hypervolume(&front, [1.1, 1.1])?,
            igd_plus(&front, &reference)?,
        );
    }

    // Coverage is not symmetric, so give it both ways.
    let (greedy, genetic) = runs.split_at(2);
    println!(
        "\nin run 1, genetic covers {} of greedy",
        coverage(genetic[0], greedy[0])?
    );
    println!(
        "and greedy covers {} of genetic",
        coverage(greedy[0], genetic[0])?
    );

    let worst_case = attainment_surface(genetic.iter().copied(), genetic.len())?;
    println!(
        "both genetic runs reached {:?}",
        Vec::from_iter(&worst_case)
    );
    Ok(())
}
