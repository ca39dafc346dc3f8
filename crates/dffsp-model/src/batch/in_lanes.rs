//! The batch evaluator of the paper's shop and objectives, on vector lanes.

use std::cell::RefCell;
use std::hint::select_unpredictable;

use super::kernel::{self, LaneTotals, LaneWords};
use super::lanes::{self, DecodedLanes, LANES};
use super::packing::{self, Fields, PackedTimes};
use crate::{Criteria, FlowTime, FuzzyTime, Genome, Instance, InstructionSet, Maximum};

#[derive(Default)]
struct BatchScratch {
    lanes: DecodedLanes,
    completions: Vec<LaneWords>,
    totals: Vec<LaneTotals>,
}

thread_local! {
    static SCRATCH: RefCell<BatchScratch> = RefCell::default();
}

/// The genomes must fit the instance.
pub(super) fn evaluate(
    (times, instruction_set): (&PackedTimes, InstructionSet),
    instance: &Instance,
    criteria: Criteria,
    genomes: &[Genome],
    objectives: &mut [[FuzzyTime; 2]],
) {
    let lanes_per_genome = lanes::per_genome(instance);
    SCRATCH.with_borrow_mut(
        |BatchScratch {
             lanes,
             completions,
             totals,
         }| {
            // As many genomes as there are lanes fill a whole number of groups.
            for (genomes, objectives) in genomes.chunks(LANES).zip(objectives.chunks_mut(LANES)) {
                lanes.decode(instance, genomes, times);
                totals.clear();
                totals.extend(
                    lanes
                        .groups()
                        .map(|group| kernel::run(instruction_set, times, group, completions)),
                );
                for (genome, objectives) in objectives.iter_mut().enumerate() {
                    let (mut makespan, mut flow_time) = ([0; 3], [0; 3]);
                    for lane in genome * lanes_per_genome..(genome + 1) * lanes_per_genome {
                        let (own_makespan, own_flow_time) =
                            totals[lane / LANES].lane(lane % LANES, lanes.padding(lane));
                        makespan = maximum(criteria.maximum, makespan, own_makespan);
                        flow_time = match criteria.flow_time {
                            FlowTime::Max => maximum(criteria.maximum, flow_time, own_flow_time),
                            FlowTime::Sum => {
                                [0, 1, 2].map(|field| flow_time[field] + own_flow_time[field])
                            }
                        };
                    }
                    let time = |fields| {
                        instance.time_from_ticks(packing::to_ticks(criteria.maximum, fields))
                    };
                    *objectives = [time(makespan), time(flow_time)];
                }
            }
        },
    );
}

#[inline]
fn maximum(maximum: Maximum, a: Fields, b: Fields) -> Fields {
    let b_ranks_higher =
        (b[0] > a[0]) | (b[0] == a[0]) & ((b[1] > a[1]) | (b[1] == a[1]) & (b[2] > a[2]));
    match maximum {
        Maximum::Ranking => {
            [0, 1, 2].map(|field| select_unpredictable(b_ranks_higher, b[field], a[field]))
        }
        Maximum::Componentwise => [0, 1, 2].map(|field| a[field].max(b[field])),
    }
}
