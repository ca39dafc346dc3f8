use super::caches::GeneralScorer;
use super::change::{Arrivals, Change, OrderView};
use super::kernel;
use super::vectors::LaneScratch;
use crate::lanes::LANES;
use crate::objectives::{FLOW_TIME, MAKESPAN, OBJECTIVE_COUNT, TARDINESS};
use crate::orders::Move;
use crate::scoring::scorer::{FactoryScores, FactoryValues, Needs, Order, Request, Scorer};
use crate::shop::{Capabilities, Times};

/// The tardiness of all cases goes to the first component, since it is only ever added up.
impl Scorer for GeneralScorer {
    type Scratch = LaneScratch;

    const CAN: Capabilities = Capabilities::GENERAL;

    fn reset(&mut self, times: &Times, factory: usize, len: usize) {
        let rules = times.rules();
        self.make_room(times, len);
        self.last_families[..rules.family_width].copy_from_slice(&rules.first_families[factory]);
        self.next_families[..rules.family_width].fill(rules.no_family);
        for (case, caches) in self.cases.iter_mut().enumerate() {
            let start = rules.start(factory, case);
            caches.heads[..rules.width].copy_from_slice(&start.free_at);
            caches.prefixes[0] = start.prefix;
            caches.tails[..rules.width].fill(f32::NEG_INFINITY);
        }
    }

    #[inline]
    fn invalidate(&mut self, front: usize, back: usize) {
        self.valid_heads = self.valid_heads.min(front);
        self.valid_next = self.valid_next.min(back);
        self.valid_tails = self.valid_tails.min(back);
    }

    #[inline]
    fn make_room(&mut self, times: &Times, len: usize) {
        if len >= self.capacity {
            self.grow(times, len * 5 / 4 + 1);
        }
    }

    fn evaluate(
        orders: &mut [Order<Self>],
        times: &Times,
        factory: usize,
        values: &mut FactoryValues,
    ) -> u64 {
        let Order { jobs, caches, .. } = &mut orders[factory];
        let rows = caches.cache_heads(times, factory, jobs);
        *values = FactoryValues::default();
        for (case, caches) in caches.cases.iter().enumerate() {
            let all = &caches.prefixes[jobs.len()];
            if case < times.components {
                values[case][MAKESPAN] = all.makespan;
                values[case][FLOW_TIME] = all.flow_time as f32;
            }
            values[0][TARDINESS] += all.tardiness as f32;
        }
        times.steps_of(rows)
    }

    #[inline]
    fn score(
        orders: &mut [Order<Self>],
        mut request: Request<'_, LaneScratch>,
        [own_scores, other_scores]: &mut [FactoryScores; 2],
    ) -> u64 {
        let (times, target, segment) = (request.times, request.first.target(), request.segment);
        let following = &orders[target.factory].jobs[target.position..];
        let Move::Exchange(own, _) = request.first else {
            let change = Change {
                arrivals: Arrivals::Shared(segment),
                position: target.position,
                replaced: 0,
                count: LANES.min(following.len() + 1),
            };
            return orders[target.factory].score(&mut request, &change, own_scores)
                + times.steps_of(segment.len() - 1);
        };
        let (mut partners, count) = ([0; LANES], LANES.min(following.len()));
        partners[..count].copy_from_slice(&following[..count]);
        let job = [orders[own.factory].jobs[own.position]];
        let taking = Change::replacing(own.position, Arrivals::OneEach(&partners[..count]), count);
        let giving = Change::replacing(target.position, Arrivals::Shared(&job), count);
        let steps = orders[own.factory].score(&mut request, &taking, own_scores)
            + orders[target.factory].score(&mut request, &giving, other_scores);
        // A swap adds up what its two replacements would change alone. That is exact if they lie far
        // enough apart for the machines to fall back into step between them.
        for component in 0..times.components * usize::from(own.factory == target.factory) {
            for objective in 0..OBJECTIVE_COUNT {
                let now = request.now[component][objective];
                let lanes = own_scores[component][objective].0.iter_mut();
                let lanes = lanes.zip(other_scores[component][objective].0);
                lanes.for_each(|(score, given)| *score += given - now);
            }
        }
        steps
    }
}

impl Order<GeneralScorer> {
    fn score(
        &mut self,
        request: &mut Request<'_, LaneScratch>,
        change: &Change<'_>,
        scores: &mut FactoryScores,
    ) -> u64 {
        let (times, needs, scratch) = (request.times, request.needs, &mut *request.scratch);
        scratch.fit(times.rules());
        let (caches, factory, jobs) = (&mut self.caches, self.factory, &self.jobs[..]);
        let rest = &jobs[change.position + change.replaced..];
        caches.cache_next_families(times, factory, rest);
        let (rows, cases) = if needs == Needs::AllObjectives {
            let heads = caches.cache_heads(times, factory, jobs);
            (heads + rest.len(), times.cases)
        } else {
            let before = &jobs[..change.position_of(change.count - 1)];
            let heads = caches.cache_heads(times, factory, before);
            let tails = caches.cache_tails(times, factory, rest, &mut scratch.setups[0]);
            (heads + tails, times.components)
        };
        for (index, case) in caches.cases[..cases].iter().enumerate() {
            let order = OrderView {
                rules: times.rules_in(factory, index),
                jobs,
                caches,
                case,
            };
            let found = kernel::score(request.level, &order, change, needs, scratch);
            if index == 0 {
                scores[0] = found;
                continue;
            }
            if index < times.components {
                scores[index][..TARDINESS].copy_from_slice(&found[..TARDINESS]);
            }
            let lanes = scores[0][TARDINESS].0.iter_mut().zip(found[TARDINESS].0);
            lanes.for_each(|(sum, tardiness)| *sum += tardiness);
        }
        times.steps_of(rows + GeneralScorer::CAN.rows_per_vector)
    }
}
