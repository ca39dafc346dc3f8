//! The section `[setups]`: for each machine, the time that a change of family takes.

use std::collections::{BTreeMap, HashMap, HashSet};

use dffsp_model::{FuzzyTime, Instance};

use super::columns::unit;
use super::node::{Node, Value};
use super::settings::Settings;
use super::setup_table::{self, Changeover};
use super::start::{machine_index, time_text};
use super::table_file::NamedFiles;
use crate::error::{Error, Place, quote, quote_some};
use crate::instance::draft::{DraftJob, InstanceDraft};
use crate::instance::table::given::{Spread, folded, position};
use crate::instance::table::time_reader::TimeReader;
use crate::lexicon::number::is_blank;
use crate::notes::Notes;
use dffsp_model::Unit;

type Matrix = Vec<Vec<FuzzyTime>>;
/// By the folded names of the family before and the family after.
type PairTimes = HashMap<[String; 2], FuzzyTime>;
type SetupMeasure = (Option<Unit>, Option<Spread>);

/// The family of jobs that have none. No cell can give it, since it counts as blank.
const NO_FAMILY: &str = "-";

/// Those that the shop file lists, or else those of the jobs, whose spelling is made the same.
/// A job needs one if it visits any of the machines `with_setups`.
pub(super) fn families(
    jobs: &mut [DraftJob],
    listed: &[String],
    with_setups: &[usize],
) -> Result<Vec<String>, Error> {
    let mut families = listed.to_vec();
    let mut indices: HashMap<String, usize> = listed.iter().map(|it| folded(it)).zip(0..).collect();
    let has_any = !listed.is_empty() || jobs.iter().any(|job| job.details.family.is_some());
    for job in jobs.iter_mut().filter(|_| has_any) {
        let refuse = |message: String| {
            Error::value(format!("job {} {message}", quote(&job.name))).at(job.place)
        };
        let is_needed =
            job.details.family.is_none() && with_setups.iter().any(|&it| job.visits(it));
        match &mut job.details.family {
            None if is_needed => {
                return Err(refuse(
                    "has no family, which its set-ups need; fill it in, or name the row in skip-rows".into(),
                ));
            }
            None => {}
            Some(family) if listed.contains(family) => {}
            Some(family) => {
                let index = *indices.entry(folded(family)).or_insert(families.len());
                if index == families.len() && !listed.is_empty() {
                    return Err(refuse(format!(
                        "has the family {}, but the shop file lists only {}; correct it, or add it there \
                         to families = [...] and to the set-ups",
                        quote(family),
                        quote_some(listed)
                    )));
                }
                families.extend((index == families.len()).then(|| family.clone()));
                family.clone_from(&families[index]);
            }
        }
    }
    Ok(families)
}

/// A machine may hold a family that no job has. Where each job is its own, that needs them named.
pub(super) fn add_present_families(
    draft: &mut InstanceDraft,
    present: BTreeMap<(usize, usize), String>,
    settings: &Settings<'_>,
) -> Result<(), Error> {
    let families = &mut draft.shop.families;
    if families.is_empty() && !present.is_empty() {
        for job in &mut draft.jobs {
            families.push(job.details.family.insert(job.name.clone()).clone());
        }
    }
    for ((site, machine), family) in present {
        let index = position(families, &family).unwrap_or(families.len());
        if index == families.len() && !settings.families.is_empty() {
            return Err(Error::value(format!(
                "a machine holds the family {}; add it to families = [...] and to the set-ups",
                quote(&family)
            )));
        }
        families.extend((index == families.len()).then_some(family));
        (draft.shop.present_families).push((site, machine, families[index].clone()));
    }
    Ok(())
}

/// The model wants a family for every job, even one that meets no set-up.
pub(super) fn group_the_rest(
    jobs: &mut [DraftJob],
    families: &mut Vec<String>,
    setups: &mut [Option<Matrix>],
) {
    if families.is_empty() || jobs.iter().all(|job| job.details.family.is_some()) {
        return;
    }
    for job in jobs {
        job.details
            .family
            .get_or_insert_with(|| NO_FAMILY.to_owned());
    }
    families.push(NO_FAMILY.to_owned());
    for matrix in setups.iter_mut().flatten() {
        matrix.push(Vec::new());
        for row in matrix {
            row.resize(families.len(), FuzzyTime::default());
        }
    }
}

pub(super) struct SetupReader<'a, 'p> {
    pub(super) settings: &'a Settings<'a>,
    /// The families, or the jobs where there are none.
    pub(super) families: &'a [String],
    pub(super) files: &'a mut NamedFiles,
    pub(super) times: &'a mut TimeReader<'p>,
    pub(super) notes: &'a mut Notes,
}

impl SetupReader<'_, '_> {
    pub(super) fn read(
        &mut self,
        section: &Node,
        machines: &[String],
    ) -> Result<Vec<Option<Matrix>>, Error> {
        let count = self.families.len();
        if count.saturating_pow(2).saturating_mul(machines.len()) > Instance::MAX_SETUPS {
            return Err(section.own(Error::too_large(format!(
                "{count} x {count} families on {} machines are more than the limit of {} times; \
                 group the jobs in fewer, with a column \"family\"",
                machines.len(),
                Instance::MAX_SETUPS
            ))));
        }
        let mut matrices = vec![None; machines.len()];
        for node in section.entries()? {
            let machine = machine_index(node, machines)?;
            matrices[machine] = Some(self.matrix(node, &machines[machine])?);
        }
        Ok(matrices)
    }

    fn matrix(&mut self, node: &Node, machine: &str) -> Result<Matrix, Error> {
        let is_matrix = node
            .items()
            .iter()
            .all(|it| matches!(it.value, Value::List(_)));
        let [own_unit, time, from, matrix, table, sheet] = match node.value {
            Value::Table(_) => node.fields(["unit", "time", "from", "matrix", "table", "sheet"])?,
            _ if is_matrix => [None, None, None, Some(node), None, None],
            _ => [None, Some(node), None, None, None, None],
        };
        let measure = (
            own_unit.map(unit).transpose()?,
            self.settings.given.spread(machine),
        );
        // Each source overrides those before it.
        let mut given = match table.or(sheet) {
            Some(_) => self.in_table([table, sheet], machine, measure)?,
            None => PairTimes::new(),
        };
        for list in [self.in_order(matrix)?, by_name(from)?] {
            given.extend(pair_times(list, measure, self.times)?);
        }
        let any_change = time.map(|it| {
            time_of(&time_text(it)?, it.place(), measure, self.times).map_err(|error| it.own(error))
        });
        let any_change = any_change.transpose()?;
        let named: HashSet<&String> = given.keys().flatten().collect();
        let keys = Vec::from_iter(self.families.iter().map(|it| folded(it)));
        if any_change.is_none()
            && keys.len() > 1
            && let Some(new) = keys.iter().position(|it| !named.contains(it))
        {
            return Err(node.error(format_args!(
                "it has no times for the family {}; add them, or add time = ... for every change that it does not list",
                quote(&self.families[new])
            )));
        }
        let cell = |before: usize, after: usize| {
            let own =
                (!given.is_empty()).then(|| given.get(&[before, after].map(|it| keys[it].clone())));
            let otherwise = if before == after {
                Some(FuzzyTime::default())
            } else {
                any_change
            };
            own.flatten().copied().or(otherwise).ok_or_else(|| {
                let [before, after] = [before, after].map(|it| quote(&self.families[it]));
                node.error(format_args!(
                    "nothing gives the time from {before} to {after}; add it, or add time = ... for every change that is not listed"
                ))
            })
        };
        let all = || 0..keys.len();
        all()
            .map(|before| all().map(|after| cell(before, after)).collect())
            .collect()
    }

    /// A sheet alone is one of the orders' workbook.
    fn in_table(
        &mut self,
        [table, sheet]: [Option<&Node>; 2],
        machine: &str,
        measure: SetupMeasure,
    ) -> Result<PairTimes, Error> {
        let sheet_name = sheet.map(|it| it.text("a worksheet's name")).transpose()?;
        let file = table.unwrap_or(self.settings.table);
        let found = self
            .files
            .open(file, sheet_name, (&setup_table::rating, 1), self.notes)?;
        if let (None, Some(sheet), None) = (table, sheet, &found.sheet) {
            return Err(
                sheet.error("the table of orders is no workbook; name a file with table = \"...\"")
            );
        }
        let mut parser = found.parser(self.settings.decimal_mark);
        let mut times = TimeReader::new(&mut parser, self.settings.scale);
        // The table may know more families than this week's, and have remarks beside them.
        let in_use: HashSet<String> = self.families.iter().map(|it| folded(it)).collect();
        let pairs = setup_table::read(&found.cells, machine).and_then(|mut list| {
            list.retain(|it| in_use.contains(&folded(&it.families[1])));
            pair_times(list, measure, &mut times)
        });
        let pairs = pairs.map_err(|error| found.own(error))?;
        let mut notes = Notes::new();
        times.finish(&mut notes);
        found.finish(parser, &mut notes)?;
        self.notes.extend(
            notes
                .iter()
                .map(|note| format!("in the set-ups of {}, {note}", quote(machine))),
        );
        Ok(pairs)
    }

    /// A matrix in the order of `families`.
    fn in_order(&self, matrix: Option<&Node>) -> Result<Vec<Changeover>, Error> {
        let (families, mut found) = (&self.settings.families, Vec::new());
        let Some(matrix) = matrix else {
            return Ok(found);
        };
        if families.is_empty() {
            return Err(matrix.error("a matrix needs the order of its rows; list them in families = [...] at the file's top"));
        }
        let mut lists = std::iter::once(matrix).chain(matrix.items());
        if let Some(wrong) = lists.find(|it| it.items().len() != families.len()) {
            return Err(wrong.expected(&format!(
                "an item for each of the families {}",
                quote_some(families)
            )));
        }
        for (row, before) in matrix.items().iter().zip(families) {
            for (item, after) in row.items().iter().zip(families) {
                found.push(inline([before, after], item)?);
            }
        }
        Ok(found)
    }
}

fn time_of(
    text: &str,
    place: Place,
    (unit, spread): SetupMeasure,
    times: &mut TimeReader<'_>,
) -> Result<FuzzyTime, Error> {
    let amounts = times.amounts(text, place, unit)?;
    times.time(spread.map_or(Ok(amounts), |it| it.apply(amounts))?, place)
}

fn pair_times(
    list: Vec<Changeover>,
    measure: SetupMeasure,
    times: &mut TimeReader<'_>,
) -> Result<PairTimes, Error> {
    let mut pairs = PairTimes::new();
    for Changeover {
        families,
        text,
        place,
    } in list.into_iter().filter(|it| !is_blank(&it.text))
    {
        let about = |error: Error| {
            let [before, after] = families.each_ref().map(|it| quote(it));
            error.about(format_args!("the set-up from {before} to {after}"))
        };
        let time = time_of(&text, place, measure, times).map_err(about)?;
        if pairs
            .insert(families.each_ref().map(|it| folded(it)), time)
            .is_some()
        {
            return Err(about(
                Error::value("it is given again; expected it once").at(place),
            ));
        }
    }
    Ok(pairs)
}

/// As in `from.red = { white = 30 }`.
fn by_name(from: Option<&Node>) -> Result<Vec<Changeover>, Error> {
    let mut found = Vec::new();
    for row in from.map_or(Ok(&[][..]), Node::entries)? {
        for item in row.entries()? {
            found.push(inline([&row.key, &item.key], item)?);
        }
    }
    Ok(found)
}

fn inline(families: [&String; 2], item: &Node) -> Result<Changeover, Error> {
    Ok(Changeover {
        families: families.map(String::clone),
        text: time_text(item)?,
        place: item.place(),
    })
}
