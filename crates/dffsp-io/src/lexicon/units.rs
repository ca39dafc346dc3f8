//! Units of time, by themselves and in a column's name.

use super::vocabulary as known;
use super::words::{lower_case, split, without_remark};
use dffsp_model::Unit;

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

/// The unit in a name such as `Cut (min/pc)`, `cut_h`, `Hours` or `Time (h:mm)`, and where it starts.
fn find_unit(name: &str) -> Option<(Unit, usize)> {
    let lower = name.to_lowercase();
    let remark = without_remark(name).len();
    if let Some(&(_, unit)) = known::CLOCKS.iter().find(|(it, _)| lower.contains(it)) {
        return Some((unit, remark));
    }
    let words = split(name);
    let found = words.iter().enumerate().rev().find_map(|(index, word)| {
        let at = word.as_ptr().addr() - name.as_ptr().addr();
        let (before, after) = (name[..at].trim_end(), name[at + word.len()..].trim_start());
        let is_last = index + 1 == words.len() || is_per_piece(after) || at + word.len() >= remark;
        // `Station d` and `Cut std` have none, `m` is as often metres, and `pcs/h` is a rate.
        let is_plain = !known::UNITS_ONLY_IN_BRACKETS.has(&word.to_lowercase()) && *word != "H";
        let is_counted = index > 0 && known::PIECES.has(&words[index - 1].to_lowercase());
        let is_rate =
            before.ends_with('/') && (at > remark || is_counted) || before.ends_with(" per");
        let leads = index == 0 && word.len() > 4 && unit_word(word) != Some(Unit::Days);
        let counts = (at > remark || is_plain && (is_last || leads)) && !is_rate;
        unit_word(word)
            .filter(|_| counts && !word.eq_ignore_ascii_case("m"))
            .map(|unit| (unit, at))
    });
    found.map(|(unit, at)| (unit, at.min(remark)))
}

pub(crate) fn unit_in(name: &str) -> Option<Unit> {
    find_unit(name).map(|(unit, _)| unit)
}

/// `Cut` of `Cut (min/pc)`, `Cut in hours` or `Cut per piece`.
pub(crate) fn without_unit(name: &str) -> &str {
    let piece = || {
        let start = |word: &str| word.as_ptr().addr() - name.as_ptr().addr();
        let per = split(name).into_iter().find(|word| is_per(word));
        per.map(start).or(name.find('/')).unwrap_or(name.len())
    };
    let end = match find_unit(name) {
        Some((_, at)) if is_per_piece(name) => at.min(piece()),
        Some((_, at)) => at,
        None if is_per_piece(name) => piece().min(without_remark(name).len()),
        None => return name,
    };
    let short = name[..end].trim_end_matches([' ', '_', '-', ',', '/', '(', '[', '\n']);
    let short = short.strip_suffix(" in").unwrap_or(short);
    if short.is_empty() { name } else { short }
}

fn is_per(word: &str) -> bool {
    known::PER.has(&word.to_lowercase())
}

/// Whether a name says `min/pc`, `per piece` or `each`.
pub(crate) fn is_per_piece(name: &str) -> bool {
    let words = lower_case(&name.replace('/', " per "));
    let says_per = |pair: &[String]| is_per(&pair[0]) && known::PIECES.has(&pair[1]);
    words.windows(2).any(says_per) || known::EACH.has_any(&words)
}

/// Whether a name says `pcs/h` or `pieces per hour`.
pub(crate) fn is_rate(name: &str) -> bool {
    let words = lower_case(&name.replace('/', " per "));
    (words.windows(3))
        .any(|it| known::PIECES.has(&it[0]) && is_per(&it[1]) && unit_word(&it[2]).is_some())
}

/// `200` of `200 pcs`.
pub(crate) fn without_pieces(quantity: &str) -> &str {
    let at = quantity.find(char::is_alphabetic).unwrap_or(0);
    let word = quantity[at..].trim_end_matches('.').to_lowercase();
    if known::PIECES.has(&word) {
        quantity[..at].trim_end()
    } else {
        quantity
    }
}
