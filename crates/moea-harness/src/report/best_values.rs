//! With one objective, the values themselves say more than any indicator.

use super::grid::{by_instance, embolden, names};
use super::scored::Report;
use super::ties::Tolerance;
use crate::stats::{mean, standard_deviation};
use crate::table::number;
use crate::{Cell, Run, Table};

const NAME: &str = "best-value";

/// `None` unless every instance has one objective.
pub(super) fn table(report: &Report) -> Option<Table> {
    let mut fronts = report
        .runs()
        .filter(|run| run.is_feasible())
        .map(|run| &run.front);
    let is_single =
        fronts.next()?.objective_count() == 1 && fronts.all(|it| it.objective_count() == 1);
    if !is_single || report.indicators().any(|it| it.name() == NAME) {
        return None;
    }
    let results = &report.results;
    let row = |(instance, algorithms): (usize, &Vec<Vec<Run>>)| {
        let goal = results.manifest.reference(instance).goal(0);
        let cell = |runs: &Vec<Run>| {
            let best = runs.iter().filter_map(|run| run.front.values().first());
            let values = Vec::from_iter(best.copied());
            let deviation = standard_deviation(&values).map(|it| format!("({})", number(it)));
            Cell {
                detail: deviation.unwrap_or_default(),
                ..Cell::new(mean(&values).filter(|_| values.len() == runs.len()), number)
            }
        };
        let mut cells = Vec::from_iter(algorithms.iter().map(cell));
        embolden(&mut cells, goal, Tolerance::PLAIN);
        cells
    };
    let table = Table::new(
        format!("mean-{NAME}"),
        "Mean best value (standard deviation)",
    )
    .with_note(
        "The best value of the objective that a run found, not scaled. The best mean is bold, and \
         an algorithm with an infeasible run has none.",
    );
    let cells = results.runs.iter().enumerate().map(row).collect();
    Some(by_instance(
        table,
        results.instances(),
        names(results.algorithms()),
        cells,
    ))
}
