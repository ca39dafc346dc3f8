//! What each station does, in order.

use std::collections::BTreeMap;

use dffsp_model::{Operation, Timetable};
use rust_xlsxwriter::XlsxError;

use super::cell::Cell;
use super::sheet::{Column, Sheet, Tone};
use super::sheet_names::SheetNames;
use super::subject::Subject;
use crate::lexicon::plan_workbook::{ORDER, ORDERS_SHEET, SITE};

/// With more stations, all lists share a sheet.
const MOST_SHEETS: usize = 100;
/// In all lists together. A sheet could hold four times as many, but memory grows with them.
const MOST_ROWS: usize = 250_000;
/// Excel's limit.
const MOST_PAGE_BREAKS: usize = 1023;

/// A factory and a machine.
type Station = (usize, usize);
type Task<'a> = (Activity, &'a Operation);

/// In the order in which a job meets them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Activity {
    Setup,
    Work,
    Hold,
}

pub(super) struct WorkLists<'a> {
    subject: &'a Subject<'a>,
    /// Each job's place in its factory's order.
    positions: Vec<usize>,
    /// Of the stations that have work.
    lists: BTreeMap<Station, Vec<Task<'a>>>,
    /// What was left out, if anything.
    shortfall: Option<String>,
    has_remarks: bool,
}

impl<'a> WorkLists<'a> {
    pub(super) fn new(subject: &'a Subject<'a>, timetable: &'a Timetable) -> Self {
        let mut positions = vec![0; subject.instance.job_count()];
        for order in subject.schedule.factories() {
            (0..).zip(order).for_each(|(at, &job)| positions[job] = at);
        }
        let mut lists = BTreeMap::<_, Vec<_>>::new();
        for (activity, spans) in [
            (Activity::Setup, timetable.setups()),
            (Activity::Work, timetable.operations()),
            (Activity::Hold, timetable.holds()),
        ] {
            // A machine may be held in the worst case alone.
            let is_shown = |it: &&Operation| {
                activity != Activity::Hold || it.start.usual() < it.finish.usual()
            };
            for span in spans.iter().filter(is_shown) {
                let list = lists.entry((span.factory, span.machine)).or_default();
                list.push((activity, span));
            }
        }
        for list in lists.values_mut() {
            list.sort_by_key(|&(activity, span)| (positions[span.job], activity));
        }
        let has_asides = !(timetable.setups().is_empty() && timetable.holds().is_empty());
        Self {
            subject,
            positions,
            shortfall: shorten(&mut lists, MOST_ROWS),
            lists,
            has_remarks: has_asides || subject.instance.features().families,
        }
    }

    /// A sheet for each station that has work, or one for all.
    pub(super) fn sheets(&self) -> Result<Vec<Sheet>, XlsxError> {
        if self.lists.len() > MOST_SHEETS {
            return Ok(vec![self.shared_sheet()?]);
        }
        let (instance, mut names) = (self.subject.instance, SheetNames::new());
        let sheet = |(&(factory, machine), list): (&Station, &Vec<Task<'_>>)| {
            let station = &instance.machine_names()[machine];
            let site = match instance.factory_names().get(factory) {
                Some(name) => name.clone(),
                None if self.subject.has_sites() => format!("{SITE} {}", factory + 1),
                None => String::new(),
            };
            let title = match &*site {
                "" => station.clone(),
                site => format!("{site}: {station}"),
            };
            let mut sheet = self.empty_sheet(&names.claim(&site, station), title, Vec::new())?;
            self.fill(&mut sheet, &[], (factory, machine), list)
                .map(|()| sheet)
        };
        self.lists.iter().map(sheet).collect()
    }

    fn shared_sheet(&self) -> Result<Sheet, XlsxError> {
        let title = format!(
            "The work of all {} stations, on one sheet",
            self.lists.len()
        );
        let columns = vec![Column::of_text(SITE), Column::of_text("Station")];
        let (mut sheet, mut breaks) = (self.empty_sheet("Work lists", title, columns)?, Vec::new());
        for (&(factory, machine), list) in &self.lists {
            let station = Cell::text(&self.subject.instance.machine_names()[machine]);
            breaks.push(sheet.last_row + 1);
            self.fill(
                &mut sheet,
                &[self.subject.site(factory), station],
                (factory, machine),
                list,
            )?;
        }
        if breaks.len() <= MOST_PAGE_BREAKS {
            sheet.worksheet.set_page_breaks(&breaks[1..])?;
        }
        sheet.add_filter()?;
        Ok(sheet)
    }

    fn empty_sheet(
        &self,
        name: &str,
        title: String,
        mut columns: Vec<Column>,
    ) -> Result<Sheet, XlsxError> {
        let subject = self.subject;
        columns.extend([Column::new("No.", "0"), Column::of_text(ORDER)]);
        columns.extend(self.has_remarks.then(|| Column::of_text("What")));
        columns.extend(["Start", "Finish"].map(|it| subject.moment_column(it)));
        columns.push(subject.duration_column("Takes"));
        let times = if subject.instance.is_crisp() {
            ""
        } else {
            ", at the usual times"
        };
        let guide = format!(
            "{}{times}. Changes count only on the sheet {ORDERS_SHEET}.",
            subject.title
        );
        let captions = [title, guide].into_iter().chain(self.shortfall.clone());
        Sheet::new(name, captions.collect(), columns)
    }

    /// Each row begins with `lead`.
    fn fill(
        &self,
        sheet: &mut Sheet,
        lead: &[Cell<'a>],
        (factory, machine): Station,
        list: &[Task<'_>],
    ) -> Result<(), XlsxError> {
        let subject = self.subject;
        let present = subject.instance.present_family(factory, machine);
        let mut previous = present.map(|family| &*subject.instance.family_names()[family]);
        for &(activity, span) in list {
            let (name, family) = (
                &subject.instance.job_names()[span.job],
                subject.family_name(span.job),
            );
            let (number, remark, tone) = match activity {
                Activity::Work => {
                    previous = family;
                    let number = Cell::count(self.positions[span.job] + 1);
                    (number, family.map_or(Cell::Empty, Cell::text), Tone::Plain)
                }
                Activity::Setup => {
                    let change = previous
                        .zip(family)
                        .map(|(from, to)| format!(": {from} to {to}"));
                    let remark = format!("Set-up{}", change.unwrap_or_default());
                    (Cell::Empty, Cell::text(remark), Tone::Aside)
                }
                Activity::Hold => (Cell::Empty, Cell::text("Waits to move on"), Tone::Aside),
            };
            let (start, finish) = (span.start.usual(), span.finish.usual());
            let length = ((finish.to_f64() - start.to_f64()) * 1e6).round() / 1e6;
            let cells = (lead.iter().cloned())
                .chain([number, Cell::text(name)])
                .chain(self.has_remarks.then_some(remark))
                .chain(subject.span(start, finish))
                .chain([Cell::Number(length)]);
            sheet.push(cells, tone)?;
        }
        Ok(())
    }
}

/// Keeps the start of each list if there are too many rows, and says so.
fn shorten<T>(lists: &mut BTreeMap<Station, Vec<T>>, most_rows: usize) -> Option<String> {
    let (rows, stations) = (lists.values().map(Vec::len).sum::<usize>(), lists.len());
    if rows <= most_rows {
        return None;
    }
    while lists.len() > most_rows {
        lists.pop_last();
    }
    let length = most_rows / lists.len();
    lists.values_mut().for_each(|list| list.truncate(length));
    let which = match lists.len() {
        kept if kept < stations => format!("only {kept} of {stations} stations are listed, and "),
        _ => String::new(),
    };
    Some(format!(
        "The whole work would take {rows} rows, so {which}each list ends after {length}. \
         The timetable has it all."
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_rows_are_cut_and_told() {
        let cut = |most_rows| {
            let mut lists = BTreeMap::from_iter((0..3).map(|at| ((0, at), vec![1, 2, 3])));
            let note = shorten(&mut lists, most_rows).unwrap_or_default();
            (Vec::from_iter(lists.into_values()), note)
        };
        assert_eq!(cut(9), (vec![vec![1, 2, 3]; 3], String::new()));
        assert_eq!(cut(8).0, [[1, 2]; 3]);
        assert!(cut(8).1.contains("take 9 rows, so each list ends after 2."));
        assert_eq!(cut(2).0, [[1]; 2]);
        assert!(cut(2).1.contains("only 2 of 3 stations are listed"));
    }
}
