//! Reads the times of one file.

use dffsp_model::{Decimal, FuzzyTime, TimeError};

use super::number::{OPENING, is_grouped, is_number, plain_spelling, split_triple, whole_number};
use crate::error::{Error, Place, quote};
use crate::notes::Notes;

/// A number with more places than a time may have is rounded to this many, which leaves room for
/// exact sums over many jobs.
const ROUNDED_PLACES: usize = 6;

/// Reads one file's times, and keeps what it takes to judge them together.
#[derive(Default)]
pub(crate) struct TimeParser {
    /// Whether the file's separator suggests decimal commas.
    pub(crate) expects_commas: bool,
    /// The sign before a fraction, where the user has said. The other one then groups thousands.
    decimal_mark: Option<char>,
    point: PunctuationUse,
    comma: PunctuationUse,
    rounded: usize,
    first_rounded: String,
}

/// How a point, or a comma, was used.
#[derive(Default)]
struct PunctuationUse {
    is_surely_decimal: bool,
    /// The first number like `1,234`, in which it could also group thousands.
    doubtful: Option<(String, Place)>,
}

impl TimeParser {
    pub(crate) fn with_mark(decimal_mark: Option<char>) -> Self {
        Self {
            decimal_mark,
            ..Self::default()
        }
    }

    /// One number, or a triple such as `(1, 2, 3)` or `1/2/3`.
    pub(crate) fn time(&mut self, text: &str, place: Place) -> Result<FuzzyTime, Error> {
        if let Some(whole) = whole_number(text) {
            return Ok(Decimal::from(whole).into());
        }
        let found = || quote(text);
        let error = match split_triple(text) {
            Some(parts) if looks_like_a_date(text, parts) => Error::ambiguous(format!(
                "found the date {} among times; if it is a triple or a range that a spreadsheet \
                 turned into a date, write it as (1, 2, 3)",
                found()
            )),
            Some(parts) => return self.triple(parts.map(|part| (part, place))),
            None if is_number(text) || text.is_empty() => {
                return Ok(self.number(text, place)?.into());
            }
            None if text.starts_with('=') => Error::value(format!(
                "found the formula {} without its value; open the file in a spreadsheet and save it",
                found()
            )),
            None if text.contains(':') => Error::value(format!(
                "found the clock time {}; expected a length of time, such as 90",
                found()
            )),
            None => Error::value(format!(
                "expected a number or a triple such as (1, 2, 3), but found {}",
                found()
            )),
        };
        Err(error.at(place))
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
        let grouping = self
            .decimal_mark
            .map(|mark| if mark == '.' { ',' } else { '.' });
        if let Some(sign) =
            grouping.filter(|&sign| text.contains(sign) && is_grouped(text, &[sign]))
        {
            return self.number(&text.replace(sign, ""), place);
        }
        for (sign, usage) in [('.', &mut self.point), (',', &mut self.comma)] {
            if self.decimal_mark.is_some()
                || text.matches(['.', ',']).count() != 1
                || !text.contains(sign)
            {
                continue;
            }
            if !is_grouped(text, &[sign]) {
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
    pub(crate) fn finish(self, notes: &mut Notes) -> Result<(), Error> {
        for (sign, usage, other) in [
            ('.', &self.point, &self.comma),
            (',', &self.comma, &self.point),
        ] {
            let Some((text, place)) = usage.doubtful.as_ref().filter(|_| !usage.is_surely_decimal)
            else {
                continue;
            };
            let is_expected = self.expects_commas == (sign == ',');
            let (whole, decimal) = (text.replace(sign, ""), text.replace(sign, "."));
            if other.is_surely_decimal || !is_expected {
                let message = format!(
                    "found {text}, which could be {whole} or the fraction {decimal}; write \
                     {whole}, or {text}0 for the fraction"
                );
                return Err(Error::ambiguous(message).at(*place));
            }
            if sign == ',' {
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
