//! Numbers and triples as people write them.

use dffsp_model::{Decimal, FuzzyTime, TimeError};

use crate::error::quote;
use crate::{Error, ErrorKind, Place};

/// A number with more places than a time may have is rounded to this many, which leaves room for
/// exact sums over many jobs.
const ROUNDED_PLACES: usize = 6;

pub(crate) const OPENING: [char; 4] = ['(', '[', '{', '（'];
pub(crate) const CLOSING: [char; 4] = [')', ']', '}', '）'];
const GROUPING_SPACES: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Reads one file's times, and keeps what it takes to judge them together.
#[derive(Default)]
pub(crate) struct Numbers {
    /// The decimal mark that the file's separator suggests.
    pub(crate) usual_mark: Option<char>,
    point: Mark,
    comma: Mark,
    rounded: usize,
    first_rounded: String,
}

/// How a point, or a comma, was used.
#[derive(Default)]
struct Mark {
    is_surely_decimal: bool,
    /// The first number like `1,234`, in which it could also group thousands.
    doubtful: Option<(String, Place)>,
}

impl Numbers {
    /// One number, or a triple such as `(1, 2, 3)` or `1/2/3`.
    pub(crate) fn time(&mut self, text: &str, place: Place) -> Result<FuzzyTime, Error> {
        if let Some(whole) = whole_number(text) {
            return Ok(Decimal::from(whole).into());
        }
        match split_triple(text) {
            Some(parts) if looks_like_a_date(text, parts) => Err(Error::new(
                ErrorKind::Ambiguous,
                format!(
                    "found {}, which looks like a triple that a spreadsheet turned into a date; \
                     write it as (1, 2, 3)",
                    quote(text)
                ),
            )
            .at(place)),
            Some(parts) => self.triple(parts.map(|part| (part, place))),
            None if is_number(text) || text.is_empty() => Ok(self.number(text, place)?.into()),
            None if text.starts_with('=') => Err(Error::value(format!(
                "found the formula {} without its value; open the file in a spreadsheet and save \
                 it",
                quote(text)
            ))
            .at(place)),
            None if text.contains(':') => Err(Error::value(format!(
                "found the clock time {}; expected a plain number, such as minutes",
                quote(text)
            ))
            .at(place)),
            None => Err(Error::value(format!(
                "expected a number or a triple such as (1, 2, 3), but found {}",
                quote(text)
            ))
            .at(place)),
        }
    }

    /// Best, usual and worst, each with its place.
    pub(crate) fn triple(&mut self, parts: [(&str, Place); 3]) -> Result<FuzzyTime, Error> {
        let [best, usual, worst] = parts.map(|(text, place)| self.number(text, place));
        FuzzyTime::new(best?, usual?, worst?).map_err(|error| Error::value(error).at(parts[0].1))
    }

    pub(crate) fn number(&mut self, text: &str, place: Place) -> Result<Decimal, Error> {
        if let Some(whole) = whole_number(text) {
            return Ok(whole.into());
        }
        if text.is_empty() {
            return Err(
                Error::value("the time is missing; write 0 where a job skips a machine").at(place),
            );
        }
        for (mark, usage) in [('.', &mut self.point), (',', &mut self.comma)] {
            if text.matches(['.', ',']).count() != 1 || !text.contains(mark) {
                continue;
            }
            if !is_grouped(text, &[mark]) {
                usage.is_surely_decimal = true;
            } else if usage.doubtful.is_none() {
                usage.doubtful = Some((text.to_owned(), place));
            }
        }
        let parsed = match text.parse() {
            Err(TimeError::NotANumber(_)) => {
                plain_spelling(text).map_or_else(|| text.parse(), |plain| plain.parse())
            }
            other => other,
        };
        match parsed {
            Err(TimeError::TooPrecise(_)) => self.round(text),
            other => other,
        }
        .map_err(|error| Error::value(error).at(place))
    }

    fn round(&mut self, text: &str) -> Result<Decimal, TimeError> {
        let float = plain_spelling(text).and_then(|plain| plain.parse::<f64>().ok());
        let float = float.ok_or_else(|| TimeError::NotANumber(text.to_owned()))?;
        let rounded = format!("{float:.ROUNDED_PLACES$}").parse()?;
        if self.rounded == 0 {
            self.first_rounded = format!("{} became {rounded}", quote(text));
        }
        self.rounded += 1;
        Ok(rounded)
    }

    /// Notes what was rounded, and refuses `1,234` unless the file shows that it means 1.234.
    pub(crate) fn finish(self, notes: &mut Vec<String>) -> Result<(), Error> {
        for (mark, usage, other) in [
            ('.', &self.point, &self.comma),
            (',', &self.comma, &self.point),
        ] {
            let Some((text, place)) = usage.doubtful.as_ref().filter(|_| !usage.is_surely_decimal)
            else {
                continue;
            };
            let is_usual = self.usual_mark.unwrap_or('.') == mark;
            let (whole, decimal) = (text.replace(mark, ""), text.replace(mark, "."));
            if other.is_surely_decimal || !is_usual {
                let message = format!(
                    "found {text}, which could be {whole} or the fraction {decimal}; write \
                     {whole}, or {text}0 for the fraction"
                );
                return Err(Error::new(ErrorKind::Ambiguous, message).at(*place));
            }
            if mark == ',' {
                notes.push(format!(
                    "{place}: {text} was read as the fraction {decimal}, not as {whole}"
                ));
            }
        }
        if self.rounded > 0 {
            notes.push(format!(
                "numbers with more than {} decimal places were rounded to {ROUNDED_PLACES} ({} in \
                 all): {}",
                Decimal::MAX_PLACES,
                self.rounded,
                self.first_rounded
            ));
        }
        Ok(())
    }
}

/// Digits alone: by far the commonest time.
pub(crate) fn whole_number(text: &str) -> Option<u64> {
    if !(1..=19).contains(&text.len()) {
        return None;
    }
    text.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit()
            .then(|| value * 10 + u64::from(byte - b'0'))
    })
}

/// A whole number, also as the `3.0` that some programs write.
pub(crate) fn whole_value(text: &str) -> Option<u64> {
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole_number(whole),
        _ => whole_number(text),
    }
}

/// Whether `text` is a number, valid as a time or not.
pub(crate) fn is_number(text: &str) -> bool {
    let parses = |text: &str| !matches!(text.parse::<Decimal>(), Err(TimeError::NotANumber(_)));
    whole_number(text).is_some()
        || text.starts_with(|first: char| first.is_ascii_digit() || "+-−.,".contains(first))
            && (parses(text) || plain_spelling(text).is_some_and(|plain| parses(&plain)))
}

/// Whether `text` is a number or a triple of numbers, valid as a time or not.
pub(crate) fn is_time(text: &str) -> bool {
    is_number(text) || split_triple(text).is_some_and(|parts| parts.into_iter().all(is_number))
}

/// `1.234,5` and `1 234.5` as `1234.5`. A lone point or comma is the decimal mark.
fn plain_spelling(text: &str) -> Option<String> {
    let (whole, fraction) = match text.rfind(['.', ',']) {
        Some(mark) => (&text[..mark], &text[mark..]),
        None => (text, ""),
    };
    let other_mark = if fraction.starts_with('.') {
        [',']
    } else {
        ['.']
    };
    let grouping = [&other_mark[..], &GROUPING_SPACES]
        .into_iter()
        .find(|marks| whole.contains(*marks));
    let whole = match grouping {
        Some(marks) => is_grouped(whole, marks).then(|| whole.replace(marks, ""))?,
        None => whole.replace('−', "-"),
    };
    Some(whole + &fraction.replace(',', "."))
}

fn is_grouped(text: &str, marks: &[char]) -> bool {
    let mut groups = text.split(marks);
    let leads =
        |group: &str| group.len() <= 3 && !group.starts_with('0') && whole_number(group).is_some();
    groups.next().is_some_and(leads)
        && groups.all(|group| group.len() == 3 && whole_number(group).is_some())
}

fn split_triple(text: &str) -> Option<[&str; 3]> {
    fn three<'a>(mut parts: impl Iterator<Item = &'a str>) -> Option<[&'a str; 3]> {
        let triple = [parts.next()?, parts.next()?, parts.next()?].map(str::trim);
        (parts.next().is_none() && !triple.contains(&"")).then_some(triple)
    }
    let bracketed = text
        .strip_prefix(OPENING)
        .and_then(|rest| rest.strip_suffix(CLOSING));
    let inner = bracketed.unwrap_or(text).trim();
    three(inner.split([';', '/', '|', '，', '、']))
        .or_else(|| {
            three(inner.split(',')).filter(|parts| !parts.iter().any(|part| part.contains(' ')))
        })
        .or_else(|| three(inner.split(", ")))
        .or_else(|| three(inner.split_whitespace()))
        .or_else(|| three(inner.split(['-', '–'])))
}

/// Typed into a spreadsheet, `1/2/3` comes back as `1/2/2003` or `01/02/03`.
fn looks_like_a_date(text: &str, parts: [&str; 3]) -> bool {
    let [Some(first), Some(second), Some(year)] = parts.map(whole_number) else {
        return false;
    };
    let is_padded = parts
        .iter()
        .any(|part| part.len() == 2 && part.starts_with('0'));
    let has_year = first <= 31 && second <= 31 && (1900..2100).contains(&year);
    !text.starts_with(OPENING) && text.contains(['/', '-']) && (is_padded || has_year)
}
