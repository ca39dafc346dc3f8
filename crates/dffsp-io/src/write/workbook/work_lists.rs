//! What each machine does, in order.

use dffsp_model::{Activity, ActivityKind, Resource};
use rust_xlsxwriter::XlsxError;

use super::cell::Cell;
use super::sheet::{Column, Sheet, Tone};
use super::sheet_names::SheetNames;
use super::subject::Subject;
use crate::lexicon::plan_workbook::{ORDER, ORDERS_SHEET, SITE};

/// With more machines, all lists share a sheet.
const MOST_SHEETS: usize = 100;
/// In all lists together. A sheet could hold four times as many, but memory grows with them.
const MOST_ROWS: usize = 250_000;
/// Excel's limit.
const MOST_PAGE_BREAKS: usize = 1023;

/// A sheet for each machine that has work, or one for all.
pub(super) fn sheets(subject: &Subject<'_>) -> Result<Vec<Sheet>, XlsxError> {
    let (instance, resources) = (subject.instance, subject.timetable.resources());
    let mut resources = Vec::from_iter(resources.iter().filter(|own| !own.activities.is_empty()));
    let rows = resources.iter().flat_map(|own| listed(own)).count();
    let (length, shortfall) = shorten(&mut resources, rows, MOST_ROWS);
    let has_remarks = instance.features().families || instance.features().blocking;
    let mut guide = subject.title.to_owned();
    guide.extend((!instance.is_crisp()).then_some(", at the usual times"));
    guide += &format!(". Changes count only on the sheet {ORDERS_SHEET}.");
    let empty_sheet = |name: &str, title: String, mut columns: Vec<Column>| {
        columns.extend([Column::new("No.", "0"), Column::of_text(ORDER)]);
        columns.extend(has_remarks.then(|| Column::of_text("What")));
        columns.extend(["Start", "Finish"].map(|heading| subject.moment_column(heading)));
        columns.push(subject.duration_column("Takes"));
        let captions = [title, guide.clone()].into_iter().chain(shortfall.clone());
        Sheet::new(name, captions.collect(), columns)
    };
    let fill = |sheet: &mut Sheet, lead: &[Cell<'_>], resource: &Resource| {
        let mut family = resource.family;
        listed(resource).take(length).try_for_each(|activity| {
            let (mut cells, tone) = row(subject, activity, family, has_remarks);
            family = instance.family(activity.job);
            cells.splice(..0, lead.iter().cloned());
            sheet.push(&cells, tone)
        })
    };

    if resources.len() > MOST_SHEETS {
        let title = format!("The work of all {} stations, on one sheet", resources.len());
        let columns = vec![Column::of_text(SITE), Column::of_text("Station")];
        let (mut sheet, mut breaks) = (empty_sheet("Work lists", title, columns)?, Vec::new());
        for resource in resources {
            breaks.push(sheet.last_row + 1);
            let lead = [subject.site(resource.factory), Cell::text(&resource.name)];
            fill(&mut sheet, &lead, resource)?;
        }
        if breaks.len() <= MOST_PAGE_BREAKS {
            sheet.worksheet.set_page_breaks(&breaks[1..])?;
        }
        return sheet.add_filter().map(|()| vec![sheet]);
    }
    let mut names = SheetNames::new();
    let sheet = |resource: &Resource| {
        let site = match instance.factory_names().get(resource.factory) {
            None if subject.has_sites() => Some(format!("{SITE} {}", resource.factory + 1)),
            name => name.cloned(),
        };
        let name = names.claim(site.as_deref().unwrap_or(""), &resource.name);
        let title = site.map_or(String::new(), |site| site + ": ") + &resource.name;
        let mut sheet = empty_sheet(&name, title, Vec::new())?;
        fill(&mut sheet, &[], resource).map(|()| sheet)
    };
    resources.into_iter().map(sheet).collect()
}

/// A machine may be held in the worst case alone, and such a hold is left out.
fn listed(resource: &Resource) -> impl Iterator<Item = &Activity> {
    let takes_time = |own: &Activity| own.start.usual() < own.finish.usual();
    (resource.activities.iter())
        .filter(move |own| own.kind != ActivityKind::Hold || takes_time(own))
}

/// The row of an activity that follows one of the family `before`.
fn row<'a>(
    subject: &Subject<'a>,
    activity: &Activity,
    before: Option<usize>,
    has_remarks: bool,
) -> (Vec<Cell<'a>>, Tone) {
    let (job, before) = (activity.job, subject.family_name(before));
    let [start, finish] = [activity.start.usual(), activity.finish.usual()];
    let family = subject.family_name(subject.instance.family(job));
    let aside = |remark: String| (Cell::Empty, Cell::text(remark), Tone::Aside);
    let (number, remark, tone) = match (activity.kind, before.zip(family)) {
        (ActivityKind::Setup, Some((from, to))) => aside(format!("Set-up: {from} to {to}")),
        (ActivityKind::Setup, None) => aside("Set-up".into()),
        (ActivityKind::Hold, _) => aside("Waits to move on".into()),
        (ActivityKind::Work, _) => {
            let number = Cell::count(subject.timetable.deliveries()[job].position + 1);
            (number, family.map_or(Cell::Empty, Cell::text), Tone::Plain)
        }
    };
    let mut cells = vec![number, Cell::text(&subject.instance.job_names()[job])];
    cells.extend(has_remarks.then_some(remark));
    let length = Cell::Number(((finish.to_f64() - start.to_f64()) * 1e6).round() / 1e6);
    cells.extend([subject.start(start, finish), subject.finish(finish), length]);
    (cells, tone)
}

/// How many rows each list keeps if there are too many in all, and a sentence that says so.
fn shorten<T>(lists: &mut Vec<T>, rows: usize, most_rows: usize) -> (usize, Option<String>) {
    if rows <= most_rows {
        return (rows, None);
    }
    let which = match lists.len() {
        all if all > most_rows => format!("only {most_rows} of {all} stations are listed, and "),
        _ => String::new(),
    };
    lists.truncate(most_rows);
    let length = most_rows / lists.len();
    let shortfall = format!(
        "The whole work would take {rows} rows, so {which}each list ends after {length}. \
         The timetable has it all."
    );
    (length, Some(shortfall))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_rows_are_cut_and_told() {
        let cut = |most_rows| {
            let mut lists = vec![(); 3];
            let (length, note) = shorten(&mut lists, 9, most_rows);
            ([lists.len(), length], note.unwrap_or_default())
        };
        assert_eq!(cut(9), ([3, 9], String::new()));
        assert_eq!([cut(8).0, cut(2).0], [[3, 2], [2, 1]]);
        assert!(cut(8).1.contains("take 9 rows, so each list ends after 2."));
        assert!(cut(2).1.contains("only 2 of 3 stations are listed"));
    }
}
