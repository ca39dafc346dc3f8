/// The arithmetic mean; `None` if there is no value.
pub fn mean(values: &[f64]) -> Option<f64> {
    // Summing the offsets from one value keeps the mean of equal values exact, and so keeps ties.
    let first = *values.first()?;
    let offsets: f64 = values.iter().map(|value| value - first).sum();
    Some(first + offsets / values.len() as f64)
}

/// The standard deviation with divisor n - 1; `None` for fewer than two values.
pub fn standard_deviation(values: &[f64]) -> Option<f64> {
    let mean = mean(values).filter(|_| values.len() > 1)?;
    let squares: f64 = values.iter().map(|x| (x - mean) * (x - mean)).sum();
    Some((squares / (values.len() - 1) as f64).sqrt())
}

/// The value below which a `share` of the values lie, interpolated linearly between neighbours.
/// It is `None` if there is no value, or `share` is not from 0 to 1.
///
/// ```
/// assert_eq!(moea_harness::stats::quantile(&[4.0, 1.0, 2.0, 9.0], 0.5), Some(3.0));
/// ```
pub fn quantile(values: &[f64], share: f64) -> Option<f64> {
    if !(0.0..=1.0).contains(&share) {
        return None;
    }
    let mut sorted = values.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    let place = share * sorted.len().checked_sub(1)? as f64;
    let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
    Some(below + (above - below) * place.fract())
}
