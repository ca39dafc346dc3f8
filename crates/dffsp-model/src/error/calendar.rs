use jiff::civil::{DateTime, Time};

/// Why a [`Calendar`](crate::Calendar) was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CalendarError {
    /// The length of a working day is not known.
    #[error("a calendar needs times in h, min or s, not in days")]
    UnitIsDays,
    /// The start is before the year 1900.
    #[error("the start, {0}, is before 1900")]
    EarlyStart(DateTime),
    /// Two shifts, given in words, overlap.
    #[error("the working hours {0} and {1} overlap")]
    Overlap(String, String),
    /// There is no shift.
    #[error("a calendar needs some working hours")]
    NoHours,
    /// Hours after a night shift could be its rest, or that day's own morning.
    #[error(
        "the hours from {0} could end the night shift or begin the same day; list a day's morning hours first"
    )]
    NightOrMorning(Time),
    /// The IANA database has no time zone of this name.
    #[error("there is no time zone {0:?}; expected a name such as \"Europe/Berlin\"")]
    UnknownZone(String),
}
