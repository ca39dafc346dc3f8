//! Which algorithms differ over all instances: Friedman's test, and then Nemenyi's.

use moea_core::{Goal, Indicator};

use super::grid::with_best;
use super::method;
use super::scored::Report;
use crate::stats::Nemenyi;
use crate::table::number;
use crate::{Cell, Table};

/// With more algorithms than this, a table has p-values only against the control.
const MOST_IN_A_MATRIX: usize = 10;

impl Report {
    /// Each indicator that ranks two algorithms or more on two instances or more, with its tests.
    pub(crate) fn post_hoc_tests(&self) -> impl Iterator<Item = (&str, &Nemenyi)> {
        let rankings = self.indicators.iter().zip(&self.rankings);
        rankings.filter_map(|(indicator, test)| {
            let test = test.as_ref().filter(|test| test.row_count > 1)?;
            Some((indicator.name(), test))
        })
    }
}

pub(super) fn table(report: &Report, name: &str, test: &Nemenyi) -> Table {
    let (algorithms, order) = (report.results.algorithms(), test.order());
    let opponents = match order.len() {
        _ if !test.is_significant => &[][..],
        ..=MOST_IN_A_MATRIX => &order,
        _ => &[0],
    };
    let mut groups = vec![Vec::new(); order.len()];
    for (number, group) in (1..).zip(&test.groups) {
        group.iter().for_each(|&member| groups[member].push(number));
    }
    let rank = |&at: &usize| {
        Cell::new(Some(test.friedman.mean_ranks[at]), |rank| {
            format!("{rank:.2}")
        })
    };
    let ranks = with_best(Goal::Minimise, order.iter().map(rank));
    let row = |(&algorithm, rank): (&usize, Cell)| {
        let groups = match groups[algorithm][..] {
            [first, .., last] => format!("{first} to {last}"),
            _ => groups[algorithm][0].to_string(),
        };
        let mut cells = vec![rank, Cell::text(groups)];
        cells.extend(opponents.iter().map(|&other| {
            let p_value = test.p_value(algorithm, other);
            Cell::new(p_value.filter(|_| other != algorithm), number)
        }));
        (algorithms[algorithm].name().to_owned(), cells)
    };
    let mut columns = vec!["mean rank".to_owned(), "groups".to_owned()];
    columns.extend((opponents.iter()).map(|&at| format!("p against {}", algorithms[at].name())));

    let verdict = if test.is_significant {
        "Algorithms that share a group are closer than that, and do not differ significantly."
    } else {
        "Friedman's test is not significant, so no pair is tested, and all share one group."
    };
    Table::new(
        format!("nemenyi-{name}"),
        format!("Nemenyi's test on {name}"),
    )
    .with_note(format!(
        "Friedman's test over {} instances gives a p-value of {} ({}). At {}, the critical \
         difference of mean ranks is {}. {verdict}",
        test.row_count,
        number(test.friedman.p_value),
        test.friedman.form(),
        report.analysis.alpha,
        number(test.critical_difference),
    ))
    .with_notes(method::infeasible_ranking(report))
    .with_cells("algorithm", columns, order.iter().zip(ranks).map(row))
}
