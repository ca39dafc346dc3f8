use crate::Error;

/// Holm's step-down correction: the p-values of a family of tests, raised so that comparing each
/// with a level keeps the chance of any false finding within that level.
///
/// ```
/// assert_eq!(moea_harness::stats::holm(&[0.04, 0.01, 0.03])?, [0.06, 0.03, 0.06]);
/// # Ok::<(), moea_harness::Error>(())
/// ```
///
/// # Errors
/// If a value is not from 0 to 1.
pub fn holm(p_values: &[f64]) -> Result<Vec<f64>, Error> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let mut corrected = vec![0.0; p_values.len()];
    let mut highest: f64 = 0.0;
    for (place, index) in order.into_iter().enumerate() {
        let p_value = moea_core::Error::check_range("a p-value", p_values[index], 0.0..=1.0)?;
        highest = highest.max(p_value * (p_values.len() - place) as f64);
        corrected[index] = highest.min(1.0);
    }
    Ok(corrected)
}
