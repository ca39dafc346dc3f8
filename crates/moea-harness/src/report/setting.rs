//! The tables of what lies behind the indicators: runs, unscaled values, effort and scaling.

use moea_core::Goal;

use super::grid::{names, with_best};
use super::scored::Report;
use crate::stats::{mean, standard_deviation};
use crate::table::number;
use crate::{Cell, Run, Table};

pub(super) fn all(report: &Report) -> Vec<Table> {
    let (manifest, mut tables) = (&report.results.manifest, Vec::new());
    if !manifest.is_all_run_here() || report.infeasible_count() > 0 {
        tables.push(run_counts(report));
    }
    if manifest.conditions().is_some() {
        tables.extend(effort(report));
    }
    tables.push(scaling(report));
    tables
}

fn cells(report: &Report, instance: usize, cell: impl Fn(&Vec<Run>) -> Cell) -> Vec<Cell> {
    report.results.runs[instance].iter().map(cell).collect()
}

/// With one objective on every instance, the values themselves say more than any indicator.
pub(super) fn best_values(report: &Report) -> Option<Table> {
    let feasible = report.runs().filter(|run| run.is_feasible());
    let most = feasible.map(|run| run.front.objective_count()).max();
    if most != Some(1) || report.indicator_index("best-value").is_some() {
        return None;
    }
    let cell = |runs: &Vec<Run>| {
        let best = runs.iter().filter_map(|run| run.front.values().first());
        let values = Vec::from_iter(best.copied());
        let deviation = standard_deviation(&values).map(|value| format!("({})", number(value)));
        Cell::new(mean(&values).filter(|_| values.len() == runs.len()), number)
            .with_detail(deviation)
    };
    let table = Table::new("mean-best-value", "Mean best value (standard deviation)").with_note(
        "The best value of the objective that a run found, not scaled. The best mean is bold, and \
         an algorithm with an infeasible run has none.",
    );
    let goal = |instance| report.results.manifest.reference(instance).goal(0);
    Some(report.by_pair(table, |at| with_best(goal(at), cells(report, at, cell))))
}

fn run_counts(report: &Report) -> Table {
    let cell = |runs: &Vec<Run>| {
        let infeasible = runs.iter().filter(|run| !run.is_feasible()).count();
        let detail = (infeasible > 0).then(|| format!("[{infeasible} infeasible]"));
        Cell::count(runs.len()).with_detail(detail)
    };
    let table = Table::new("run-counts", "Runs")
        .with_note("An instance on which an algorithm has no run is left out of the mean ranks.");
    report.by_pair(table, |at| cells(report, at, cell))
}

fn effort(report: &Report) -> [Table; 2] {
    let seconds = Table::new("seconds", "Mean time of a run, in seconds").with_note(
        "Wall-clock time, which depends on the machine and on what else it ran. The least is bold.",
    );
    let evaluations = Table::new("evaluations", "Mean evaluations of a run")
        .with_note(format!("The budget is {}.", report.results.manifest.budget));
    let time =
        |runs: &Vec<Run>| Cell::new(mean_effort(runs, |run| run.elapsed.as_secs_f64()), number);
    let whole = |count| format!("{count:.0}");
    let count = |runs: &Vec<Run>| Cell::new(mean_effort(runs, |run| run.evaluations as f64), whole);
    let has_imports = report.runs().any(Run::is_imported);
    let tables = [
        report.by_pair(seconds, |at| {
            with_best(Goal::Minimise, cells(report, at, time))
        }),
        report.by_pair(evaluations, |at| cells(report, at, count)),
    ];
    tables
        .map(|table| table.with_notes(has_imports.then_some("It is not known for imported runs.")))
}

/// Over the runs that were made here.
pub(super) fn mean_effort(runs: &[Run], measure: fn(&Run) -> f64) -> Option<f64> {
    let made_here = runs.iter().filter(|run| !run.is_imported());
    mean(&Vec::from_iter(made_here.map(measure)))
}

fn scaling(report: &Report) -> Table {
    let frames = report.scores.iter().flat_map(|scores| &scores.frame);
    let widths = frames.map(|frame| frame.scaling.lower().len());
    let objectives = 0..widths.max().unwrap_or(0);
    let ends = |at| ["lower", "upper"].map(|end| format!("objective {} {end}", at + 1));
    let mut columns = Vec::from_iter(objectives.clone().flat_map(ends));
    columns.extend(["reference points", "reference front", "bounds"].map(str::to_owned));
    let (manifest, width) = (&report.results.manifest, columns.len());
    let row = |instance: usize| {
        let Some(frame) = &report.scores[instance].frame else {
            return vec![Cell::new(None, number); width];
        };
        let bounds = objectives.clone().flat_map(|at| {
            let ends = [frame.scaling.lower(), frame.scaling.upper()];
            let [lower, upper] = ends.map(|end| end.get(at).copied());
            match manifest.reference(instance).goal(at) {
                Goal::Minimise => [lower, upper],
                Goal::Maximise => [upper, lower].map(|end| Some(0.0 - end?)),
            }
        });
        let mut cells: Vec<_> = bounds.map(|bound| Cell::new(bound, number)).collect();
        cells.push(Cell::count(frame.reference.len()));
        cells.extend(
            [frame.front_source, frame.bounds_source].map(|words| Cell::text(words.to_owned())),
        );
        cells
    };
    let note = "Before any indicator is measured, each objective's better bound becomes 0 and its \
                worse bound 1.";
    let rows = names(&manifest.instances).into_iter().zip((0..).map(row));
    let table = Table::new("scaling", "Scaling and reference fronts").with_note(note);
    table.with_cells("instance", columns, rows)
}
