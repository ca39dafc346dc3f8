//! The words in a header or a label.

use super::vocabulary::{BESIDE_TOTAL, TIMING, TOTALS, UNITS};

/// The runs of letters and digits, split also where `camelCase` changes case.
pub(crate) fn split(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for run in text.split(|letter: char| !letter.is_alphanumeric() && letter != '∑') {
        let mut start = 0;
        for ((_, before), (at, letter)) in run.char_indices().zip(run.char_indices().skip(1)) {
            if (before.is_lowercase() || before.is_numeric()) && letter.is_uppercase() {
                words.push(&run[start..at]);
                start = at;
            }
        }
        words.extend((!run.is_empty()).then(|| &run[start..]));
    }
    words
}

pub(crate) fn lower_case(text: &str) -> Vec<String> {
    split(text).into_iter().map(str::to_lowercase).collect()
}

/// The text before a remark in brackets, such as a unit.
pub(crate) fn without_remark(text: &str) -> &str {
    text.split(['(', '[', '（'])
        .next()
        .filter(|start| !start.trim().is_empty())
        .unwrap_or(text)
}

/// Whether a text is like `Total`, `Sum of hours` or `Subtotal 2`.
pub(crate) fn is_total(text: &str) -> bool {
    if text.len() > 40 || text.as_bytes().iter().any(u8::is_ascii_digit) {
        return text
            .get(..8)
            .is_some_and(|start| start.eq_ignore_ascii_case("subtotal"));
    }
    let words = lower_case(without_remark(text));
    let fits = |word: &String| {
        [TOTALS, UNITS, TIMING, BESIDE_TOTAL]
            .iter()
            .any(|list| list.has(word))
            || words[0] == "subtotal"
    };
    TOTALS.has_any(&words) && words.iter().all(fits)
}

pub(crate) fn is_unit(text: &str) -> bool {
    matches!(&lower_case(text)[..], [word] if UNITS.has(word))
}

/// `Machine 12` as `machine` and 12.
pub(crate) fn numbered(text: &str) -> Option<(String, u64)> {
    let text = without_remark(text).trim_end_matches([':', ' ']);
    let stem = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    Some((lower_case(stem).concat(), text[stem.len()..].parse().ok()?))
}
