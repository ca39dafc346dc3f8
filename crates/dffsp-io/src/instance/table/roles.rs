//! What each column of a table is for: all that a guesser or a shop file tells the readers.

use std::collections::{HashMap, HashSet};

use dffsp_model::FuzzyTime;

use super::amount::{Measure, Scale};
use super::frame::TableFrame;
use crate::error::{Error, quote};
use crate::lexicon::estimate::Estimate;
use crate::lexicon::time::TimeParser;
use crate::source::cells::TableRow;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum ColumnRole {
    /// The row's name: its job, or its machine in a transposed table.
    Label,
    /// The machine of a long table's row.
    Machine,
    /// That machine's place in the route.
    Step,
    /// The factory for which the row's times hold.
    Factory,
    FactoryCount,
    /// The first half of a (machine, time) pair.
    MachineNumber,
    /// The unit of the row's times.
    Unit,
    Quantity,
    Due,
    Release,
    Weight,
    Family,
}

/// Columns that each hold a whole time, or one estimate of it.
pub(super) type TimeParts = Vec<(Option<Estimate>, usize)>;

/// The columns of one machine. A long table has one such, without a name.
#[derive(Default)]
pub(super) struct MachineRoles {
    /// Empty where nothing names the machine.
    pub(super) name: String,
    /// The factory for which they hold, where the header gives it.
    pub(super) site: String,
    pub(super) run: TimeParts,
    /// What a job adds to its run time.
    pub(super) setup: TimeParts,
}

/// [`MachineRoles`] that are known to be complete.
pub(super) struct MachineColumns<'a> {
    pub(super) name: &'a str,
    pub(super) site: &'a str,
    pub(super) run: TimeColumns,
    pub(super) setup: Option<TimeColumns>,
    /// A number in its cells is the time as it stands.
    pub(super) is_plain: bool,
}

/// A column without a role is not read. A column of sites may be both the label and the factory.
#[derive(Default)]
pub(super) struct ColumnRoles {
    assigned: Vec<(ColumnRole, usize)>,
    /// In the order of the route.
    pub(super) machines: Vec<MachineRoles>,
    pub(super) measures: HashMap<usize, Measure>,
    pub(super) scale: Scale,
    /// The columns of times that a guesser is not sure of.
    pub(super) doubtful: Vec<usize>,
}

impl ColumnRoles {
    /// Gives `role` to each of `columns`, which may be an `Option`.
    pub(super) fn assign(&mut self, role: ColumnRole, columns: impl IntoIterator<Item = usize>) {
        self.assigned
            .extend(columns.into_iter().map(|column| (role, column)));
    }

    /// Adds the next machine of the route.
    pub(super) fn add_machine(
        &mut self,
        name: &str,
        columns: impl IntoIterator<Item = (Option<Estimate>, usize)>,
    ) {
        self.machines.push(MachineRoles {
            name: name.to_owned(),
            run: columns.into_iter().collect(),
            ..MachineRoles::default()
        });
    }

    pub(super) fn column(&self, role: ColumnRole) -> Option<usize> {
        self.assigned
            .iter()
            .find_map(|&(given, column)| (given == role).then_some(column))
    }

    pub(super) fn columns(&self, role: ColumnRole) -> Vec<usize> {
        let found = self.assigned.iter().filter(|it| it.0 == role);
        found.map(|it| it.1).collect()
    }

    pub(super) fn measure(&self, column: usize) -> Measure {
        self.measures.get(&column).copied().unwrap_or_default()
    }

    /// The columns of all run times and set-ups.
    pub(super) fn time_columns(&self) -> impl Iterator<Item = usize> {
        let parts = (self.machines.iter()).flat_map(|it| it.run.iter().chain(&it.setup));
        parts.map(|it| it.1)
    }

    /// Those of `columns` that have no role.
    pub(super) fn unused(&self, columns: impl Iterator<Item = usize>) -> Vec<usize> {
        let others = self.assigned.iter().map(|it| it.1);
        let used: HashSet<usize> = self.time_columns().chain(others).collect();
        columns.filter(|column| !used.contains(column)).collect()
    }

    /// Each machine must have a column for the whole time, or one for each estimate.
    pub(super) fn machine_columns(
        &self,
        frame: &TableFrame<'_>,
    ) -> Result<Vec<MachineColumns<'_>>, Error> {
        let is_plain = |&(_, column): &(_, usize)| {
            let Measure { unit, is_per_piece } = self.measure(column);
            !is_per_piece && (unit.is_none() || unit == self.scale.unit)
        };
        let has_row_units = self.column(ColumnRole::Unit).is_some();
        let machines = self.machines.iter().map(|machine| {
            let complete = |parts: &TimeParts| {
                TimeColumns::of(parts).ok_or_else(|| incomplete(frame, &machine.name, parts))
            };
            let setup = Some(&machine.setup).filter(|parts| !parts.is_empty());
            Ok(MachineColumns {
                name: &machine.name,
                site: &machine.site,
                run: complete(&machine.run)?,
                setup: setup.map(complete).transpose()?,
                is_plain: setup.is_none() && !has_row_units && machine.run.iter().all(is_plain),
            })
        });
        machines.collect()
    }
}

pub(super) fn incomplete(
    frame: &TableFrame<'_>,
    machine: &str,
    columns: &[(Option<Estimate>, usize)],
) -> Error {
    let is_missing =
        |&estimate: &Estimate| columns.iter().all(|&(given, _)| given != Some(estimate));
    let missing = Estimate::ALL
        .into_iter()
        .find(is_missing)
        .unwrap_or(Estimate::Usual);
    let found: Vec<_> = columns
        .iter()
        .map(|&(_, column)| quote(frame.name(column)))
        .collect();
    frame.header_error(format!(
        "found {}, but no column for the {missing} time of machine {}",
        found.join(" and "),
        quote(machine)
    ))
}

/// Where one time stands in a row.
#[derive(Clone, Copy)]
pub(super) enum TimeColumns {
    One(usize),
    /// Best and worst. The usual time lies in the middle.
    Two([usize; 2]),
    /// Best, usual and worst.
    Three([usize; 3]),
}

impl TimeColumns {
    pub(super) fn of(parts: &TimeParts) -> Option<Self> {
        use Estimate::{Best, Usual, Worst};
        let mut parts = parts.clone();
        parts.sort_unstable();
        match parts[..] {
            [(None, only)] => Some(Self::One(only)),
            [(Some(Best), best), (Some(Worst), worst)] => Some(Self::Two([best, worst])),
            [
                (Some(Best), best),
                (Some(Usual), usual),
                (Some(Worst), worst),
            ] => Some(Self::Three([best, usual, worst])),
            _ => None,
        }
    }

    pub(super) fn first(self) -> usize {
        let (Self::One(first) | Self::Two([first, _]) | Self::Three([first, ..])) = self;
        first
    }

    /// Each column with what it holds.
    pub(super) fn parts(self) -> TimeParts {
        match self {
            Self::One(column) => vec![(None, column)],
            Self::Two([best, worst]) => {
                vec![(Some(Estimate::Best), best), (Some(Estimate::Worst), worst)]
            }
            Self::Three(columns) => Estimate::ALL.map(Some).into_iter().zip(columns).collect(),
        }
    }

    /// The time, if the cells hold it as plain numbers.
    pub(super) fn read(self, row: TableRow<'_>, parser: &mut TimeParser) -> Option<FuzzyTime> {
        let cell = |column| (row.cell(column), row.place(column));
        match self {
            Self::One(column) => parser.time(row.cell(column), row.place(column)).ok(),
            Self::Two(_) => None,
            Self::Three(columns) => parser.triple(columns.map(cell)).ok(),
        }
    }
}
