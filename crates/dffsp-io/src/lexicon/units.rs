//! Units of time and of pieces.

use super::vocabulary as known;
use crate::Unit;

/// The unit that a text is, such as `h`, `Min.` or `Stunden`.
pub(crate) fn unit_word(text: &str) -> Option<Unit> {
    let word = text.trim().trim_end_matches('.').to_lowercase();
    let lists = [
        (Unit::Seconds, known::SECONDS),
        (Unit::Minutes, known::MINUTES),
        (Unit::Hours, known::HOURS),
        (Unit::Days, known::DAYS),
    ];
    (lists.into_iter()).find_map(|(unit, list)| list.has(&word).then_some(unit))
}

/// `200` of `200 pcs`, and `2 min` of `2 min/pc`.
pub(crate) fn without_pieces(text: &str) -> &str {
    let rest = text
        .trim_end_matches('.')
        .trim_end_matches(char::is_alphabetic);
    if known::PIECES.has(&text[rest.len()..].trim_end_matches('.').to_lowercase()) {
        rest.trim_end_matches([' ', '/'])
    } else {
        text
    }
}
