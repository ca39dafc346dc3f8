//! From cells to times.

use std::collections::BTreeMap;

use dffsp_model::{Decimal, FuzzyTime};

use super::jobs::Job;
use super::layout::{Field, Layout, Operation, TimeFields};
use super::progress::Progress;
use crate::Unit;
use crate::error::{Error, Place, quote};
use crate::instance::draft::{DraftJob, JobDetails, Route};
use crate::instance::table::amount::{Amounts, Scale, sum, try_map};
use crate::instance::table::shop_file::column::Role;
use crate::instance::table::shop_file::keys::Treatment;
use crate::lexicon::duration::{Term, WrittenTime};
use crate::lexicon::number::{is_blank, whole_number};
use crate::lexicon::time::TimeParser;
use crate::lexicon::units::{unit_word, without_pieces};
use crate::limits::check_limits;
use crate::source::cells::TableRow;

/// The best and the worst time, in percent of the usual one.
#[derive(Clone, Copy)]
pub(super) struct Spread {
    pub(super) best: Decimal,
    pub(super) worst: Decimal,
}

impl Default for Spread {
    fn default() -> Self {
        Self {
            best: 100.into(),
            worst: 100.into(),
        }
    }
}

/// Reads times in any unit and spelling.
pub(super) struct TimeReader {
    pub(super) parser: TimeParser,
    pub(super) scale: Scale,
    /// Whether no time had to be rounded.
    pub(super) is_exact: bool,
}

impl TimeReader {
    /// A time in any spelling. `unit` holds unless the text has its own. A triple or a range keeps
    /// its own spread.
    pub(super) fn amounts(
        &mut self,
        text: &str,
        place: Place,
        unit: Option<Unit>,
        spread: Option<Spread>,
    ) -> Result<Amounts, Error> {
        let plain = || WrittenTime {
            low: vec![(text, None)],
            high: None,
        };
        let written = WrittenTime::parse(text, unit).unwrap_or_else(plain);
        let (low, is_single) = self.total(&written.low, place, unit)?;
        match (written.high, spread) {
            (Some(high), _) => {
                let ([best, ..], ([.., worst], _)) = (low, self.total(&high, place, unit)?);
                Ok([best, best.midpoint(worst), worst])
            }
            (None, Some(Spread { best, worst })) if is_single => {
                try_map([best, 100.into(), worst], |percent| {
                    low[1].times(percent, 100.into())
                })
            }
            _ => Ok(low),
        }
    }

    /// The sum of some terms, and whether each is one number.
    fn total(
        &mut self,
        terms: &[Term<'_>],
        place: Place,
        unit: Option<Unit>,
    ) -> Result<(Amounts, bool), Error> {
        let (mut total, mut is_single) = (Amounts::default(), true);
        for &(text, own) in terms {
            let parts = self.parser.parts(text, place)?;
            let mut amount = |text| {
                self.scale
                    .amount(&self.parser.plain(text, place), own.or(unit))
                    .map_err(|error| error.at(place))
            };
            let time = match parts {
                Some(parts) => try_map(parts, amount)?,
                None => [amount(text)?; 3],
            };
            (total, is_single) = (sum(total, time)?, is_single && parts.is_none());
        }
        Ok((total, is_single))
    }

    /// In the unit of the instance.
    pub(super) fn time(&mut self, amounts: Amounts, place: Place) -> Result<FuzzyTime, Error> {
        let (time, is_exact) = self.scale.time(amounts).map_err(|error| error.at(place))?;
        self.is_exact &= is_exact;
        Ok(time)
    }
}

/// Reads each job's times.
pub(super) struct RouteReader<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) machines: &'a [String],
    /// By machine.
    pub(super) spreads: &'a [Option<Spread>],
    pub(super) times: &'a mut TimeReader,
    pub(super) unit_column: Option<usize>,
}

impl RouteReader<'_> {
    /// A job may use only the factories for which it has times.
    pub(super) fn job(&mut self, job: &Job<'_>, job_count: usize) -> Result<DraftJob, Error> {
        let (count, first) = (self.layout.shop.factories.count(), job.rows[0].row);
        let (mut shared, mut by_site) = self.times_by_site(job)?;
        for route in by_site.values_mut() {
            let times = route.iter_mut().zip(shared.iter().flatten());
            times.for_each(|(own, &shared)| *own = own.or(shared));
        }
        // Times for every factory serve by themselves only if they leave out no machine of the job's.
        let covers = |shared: &Route, own: &Route| {
            own.iter()
                .zip(shared)
                .all(|(own, shared)| own.is_none() || shared.is_some())
        };
        shared = shared.filter(|shared| {
            by_site.len() < count && by_site.values().all(|own| covers(shared, own))
        });
        let factories =
            (shared.is_none() && by_site.len() < count).then(|| by_site.keys().copied().collect());
        let Some(usual) = shared.or_else(|| by_site.values().next().cloned()) else {
            let message = format!(
                "job {} has no time at all; give it one, or leave it out with skip-rows in a \
                 shop file",
                quote(&job.name)
            );
            return Err(
                Error::value(message).at(first.place(self.layout.operations[0].first_column()))
            );
        };
        let routes = if by_site.values().all(|route| *route == usual) {
            vec![usual]
        } else {
            check_limits(job_count, self.machines.len(), count)?;
            (0..count)
                .map(|site| by_site.remove(&site).unwrap_or_else(|| usual.clone()))
                .collect()
        };
        let details = JobDetails {
            factories,
            ..JobDetails::default()
        };
        Ok(DraftJob {
            name: job.name.to_string(),
            place: Place::Line(first.line()),
            routes,
            details,
        })
    }

    /// The times for all factories, and those of each factory that has its own.
    fn times_by_site(
        &mut self,
        job: &Job<'_>,
    ) -> Result<(Option<Route>, BTreeMap<usize, Route>), Error> {
        let (mut shared, mut by_site) = (None, BTreeMap::new());
        for own in job
            .rows
            .iter()
            .filter(|own| own.progress != Progress::Finished)
        {
            for operation in &self.layout.operations {
                let sites = match &operation.site {
                    Some(site) if own.sites.is_empty() || own.sites.contains(site) => {
                        std::slice::from_ref(site)
                    }
                    Some(_) => continue,
                    None => &own.sites,
                };
                let (machine, machines) = (own.machine.unwrap_or(operation.machine), self.machines);
                let about = |error: Error| error.about_operation(&job.name, &machines[machine]);
                let Some(time) = self
                    .operation(operation, job, own.row, self.spreads[machine])
                    .map_err(about)?
                else {
                    continue;
                };
                let empty = || vec![None; machines.len()];
                let mut is_repeated = sites.is_empty()
                    && shared.get_or_insert_with(empty)[machine]
                        .replace(time)
                        .is_some();
                for &site in sites {
                    is_repeated |= by_site.entry(site).or_insert_with(empty)[machine]
                        .replace(time)
                        .is_some();
                }
                if is_repeated {
                    return Err(about(
                        Error::value("the time is given again; expected it once")
                            .at(Place::Line(own.row.line())),
                    ));
                }
            }
        }
        Ok((shared, by_site))
    }

    /// The run time and the set-up together, or nothing if the job does not go there.
    fn operation(
        &mut self,
        operation: &Operation<'_>,
        job: &Job<'_>,
        row: TableRow<'_>,
        spread: Option<Spread>,
    ) -> Result<Option<FuzzyTime>, Error> {
        let skips_zero = self.layout.shop.zero == Some(Treatment::Skip);
        if spread.is_none()
            && !skips_zero
            && let Some(time) = self.plain(operation, row)
        {
            return Ok(Some(time));
        }
        let place = row.place(operation.first_column());
        let run = self.part(&operation.run, job, row, spread)?;
        let setup = self
            .part(&operation.setup, job, row, spread)?
            .unwrap_or_default();
        if run.is_none() && setup != Amounts::default() {
            return Err(Error::value(
                "found a set-up but no time; write the time or 0, or leave both empty",
            )
            .at(place));
        }
        let total = run.map(|run| sum(run, setup)).transpose()?;
        let total = total.filter(|total| !skips_zero || *total != Amounts::default());
        total.map(|total| self.times.time(total, place)).transpose()
    }

    /// Plain numbers in the plan's unit are by far the commonest times, and need no arithmetic.
    fn plain(&mut self, operation: &Operation<'_>, row: TableRow<'_>) -> Option<FuzzyTime> {
        match (&operation.run, &operation.setup) {
            ([None, Some(only), None], [None, None, None]) => {
                let (cell, place) = (self.plain_cell(only, row)?, row.place(only.index));
                if let Some(number) = self.plain_number(cell, place) {
                    return Some(number.into());
                }
                let parts = self.times.parser.parts(cell, place).ok()??;
                let [best, usual, worst] = parts.map(|part| self.plain_number(part, place));
                FuzzyTime::new(best?, usual?, worst?).ok()
            }
            ([Some(best), Some(usual), Some(worst)], [None, None, None]) => {
                let [best, usual, worst] = [best, usual, worst].map(|field| {
                    self.plain_number(self.plain_cell(field, row)?, row.place(field.index))
                });
                FuzzyTime::new(best?, usual?, worst?).ok()
            }
            _ => None,
        }
    }

    /// A filled cell that is in the plan's unit, and for the whole job.
    #[inline]
    fn plain_cell<'r>(&self, field: &Field<'_>, row: TableRow<'r>) -> Option<&'r str> {
        let is_own_unit = (field.column.unit).map_or(self.unit_column.is_none(), |unit| {
            Some(unit) == self.times.scale.unit
        });
        let cell = row.cell(field.index);
        (is_own_unit && !field.column.needs_quantity() && !cell.is_empty()).then_some(cell)
    }

    #[inline]
    fn plain_number(&mut self, text: &str, place: Place) -> Option<Decimal> {
        if let Some(whole) = whole_number(text) {
            return Some(whole.into());
        }
        // With a calendar, a number that has too many places is rounded with all the others.
        let is_plain = (text.bytes()).all(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte))
            && (text.len() < 11 || self.layout.shop.calendar.is_none());
        is_plain.then(|| self.times.parser.number(text, place).ok())?
    }

    fn part(
        &mut self,
        fields: &TimeFields<'_>,
        job: &Job<'_>,
        row: TableRow<'_>,
        spread: Option<Spread>,
    ) -> Result<Option<Amounts>, Error> {
        let is_filled = |field: &Field<'_>| !is_blank(row.value(field.index));
        let is_single = fields.map(|field| field.is_some_and(|field| is_filled(&field)))
            == [false, true, false];
        let cell = |field: Option<Field<'_>>| {
            let cell = field
                .filter(is_filled)
                .map(|field| self.cell(field, job, row, spread.filter(|_| is_single)));
            cell.transpose().map(Option::flatten)
        };
        let cells = try_map(*fields, cell)?;
        let empty = fields
            .iter()
            .zip(cells)
            .find_map(|(field, cell)| field.filter(|_| cell.is_none()));
        match (cells, empty) {
            ([None, usual, None], _) => Ok(usual),
            ([Some([best, ..]), usual, Some([.., worst])], None) => Ok(Some([
                best,
                usual.map_or(best.midpoint(worst), |time| time[1]),
                worst,
            ])),
            (_, empty) => {
                let message =
                    "the time is missing; give every estimate, or none to skip the machine";
                Err(Error::value(message).at(row.place(empty.map_or(0, |field| field.index))))
            }
        }
    }

    fn cell(
        &mut self,
        field: Field<'_>,
        job: &Job<'_>,
        row: TableRow<'_>,
        spread: Option<Spread>,
    ) -> Result<Option<Amounts>, Error> {
        let (column, text, place) = (field.column, row.value(field.index), row.place(field.index));
        let unit = column
            .unit
            .map_or_else(|| self.row_unit(row), |unit| Ok(Some(unit)))?;
        if !column.needs_quantity() {
            return self.times.amounts(text, place, unit, spread).map(Some);
        }
        let (time, pieces) = match column.rate {
            true => ("1", self.times.parser.quantity(text, place)?),
            false => (
                without_pieces(text),
                u64::from(column.per.unwrap_or(1)).into(),
            ),
        };
        if pieces == 0.into() {
            let error = Error::value(
                "a rate of 0 never ends; leave the cell empty if the job skips the machine",
            );
            return if self.layout.shop.zero == Some(Treatment::Skip) {
                Ok(None)
            } else {
                Err(error.at(place))
            };
        }
        let (time, quantity) = (
            self.times.amounts(time, place, unit, spread)?,
            self.quantity(job, row)?,
        );
        try_map(time, |amount| amount.times(quantity, pieces)).map(Some)
    }

    /// A job's first quantity holds for those of its rows that have none.
    fn quantity(&mut self, job: &Job<'_>, row: TableRow<'_>) -> Result<Decimal, Error> {
        let column = self.layout.column(Role::Quantity).unwrap_or_default();
        let mut rows = std::iter::once(row).chain(job.rows.iter().map(|own| own.row));
        let missing = || Error::value("the quantity is missing").at(row.place(column));
        let row = rows
            .find(|row| !row.value(column).is_empty())
            .ok_or_else(missing)?;
        let quantity = self
            .times
            .parser
            .quantity(without_pieces(row.value(column)), row.place(column));
        quantity.map_err(|error| error.about("the quantity"))
    }

    fn row_unit(&self, row: TableRow<'_>) -> Result<Option<Unit>, Error> {
        let unit = |column: usize| {
            let message = || {
                format!(
                    "expected a unit (s, min, h or d), but found {}",
                    quote(row.value(column))
                )
            };
            unit_word(without_pieces(row.value(column)))
                .ok_or_else(|| Error::value(message()).at(row.place(column)))
        };
        self.unit_column.map(unit).transpose()
    }
}
