use core::fmt;
use core::str::FromStr;

use crate::{Error, Scalar, Tfn};

/// Writes `(1, 2, 3)`. A precision or width applies to each value.
impl<T: fmt::Display> fmt::Display for Tfn<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, value) in ["(", ", ", ", "].into_iter().zip(&self.0) {
            f.write_str(before)?;
            value.fmt(f)?;
        }
        f.write_str(")")
    }
}

/// Reads `(1, 2, 3)`, `[1, 2, 3]`, `1,2,3`, `1 2 3`, or one crisp value.
impl<T: Scalar + FromStr> FromStr for Tfn<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let inside = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
        let text = inside('(', ')')
            .or_else(|| inside('[', ']'))
            .unwrap_or(text);
        if text.contains(',') {
            from_parts(text.split(','))
        } else {
            from_parts(text.split_whitespace())
        }
    }
}

fn from_parts<'a, T: Scalar + FromStr>(
    mut parts: impl Iterator<Item = &'a str> + Clone,
) -> Result<Tfn<T>, Error> {
    let found = parts.clone().count();
    let mut value = |position| {
        parts
            .next()
            .and_then(|part| part.trim().parse().ok())
            .ok_or(Error::NotANumber { position })
    };
    match found {
        1 => Tfn::crisp(value(1)?),
        3 => Tfn::new(value(1)?, value(2)?, value(3)?),
        _ => Err(Error::Count { found }),
    }
}
