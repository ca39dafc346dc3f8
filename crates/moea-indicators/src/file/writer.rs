use moea_core::Points;

use crate::error::Error;
use crate::rows::{self, Rows};

/// Writes sets in moocore's text format. They read back as a [`PointFile`](crate::PointFile) with identical bits.
///
/// ```
/// assert_eq!(moea_indicators::format_sets([[[0.1, 2.0]], [[3.0, 1e-9]]])?, "0.1 2.0\n\n3.0 1e-9\n");
/// # Ok::<(), moea_indicators::Error>(())
/// ```
///
/// # Errors
/// If a set is ragged or not finite, the dimensions differ, or a set is empty, which the format
/// cannot show.
pub fn format_sets(sets: impl IntoIterator<Item = impl Rows>) -> Result<String, Error> {
    let line = |point: &[f64]| {
        let cells: Vec<_> = point.iter().map(|value| format!("{value:?}")).collect();
        cells.join(" ") + "\n"
    };
    let sets = rows::sets(sets)?;
    if sets.iter().any(Points::is_empty) {
        return Err(Error::Empty { what: rows::SET });
    }
    let blocks: Vec<String> = sets
        .iter()
        .map(|set| set.iter().map(line).collect())
        .collect();
    // Without this line, a lone column or a few long rows could be a matrix on its side.
    let header = match sets.first().map_or(2, Points::objective_count) {
        2..10 => String::new(),
        count => format!("# objectives = {count}\n"),
    };
    Ok(header + &blocks.join("\n"))
}
