//! What a given number of runs reached.

use moea_core::Points;

use crate::{Error, Rows, rows};

/// The corners of the region that at least `count` of the two-objective `sets` weakly dominate,
/// by rising first objective. Join them as a staircase.
///
/// A `count` of 1 gives the best surface, `sets.len().div_ceil(2)` the median and `sets.len()` the
/// worst. An empty set attains nothing. For n points in s sets it takes O(n log n + n s).
///
/// ```
/// let runs = [[[1.0, 4.0]], [[3.0, 2.0]]];
/// assert_eq!(moea_indicators::attainment_surface(runs, 2)?.values(), [3.0, 4.0]);
/// # Ok::<(), moea_indicators::Error>(())
/// ```
///
/// # Errors
/// If a set is ragged, not finite or not of two objectives, or `count` is not from 1 to the number
/// of sets.
pub fn attainment_surface(
    sets: impl IntoIterator<Item = impl Rows>,
    count: usize,
) -> Result<Points, Error> {
    const WHAT: &str = "the attainment surface";
    let sets = rows::sets(sets)?;
    moea_core::Error::check_range("the count of sets", count, 1..=sets.len())
        .map_err(Error::invalid(WHAT))?;
    let mut events = Vec::new();
    for (set, points) in sets.iter().enumerate() {
        for point in points {
            Error::check_dimension("a set for an attainment surface", point.len(), 2)?;
            events.push((point[0], point[1], set));
        }
    }
    events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

    // Each set's best second objective so far: by set, and the same values sorted.
    let mut best = vec![f64::INFINITY; sets.len()];
    let mut sorted = best.clone();
    let mut corners = Vec::new();
    for column in events.chunk_by(|a, b| a.0 == b.0) {
        let before = sorted[count - 1];
        for &(_, y, set) in column {
            if y < best[set] {
                let from = sorted.partition_point(|&other| other < best[set]);
                let to = sorted.partition_point(|&other| other < y);
                sorted.copy_within(to..from, to + 1);
                (sorted[to], best[set]) = (y, y);
            }
        }
        if sorted[count - 1] < before {
            corners.push([column[0].0, sorted[count - 1]]);
        }
    }
    rows::points(corners, WHAT)
}
