//! From the cells of a row to one operation's time.

use dffsp_model::{Decimal, FuzzyTime};

use super::amount::{Amount, Amounts, Scale};
use super::given::Spread;
use super::roles::{ColumnRole, ColumnRoles, MachineColumns, TimeColumns};
use crate::error::{Error, Place, quote};
use crate::lexicon::duration::{Term, WrittenTime};
use crate::lexicon::number::is_blank;
use crate::lexicon::time::TimeParser;
use crate::lexicon::units::{unit_in, unit_word, without_pieces};
use crate::notes::Notes;
use crate::source::cells::TableRow;
use dffsp_model::Unit;

/// Reads times in any unit and spelling, and keeps what the user should be told.
pub(super) struct TimeReader<'a> {
    pub(super) parser: &'a mut TimeParser,
    scale: Scale,
    range_note: Option<String>,
    clock_note: Option<String>,
}

/// What a row's times depend on, beside their own cells.
#[derive(Clone, Copy)]
pub(super) struct RowTerms<'a> {
    pub(super) row: TableRow<'a>,
    /// The row that holds its quantity.
    pub(super) quantity_row: TableRow<'a>,
    pub(super) spread: Option<Spread>,
}

impl<'a> TimeReader<'a> {
    pub(super) fn new(parser: &'a mut TimeParser, scale: Scale) -> Self {
        Self {
            parser,
            scale,
            range_note: None,
            clock_note: None,
        }
    }

    /// The run time and the set-up together, or nothing if their cells are empty.
    pub(super) fn operation(
        &mut self,
        roles: &ColumnRoles,
        machine: &MachineColumns<'_>,
        terms: RowTerms<'_>,
    ) -> Result<Option<FuzzyTime>, Error> {
        let (row, place) = (terms.row, terms.row.place(machine.run.first()));
        if machine.is_plain
            && terms.spread.is_none()
            && let Some(time) = machine.run.read(row, self.parser)
        {
            return Ok(Some(time));
        }
        let run = self.part(roles, machine.run, terms)?;
        let setup = machine.setup.map(|setup| self.part(roles, setup, terms));
        let setup = setup.transpose()?.flatten().unwrap_or_default();
        match run {
            Some(run) => self.time(sum(run, setup)?, place).map(Some),
            None if setup == Amounts::default() => Ok(None),
            None => Err(Error::value(
                "found a set-up but no time; write the time or 0, or leave both empty",
            )
            .at(place)),
        }
    }

    fn part(
        &mut self,
        roles: &ColumnRoles,
        columns: TimeColumns,
        terms: RowTerms<'_>,
    ) -> Result<Option<Amounts>, Error> {
        let row = terms.row;
        let mut cell = |column: usize| {
            if is_blank(row.value(column)) {
                return Ok(None);
            }
            let measure = roles.measure(column);
            let unit = measure
                .unit
                .map_or_else(|| row_unit(roles, row), |it| Ok(Some(it)))?;
            let time = self.amounts(row.value(column), row.place(column), unit)?;
            if !measure.is_per_piece {
                return Ok(Some(time));
            }
            let count = self.quantity(roles, terms.quantity_row)?;
            let [best, usual, worst] = time.map(|amount| amount.times(count));
            Ok(Some([best?, usual?, worst?]))
        };
        let cells = columns.parts().into_iter().map(|(_, column)| cell(column));
        let time = match cells.collect::<Result<Vec<_>, Error>>()?[..] {
            [None] | [None, None] | [None, None, None] => return Ok(None),
            [Some(time)] | [None, Some(time), None] => time,
            [Some([best, ..]), Some([.., worst])] => [best, best.midpoint(worst), worst],
            [Some([best, ..]), Some([_, usual, _]), Some([.., worst])] => [best, usual, worst],
            ref cells => {
                let (_, empty) =
                    columns.parts()[cells.iter().take_while(|it| it.is_some()).count()];
                let message =
                    "the time is missing; give every estimate, or none to skip the machine";
                return Err(Error::value(message).at(row.place(empty)));
            }
        };
        if !time.is_sorted() {
            // The model words this fault.
            self.time(time, row.place(columns.first()))?;
        }
        (terms.spread.map_or(Ok(time), |spread| spread.apply(time))).map(Some)
    }

    fn quantity(&mut self, roles: &ColumnRoles, row: TableRow<'_>) -> Result<Decimal, Error> {
        let column = (roles.column(ColumnRole::Quantity)).expect("a time per piece has a quantity");
        let (text, place) = (row.value(column), row.place(column));
        if text.is_empty() {
            return Err(Error::value("the quantity is missing").at(place));
        }
        let count = self.parser.number(without_pieces(text), place);
        count.map_err(|error| error.about("the quantity"))
    }

    /// A time in any spelling. `unit` holds unless the text has its own.
    pub(super) fn amounts(
        &mut self,
        text: &str,
        place: Place,
        unit: Option<Unit>,
    ) -> Result<Amounts, Error> {
        let Some(written) = WrittenTime::parse(text, unit) else {
            return self.total(&[(text, unit)], place, unit);
        };
        if text.matches(':').count() == 1 && self.clock_note.is_none() {
            let parts = match written.low[0].1 {
                Some(Unit::Minutes) => "minutes and seconds",
                _ => "hours and minutes",
            };
            self.clock_note = Some(format!("{place}: {} was read as {parts}", quote(text)));
        }
        let low = self.total(&written.low, place, unit)?;
        let Some(high) = written.high else {
            return Ok(low);
        };
        let ([best, ..], [.., worst]) = (low, self.total(&high, place, unit)?);
        if best > worst {
            let message = format!("the range {} runs backwards", quote(text));
            return Err(Error::value(message).at(place));
        }
        self.range_note.get_or_insert_with(|| {
            format!(
                "{place}: a range such as {} was read as the best and the worst time, with the \
                 usual one in the middle",
                quote(text)
            )
        });
        Ok([best, best.midpoint(worst), worst])
    }

    fn total(
        &mut self,
        terms: &[Term<'_>],
        place: Place,
        unit: Option<Unit>,
    ) -> Result<Amounts, Error> {
        let mut total = [Amount::default(); 3];
        for &(text, own) in terms {
            let time = self.parser.time(text, place)?.to_array();
            let [best, usual, worst] = time.map(|number| {
                let amount = self.scale.amount(number, own.or(unit));
                amount.map_err(|error| error.at(place))
            });
            total = sum(total, [best?, usual?, worst?])?;
        }
        Ok(total)
    }

    /// In the unit of the instance.
    pub(super) fn time(&self, amounts: Amounts, place: Place) -> Result<FuzzyTime, Error> {
        self.scale.time(amounts).map_err(|error| error.at(place))
    }

    pub(super) fn finish(self, notes: &mut Notes) {
        notes.extend(self.clock_note.into_iter().chain(self.range_note));
    }
}

fn sum(a: Amounts, b: Amounts) -> Result<Amounts, Error> {
    Ok([a[0].plus(b[0])?, a[1].plus(b[1])?, a[2].plus(b[2])?])
}

/// The unit in a cell such as `h`, `h/pc` or `Cut (h)`.
pub(super) fn unit_of_cell(cell: &str) -> Option<Unit> {
    unit_word(cell.split('/').next().unwrap_or(cell)).or_else(|| unit_in(cell))
}

fn row_unit(roles: &ColumnRoles, row: TableRow<'_>) -> Result<Option<Unit>, Error> {
    let Some(column) = roles.column(ColumnRole::Unit) else {
        return Ok(None);
    };
    let cell = row.value(column);
    unit_of_cell(cell).map(Some).ok_or_else(|| {
        let message = format!(
            "expected a unit (s, min, h or d), but found {}",
            quote(cell)
        );
        Error::value(message).at(row.place(column))
    })
}
