use std::fmt;

/// The unit of an instance's times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Unit {
    /// Written `s`.
    #[cfg_attr(feature = "serde", serde(rename = "s"))]
    Seconds,
    /// Written `min`.
    #[cfg_attr(feature = "serde", serde(rename = "min"))]
    Minutes,
    /// Written `h`.
    #[cfg_attr(feature = "serde", serde(rename = "h"))]
    Hours,
    /// Working days, whose length is not known. Written `d`.
    #[cfg_attr(feature = "serde", serde(rename = "d"))]
    Days,
}

impl Unit {
    /// Its length, unless it is a working day.
    pub fn seconds(self) -> Option<u32> {
        match self {
            Self::Seconds => Some(1),
            Self::Minutes => Some(60),
            Self::Hours => Some(3600),
            Self::Days => None,
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Seconds => "s",
            Self::Minutes => "min",
            Self::Hours => "h",
            Self::Days => "d",
        })
    }
}
