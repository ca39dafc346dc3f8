//! Each factory's band: its heading, axis, machines and due dates.

use dffsp_model::{Delivery, FuzzyTime};

use super::canvas::{Canvas, block};
use super::drawing::{Drawing, LONGEST_NAME, MARGIN};
use super::due_dates::DueDates;
use super::row::draw_row;
use super::text::XmlText;
use super::ticks;

const HEADING_HEIGHT: f64 = 34.0;
const LABEL_HEIGHT: f64 = 16.0;

/// Draws the bands from the origin down, and returns where they end.
pub(super) fn draw_bands(canvas: &mut Canvas, drawing: &Drawing<'_>) -> f64 {
    let (axis, mut top) = (&drawing.axis, 0.0);
    let (dates, times) = (ticks::dates(axis), ticks::times(axis));
    let centred = r#"class="quiet" text-anchor="middle""#;
    let resources = drawing.timetable.resources();
    for resources in resources.chunk_by(|a, b| a.factory == b.factory) {
        let finish = draw_heading(canvas, drawing, resources[0].factory, top);
        let [best, usual, worst] = axis.finish_xs(finish);
        top += HEADING_HEIGHT;
        for (ticks, style) in [(&dates, r#"class="date""#), (&times, centred)] {
            for tick in ticks {
                canvas.text(style, tick.x, top + 11.0, &tick.label);
            }
            top += if ticks.is_empty() { 0.0 } else { LABEL_HEIGHT };
        }

        let row_top = |row| top + drawing.row_height * row as f64;
        let due_dates = DueDates::new(drawing, drawing.timetable.jobs(resources[0].factory));
        let height = row_top(resources.len()) + due_dates.height() - top;
        let upright = |x: f64| format!("M{x:.1} {top}v{height}");
        let between = |left, right| block(left, top, right - left, height);
        canvas.path("plot", &between(axis.left, axis.right));
        if best < worst {
            canvas.path("range", &between(best, worst));
        }
        let grid = dates.iter().chain(&times).map(|tick| upright(tick.x));
        canvas.path("grid", &String::from_iter(grid));
        for (x, gap) in axis.gaps() {
            let [from, until] = gap.dates.map(|date| drawing.clock.date(date));
            let tip = format!("Closed from {from} to {until}");
            canvas.shape(gap.mark, None, &between(x, x + gap.width), Some(&tip));
        }
        for (row, resource) in resources.iter().enumerate() {
            draw_row(canvas, drawing, resource, row_top(row));
        }
        canvas.path("finish", &upright(usual));
        if let Some(deadline) = drawing.deadline {
            canvas.path("deadline", &upright(axis.finish_x(deadline)));
        }
        due_dates.draw(canvas, drawing, row_top(resources.len()));
        top += height;
    }
    top
}

/// Returns the factory's finish.
fn draw_heading(canvas: &mut Canvas, drawing: &Drawing<'_>, factory: usize, top: f64) -> FuzzyTime {
    let name = match drawing.instance.factory_names().get(factory) {
        Some(name) => drawing.factory_names.shortened(name, 2.0 * LONGEST_NAME),
        None => format!("Factory {}", factory + 1),
    };
    let jobs = drawing.timetable.jobs(factory);
    let deliveries = jobs.iter().map(|&job| &drawing.timetable.deliveries()[job]);
    let late = match deliveries.clone().filter(|job| job.is_late()).count() {
        0 => String::new(),
        count => format!(", {count} late"),
    };
    let (count, finish) = (jobs.len(), Delivery::last_finish(deliveries));
    let (name, done) = (XmlText(&name), drawing.clock.finishes(finish));
    let (jobs, y) = (if count == 1 { "job" } else { "jobs" }, top + 26.0);
    canvas.raw(format_args!(
        r#"<text class="factory" x="{MARGIN}" y="{y}">{name}<tspan class="quiet" dx="10">{count} {jobs}{late}, done {done}</tspan></text>"#
    ));
    finish
}
