//! Each job's due date, release, weight and family.

use dffsp_model::{Decimal, FuzzyTime};
use jiff::civil::DateTime;

use super::jobs::Job;
use super::layout::{Field, Layout};
use super::times::TimeReader;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::{DraftJob, JobDetails};
use crate::instance::table::names::position;
use crate::instance::table::shop_file::calendar::{date_of, local_time};
use crate::instance::table::shop_file::column::Role;
use crate::lexicon::date::{DateOrder, is_date, is_serial_date};
use crate::lexicon::duration::is_written_time;
use crate::lexicon::number::{OPENING, is_blank, is_number};
use crate::notes::{Note, Notes};
use crate::{Calendar, Unit};

/// When something is due or can begin.
pub(super) struct Moment {
    pub(super) time: FuzzyTime,
    /// If it was given as one.
    date: Option<DateTime>,
}

pub(super) struct DetailReader<'a> {
    pub(super) calendar: Option<&'a Calendar>,
    pub(super) order: Option<DateOrder>,
    pub(super) times: &'a mut TimeReader,
}

impl DetailReader<'_> {
    pub(super) fn read(
        &mut self,
        jobs: &[Job<'_>],
        layout: &Layout<'_>,
        drafts: &mut [DraftJob],
        notes: &mut Notes,
    ) -> Result<(), Error> {
        for field in [Role::Due, Role::Release, Role::Weight, Role::Family]
            .into_iter()
            .flat_map(|role| layout.all(role))
        {
            for (job, draft) in jobs.iter().zip(&mut *drafts) {
                let is_given = |(text, _): &(&str, Place)| {
                    field.column.role == Role::Family || !is_blank(text)
                };
                if let Some((text, place)) = job.cell(field.index)?.filter(is_given) {
                    let about = |error: Error| {
                        error
                            .about(format_args!("job {}", quote(&job.name)))
                            .at(place)
                    };
                    self.add(field, text, place, &mut draft.details)
                        .map_err(about)?;
                }
            }
        }
        let start = self.calendar.map(Calendar::start);
        let is_overdue =
            |job: &&DraftJob| job.details.promised.is_some() && job.details.promised < start;
        let overdue = Vec::from_iter(drafts.iter().filter(is_overdue).map(|job| &job.name));
        if !overdue.is_empty() {
            notes.push(Note::adjusted(format!(
                "these jobs were due before the start, and are late already: {}",
                quote_some(&overdue)
            )));
        }
        Ok(())
    }

    fn add(
        &mut self,
        field: Field<'_>,
        text: &str,
        place: Place,
        details: &mut JobDetails,
    ) -> Result<(), Error> {
        match field.column.role {
            Role::Family => details.family = Some(text.to_owned()),
            Role::Weight => details.weight = Some(self.weight(field, text, place)?),
            Role::Release => {
                details.release = Some(self.moment(text, place, field.column.unit, false)?.time)
            }
            _ => {
                let Moment { time, date } = self.moment(text, place, field.column.unit, true)?;
                if !time.is_crisp() {
                    return Err(Error::value("a due date is one number, not a range"));
                }
                (details.due, details.promised) = (Some(time.usual()), date);
            }
        }
        Ok(())
    }

    fn weight(&mut self, field: Field<'_>, text: &str, place: Place) -> Result<Decimal, Error> {
        let (words, weights): (Vec<_>, Vec<_>) = field.column.values.iter().unzip();
        match position(&words, text) {
            Some(index) => weights[index].0.parse().map_err(Error::value),
            None if words.is_empty() && is_number(text) => self.times.parser.number(text, place),
            None => Err(Error::value(format!(
                "found the weight {0}; say what it counts, as in {{ role = \"weight\", values = \
                 {{ {0} = 5 }} }}",
                quote(text)
            ))),
        }
    }

    /// A date, or a working time from the start. A day by itself stands for its start, or its end.
    pub(super) fn moment(
        &mut self,
        text: &str,
        place: Place,
        unit: Option<Unit>,
        is_end: bool,
    ) -> Result<Moment, Error> {
        let is_length = match is_number(text) {
            true => unit.is_some() || !is_date(text),
            false => {
                text.starts_with(OPENING)
                    || !is_date(text)
                        && !text.contains(':')
                        && (is_written_time(text) || self.calendar.is_none())
            }
        };
        if is_length && self.calendar.is_some() && unit.is_none() && is_serial_date(text) {
            return Err(Error::ambiguous(format!(
                "{text} looks like a date that lost its format; format it as a date, or give the \
                 unit if it is a working time"
            )));
        } else if is_length {
            let amounts = self.times.amounts(text, place, unit, None)?;
            return Ok(Moment {
                time: self.times.time(amounts, place)?,
                date: None,
            });
        }
        let no_calendar = || {
            format!(
                "found {}, but dates need a [calendar] in the shop file; add one, or skip the \
                 column",
                quote(text)
            )
        };
        let calendar = self.calendar.ok_or_else(|| Error::value(no_calendar()))?;
        let written = date_of(text, self.order)?;
        let date = local_time(written, calendar.time_zone())?;
        let (time, date) = match written.time {
            Some(_) => (calendar.working_time(date), date),
            None if is_end => (
                calendar.end_of_day(written.day),
                calendar.closing_time(written.day),
            ),
            None => (calendar.start_of_day(written.day), date),
        };
        Ok(Moment {
            time: time.into(),
            date: Some(date),
        })
    }
}
