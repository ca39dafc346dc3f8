//! `--deadline`, of `solve` and `evaluate`.

use dffsp::Decimal;
use dffsp::io::{Clock, Deadline, Reading};

use crate::Failure;
use crate::output::note;

#[derive(clap::Args)]
pub(crate) struct DeadlineArgs {
    /// Also give the chance that every job is done by this time; with a calendar, also a date
    /// (2027-01-08) or a date and time ("2027-01-08 15:00")
    #[arg(
        long,
        value_name = "TIME",
        help_heading = "Risk",
        allow_negative_numbers = true
    )]
    deadline: Option<Deadline>,
}

impl DeadlineArgs {
    pub(crate) fn working_time(&self, reading: &Reading) -> Result<Option<Decimal>, Failure> {
        let Some(deadline) = self.deadline else {
            return Ok(None);
        };
        let time = deadline.working_time(reading.calendar.as_ref())?;
        if time == 0.into() && reading.calendar.is_some() {
            let start = Clock::from(&reading.instance).start(0.into());
            note(format_args!(
                "note: the deadline leaves no working time; work starts {start}"
            ));
        }
        Ok(Some(time))
    }
}
