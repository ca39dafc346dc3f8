//! A user's text in SVG.

use std::borrow::Cow;
use std::fmt::{self, Write};

/// Text that stays text in XML.
pub(super) struct XmlText<'a>(pub(super) &'a str);

impl fmt::Display for XmlText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            // XML cannot hold these, even escaped.
            '\u{fffe}' | '\u{ffff}' => f.write_char(' '),
            _ => f.write_char(if letter.is_control() { ' ' } else { letter }),
        })
    }
}

/// An estimate in pixels, since the viewer chooses the font.
fn letter_width(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | 'J' | ' ' | '.' | ',' | '-' => 4.2,
        'm' | 'w' | 'M' | 'W' => 10.0,
        '\u{2e80}'.. => 12.0,
        _ => 7.0,
    }
}

pub(super) fn width(text: &str) -> f64 {
    text.chars().map(letter_width).sum()
}

/// `text`, cut to fit `room` pixels; nothing if too little of it would be left. Order numbers
/// differ in their last digits, so those keep their end.
pub(super) fn shortened(text: &str, room: f64) -> Option<Cow<'_, str>> {
    const ELLIPSIS_WIDTH: f64 = 10.0;
    const KEPT_END: usize = 5;
    if width(text) <= room {
        return Some(text.into());
    }
    let letters = Vec::from_iter(text.chars());
    let keeps_end = letters.last().is_some_and(char::is_ascii_digit);
    let (mut head, mut tail, mut used) = (0, letters.len(), ELLIPSIS_WIDTH);
    while head < tail {
        let takes_end = keeps_end && letters.len() - tail < KEPT_END;
        used += letter_width(letters[if takes_end { tail - 1 } else { head }]);
        match (used <= room, takes_end) {
            (false, _) => break,
            (true, true) => tail -= 1,
            (true, false) => head += 1,
        }
    }
    let [start, end] = [&letters[..head], &letters[tail..]].map(String::from_iter);
    let is_enough = head + letters.len() - tail >= 4;
    is_enough.then(|| format!("{}…{}", start.trim_end(), end.trim_start()).into())
}
