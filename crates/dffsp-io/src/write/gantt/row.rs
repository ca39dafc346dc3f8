//! One machine's row.

use dffsp_model::ActivityKind::{Hold, Setup, Work};
use dffsp_model::{Activity, ActivityKind, Resource};

use super::axis::Piece;
use super::canvas::{Canvas, block};
use super::drawing::{Drawing, LONGEST_NAME};
use super::text;

/// Triangles would hide each other in a row of more jobs.
const MOST_TRIANGLES: usize = 40;
const THINNEST_BAR: f64 = 3.0;

pub(super) fn draw_row(canvas: &mut Canvas, drawing: &Drawing<'_>, resource: &Resource, top: f64) {
    let (axis, height, top) = (&drawing.axis, (drawing.row_height * 0.6).round(), top + 3.0);
    let (names, middle) = (&drawing.machine_names, top + height / 2.0 + 4.0);
    let name = names.shortened(&resource.name, LONGEST_NAME);
    canvas.text(r#"text-anchor="end""#, axis.left - 8.0, middle, &name);
    let ready = resource.ready.usual();
    for piece in axis.pieces(0.0, ready.to_f64().min(axis.end)) {
        let path = block(piece.left, top, piece.width, height);
        let tip = format!("Free from {}", drawing.clock.start(ready));
        canvas.shape("ready", None, &path, Some(&tip));
    }

    let work = select(resource, Work, |_| true);
    let hidden = if work.len() > MOST_TRIANGLES {
        work.len() - 1
    } else {
        0
    };
    let (peak, base) = (top + height, top + drawing.row_height - 5.0);
    for own in work[hidden..].iter().filter(|own| !own.finish.is_crisp()) {
        let [best, usual, worst] = axis.finish_xs(own.finish);
        let triangle = format!("M{best:.1} {base}L{usual:.1} {peak}L{worst:.1} {base}z");
        canvas.shape("spread", Some(own.job), &triangle, None);
    }

    let mut draw = |mark, activities: Vec<&Activity>, inset: f64, height| {
        for (activity, bars) in bars(drawing, &activities) {
            let has_tip = drawing.is_detailed && !matches!(mark, "fixed" | "late");
            let tip = has_tip.then(|| in_words(drawing, activity, &resource.name));
            let path = String::from_iter(bars.iter().map(|&Piece { left, width, .. }| {
                // A sliver of the background separates neighbours.
                let width = if width > 4.0 { width - 0.8 } else { width };
                block(left, top + inset, width, height)
            }));
            let job = (mark == "work").then_some(activity.job);
            canvas.shape(mark, job, &path, tip.as_deref());
            if let Some(job) = job {
                draw_name(canvas, drawing, job, &bars, middle);
            }
        }
    };
    let [setups, holds] = [Setup, Hold].map(|kind| select(resource, kind, |_| true));
    let is_fixed = |job| drawing.instance.fixed_in(job).is_some();
    let is_late = |job: usize| drawing.timetable.deliveries()[job].is_late();
    draw("hold", holds, 0.0, height);
    draw("work", work, 0.0, height);
    draw("setup", setups, height / 4.0, height / 2.0);
    draw("fixed", select(resource, Work, is_fixed), 0.0, height);
    draw("late", select(resource, Work, is_late), -2.0, 3.0);
}

/// The activities of one kind, for some of the jobs.
fn select(
    resource: &Resource,
    kind: ActivityKind,
    takes: impl Fn(usize) -> bool,
) -> Vec<&Activity> {
    let is_selected = |own: &&Activity| own.kind == kind && takes(own.job);
    resource.activities.iter().filter(is_selected).collect()
}

/// The usual span of each activity that takes time, cut at closed time.
fn bars<'a>(drawing: &Drawing<'_>, activities: &[&'a Activity]) -> Vec<(&'a Activity, Vec<Piece>)> {
    let mut all: Vec<(_, Vec<Piece>)> = Vec::new();
    for &activity in activities {
        let [start, finish] = [activity.start, activity.finish].map(|time| time.usual().to_f64());
        let mut own = Vec::new();
        for piece in drawing.axis.pieces(start, finish) {
            let last = all.last_mut().and_then(|(_, bars)| bars.last_mut());
            let joins = |last: &&mut Piece| {
                let is_thin = piece.left + piece.width - last.left < THINNEST_BAR;
                !drawing.is_detailed && is_thin && last.gaps_before == piece.gaps_before
            };
            match last.filter(joins) {
                // Joined bars are as wide as their work together, so an idle machine looks idle.
                Some(last) => last.width += piece.width,
                None => own.push(piece),
            }
        }
        all.extend((!own.is_empty()).then_some((activity, own)));
    }
    all
}

/// A job's name goes on the widest of its bars, or else across them all.
fn draw_name(canvas: &mut Canvas, drawing: &Drawing<'_>, job: usize, bars: &[Piece], y: f64) {
    let (name, last) = (&drawing.instance.job_names()[job], &bars[bars.len() - 1]);
    let widest = bars.iter().max_by(|a, b| a.width.total_cmp(&b.width));
    let (left, width) = match widest.filter(|bar| text::width(name) <= bar.width - 3.0) {
        Some(bar) => (bar.left, bar.width),
        None => (bars[0].left, last.left + last.width - bars[0].left),
    };
    let label = drawing.job_names.shortened(name, width - 3.0);
    if !label.is_empty() {
        canvas.text(r#"class="job""#, left + width / 2.0, y, &label);
    }
}

fn in_words(drawing: &Drawing<'_>, own: &Activity, machine: &str) -> String {
    let (instance, clock) = (drawing.instance, drawing.clock);
    let [start, finish] = match instance.calendar() {
        Some(_) => [clock.start(own.start.usual()), clock.finishes(own.finish)],
        None => [own.start, own.finish].map(|time| clock.with_unit(time.to_string())),
    };
    let what = ["Set-up for ", "", "Blocked by "][own.kind as usize];
    let (job, family) = (&instance.job_names()[own.job], instance.family(own.job));
    let family = family.and_then(|family| instance.family_names().get(family));
    let family = family.map_or(String::new(), |family| format!(" ({family})"));
    format!("{what}{job}{family} on {machine}: start {start}, finish {finish}")
}
