use crate::Error;

/// Ranks from 1, in which equal values share the mean of their places.
pub(super) struct Ranks {
    /// Twice each value's rank, which is a whole number.
    pub(super) doubled: Vec<usize>,
    /// The sum of t³ - t over the groups of t equal values.
    pub(super) ties: f64,
    /// How many different values there are.
    pub(super) distinct: usize,
}

impl Ranks {
    pub(super) fn of(values: &[f64]) -> Result<Self, Error> {
        if values.iter().any(|value| value.is_nan()) {
            return Err(Error::parameter("a value to rank", "a number", f64::NAN));
        }
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
        let (mut doubled, mut ties) = (vec![0; values.len()], 0.0);
        let (mut before, mut distinct) = (0, 0);
        for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
            for &index in group {
                doubled[index] = 2 * before + group.len() + 1;
            }
            let size = group.len() as f64;
            ties += size * size * size - size;
            before += group.len();
            distinct += 1;
        }
        Ok(Self {
            doubled,
            ties,
            distinct,
        })
    }
}
