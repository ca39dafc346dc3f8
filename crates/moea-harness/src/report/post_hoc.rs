//! Which algorithms differ over all instances: Friedman's test, and then Nemenyi's.

use moea_core::{Goal, Indicator};

use super::grid::embolden;
use super::method;
use super::scored::Report;
use super::ties::Tolerance;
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
            Some((
                indicator.name(),
                test.as_ref().filter(|test| test.row_count > 1)?,
            ))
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
        group.iter().for_each(|&it| groups[it].push(number));
    }
    let row = |&algorithm: &usize| {
        let rank = test.friedman.mean_ranks[algorithm];
        let groups = match groups[algorithm][..] {
            [first, .., last] => format!("{first} to {last}"),
            _ => groups[algorithm][0].to_string(),
        };
        let mut cells = vec![
            Cell::new(Some(rank), |rank| format!("{rank:.2}")),
            Cell::text(groups),
        ];
        cells.extend(opponents.iter().map(|&other| {
            let p_value = test.p_value(algorithm, other);
            Cell::new(p_value.filter(|_| other != algorithm), number)
        }));
        (algorithms[algorithm].name().to_owned(), cells)
    };
    let mut rows: Vec<_> = order.iter().map(row).collect();
    let ranks = rows.iter_mut().map(|row| &mut row.1[0]);
    embolden(ranks, Goal::Minimise, Tolerance::PLAIN);
    let mut columns = vec!["mean rank".to_owned(), "groups".to_owned()];
    columns.extend((opponents.iter()).map(|&it| format!("p against {}", algorithms[it].name())));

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
    .with_cells("algorithm", columns, rows.into_iter())
}
