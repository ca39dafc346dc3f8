//! Families, and the time that a change from one to another takes on each machine.

use std::collections::{BTreeMap, HashMap};

use dffsp_model::{FuzzyTime, Instance};

use super::setup_table::{self, Changeover};
use super::times::{Spread, TimeReader};
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::{DraftJob, SetupMatrix};
use crate::instance::table::names::Names;
use crate::instance::table::sheet::{NamedFiles, not_a_table};
use crate::instance::table::shop_file::keys::{SetupKeys, ShopFile};
use crate::instance::table::shop_file::values::time_text;
use crate::lexicon::number::is_blank;
use crate::notes::Notes;

/// The family of jobs that meet no set-up. The model wants one for each.
const NO_FAMILY: &str = "-";

pub(super) struct Families {
    pub(super) names: Names,
    /// Those from here on are only held by a machine, so nothing changes to them.
    in_use: usize,
    /// Whether some job has none.
    has_rest: bool,
    /// Each job is its own, and no other is named.
    is_implied: bool,
}

impl Families {
    /// Those that the shop file lists, or else those of the jobs, whose spelling is made the same.
    /// A job needs one if it visits any of the machines `with_setups`.
    pub(super) fn new(
        shop: &ShopFile,
        jobs: &mut [DraftJob],
        with_setups: &[(usize, &str)],
        present: &mut BTreeMap<[usize; 2], String>,
    ) -> Result<Self, Error> {
        let (listed, mut names) = (&shop.families.0, Names::new(&shop.families.0));
        let has_any = !listed.is_empty() || jobs.iter().any(|job| job.details.family.is_some());
        let is_implied = !has_any && present.is_empty();
        if !has_any && !with_setups.is_empty() {
            names = Names::new(jobs.iter().map(|job| &job.name));
        }
        let respell = |family: &mut String, names: &mut Names| {
            if !listed.is_empty() && names.find(family).is_none() {
                let (family, listed) = (quote(family), quote_some(listed));
                return Err(Error::value(format!(
                    "found the family {family}, but families = [{listed}]; correct it, or add it \
                     there and to the set-ups"
                )));
            }
            let index = names.find_or_add(family);
            family.clone_from(&names.list[index]);
            Ok(())
        };
        for job in jobs.iter_mut().filter(|_| !is_implied) {
            if !has_any {
                job.details.family = Some(job.name.clone());
            }
            match &mut job.details.family {
                Some(family) => respell(family, &mut names),
                None => check_meets_no_setup(job, with_setups),
            }
            .map_err(|error| {
                error
                    .about(format_args!("job {}", quote(&job.name)))
                    .at(job.place)
            })?;
        }
        let in_use = names.list.len();
        present
            .values_mut()
            .try_for_each(|family| respell(family, &mut names))?;
        let mut has_rest = false;
        for job in jobs
            .iter_mut()
            .filter(|job| !is_implied && !with_setups.is_empty() && job.details.family.is_none())
        {
            job.details.family = Some(NO_FAMILY.to_owned());
            has_rest = names.find(NO_FAMILY).is_none();
        }
        Ok(Self {
            names,
            in_use,
            has_rest,
            is_implied,
        })
    }

    /// For the model.
    pub(super) fn into_list(self) -> Vec<String> {
        let named = self.names.list.into_iter().filter(|_| !self.is_implied);
        named
            .chain(self.has_rest.then(|| NO_FAMILY.to_owned()))
            .collect()
    }
}

fn check_meets_no_setup(job: &DraftJob, with_setups: &[(usize, &str)]) -> Result<(), Error> {
    let mut times = job.routes.iter().flat_map(|route| {
        with_setups
            .iter()
            .filter_map(|&(machine, name)| Some((name, route[machine]?)))
    });
    match times.next() {
        None => Ok(()),
        Some((machine, time)) if time == FuzzyTime::default() => Err(Error::value(format!(
            "it has no family, and with a time of 0 it still visits {}; if 0 means that a job \
             does not \
             go there, add zero = \"skip\" at the top of the shop file",
            quote(machine)
        ))),
        Some((machine, _)) => Err(Error::value(format!(
            "it has no family, which the set-ups of {} need; fill it in",
            quote(machine)
        ))),
    }
}

/// Reads one machine's set-ups.
pub(super) struct SetupReader<'a> {
    pub(super) shop: &'a ShopFile,
    pub(super) families: &'a Families,
    pub(super) keys: &'a SetupKeys,
    pub(super) spread: Option<Spread>,
}

type Changes = HashMap<[usize; 2], FuzzyTime>;

impl SetupReader<'_> {
    pub(super) fn matrix(
        &self,
        machines: &[String],
        machine: usize,
        times: &mut TimeReader,
        files: &mut NamedFiles,
        notes: &mut Notes,
    ) -> Result<SetupMatrix, Error> {
        let Families {
            names,
            in_use,
            has_rest,
            ..
        } = self.families;
        let count = names.list.len() + usize::from(*has_rest);
        if count.saturating_pow(2).saturating_mul(machines.len()) > Instance::MAX_SETUPS {
            return Err(Error::too_large(format!(
                "{count} x {count} families on {} machines are more than the limit of {} times; \
                 group the jobs in fewer, with a column \"family\"",
                machines.len(),
                Instance::MAX_SETUPS
            )));
        }
        // Each source overrides those before it.
        let mut given = self.in_table(&machines[machine], times, files, notes)?;
        given.extend(self.changes(self.in_order()?, times)?);
        let by_name = self.keys.from.iter().flat_map(|(before, row)| {
            row.iter()
                .map(move |(after, time)| inline(before, after, time))
        });
        given.extend(self.changes(by_name.collect::<Result<_, _>>()?, times)?);
        let any_change = self
            .keys
            .time
            .as_ref()
            .map(|time| self.time(&time_text(time)?, Place::Line(1), times))
            .transpose()?;
        let cell = |before: usize, after: usize| {
            let is_free = before == after || after >= *in_use || before >= names.list.len();
            let own = given.get(&[before, after]).copied();
            own.or(is_free.then(FuzzyTime::default))
                .or(any_change)
                .ok_or_else(|| {
                    let [before, after] = [before, after].map(|family| quote(&names.list[family]));
                    Error::value(format!(
                        "nothing gives the time from {before} to {after}; add it, \
                    or add time = ... for every change that is not listed"
                    ))
                })
        };
        (0..count)
            .map(|before| (0..count).map(|after| cell(before, after)).collect())
            .collect()
    }

    /// A sheet alone is one of the orders' workbook.
    fn in_table(
        &self,
        machine: &str,
        times: &mut TimeReader,
        files: &mut NamedFiles,
        notes: &mut Notes,
    ) -> Result<Changes, Error> {
        let SetupKeys { table, sheet, .. } = self.keys;
        let own_table = self
            .shop
            .table
            .as_ref()
            .filter(|_| sheet.is_some())
            .map(|name| name.get_ref());
        let Some(file) = table.as_ref().map(|name| &name.0).or(own_table) else {
            return Ok(Changes::new());
        };
        let sheets = files.open(file, sheet.as_ref().map(|name| name.0.as_str()), notes)?;
        let found = sheets.iter().find(|sheet| {
            sheet
                .cells
                .rows()
                .any(|row| row.has_time() && row.filled().count() > 1)
        });
        let found = found.ok_or_else(not_a_table)?;
        if table.is_none() && found.name.is_none() {
            return Err(Error::value(
                "the table of orders is no workbook; name a file with table = \"...\"",
            ));
        }
        let parser = found.parser(self.shop.decimal_mark()?);
        let mut own = TimeReader { parser, ..*times };
        let changes =
            setup_table::read(&found.cells, machine).and_then(|list| self.changes(list, &mut own));
        times.is_exact = own.is_exact;
        changes
            .and_then(|changes| own.parser.finish(notes).map(|()| changes))
            .map_err(|error| found.own(error))
    }

    /// A matrix in the order of `families`.
    fn in_order(&self) -> Result<Vec<Changeover>, Error> {
        let (Some(matrix), families) = (&self.keys.matrix, &self.shop.families.0) else {
            return Ok(Vec::new());
        };
        if matrix.len() != families.len() || matrix.iter().any(|row| row.len() != families.len()) {
            return Err(Error::value(
                "a matrix needs a row and a column for each of families = [...] at the file's top",
            ));
        }
        let rows = matrix.iter().zip(families);
        rows.flat_map(|(row, before)| {
            row.iter()
                .zip(families)
                .map(|(time, after)| inline(before, after, time))
        })
        .collect()
    }

    /// A list may know more families than this week's, and have remarks beside them.
    fn changes(&self, list: Vec<Changeover>, times: &mut TimeReader) -> Result<Changes, Error> {
        let mut changes = Changes::new();
        for Changeover {
            families,
            text,
            place,
        } in list.iter().filter(|change| !is_blank(&change.text))
        {
            let [Some(before), Some(after)] = families
                .each_ref()
                .map(|family| self.families.names.find(family))
            else {
                continue;
            };
            let about = |error: Error| {
                error.about(format_args!(
                    "the set-up from {} to {}",
                    quote(&families[0]),
                    quote(&families[1])
                ))
            };
            if changes
                .insert(
                    [before, after],
                    self.time(text, *place, times).map_err(about)?,
                )
                .is_some()
            {
                return Err(about(
                    Error::value("it is given again; expected it once").at(*place),
                ));
            }
        }
        Ok(changes)
    }

    fn time(&self, text: &str, place: Place, times: &mut TimeReader) -> Result<FuzzyTime, Error> {
        let amounts = times.amounts(text, place, self.keys.unit, self.spread)?;
        times.time(amounts, place)
    }
}

/// Its place is set by whoever knows the key.
fn inline(before: &str, after: &str, time: &toml::Value) -> Result<Changeover, Error> {
    Ok(Changeover {
        families: [before, after].map(str::to_owned),
        text: time_text(time)?,
        place: Place::Line(1),
    })
}
