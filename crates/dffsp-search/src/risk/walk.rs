//! Annealing on fixed scenarios, one move at a time, by Metropolis's rule.

use std::ops::Range;

use moea_core::{Rng, RngExt};

use super::measure::{RiskMeasure, include, moments};
use super::order::{Edit, Quantity, ScenarioOrder, Simulator};
use super::scenarios::Scenarios;
use crate::lanes::Lanes;
use crate::orders::{Move, Slot};
use crate::step_budget::StepBudget;
use crate::tuning::*;

/// Each used factory's jobs, the fixed ones too.
pub(super) type JobOrders = Vec<Vec<u32>>;

pub(super) fn steps_of(scenarios: &Scenarios, rows: usize) -> u64 {
    let per_operation = STEPS_PER_SCENARIO_OPERATION * (1 + u64::from(scenarios.has_setups()));
    (rows * (scenarios.row_len() + scenarios.blocks)) as u64 * per_operation
}

/// A factory's mean value. Time that it may spend waiting does not count, or a walk would gain all
/// of that by emptying the factory.
fn load(simulator: &Simulator<'_>, factory: usize, values: &[Lanes]) -> f32 {
    let [mean, _] = moments(values);
    match simulator.quantity {
        Quantity::Finish => (mean - simulator.scenarios.last_waits[factory]).max(0.0),
        Quantity::Tardiness => mean,
    }
}

pub(super) struct Walk<'a> {
    simulator: Simulator<'a>,
    orders: Vec<ScenarioOrder>,
    /// By factory.
    values: Vec<Vec<Lanes>>,
    loads: Vec<f32>,
    deviations: f32,
    /// A move edits one factory or two.
    edits: [Edit; 2],
    /// How far along the orders the moves are. They sweep on, so that most caches stay valid.
    along: f32,
    outcomes: Vec<Lanes>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(mut simulator: Simulator<'a>, measure: RiskMeasure, from: JobOrders) -> Self {
        let (values, outcomes) = simulator.evaluate(&from);
        let order = |(factory, jobs)| ScenarioOrder::new(simulator.scenarios, factory, jobs);
        let load = |factory: usize| load(&simulator, factory, &values[factory]);
        Self {
            loads: (0..from.len()).map(load).collect(),
            orders: from.into_iter().enumerate().map(order).collect(),
            simulator,
            values,
            deviations: measure.deviations(&outcomes),
            edits: Default::default(),
            along: 0.0,
            outcomes,
        }
    }

    pub(super) fn run(
        mut self,
        temperature: f32,
        steps: &mut StepBudget<'_>,
        rng: &mut Rng,
    ) -> JobOrders {
        self.along = rng.random();
        let (mut current, _) = self.cost_after(0);
        while steps.allows_more() {
            steps.spend(STEPS_PER_MOVE + (self.orders.len() * self.outcomes.len()) as u64);
            let Some(count) = self
                .draw(rng)
                .and_then(|(own, change)| self.edit(own, change))
            else {
                continue;
            };
            for edit in &mut self.edits[..count] {
                let rows = self.orders[edit.factory].score(&mut self.simulator, edit);
                steps.spend(steps_of(self.simulator.scenarios, rows));
            }
            let (cost, loads) = self.cost_after(count);
            if cost <= current - temperature * libm::logf(1.0 - rng.random::<f32>()) {
                current = cost;
                for (edit, load) in self.edits[..count].iter().zip(loads) {
                    self.orders[edit.factory].apply(edit);
                    self.values[edit.factory].clone_from(&edit.result.values);
                    self.loads[edit.factory] = load;
                }
            }
        }
        self.orders.into_iter().map(|order| order.jobs).collect()
    }

    /// The cost after the first `count` edits, and the loads of their factories.
    fn cost_after(&mut self, count: usize) -> (f32, [f32; 2]) {
        let (edits, mut loads, mut total) = (&self.edits[..count], [0.0; 2], 0.0);
        self.outcomes.fill(Lanes::default());
        for (factory, values) in self.values.iter().enumerate() {
            let (values, load) = match edits.iter().position(|edit| edit.factory == factory) {
                Some(edit) => {
                    loads[edit] = load(&self.simulator, factory, &edits[edit].result.values);
                    (&edits[edit].result.values, loads[edit])
                }
                None => (values, self.loads[factory]),
            };
            include(self.simulator.quantity, &mut self.outcomes, values);
            total += load;
        }
        let [mean, deviation] = moments(&self.outcomes);
        let (own, share) = (mean + self.deviations * deviation, RISK_SHARE_OF_MEAN);
        let cost = (1.0 - share) * own + share * total / self.orders.len() as f32;
        (cost, loads)
    }

    /// A job's slot and a move for it, unless the draw lies outside the free jobs.
    fn draw(&mut self, rng: &mut Rng) -> Option<(Slot, Move)> {
        let scenarios = self.simulator.scenarios;
        let (instance, factories) = (&scenarios.instance, &scenarios.factories);
        let [transfers, swaps, is_far, backwards] = rng.random::<u32>().to_le_bytes();
        let (swaps, is_far) = (swaps < RISK_SWAP_CHANCE, is_far < RISK_FAR_CHANCE);
        self.along = (self.along + rng.random::<f32>() / instance.job_count() as f32).fract();
        let own = rng.random_range(0..factories.len() as u32) as usize;
        let other = match factories.len() as u32 - 1 {
            others if others > 0 && transfers < RISK_TRANSFER_CHANCE => {
                (own + 1 + rng.random_range(0..others) as usize) % factories.len()
            }
            _ => own,
        };
        let free = |factory: usize, more: usize| {
            instance.fixed_jobs(factories[factory]).len()..self.orders[factory].jobs.len() + more
        };
        let sources = free(own, 0);
        let targets = free(other, usize::from(own != other && !swaps));
        if sources.is_empty() || targets.is_empty() {
            return None;
        }
        let at = |range: &Range<usize>| {
            (range.start + (self.along * range.len() as f32) as usize).min(range.end - 1)
        };
        let reach = rng.random_range(usize::from(own == other)..=RISK_REACH);
        let position = match (is_far, backwards % 2) {
            (true, _) => rng.random_range(targets.start as u32..targets.end as u32) as usize,
            (false, 0) => at(&targets) + reach,
            (false, _) => at(&targets).wrapping_sub(reach),
        };
        let (from, to) = (Slot::new(own, at(&sources)), Slot::new(other, position));
        let change = [Move::Insert(to), Move::Exchange(from, to)][usize::from(swaps)];
        (targets.contains(&position) && from != to).then_some((from, change))
    }

    /// Sets the edits that a move makes, and returns their number if its jobs may go where it says.
    fn edit(&mut self, own: Slot, change: Move) -> Option<usize> {
        let (other, swaps) = (change.target(), matches!(change, Move::Exchange(..)));
        let (from, to) = (own.position, other.position);
        let (jobs, [first, second]) = (&self.orders[own.factory].jobs, &mut self.edits);
        if own.factory == other.factory {
            let positions = from.min(to)..from.max(to) + 1;
            first.set(own.factory, positions.clone(), &jobs[positions.clone()]);
            match (swaps, from < to) {
                (true, _) => first.jobs.swap(0, positions.len() - 1),
                (false, true) => first.jobs.rotate_left(1),
                (false, false) => first.jobs.rotate_right(1),
            }
            return Some(1);
        }
        let (given, taken) = (from..from + 1, to..to + usize::from(swaps));
        let partners = &self.orders[other.factory].jobs[taken.clone()];
        first.set(own.factory, given.clone(), partners);
        second.set(other.factory, taken, &jobs[given]);
        let scenarios = self.simulator.scenarios;
        let is_allowed = |edit: &Edit| {
            let factory = scenarios.factories[edit.factory];
            (edit.jobs.iter()).all(|&job| scenarios.instance.may_use(job as usize, factory))
        };
        self.edits.iter().all(is_allowed).then_some(2)
    }
}
