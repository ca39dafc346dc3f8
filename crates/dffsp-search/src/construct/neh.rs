//! NEH, as Naderi and Ruiz (2010) distribute it.

use crate::kernel::LANES;
use crate::meter::Meter;
use crate::plan::{Edit, Place};
use crate::shop::{Edited, Shop, totals_in_lane};
use crate::times::Times;

/// Takes jobs from the end of `waiting`, and puts each at the place, in any factory, after which
/// that factory finishes first. The jobs already in `shop` stay in front.
pub(super) fn insert_longest_first(
    times: &Times,
    shop: &mut Shop,
    meter: &mut Meter<'_>,
    waiting: &mut Vec<u32>,
) {
    let fixed: Vec<usize> = shop.lines.iter().map(|line| line.jobs().len()).collect();
    let mut scores = Edited::default();
    while meter.allows(shop.steps)
        && let Some(job) = waiting.pop()
    {
        let (mut least, mut best) = (f32::INFINITY, None);
        for (factory, &first) in fixed.iter().enumerate() {
            let end = shop.lines[factory].jobs().len() + 1;
            for position in (first..end).step_by(LANES) {
                let edit = Edit::Insert {
                    job,
                    at: Place { factory, position },
                };
                shop.score(times, edit, false, &mut scores);
                for lane in 0..LANES.min(end - position) {
                    let makespan: f32 = scores[0][..times.planes]
                        .iter()
                        .map(|scores| scores.makespan.0[lane])
                        .sum();
                    if makespan < least {
                        (least, best) = (
                            makespan,
                            Some((edit.later(lane), totals_in_lane(&scores, lane))),
                        );
                    }
                }
            }
        }
        if let Some((edit, totals)) = best {
            shop.apply(times, edit, &totals);
        }
    }
}
