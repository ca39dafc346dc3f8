//! The tables that have a value for each instance.

use moea_core::{Goal, Indicator};

use super::grid::{names, with_best};
use super::scored::Report;
use super::summary::Summary;
use super::{method, overview, post_hoc, setting};
use crate::stats::mean;
use crate::table::number;
use crate::{Cell, Table};

impl Report {
    /// All tables: `marks`, `ranks` and `places`; `mean-NAME` for each indicator; `coverage`;
    /// `test-NAME` for each indicator; `nemenyi-NAME` for each that ranks the algorithms on two
    /// instances or more; and `run-counts`, `seconds`, `evaluations` and `scaling`.
    ///
    /// Those that compare are left out if there is one algorithm, `run-counts` if all runs were made
    /// here and are feasible, and the two of effort if none was made here. With one objective,
    /// `mean-best-value` comes before the indicators.
    pub fn tables(&self) -> Vec<Table> {
        let each = |table: fn(&Self, usize, &dyn Indicator) -> Table| {
            let indicators = self.indicators().enumerate();
            indicators.map(move |(index, indicator)| table(self, index, indicator))
        };
        let mut tables = Vec::from_iter(setting::best_values(self).into_iter().chain(each(means)));
        if self.results.algorithms().len() > 1 {
            tables.splice(..0, overview::all(self));
            tables.push(coverage(self));
            tables.extend(each(tests));
        }
        let post_hoc = self.post_hoc_tests();
        tables.extend(post_hoc.map(|(name, test)| post_hoc::table(self, name, test)));
        let warning = self.unequal_effort();
        for table in &mut tables {
            table.warning.clone_from(&warning);
        }
        tables.extend(setting::all(self));
        for table in &mut tables {
            table.notes.extend(method::incompleteness(self));
        }
        tables
    }
}

fn means(report: &Report, index: usize, indicator: &dyn Indicator) -> Table {
    let (results, name) = (&report.results, indicator.name());
    let columns = report.scores.iter().map(|scores| &scores.columns[index]);
    let row = |instance: usize| {
        let column = &report.scores[instance].columns[index];
        let places = column.places();
        let has_order = places.iter().flatten().any(|&place| place > 0);
        let cell = |(summary, place): (&Summary, _)| Cell {
            detail: details(summary),
            mark: summary.comparison.map(|test| test.mark),
            is_best: has_order && place == Some(0) && summary.mean.is_some(),
            ..Cell::new(summary.mean, number)
        };
        column.summaries.iter().zip(places).map(cell).collect()
    };
    let title = format!("Mean {name} (standard deviation)");
    let mut table =
        Table::new(format!("mean-{name}"), title).with_note(method::formula(report, index));
    if results.algorithms().len() > 1 {
        table = table
            .with_note(format!("The best mean is bold. {}", method::test(report)))
            .with_notes(method::infeasible_ranking(report));
    }
    let summaries = columns.flat_map(|column| &column.summaries);
    let undefined: usize = summaries.map(left_out).sum();
    if undefined > 0 {
        table = table.with_note(format!(
            "Runs for which {name} is undefined ({undefined} in all) are left out, and counted \
             in square brackets."
        ));
    }
    report.by_pair(table, row)
}

/// The feasible runs that have no value.
fn left_out(summary: &Summary) -> usize {
    summary.undefined - summary.infeasible_without_value()
}

fn details(summary: &Summary) -> String {
    let deviation = summary.standard_deviation.map(number);
    let mut details = Vec::from_iter(deviation.map(|text| format!("({text})")));
    if left_out(summary) > 0 {
        details.push(format!("[{}]", left_out(summary)));
    }
    let others = mean(&summary.feasible_values).filter(|_| summary.mean.is_none());
    details.extend(match (summary.infeasible, others) {
        (0, _) => None,
        (count, None) => Some(format!("[{count} infeasible]")),
        (count, Some(mean)) => Some(format!("[{count} infeasible, others {}]", number(mean))),
    });
    details.join(" ")
}

fn tests(report: &Report, index: usize, indicator: &dyn Indicator) -> Table {
    let (results, name) = (&report.results, indicator.name());
    let cell = |summary: &Summary| match summary.comparison {
        None => Cell::new(None, number),
        Some(test) => Cell {
            detail: format!("({})", number(test.p_value)),
            mark: Some(test.mark),
            ..Cell::new(Some(test.a12), |a12| format!("{a12:.2}"))
        },
    };
    let row = |instance: usize| {
        let rivals = &report.scores[instance].columns[index].summaries[1..];
        rivals.iter().map(cell).collect()
    };
    let title = format!("Effect size A12 (p-value) on {name}");
    let table = Table::new(format!("test-{name}"), title)
        .with_note(
            "Vargha and Delaney's A12 is the chance that a run of the rival beats a run of the \
             control; 0.5 is no effect.",
        )
        .with_note(method::test(report));
    report.by_instance(table, names(&results.algorithms()[1..]), row)
}

fn coverage(report: &Report) -> Table {
    let algorithms = names(report.results.algorithms());
    let pair = |shares: &[Option<f64>; 2]| {
        let cells = shares.map(|share| Cell::new(share, |share| format!("{share:.3}")));
        with_best(Goal::Maximise, cells)
    };
    let row = |at: usize| report.scores[at].coverage.iter().flat_map(pair).collect();
    let columns = algorithms[1..]
        .iter()
        .flat_map(|rival| [format!("C(A, {rival})"), format!("C({rival}, A)")]);
    let table = Table::new("coverage", "Mean coverage, both ways").with_note(format!(
        "A is {}. C(X, Y) is the share of Y's front that a point of X's front dominates or \
         equals; run i is paired with run i. The larger of each pair is bold.",
        algorithms[0]
    ));
    let unpaired = "A run with no partner is left out.";
    let infeasible = "An infeasible run covers nothing, and any feasible run covers it.";
    let table = table
        .with_notes((!report.results.manifest.is_all_run_here()).then_some(unpaired))
        .with_notes((report.infeasible_count() > 0).then_some(infeasible));
    report.by_instance(table, columns.collect(), row)
}
