//! The sheet with a row for each order.

use dffsp_model::{ActivityKind, Decimal, Delivery, Risk};
use rust_xlsxwriter::{DataValidation, Worksheet, XlsxError};

use super::cell::Cell;
use super::sheet::{Column, Sheet, Tone};
use super::subject::Subject;
use crate::lexicon::plan_workbook::{ORDER, ORDERS_SHEET, ORIGINAL_SHEET, SEQUENCE, SITE};

/// The sheet, and its hidden twin.
pub(super) fn sheets(
    subject: &Subject<'_>,
    risk: Option<&Risk>,
) -> Result<[Worksheet; 2], XlsxError> {
    let (columns, rows) = table(subject, risk);
    let mut orders = Sheet::new(ORDERS_SHEET, captions(subject), columns.clone())?;
    let mut original = Sheet::new(ORIGINAL_SHEET, captions(subject), columns)?;
    let factories = 0..subject.instance.factory_count();
    for &job in factories.flat_map(|factory| subject.timetable.jobs(factory)) {
        let is_late = subject.timetable.deliveries()[job].is_late();
        let tone = if is_late { Tone::Alarm } else { Tone::Plain };
        orders.push(&rows[job], tone)?;
        original.push(&rows[job], tone)?;
    }
    orders.add_filter()?;
    if let Some(sites) = site_menu(subject.instance.factory_names()) {
        let (first, last) = (orders.header_row + 1, orders.last_row);
        (orders.worksheet).add_data_validation(first, 1, last, 1, &sites)?;
    }
    original.worksheet.set_hidden(true);
    Ok([orders.finish()?, original.finish()?])
}

/// The columns that say something of this shop, and each job's cells in them.
fn table<'a>(subject: &Subject<'a>, risk: Option<&Risk>) -> (Vec<Column>, Vec<Vec<Cell<'a>>>) {
    let (instance, clock, has) = (subject.instance, subject.clock, subject.instance.features());
    let (deliveries, starts) = (subject.timetable.deliveries(), starts(subject));
    let (mut columns, mut rows) = (Vec::new(), vec![Vec::new(); deliveries.len()]);
    let mut add = |is_shown: bool, column, cell: &dyn Fn(usize) -> Option<Cell<'a>>| {
        if is_shown {
            columns.push(column);
            for (job, row) in rows.iter_mut().enumerate() {
                row.push(cell(job).unwrap_or(Cell::Empty));
            }
        }
    };
    let (text, moment) = (Column::of_text, |heading| subject.moment_column(heading));
    let done = |job: usize| deliveries[job].completion;
    add(true, text(ORDER), &|job| {
        Some(Cell::name(&instance.job_names()[job]))
    });
    let site = Column::new(SITE, if has.factory_names { "@" } else { "0" });
    add(subject.has_sites(), site.editable(), &|job| {
        Some(subject.site(deliveries[job].factory))
    });
    add(true, Column::new(SEQUENCE, "General").editable(), &|job| {
        Some(Cell::count(deliveries[job].position + 1))
    });
    add(has.fixed_jobs, text("Begun"), &|job| {
        instance.fixed_in(job).map(|_| Cell::text("yes"))
    });
    add(has.families, text("Family"), &|job| {
        subject.family_name(instance.family(job)).map(Cell::text)
    });
    add(true, moment("Planned start"), &|job| {
        Some(subject.start(starts[job]?, done(job).usual()))
    });
    add(true, moment("Planned finish"), &|job| {
        Some(subject.finish(done(job).usual()))
    });
    add(has.due_dates, moment("Promised"), &|job| {
        Some(subject.moment(instance.due(job)?, clock.promised_date(job)))
    });
    let on_time = Column::new("Chance on time", "0%");
    add(has.due_dates && risk.is_some(), on_time, &|job| {
        let (percent, late) = (
            (risk?.chance_on_time(job)? * 100.0).round(),
            deliveries[job].lateness?,
        );
        // It is 0 or 100 only where the best and the worst case agree.
        let doubt = f64::from(late.best() == 0.into() && late.worst() > 0.into());
        Some(Cell::Number(percent.clamp(doubt, 100.0 - doubt) / 100.0))
    });
    let late_by = match instance.calendar() {
        Some(_) => Column::new("Late by (days)", "0.00"),
        None => subject.duration_column("Late by"),
    };
    add(has.due_dates, late_by, &|job| {
        let delivery = Some(&deliveries[job]).filter(|own| own.is_late())?;
        Some(Cell::Number(match clock.overdue(job, delivery) {
            Some(overdue) => overdue.as_secs_f64() / 86_400.0,
            None => delivery.lateness?.usual().to_f64(),
        }))
    });
    for (heading, case) in [("Finish at best", 0), ("Finish at worst", 2)] {
        add(!instance.is_crisp(), moment(heading), &|job| {
            Some(subject.finish(done(job).to_array()[case]))
        });
    }
    (columns, rows)
}

/// By job, the usual start of its work at the first station that it visits.
fn starts(subject: &Subject<'_>) -> Vec<Option<Decimal>> {
    let resources = subject.timetable.resources();
    let mut starts = vec![None; subject.instance.job_count()];
    let activities = resources.iter().flat_map(|resource| &resource.activities);
    for work in activities.filter(|own| own.kind == ActivityKind::Work) {
        starts[work.job].get_or_insert_with(|| work.start.usual());
    }
    starts
}

fn captions(subject: &Subject<'_>) -> Vec<String> {
    let deliveries = subject.timetable.deliveries();
    let finish = subject.clock.finishes(Delivery::last_finish(deliveries));
    let mut summary = format!("All done {finish}.");
    if let promised @ 1.. = deliveries.iter().filter_map(|job| job.lateness).count() {
        let late = deliveries.iter().filter(|job| job.is_late()).count();
        summary += &format!(" Late orders, in bold: {late} of {promised}.");
    }
    let editable = [SITE, SEQUENCE][usize::from(!subject.has_sites())..].join(" and ");
    let guide = format!(
        "To change the plan, edit {editable} (yellow), save, and have the file evaluated for the new \
         times. Only {ORDER} and the yellow cells are read. The numbers count, however the rows are \
         sorted: 2.5 goes between 2 and 3, and an order with no number follows the one above it."
    );
    vec![subject.title.to_owned(), summary, guide]
}

/// `None` where Excel could not list the names.
fn site_menu(names: &[String]) -> Option<DataValidation> {
    let is_plain = |letter: char| letter.is_alphanumeric() || " -.()".contains(letter);
    let is_word =
        |name: &String| name.starts_with(char::is_alphabetic) && name.chars().all(is_plain);
    let menu = DataValidation::new().allow_list_strings(names).ok();
    menu.filter(|_| names.len() > 1 && names.iter().all(is_word))
}
