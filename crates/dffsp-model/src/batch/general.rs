//! The batch evaluator of any shop and any objectives. It runs the recurrence itself, on times in a
//! form on which a maximum has no branch.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use fuzzy_tfn::Tfn;

use super::packing::{field_bits, to_fields, to_ticks};
use crate::instance::Durations;
use crate::plain::Completions;
use crate::recurrence::{Recurrence, TimeArithmetic, later};
use crate::{Criteria, FuzzyTime, Genome, Instance, Maximum, Objectives};

#[derive(Debug)]
pub(super) struct GeneralEvaluator {
    /// One for each maximum that the objectives need, with those objectives' places in the list.
    timers: Vec<(Box<dyn Timer>, Vec<usize>)>,
}

impl GeneralEvaluator {
    pub(super) fn new(instance: &Instance, criteria: Criteria) -> Self {
        let (places, is_crisp) = (0..criteria.objectives.len(), instance.is_crisp());
        // On crisp times the two maxima agree.
        let needs = |place: usize| {
            if is_crisp {
                Maximum::Ranking
            } else {
                criteria.of(criteria.objectives[place]).maximum
            }
        };
        let timer_for = |maximum| {
            let served = Vec::from_iter(places.clone().filter(|&place| needs(place) == maximum));
            (!served.is_empty()).then(|| (timer(instance, maximum), served))
        };
        Self {
            timers: [Maximum::Ranking, Maximum::Componentwise]
                .into_iter()
                .filter_map(timer_for)
                .collect(),
        }
    }

    /// The genomes must fit the instance.
    pub(super) fn evaluate(
        &self,
        instance: &Instance,
        criteria: Criteria,
        genomes: &[Genome],
        objectives: &mut [FuzzyTime],
    ) {
        let mut orders = vec![Vec::new(); instance.factory_count()];
        let mut by_job = vec![Tfn::default(); instance.job_count()];
        let rows = objectives.chunks_exact_mut(criteria.objectives.len());
        for (genome, row) in genomes.iter().zip(rows) {
            genome.decode(instance.placement(), &mut orders);
            let mut scores = Objectives::default();
            for (timer, places) in &self.timers {
                timer.complete(instance, &orders, &mut by_job);
                for &place in places {
                    let (kind, orders, by_job) =
                        (criteria.objectives[place], &orders[..], &by_job[..]);
                    let criteria = criteria.of(kind);
                    kind.compute(
                        &Completions {
                            instance,
                            criteria,
                            orders,
                            by_job,
                        },
                        &mut scores,
                    );
                    row[place] = scores.get(kind);
                }
            }
        }
    }
}

trait Timer: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Sets each job's completion, from each factory's order.
    fn complete(&self, instance: &Instance, orders: &[Vec<usize>], completions: &mut [Tfn<u64>]);
}

/// The quickest form that holds every completion exactly.
fn timer(instance: &Instance, maximum: Maximum) -> Box<dyn Timer> {
    let bits = field_bits(instance, maximum);
    match maximum {
        _ if instance.is_crisp() => Packed::boxed(instance, Crisp),
        Maximum::Ranking if bits.iter().sum::<u32>() < u128::BITS => {
            Packed::boxed(instance, Ranked { bits })
        }
        Maximum::Componentwise if bits[2] <= f64::MANTISSA_DIGITS => {
            Packed::boxed(instance, Floats)
        }
        _ => Packed::boxed(instance, maximum),
    }
}

/// A form that a fuzzy time can be put in, and taken out of.
trait Form: TimeArithmetic<Duration = <Self as TimeArithmetic>::Time> + Copy {
    fn pack(self, ticks: Tfn<u64>) -> Self::Time;
    fn unpack(self, time: Self::Time) -> Tfn<u64>;
}

#[derive(Debug)]
struct Packed<F, T> {
    form: F,
    durations: Durations<T>,
}

impl<F: Form<Time = T> + 'static, T: Copy + 'static> Packed<F, T>
where
    Self: Timer,
{
    fn boxed(instance: &Instance, form: F) -> Box<dyn Timer> {
        let durations = instance.durations.map(|ticks| form.pack(ticks));
        Box::new(Self { form, durations })
    }
}

impl<F: Form<Time = T>, T: Copy> Timer for Packed<F, T>
where
    Self: Debug + Send + Sync + UnwindSafe + RefUnwindSafe,
{
    fn complete(&self, instance: &Instance, orders: &[Vec<usize>], completions: &mut [Tfn<u64>]) {
        let mut recurrence = Recurrence::with_durations(instance, &self.durations, self.form);
        for (factory, jobs) in orders.iter().enumerate().filter(|it| !it.1.is_empty()) {
            recurrence.begin_factory(factory);
            for &job in jobs {
                completions[job] = self.form.unpack(recurrence.append(job));
            }
        }
    }
}

impl Form for Maximum {
    fn pack(self, ticks: Tfn<u64>) -> Tfn<u64> {
        ticks
    }

    fn unpack(self, ticks: Tfn<u64>) -> Tfn<u64> {
        ticks
    }
}

/// A time's one value.
#[derive(Clone, Copy, Debug)]
struct Crisp;

/// The three fields side by side, each with so many bits.
#[derive(Clone, Copy, Debug)]
struct Ranked {
    bits: [u32; 3],
}

macro_rules! integer_arithmetic {
    ($($form:ty: $integer:ty),*) => {$(
        impl TimeArithmetic for $form {
            type Duration = $integer;
            type Time = $integer;

            #[inline]
            fn max(&self, a: $integer, b: $integer) -> $integer {
                std::hint::select_unpredictable(a > b, a, b)
            }

            #[inline]
            fn add(&mut self, start: $integer, duration: $integer) -> $integer {
                start + duration
            }
        }
    )*};
}
integer_arithmetic!(Crisp: u64, Ranked: u128);

impl Form for Crisp {
    fn pack(self, ticks: Tfn<u64>) -> u64 {
        ticks.peak()
    }

    #[inline]
    fn unpack(self, ticks: u64) -> Tfn<u64> {
        to_ticks(Maximum::Componentwise, [ticks; 3])
    }
}

impl Form for Ranked {
    fn pack(self, ticks: Tfn<u64>) -> u128 {
        let fields = to_fields(Maximum::Ranking, ticks)
            .into_iter()
            .zip(self.bits);
        fields.fold(0, |word, (field, bits)| word << bits | u128::from(field))
    }

    #[inline]
    fn unpack(self, mut word: u128) -> Tfn<u64> {
        let mut fields = [0; 3];
        for (field, bits) in fields.iter_mut().zip(self.bits).rev() {
            (*field, word) = ((word & ((1 << bits) - 1)) as u64, word >> bits);
        }
        to_ticks(Maximum::Ranking, fields)
    }
}

/// The three components, and a fourth so that they fill whole vectors.
#[derive(Clone, Copy, Debug)]
struct Floats;

impl TimeArithmetic for Floats {
    type Duration = [f64; 4];
    type Time = [f64; 4];

    #[inline]
    fn max(&self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        later(a, b)
    }

    #[inline]
    fn add(&mut self, start: [f64; 4], duration: [f64; 4]) -> [f64; 4] {
        std::array::from_fn(|index| start[index] + duration[index])
    }
}

impl Form for Floats {
    fn pack(self, ticks: Tfn<u64>) -> [f64; 4] {
        [ticks.lower(), ticks.peak(), ticks.upper(), 0].map(|ticks| ticks as f64)
    }

    #[inline]
    fn unpack(self, [best, usual, worst, _]: [f64; 4]) -> Tfn<u64> {
        to_ticks(
            Maximum::Componentwise,
            [best, usual, worst].map(|it| it as i64 as u64),
        )
    }
}
