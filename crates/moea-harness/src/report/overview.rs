//! The tables that sum up all instances: a row for each algorithm, a column for each indicator.

use moea_core::Goal;

use super::grid::{names, turned, with_best};
use super::method;
use super::scored::Report;
use crate::stats::Nemenyi;
use crate::table::number;
use crate::{Cell, Mark, Table};

pub(super) fn all(report: &Report) -> Vec<Table> {
    if report.indicators.is_empty() {
        return Vec::new();
    }
    vec![marks(report), ranks(report), places(report)]
}

fn marks(report: &Report) -> Table {
    let cell = |indicator: usize, rival: usize| {
        let tests = report.scores.iter();
        let tests =
            tests.filter_map(|scores| scores.columns[indicator].summaries[rival].comparison);
        let [worse, similar, better] = [Mark::Worse, Mark::Similar, Mark::Better]
            .map(|mark| tests.clone().filter(|test| test.mark == mark).count());
        Cell::text(format!("{worse} / {similar} / {better}"))
    };
    let rivals = 1..report.results.algorithms().len();
    let columns = (0..report.indicators.len())
        .map(|indicator| rivals.clone().map(|rival| cell(indicator, rival)).collect());
    let title = "Instances on which a rival is worse / no different / better";
    let table = Table::new("marks", title).with_note(method::test(report));
    by_algorithm(report, table, 1, columns.collect())
}

fn ranks(report: &Report) -> Table {
    let column = |test: &Option<Nemenyi>| {
        let ranks = (0..report.results.algorithms().len())
            .map(|algorithm| Some(test.as_ref()?.friedman.mean_ranks[algorithm]))
            .map(|rank| Cell::new(rank, |rank| format!("{rank:.2}")));
        with_best(Goal::Minimise, ranks)
    };
    let columns = report.rankings.iter().map(column).collect();
    let tests = Vec::from_iter(report.post_hoc_tests().map(|(name, test)| {
        let (p_value, form) = (number(test.friedman.p_value), test.friedman.form());
        format!("{name} {p_value} (n = {}, {form})", test.row_count)
    }));
    let mut table = Table::new("ranks", "Friedman mean ranks").with_note(
        "On each instance where all algorithms have a mean, those means are ranked from 1, the \
         best; equal means share the mean of their places.",
    );
    if !tests.is_empty() {
        table = table.with_note(format!(
            "P-values of Friedman's test over n instances: {}.",
            tests.join(", ")
        ));
    }
    let table = table.with_notes(method::infeasible_ranking(report));
    by_algorithm(report, table, 0, columns)
}

fn places(report: &Report) -> Table {
    let columns = (0..report.indicators.len()).map(|indicator| {
        let places = report.complete_places(indicator);
        let cell = |algorithm: usize| {
            let within = |top| places.iter().filter(|row| row[algorithm] < top).count();
            Cell::count(within(1.0)).with_detail(format!("({})", within(3.0)))
        };
        with_best(
            Goal::Maximise,
            (0..report.results.algorithms().len()).map(cell),
        )
    });
    let table = Table::new("places", "First places (places in the top three)").with_note(
        "Counted by the mean, on each instance where all algorithms have one. Equal means share \
         the better place.",
    );
    let table = table.with_notes(method::infeasible_ranking(report));
    by_algorithm(report, table, 0, columns.collect())
}

fn by_algorithm(report: &Report, table: Table, first: usize, columns: Vec<Vec<Cell>>) -> Table {
    let algorithms = names(&report.results.algorithms()[first..]);
    let rows = turned(&columns, algorithms.len());
    let headings = report
        .indicators()
        .map(|column| column.name().to_owned())
        .collect();
    table.with_cells("algorithm", headings, algorithms.into_iter().zip(rows))
}
