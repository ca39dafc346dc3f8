use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Decimal, FuzzyTime};

/// A number where that is exact, and otherwise text. Binary formats always get text.
impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = self.ticks(self.places());
        // A float holds any 15 digits.
        if !serializer.is_human_readable() || digits >= 10u128.pow(15) {
            serializer.collect_str(self)
        } else if self.places() == 0 {
            serializer.serialize_u64(digits as u64)
        } else {
            serializer.serialize_f64(self.to_f64())
        }
    }
}

impl<'de> Deserialize<'de> for Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let time = if deserializer.is_human_readable() {
            deserializer.deserialize_any(TimeVisitor {
                takes_triple: false,
            })
        } else {
            deserializer.deserialize_str(TimeVisitor {
                takes_triple: false,
            })
        };
        time.map(|crisp| crisp.usual())
    }
}

/// `[best, usual, worst]`. One number is read as a crisp time.
impl Serialize for FuzzyTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_array().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for FuzzyTime {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let visitor = TimeVisitor { takes_triple: true };
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(visitor)
        } else {
            deserializer.deserialize_tuple(3, visitor)
        }
    }
}

/// A time that text formats give as one number if it is crisp, since a matrix has many.
#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct ShortTime(pub(super) FuzzyTime);

impl Serialize for ShortTime {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.is_crisp() && serializer.is_human_readable() {
            true => self.0.usual().serialize(serializer),
            false => self.0.serialize(serializer),
        }
    }
}

struct TimeVisitor {
    takes_triple: bool,
}

impl<'de> Visitor<'de> for TimeVisitor {
    type Value = FuzzyTime;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.takes_triple {
            true => "a number, or [best, usual, worst]",
            false => "a number",
        })
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<FuzzyTime, E> {
        number.try_into().map_err(E::custom)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<FuzzyTime, E> {
        number.try_into().map_err(E::custom)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<FuzzyTime, E> {
        // Most floats are short decimals, which need no text to be exact.
        let millionths = (number * 1e6).round();
        if (0.0..1e15).contains(&millionths) && millionths / 1e6 == number {
            return Ok(Decimal::from_ticks(millionths as u64, 6).into());
        }
        number.try_into().map_err(E::custom)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<FuzzyTime, E> {
        text.parse::<Decimal>().map(Into::into).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut values: A) -> Result<FuzzyTime, A::Error> {
        if !self.takes_triple {
            return Err(de::Error::invalid_type(de::Unexpected::Seq, &self));
        }
        let mut next = |index| {
            let value = values.next_element()?;
            value.ok_or_else(|| de::Error::invalid_length(index, &self))
        };
        FuzzyTime::new(next(0)?, next(1)?, next(2)?).map_err(de::Error::custom)
    }
}
