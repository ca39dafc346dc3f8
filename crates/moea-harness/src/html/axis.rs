//! From values to positions, with round ticks.

use moea_core::{Goal, Span};

/// The share of the range that is left free at each end.
const PADDING: f64 = 0.05;

pub(super) struct PlotAxis {
    /// The ends; their logarithms on a logarithmic axis.
    ends: [f64; 2],
    pixels: [f64; 2],
    is_logarithmic: bool,
    is_negated: bool,
}

pub(super) struct AxisTick {
    pub(super) at: f64,
    pub(super) text: String,
}

impl PlotAxis {
    /// An axis from `pixels[0]` to `pixels[1]` that holds all `values`.
    pub(super) fn linear(values: impl IntoIterator<Item = f64>, pixels: [f64; 2]) -> Self {
        let (low, high) = bounds(values).unwrap_or((0.0, 1.0));
        let is_flat = high - low <= high.abs() * 1e-9;
        let range = if is_flat {
            high.abs().max(1.0)
        } else {
            high - low
        };
        Self {
            ends: [
                (low - range * PADDING).max(f64::MIN),
                (high + range * PADDING).min(f64::MAX),
            ],
            pixels,
            is_logarithmic: false,
            is_negated: false,
        }
    }

    /// A logarithmic axis if all `values` are positive and span a decade; otherwise a linear one.
    pub(super) fn logarithmic(values: Vec<f64>, pixels: [f64; 2]) -> Self {
        match bounds(values.iter().copied()) {
            Some((low, high)) if low > 0.0 && high > 10.0 * low => Self {
                is_logarithmic: true,
                ..Self::linear([low.log10(), high.log10()], pixels)
            },
            _ => Self::linear(values, pixels),
        }
    }

    /// A linear axis for minimised `values`, laid out and labelled for their true signs.
    pub(super) fn of_costs(
        values: impl IntoIterator<Item = f64>,
        goal: Goal,
        mut pixels: [f64; 2],
    ) -> Self {
        let is_negated = goal == Goal::Maximise;
        if is_negated {
            pixels.reverse();
        }
        Self {
            is_negated,
            ..Self::linear(values, pixels)
        }
    }

    /// The position of `value`, to a tenth of a pixel. An infinity lies at an end.
    pub(super) fn at(&self, value: f64) -> f64 {
        let value = if self.is_logarithmic {
            value.log10()
        } else {
            value
        };
        let ([low, high], [from, to]) = (self.ends, self.pixels);
        let share = Span::of(self.ends).position(value.max(low).min(high));
        ((from + (to - from) * share) * 10.0).round() / 10.0
    }

    /// `name`, and how the axis is to be read.
    pub(super) fn named(&self, name: &str) -> String {
        match (self.is_logarithmic, self.is_negated) {
            (true, _) => format!("{name} (log scale)"),
            (_, true) => format!("{name} (maximised)"),
            _ => name.to_owned(),
        }
    }

    pub(super) fn ticks(&self) -> Vec<AxisTick> {
        let [low, high] = self.ends;
        let tick = |value: f64, exponent: i32| AxisTick {
            at: self.at(value),
            text: label(if self.is_negated { -value } else { value }, exponent),
        };
        if self.is_logarithmic {
            let factors: &[f64] = if high - low < 2.6 {
                &[1.0, 2.0, 5.0]
            } else {
                &[1.0]
            };
            return (low.floor() as i32..=high.ceil() as i32)
                .flat_map(|power| {
                    factors
                        .iter()
                        .map(move |factor| (factor * 10f64.powi(power), power))
                })
                .filter(|(value, _)| (low..=high).contains(&value.log10()))
                .map(|(value, power)| tick(value, power))
                .collect();
        }
        let least_step = (high / 2.0 - low / 2.0) / 3.0;
        let power = least_step.log10().floor() as i32;
        let (step, power) = [(1.0, power), (2.0, power), (5.0, power), (1.0, power + 1)]
            .map(|(factor, power)| (factor * 10f64.powi(power), power))
            .into_iter()
            .find(|&(step, _)| step >= least_step)
            .unwrap_or((least_step, power));
        ((low / step).ceil() as i64..=(high / step).floor() as i64)
            .map(|count| tick(count as f64 * step, power))
            .collect()
    }
}

fn bounds(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    let pairs = values.into_iter().map(|value| (value, value));
    pairs.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
}

/// A multiple of `10^exponent`, as short as that allows.
fn label(value: f64, exponent: i32) -> String {
    let (unit, suffix) = match exponent {
        _ if value == 0.0 => return "0".to_owned(),
        9.. => (9, "G"),
        5.. => (6, "M"),
        4 => (3, "k"),
        _ => (0, ""),
    };
    let places = (unit - exponent).max(0) as usize;
    format!("{:.places$}{suffix}", value / 10f64.powi(unit))
}
