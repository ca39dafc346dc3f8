/// A compensated sum, whose error does not grow with the number of terms.
pub(crate) fn sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (mut total, mut lost) = (0.0_f64, 0.0);
    for term in terms {
        let next = total + term;
        let kept = next - total;
        lost += (total - (next - kept)) + (term - kept);
        total = next;
    }
    total + lost
}

pub(crate) fn mean(terms: &[f64]) -> f64 {
    sum(terms.iter().copied()) / terms.len() as f64
}
