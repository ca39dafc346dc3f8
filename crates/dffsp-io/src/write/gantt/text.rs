//! A user's text in SVG.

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
        'm' | 'w' | 'M' | 'W' | '…' => 10.0,
        '\u{2e80}'.. => 12.0,
        _ => 7.0,
    }
}

pub(super) fn width(text: &str) -> f64 {
    text.chars().map(letter_width).sum()
}
