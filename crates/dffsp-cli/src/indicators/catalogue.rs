//! The indicators by name.

use std::sync::Arc;

use dffsp::indicators::{Average, Coverage, Distance, Epsilon, Indicator, Spacing, Spread};

use crate::output::note;

#[derive(Clone)]
pub(super) enum Choice {
    /// It can be made only once the reference point is known.
    Hypervolume,
    /// It needs only the set.
    Alone(Arc<dyn Indicator>),
    /// It needs a reference front.
    Compared(Arc<dyn Indicator>),
}

impl Choice {
    fn name(&self) -> &str {
        match self {
            Self::Hypervolume => "hv",
            Self::Alone(indicator) | Self::Compared(indicator) => indicator.name(),
        }
    }

    pub(super) fn is_compared(&self) -> bool {
        matches!(self, Self::Compared(_))
    }
}

fn compared(indicator: impl Indicator + 'static) -> Choice {
    Choice::Compared(Arc::new(indicator))
}

fn distances(average: Average) -> [Choice; 5] {
    [
        Distance::gd(),
        Distance::igd(),
        Distance::gd_plus(),
        Distance::igd_plus(),
        Distance::averaged_hausdorff(),
    ]
    .map(|distance| compared(distance.with_average(average)))
}

fn usual() -> Vec<Choice> {
    let mut choices = vec![Choice::Hypervolume];
    choices.extend(distances(Average::Mean));
    choices.extend([
        compared(Epsilon::Additive),
        Choice::Alone(Arc::new(Spacing::Sample)),
        compared(Spread::Deb),
        compared(Spread::Generalised),
        compared(Coverage::Weak),
    ]);
    choices
}

fn variants() -> Vec<Choice> {
    let mut choices = vec![
        compared(Epsilon::Multiplicative),
        Choice::Alone(Arc::new(Spacing::Population)),
        compared(Spread::GeneralisedInterior),
        compared(Coverage::Strict),
    ];
    choices.extend(distances(Average::RootSumOfSquares));
    choices.extend(distances(Average::RootMeanSquare));
    choices
}

pub(super) fn help() -> String {
    let list = |choices: Vec<Choice>| {
        let names: Vec<_> = choices.iter().map(Choice::name).collect();
        let lines: Vec<_> = names.chunks(6).map(|line| line.join(", ")).collect();
        lines.join(",\n  ")
    };
    format!(
        "Indicators (higher is better for hv and coverage, and lower for the rest):\n  {}\n\
         Variants, computed only if named with --only:\n  {}",
        list(usual()),
        list(variants())
    )
}

/// Also takes capitals, `igd+` and `igd-plus`.
pub(super) fn parse(name: &str) -> Result<Choice, String> {
    let name = name
        .trim()
        .to_lowercase()
        .replace('+', "_plus")
        .replace('-', "_");
    let mut choices = usual().into_iter().chain(variants());
    choices
        .find(|choice| choice.name() == name)
        .ok_or_else(|| format!("there is no such indicator\n\n{}", help()))
}

/// Those asked for, or else the usual ones that suit the sets. A lone set would be its own
/// reference front, and score perfectly.
pub(super) fn select(only: &[Choice], width: usize, has_rival: bool) -> Vec<Choice> {
    let mut choices: Vec<Choice> = Vec::new();
    for choice in only {
        if choices
            .iter()
            .all(|earlier| earlier.name() != choice.name())
        {
            choices.push(choice.clone());
        }
    }
    if choices.is_empty() {
        choices = usual();
        choices.retain(|choice| width == 2 || choice.name() != Spread::Deb.name());
        if !has_rival {
            note(
                "note: for gd, igd and the other comparisons, give --reference-front or more sets",
            );
            choices.retain(|choice| !choice.is_compared());
        }
    }
    choices
}
