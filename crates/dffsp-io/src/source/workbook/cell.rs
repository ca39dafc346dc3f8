//! A worksheet's cell as CSV would have it.

use calamine::{DataRef, Style};
use jiff::{Span, SpanRelativeTo};

use crate::lexicon::planning_words::CURRENCIES;

/// What a cell's style adds to its value. Only xlsx tells it.
#[derive(Clone, Default)]
pub(super) struct CellFormat {
    /// The text after a number, such as ` min` or `%`, or a currency's sign.
    suffix: String,
    shows_hours: bool,
    shows_seconds: bool,
    pub(super) is_struck: bool,
}

impl CellFormat {
    pub(super) fn new(style: &Style) -> Self {
        let is_struck = style.font.as_ref().is_some_and(|font| font.strikethrough);
        let code = style
            .number_format
            .as_ref()
            .map_or("", |format| &format.format_code);
        let (mut symbols, mut suffix) = (String::new(), String::new());
        let mut signs = code.chars();
        while let Some(sign) = signs.next().filter(|&sign| sign != ';') {
            match sign {
                '"' => suffix.extend(signs.by_ref().take_while(|&sign| sign != '"')),
                '[' => symbols.extend(
                    signs
                        .by_ref()
                        .take_while(|&sign| sign != ']')
                        .take(3)
                        .filter(|&sign| sign == 'h'),
                ),
                '\\' => suffix.extend(signs.next()),
                '_' | '*' => _ = signs.next(),
                '0' | '#' | '?' => suffix.clear(),
                '%' => suffix.push(sign),
                _ => symbols.push(sign.to_ascii_lowercase()),
            }
        }
        // `[$-409]` is a locale, and `[$€-407]` a currency.
        let currency = code
            .replace("[$", "")
            .chars()
            .find(|sign| CURRENCIES.contains(sign));
        let suffix = currency.map_or(suffix, |sign| format!(" {sign}"));
        Self {
            suffix,
            shows_hours: symbols.contains('h'),
            shows_seconds: symbols.contains('s'),
            is_struck,
        }
    }

    /// A date or a clock time must not pass for its serial number.
    pub(super) fn text(&self, value: &DataRef<'_>) -> String {
        match value {
            DataRef::Empty => String::new(),
            DataRef::Int(number) => format!("{number}{}", self.suffix),
            DataRef::Float(number) if self.suffix == "%" => {
                format!("{}%", (number * 1e8).round() / 1e6)
            }
            DataRef::Float(number) => format!("{number}{}", self.suffix),
            DataRef::SharedString(text) => (*text).to_owned(),
            DataRef::String(text) | DataRef::DateTimeIso(text) => text.clone(),
            DataRef::DurationIso(text) => {
                let length = text
                    .parse::<Span>()
                    .and_then(|span| span.to_duration(SpanRelativeTo::days_are_24_hours()));
                length.map_or_else(|_| text.clone(), |length| self.clock(length.as_secs_f64()))
            }
            DataRef::Bool(truth) => truth.to_string(),
            DataRef::Error(error) => error.to_string(),
            // A length of time may run past a day, but is no date in 1900.
            DataRef::DateTime(time) if time.is_duration() || time.as_f64() < 366.0 => {
                self.clock(time.as_f64() * 86_400.0)
            }
            DataRef::DateTime(date) => {
                let (year, month, day, hour, minute, second, milli) = date.to_ymd_hms_milli();
                let day = format!("{year}-{month:02}-{day:02}");
                match (hour, minute, second, milli) {
                    (0, 0, 0, 0) if !self.shows_hours => day,
                    (.., 0) => format!("{day} {hour:02}:{minute:02}:{second:02}"),
                    _ => format!("{day} {hour:02}:{minute:02}:{second:02}.{milli:03}"),
                }
            }
        }
    }

    /// `1:30` only where the sheet shows it so: `1:30:00` cannot be taken for minutes and seconds.
    fn clock(&self, seconds: f64) -> String {
        let (sign, millis) = (
            if seconds < 0.0 { "-" } else { "" },
            (seconds.abs() * 1e3).round() as u64,
        );
        let (minutes, second, milli) = (millis / 60_000, millis / 1000 % 60, millis % 1000);
        let text = format!("{sign}{}:{:02}", minutes / 60, minutes % 60);
        match (second, milli) {
            (0, 0) if self.shows_hours && !self.shows_seconds => text,
            (_, 0) => format!("{text}:{second:02}"),
            _ => format!("{text}:{second:02}.{milli:03}"),
        }
    }
}
