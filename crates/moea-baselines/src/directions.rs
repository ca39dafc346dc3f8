//! Reference directions that a user gives.

use moea_core::{Error, Points};

/// The weight in PBI of the distance from a direction's line, as in MOEA/D's paper.
pub(crate) const PBI_PENALTY: f64 = 5.0;

/// Scales each direction to a sum of 1.
pub(crate) fn on_simplex(directions: &Points) -> Result<Points, Error> {
    Error::check_range("the number of directions", directions.len(), 1..=20_000)?;
    let mut values = Vec::with_capacity(directions.values().len());
    for (index, direction) in directions.iter().enumerate() {
        let sum: f64 = direction.iter().sum();
        if !sum.is_normal() || direction.iter().any(|&value| value < 0.0) {
            return Err(Error::parameter(
                "a direction",
                "nowhere negative and somewhere positive",
                format!("{direction:?} at index {index}"),
            ));
        }
        values.extend(direction.iter().map(|value| value / sum));
    }
    Points::from_flat(values, directions.objective_count())
}

/// The same direction with a length of 1.
pub(crate) fn unit(direction: &[f64]) -> impl Iterator<Item = f64> {
    let length = direction.iter().map(|part| part * part).sum::<f64>().sqrt();
    direction.iter().map(move |value| value / length)
}
