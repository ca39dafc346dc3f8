//! The sheet with a row for each order.

use dffsp_model::{Delivery, FuzzyTime, Timetable};
use rust_xlsxwriter::{DataValidation, Worksheet, XlsxError};

use super::cell::Cell;
use super::sheet::{Column, Sheet, Tone};
use super::subject::Subject;
use crate::lexicon::plan_workbook::{ORDER, ORDERS_SHEET, ORIGINAL_SHEET, SEQUENCE, SITE};

/// The sheet, and its hidden twin. `deliveries` is by job.
pub(super) fn sheets(
    subject: &Subject<'_>,
    timetable: &Timetable,
    deliveries: &[Delivery],
) -> Result<[Worksheet; 2], XlsxError> {
    let fields = fields(subject);
    let table = |name| {
        let columns = fields.iter().map(|field| field.column(subject)).collect();
        let mut sheet = Sheet::new(name, captions(subject, deliveries), columns)?;
        for factory in timetable
            .operations()
            .chunk_by(|a, b| a.factory == b.factory)
        {
            for (position, operations) in factory.chunk_by(|a, b| a.job == b.job).enumerate() {
                let (job, start) = (operations[0].job, operations[0].start.usual());
                let delivery = &deliveries[job];
                let [start, finish] = subject.span(start, delivery.completion.usual());
                let order = Order {
                    job,
                    position,
                    delivery,
                    start,
                    finish,
                };
                let tone = if delivery.is_late() {
                    Tone::Alarm
                } else {
                    Tone::Plain
                };
                sheet.push(fields.iter().map(|field| field.cell(subject, &order)), tone)?;
            }
        }
        Ok::<_, XlsxError>(sheet)
    };
    let (mut orders, mut original) = (table(ORDERS_SHEET)?, table(ORIGINAL_SHEET)?);
    orders.add_filter()?;
    if let Some(sites) = site_menu(subject) {
        let (first, last) = (orders.header_row + 1, orders.last_row);
        (orders.worksheet).add_data_validation(first, 1, last, 1, &sites)?;
    }
    original.worksheet.set_hidden(true);
    Ok([orders.finish()?, original.finish()?])
}

struct Order<'a> {
    job: usize,
    position: usize,
    delivery: &'a Delivery,
    start: Cell<'a>,
    finish: Cell<'a>,
}

#[derive(Clone, Copy)]
enum Field {
    Name,
    Site,
    Sequence,
    Begun,
    Family,
    Start,
    Finish,
    Promised,
    Chance,
    Lateness,
    Earliest,
    Latest,
}

/// Those that say something of this shop.
fn fields(subject: &Subject<'_>) -> Vec<Field> {
    let (features, is_fuzzy) = (subject.instance.features(), !subject.instance.is_crisp());
    let all = [
        (Field::Name, true),
        (Field::Site, subject.has_sites()),
        (Field::Sequence, true),
        (Field::Begun, features.fixed_jobs),
        (Field::Family, features.families),
        (Field::Start, true),
        (Field::Finish, true),
        (Field::Promised, features.due_dates),
        (Field::Chance, features.due_dates && subject.risk.is_some()),
        (Field::Lateness, features.due_dates),
        (Field::Earliest, is_fuzzy),
        (Field::Latest, is_fuzzy),
    ];
    all.into_iter().filter(|it| it.1).map(|it| it.0).collect()
}

impl Field {
    fn column(self, subject: &Subject<'_>) -> Column {
        match self {
            Self::Name => Column::of_text(ORDER),
            Self::Site if subject.instance.factory_names().is_empty() => {
                Column::new(SITE, "0").editable()
            }
            Self::Site => Column::of_text(SITE).editable(),
            Self::Sequence => Column::new(SEQUENCE, "General").editable(),
            Self::Begun => Column::of_text("Begun"),
            Self::Family => Column::of_text("Family"),
            Self::Start => subject.moment_column("Planned start"),
            Self::Finish => subject.moment_column("Planned finish"),
            Self::Promised => subject.moment_column("Promised"),
            Self::Chance => Column::new("Chance on time", "0%"),
            Self::Lateness if subject.instance.calendar().is_some() => {
                Column::new("Late by (days)", "0.00")
            }
            Self::Lateness => subject.duration_column("Late by"),
            Self::Earliest => subject.moment_column("Finish at best"),
            Self::Latest => subject.moment_column("Finish at worst"),
        }
    }

    fn cell<'a>(self, subject: &Subject<'a>, order: &Order<'a>) -> Cell<'a> {
        let (instance, job, delivery) = (subject.instance, order.job, order.delivery);
        let cell = match self {
            Self::Name => Some(Cell::name(&instance.job_names()[job])),
            Self::Site => Some(subject.site(delivery.factory)),
            Self::Sequence => Some(Cell::count(order.position + 1)),
            Self::Begun => instance.fixed_in(job).map(|_| Cell::text("yes")),
            Self::Family => subject.family_name(job).map(Cell::text),
            Self::Start => Some(order.start.clone()),
            Self::Finish => Some(order.finish.clone()),
            Self::Promised => Some(subject.due(job)),
            Self::Chance => (subject.risk.and_then(|it| it.chance_on_time(job)))
                .zip(delivery.lateness)
                .map(|(share, lateness)| chance(share, lateness)),
            Self::Lateness => (delivery.lateness.filter(|_| delivery.is_late())).map(|lateness| {
                match subject.clock.overdue(job, delivery) {
                    Some(overdue) => Cell::Number(overdue.as_secs_f64() / 86_400.0),
                    None => Cell::Number(lateness.usual().to_f64()),
                }
            }),
            Self::Earliest => Some(subject.finish(delivery.completion.best())),
            Self::Latest => Some(subject.finish(delivery.completion.worst())),
        };
        cell.unwrap_or(Cell::Empty)
    }
}

/// In whole per cent. It is 0 or 100 only where the best and the worst case agree.
fn chance(share: f64, lateness: FuzzyTime) -> Cell<'static> {
    let is_certain = lateness.best() > 0.into() || lateness.worst() == 0.into();
    let rounded = (share * 100.0).round().clamp(1.0, 99.0) / 100.0;
    Cell::Number(if is_certain { share } else { rounded })
}

fn captions(subject: &Subject<'_>, deliveries: &[Delivery]) -> Vec<String> {
    let [best, usual, worst] = [0, 1, 2].map(|case| {
        let finishes = deliveries.iter().map(|it| it.completion.to_array()[case]);
        subject.clock.finish(finishes.max().unwrap_or_default())
    });
    let mut summary = if subject.instance.is_crisp() {
        format!("All done: {usual}.")
    } else {
        format!("All done: {usual} at the usual times (at best {best}, at worst {worst}).")
    };
    if subject.instance.features().due_dates {
        let late = deliveries
            .iter()
            .filter(|delivery| delivery.is_late())
            .count();
        let promised = deliveries.iter().filter(|it| it.lateness.is_some()).count();
        summary += &format!(" Late orders, in bold: {late} of {promised}.");
    }
    let editable = if subject.has_sites() {
        format!("{SITE} and {SEQUENCE}")
    } else {
        SEQUENCE.to_owned()
    };
    let guide = format!(
        "To change the plan, edit {editable} (yellow), save, and have the file evaluated for the new \
         times. Only {ORDER} and the yellow cells are read. The numbers count, however the rows are \
         sorted: 2.5 goes between 2 and 3, and an order with no number follows the one above it."
    );
    vec![subject.title.clone(), summary, guide]
}

/// `None` where Excel could not list the names.
fn site_menu(subject: &Subject<'_>) -> Option<DataValidation> {
    let names = subject.instance.factory_names();
    let is_plain = |letter: char| letter.is_alphanumeric() || " -.()".contains(letter);
    let is_word =
        |name: &String| name.starts_with(char::is_alphabetic) && name.chars().all(is_plain);
    let fits = names.len() > 1 && names.iter().all(is_word);
    DataValidation::new()
        .allow_list_strings(names)
        .ok()
        .filter(|_| fits)
}
