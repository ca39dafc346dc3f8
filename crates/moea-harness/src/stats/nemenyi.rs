use super::friedman::{Friedman, friedman};
use super::{is_significant, range};
use crate::Error;

/// The result of [`nemenyi`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nemenyi {
    /// The test that comes first, with the mean ranks.
    pub friedman: Friedman,
    /// Two columns differ if their mean ranks are at least this far apart, and Friedman's test is
    /// significant.
    pub critical_difference: f64,
    /// The largest sets of columns of which no two differ, each by rising mean rank, and the best
    /// first. A column that differs from all others is a group by itself. Unless Friedman's test is
    /// significant, there is one group.
    pub groups: Vec<Vec<usize>>,
    /// Whether Friedman's test is significant.
    pub is_significant: bool,
    pub(crate) row_count: usize,
}

impl Nemenyi {
    /// The p-value of the difference between two columns, which allows for all pairs being tested;
    /// `None` if there is no such column.
    pub fn p_value(&self, first: usize, second: usize) -> Option<f64> {
        let ranks = &self.friedman.mean_ranks;
        let difference = (ranks.get(first)? - ranks.get(second)?).abs();
        let doubled_sums = (difference * 2.0 * self.row_count as f64).round();
        Some(match &self.friedman.shuffles {
            Some(shuffles) => shuffles.range_tail(doubled_sums as usize),
            None => range::tail(difference / unit(self.row_count, ranks.len()), ranks.len()),
        })
    }

    /// The columns by rising mean rank.
    pub(crate) fn order(&self) -> Vec<usize> {
        order(&self.friedman.mean_ranks)
    }
}

/// [Friedman's test](friedman), and then Nemenyi's of every pair of columns (algorithms) over the
/// rows (instances), at level `alpha`: the figures of Demšar's critical-difference diagram.
///
/// A pair's p-value is the chance that the best and the worst mean rank lie as far apart as the pair
/// does, under the same shuffles as Friedman's test. Where that test is asymptotic, so is this one:
/// for k columns and n rows, the critical difference is then q √(k (k + 1) / 12 n), where the range
/// of k standard normal values exceeds q with chance `alpha`.
///
/// ```
/// let test = moea_harness::stats::nemenyi([[1.0, 2.0, 3.0]; 6], 0.05)?;
/// assert_eq!(format!("{:.3}", test.critical_difference), "1.500");
/// assert_eq!(test.groups, [[0, 1], [1, 2]]);
/// # Ok::<(), moea_harness::Error>(())
/// ```
///
/// # Errors
/// As for [`friedman`], or if there is only one column, or `alpha` is not between 0 and 1.
pub fn nemenyi(
    rows: impl IntoIterator<Item = impl AsRef<[f64]>>,
    alpha: f64,
) -> Result<Nemenyi, Error> {
    Error::check_alpha(alpha)?;
    let rows = Vec::from_iter(rows);
    let friedman = friedman(&rows)?;
    let ranks = &friedman.mean_ranks;
    if ranks.len() < 2 {
        return Err(Error::parameter("the number of columns", "at least 2", 1));
    }
    let critical_difference = match &friedman.shuffles {
        Some(shuffles) => {
            let mut tail = 0.0;
            let widest_usual = shuffles.ranges.iter().rev().find(|(_, chance)| {
                tail += **chance;
                !is_significant(tail, alpha)
            });
            // Without ties, doubled ranks and their sums are even.
            let step = 2 - usize::from(shuffles.ranges.keys().any(|range| range % 2 == 1));
            (widest_usual.map_or(0, |(range, _)| *range) + step) as f64 / (2 * rows.len()) as f64
        }
        None => unit(rows.len(), ranks.len()) * range::critical_value(alpha, ranks.len()),
    };
    let is_significant = is_significant(friedman.p_value, alpha);
    // The margin is for a difference that equals the critical one but for rounding.
    let apart = if is_significant {
        critical_difference - 1e-9
    } else {
        f64::INFINITY
    };
    Ok(Nemenyi {
        groups: groups(ranks, apart),
        friedman,
        critical_difference,
        is_significant,
        row_count: rows.len(),
    })
}

/// A difference of mean ranks, divided by this, is a range of standard normal values.
fn unit(rows: usize, columns: usize) -> f64 {
    (columns as f64 * (columns + 1) as f64 / (12 * rows) as f64).sqrt()
}

fn order(ranks: &[f64]) -> Vec<usize> {
    let mut order: Vec<_> = (0..ranks.len()).collect();
    order.sort_by(|&a, &b| ranks[a].total_cmp(&ranks[b]));
    order
}

fn groups(ranks: &[f64], critical_difference: f64) -> Vec<Vec<usize>> {
    let (order, mut groups, mut covered) = (order(ranks), Vec::new(), 0);
    for (start, &first) in order.iter().enumerate() {
        let end = order.partition_point(|&other| ranks[other] - ranks[first] < critical_difference);
        if end > covered {
            groups.push(order[start..end].to_vec());
            covered = end;
        }
    }
    groups
}
