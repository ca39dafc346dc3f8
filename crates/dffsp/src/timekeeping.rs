use dffsp_io::jiff::civil::DateTime;
use dffsp_io::{Calendar, Reading, Unit};
use dffsp_model::FuzzyTime;

/// What an instance's file says of its times, kept so that results can give units and dates.
#[derive(Clone, Debug, Default)]
pub(crate) struct Timekeeping {
    pub(crate) unit: Option<Unit>,
    pub(crate) calendar: Option<Calendar>,
    /// By job, or empty.
    pub(crate) promised: Vec<Option<DateTime>>,
}

impl Timekeeping {
    pub(crate) fn of(reading: &Reading) -> Self {
        let calendar = reading.calendar.clone();
        Self {
            unit: calendar.as_ref().map(Calendar::unit).or(reading.unit),
            calendar,
            promised: reading.promised.clone(),
        }
    }

    pub(crate) fn finish(&self, time: f64) -> Option<DateTime> {
        Some(self.calendar.as_ref()?.finish_at(time))
    }

    pub(crate) fn finishes(&self, time: FuzzyTime) -> Option<[DateTime; 3]> {
        let calendar = self.calendar.as_ref()?;
        Some(time.to_array().map(|it| calendar.finish_at(it.to_f64())))
    }
}
