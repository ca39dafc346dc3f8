//! Where the walks run, how many there are, and each one's weighting.

use moea_core::{Rng, RngExt};

use crate::anneal::three_shares;
use crate::objectives::{FLOW_TIME, MAKESPAN, Objectives, Point, TARDINESS};
use crate::shop::{Int16Units, Times};
use crate::tuning::{COMPETING_WALKS, GOLDEN_RATIO, MOST_JOBS_FOR_COMPETING_WALKS, WALKS};

/// The 16-bit kernel proposes moves by their makespans, which says too little of flow time alone.
pub(super) fn uses_int16(times: &Times, focus: Option<usize>) -> bool {
    focus != Some(FLOW_TIME) && Int16Units::suit(times)
}

/// How many walks make the best use of one thread.
pub(crate) fn least_walks(times: &Times, focus: Option<usize>) -> usize {
    match focus {
        None => WALKS,
        Some(MAKESPAN)
            if times.jobs <= MOST_JOBS_FOR_COMPETING_WALKS && uses_int16(times, focus) =>
        {
            COMPETING_WALKS
        }
        Some(_) => 1,
    }
}

/// The objectives' shares in the cost of one of `walks`, for one round. Over the whole front, each
/// walk draws from a band of its own, and the last takes the first objective alone: the makespan is
/// much faster to score.
pub(super) fn shares(
    objectives: &Objectives,
    focus: Option<usize>,
    walk: usize,
    walks: usize,
    rng: &mut Rng,
) -> Point {
    let alone = |objective| std::array::from_fn(|axis| f32::from(axis == objective));
    if let Some(focus) = focus {
        return alone(focus);
    }
    if walks > 1 && walk + 1 == walks {
        return alone(objectives.chosen()[0]);
    }
    let draw: f32 = rng.random();
    if objectives.chosen().len() == 2 {
        let first = match walks {
            1 => draw,
            _ => ((walk as f32 + (draw - 0.5)) / (walks - 1) as f32).clamp(0.0, 1.0),
        };
        return objectives.spread(&[first, 1.0 - first]);
    }
    match walk {
        _ if walks <= 3 => three_shares(draw, rng.random()),
        0 => alone(TARDINESS),
        1 => alone(FLOW_TIME),
        _ => {
            let (band, bands) = ((walk - 2) as f32, (walks - 3) as f32);
            let side = (band * GOLDEN_RATIO as f32).fract() * (bands - 1.0) + rng.random::<f32>();
            three_shares((band + draw) / bands, side / bands)
        }
    }
}
