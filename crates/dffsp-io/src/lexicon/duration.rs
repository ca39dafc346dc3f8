//! Times that are more than a number: `2.5 h`, `1h30`, `1:30` and `2-3`.

use super::number::{is_number, is_time, whole_number};
use super::units::unit_word;
use super::vocabulary::RANGE_SIGNS;
use dffsp_model::Unit;

/// A number or a triple, and its unit.
pub(crate) type Term<'a> = (&'a str, Option<Unit>);

/// Each end is the sum of its terms.
pub(crate) struct WrittenTime<'a> {
    pub(crate) low: Vec<Term<'a>>,
    /// Only a range has one.
    pub(crate) high: Option<Vec<Term<'a>>>,
}

impl<'a> WrittenTime<'a> {
    /// Under a `unit` of minutes, `1:30` is minutes and seconds. A plain time gives nothing.
    pub(crate) fn parse(text: &'a str, unit: Option<Unit>) -> Option<Self> {
        let starts_well = text.starts_with(|first: char| first.is_ascii_digit() || first == '(');
        if !starts_well || text.len() > 60 || is_time(text) {
            return None;
        }
        if let Some(low) = terms(text, unit) {
            return Some(Self { low, high: None });
        }
        let (low, high) = RANGE_SIGNS.iter().find_map(|sign| text.split_once(sign))?;
        let end = |text: &'a str, own| {
            terms(text, unit).or_else(|| is_number(text).then(|| vec![(text, own)]))
        };
        let high = end(high.trim(), None)?;
        Some(Self {
            low: end(low.trim(), high[0].1)?,
            high: Some(high),
        })
    }

    /// The units that it names. Of `1:30`, that is only the first part's.
    pub(crate) fn units(&self, text: &str) -> Vec<Unit> {
        let terms = self.low.iter().chain(self.high.iter().flatten());
        let count = if text.contains(':') { 1 } else { usize::MAX };
        terms.filter_map(|term| term.1).take(count).collect()
    }
}

pub(crate) fn is_written_time(text: &str) -> bool {
    WrittenTime::parse(text, None).is_some()
}

fn terms(text: &str, unit: Option<Unit>) -> Option<Vec<Term<'_>>> {
    if text.contains(':') {
        return clock(text, unit);
    }
    let (mut terms, mut rest): (Vec<Term<'_>>, _) = (Vec::new(), text);
    while !rest.is_empty() {
        let (number, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let end = after.find(|letter: char| !letter.is_alphabetic() && letter != '.');
        let (word, next) = after.split_at(end.unwrap_or(after.len()));
        let before = terms.last().and_then(|term| term.1);
        let unit = match word {
            "" if before == Some(Unit::Hours) => Unit::Minutes,
            _ => unit_word(word)?,
        };
        let is_signed = number.trim().starts_with(['-', '+']);
        if !is_time(number.trim()) || is_signed || before.is_some_and(|before| before <= unit) {
            return None;
        }
        terms.push((number.trim(), Some(unit)));
        rest = next.trim_start();
    }
    (!terms.is_empty()).then_some(terms)
}

fn clock(text: &str, unit: Option<Unit>) -> Option<Vec<Term<'_>>> {
    let (digits, word) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = match word {
        "" => unit,
        _ => Some(unit_word(word)?),
    };
    let parts: Vec<&str> = digits.trim_end().split(':').collect();
    let is_sixtieth = |part: &&str| {
        let whole = part.split(['.', ',']).next().unwrap_or(part);
        whole.len() == 2 && whole_number(whole).is_some_and(|it| it < 60) && is_number(part)
    };
    let is_short = parts.len() == 2 && matches!(unit, Some(Unit::Minutes | Unit::Seconds));
    let units = &[Unit::Hours, Unit::Minutes, Unit::Seconds][usize::from(is_short)..];
    (parts.len() <= 3 && whole_number(parts[0]).is_some() && parts[1..].iter().all(is_sixtieth))
        .then(|| Vec::from_iter(parts.into_iter().zip(units.iter().copied().map(Some))))
}
