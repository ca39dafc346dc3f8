//! Each job's due date, release, weight and family, from its rows.

use dffsp_model::Decimal;
use jiff::civil::DateTime;

use super::columns::{ColumnRule, RoleWord};
use super::moments::{DayEnd, Moment, MomentReader};
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::DraftJob;
use crate::instance::table::given::position;
use crate::instance::table::job_rows::one_cell;
use crate::instance::table::roles::ColumnRole;
use crate::instance::table::time_reader::TimeReader;
use crate::lexicon::number::is_blank;
use crate::notes::Notes;
use crate::source::cells::TableRow;

/// One column's cell for each job that has one.
type JobCells<'a> = Vec<Option<(&'a str, Place)>>;

pub(super) struct DetailReader<'a, 'p> {
    pub(super) moments: MomentReader<'a>,
    pub(super) times: &'a mut TimeReader<'p>,
    /// The rows of each job.
    pub(super) rows: &'a [Vec<TableRow<'a>>],
    pub(super) notes: &'a mut Notes,
}

impl DetailReader<'_, '_> {
    /// Adds what a column says to the jobs. Of due dates, it gives each as a date.
    pub(super) fn read(
        &mut self,
        (rule, column): (&ColumnRule<'_>, usize),
        jobs: &mut [DraftJob],
    ) -> Result<Option<Vec<Option<DateTime>>>, Error> {
        use ColumnRole::{Due, Family, Release, Weight};
        let RoleWord::Plain(role @ (Due | Release | Weight | Family)) = rule.role else {
            return Ok(None);
        };
        let cells: JobCells<'_> =
            Result::from_iter(self.rows.iter().map(|rows| one_cell(rows, column)))?;
        let (mut dates, mut early, mut has_numbers) = (vec![None; jobs.len()], Vec::new(), false);
        for ((job, cell), date) in jobs.iter_mut().zip(cells).zip(&mut dates) {
            let Some(cell) = cell.filter(|(text, _)| role == Family || !is_blank(text)) else {
                continue;
            };
            let about = |error: Error| {
                error.about(format_args!(
                    "job {}, {}",
                    quote(&job.name),
                    quote(&rule.node.key)
                ))
            };
            match role {
                Family => job.details.family = Some(cell.0.to_owned()),
                Weight => job.details.weight = Some(self.weight(rule, cell).map_err(about)?),
                _ => {
                    let end = if role == Due {
                        DayEnd::End
                    } else {
                        DayEnd::Start
                    };
                    let moment = self
                        .moments
                        .read(cell, (end, rule.measure.unit), self.times)
                        .map_err(about)?;
                    has_numbers |= moment.date.is_none() && rule.measure.unit.is_none();
                    early.extend(moment.is_before_start.then(|| job.name.clone()));
                    *date = self.as_date(&moment);
                    match role {
                        Release => job.details.release = Some(moment.time),
                        _ if moment.time.is_crisp() => job.details.due = Some(moment.time.usual()),
                        _ => {
                            return Err(about(Error::value(
                                "a due date is one number, not a range",
                            ))
                            .at(cell.1));
                        }
                    }
                }
            }
        }
        let Some(calendar) = self.moments.calendar else {
            return Ok(None);
        };
        if has_numbers {
            let (name, unit) = (quote(&rule.node.key), calendar.unit());
            self.notes.push(format!(
                "the numbers in column {name} were read as working time from the start, in {unit}"
            ));
        }
        if !early.is_empty() {
            let (what, result) = match role {
                Due => ("due", "their due time is 0, and they will be late"),
                _ => ("released", "they can begin at once"),
            };
            let start = calendar.start().strftime("%F %R");
            self.notes.push(format!(
                "these jobs are {what} before the start, {start}, so {result}: {}",
                quote_some(&early)
            ));
        }
        Ok((role == Due).then_some(dates))
    }

    fn as_date(&self, moment: &Moment) -> Option<DateTime> {
        (moment.date).or_else(|| {
            Some(
                self.moments
                    .calendar?
                    .finish_at(moment.time.usual().to_f64()),
            )
        })
    }

    fn weight(
        &mut self,
        rule: &ColumnRule<'_>,
        (text, place): (&str, Place),
    ) -> Result<Decimal, Error> {
        if rule.weights.is_empty() {
            let remedy =
                "words need their weights, as in { role = \"weight\", values = { rush = 5 } }";
            let has_letters = text.contains(char::is_alphabetic);
            let weight = self.times.parser.number(text, place);
            return weight.map_err(|error| {
                if has_letters {
                    error.with_remedy(remedy)
                } else {
                    error
                }
            });
        }
        let words = Vec::from_iter(rule.weights.iter().map(|it| it.0));
        let index = position(&words, text).ok_or_else(|| {
            let message = format!(
                "found {}, but the shop file gives weights only for {}; add it there to values",
                quote(text),
                quote_some(&words)
            );
            Error::value(message).at(place)
        })?;
        Ok(rule.weights[index].1)
    }
}
