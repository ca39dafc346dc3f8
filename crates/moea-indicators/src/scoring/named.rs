use std::fmt;
use std::str::FromStr;

use moea_core::{Goal, Indicator, Points};

use crate::coverage::Coverage;
use crate::distance::{Average, Distance};
use crate::epsilon::Epsilon;
use crate::error::Error;
use crate::hypervolume::{ApproximateHypervolume, Hypervolume, VolumeEstimate};
use crate::r2::R2;
use crate::spacing::Spacing;
use crate::spread::Spread;

/// The default reference point, where 0 is the best value of an objective and 1 the worst.
pub(super) const SCALED_REFERENCE: f64 = 1.1;
const SEED: u64 = 1;

/// Any indicator of this crate, by its name.
///
/// Parsing also takes capitals, `igd+` and `igd-plus`. A name holds no reference point: used
/// directly, `hv` measures up to 1.1 in every objective, which suits [scaled](crate::Scaling)
/// points. A [`Scoring`](crate::Scoring) gives it one that suits the sets. `hv_approx` is the same,
/// with seed 1, and `hv_approx_error` is its standard error.
///
/// ```
/// use moea_indicators::{Indicator, NamedIndicator, Points};
///
/// let indicator: NamedIndicator = "IGD+".parse()?;
/// let (front, reference) = (Points::new([[3.0, 0.0]])?, Points::new([[1.0, 9.0]])?);
/// assert_eq!(indicator.name(), "igd_plus");
/// assert_eq!(indicator.measure(&front, &reference)?, Some(2.0));
/// # Ok::<(), moea_indicators::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NamedIndicator(pub(super) Formula);

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Formula {
    Hypervolume(Hypervolume),
    Approximate(ApproximateHypervolume),
    /// The standard error of that estimate.
    ApproximationError(ApproximateHypervolume),
    Distance(Distance),
    Epsilon(Epsilon),
    R2(R2),
    Spacing(Spacing),
    Spread(Spread),
    Coverage(Coverage),
}

impl NamedIndicator {
    /// The usual formula of each indicator.
    pub fn usual() -> Vec<Self> {
        let mut formulas = vec![Formula::Hypervolume(scaled_hypervolume())];
        formulas.extend(distances(Average::Mean));
        formulas.extend([
            Formula::Epsilon(Epsilon::Additive),
            Formula::Spacing(Spacing::Sample),
            Formula::Spread(Spread::Deb),
            Formula::Spread(Spread::Generalised),
            Formula::Coverage(Coverage::Weak),
        ]);
        formulas.into_iter().map(Self).collect()
    }

    /// All the others: rival formulas, as some libraries use them, and those for special cases.
    pub fn variants() -> Vec<Self> {
        let approximate = ApproximateHypervolume::new(scaled_hypervolume(), SEED);
        let mut formulas = vec![
            Formula::Epsilon(Epsilon::Multiplicative),
            Formula::Spacing(Spacing::Population),
            Formula::Spread(Spread::GeneralisedInterior),
            Formula::Coverage(Coverage::Strict),
        ];
        formulas.extend(distances(Average::RootSumOfSquares));
        formulas.extend(distances(Average::RootMeanSquare));
        formulas.extend([
            Formula::Approximate(approximate.clone()),
            Formula::ApproximationError(approximate),
            Formula::R2(R2::default()),
        ]);
        formulas.into_iter().map(Self).collect()
    }

    /// Whether the formula compares a set with a reference front.
    pub fn needs_reference_front(&self) -> bool {
        !matches!(
            self.0,
            Formula::Hypervolume(_)
                | Formula::Approximate(_)
                | Formula::ApproximationError(_)
                | Formula::Spacing(_)
        )
    }

    /// What holds the reference point, if the formula has one.
    pub(super) fn hypervolume_mut(&mut self) -> Option<&mut Hypervolume> {
        match &mut self.0 {
            Formula::Hypervolume(exact)
            | Formula::Approximate(ApproximateHypervolume { exact, .. })
            | Formula::ApproximationError(ApproximateHypervolume { exact, .. }) => Some(exact),
            _ => None,
        }
    }

    /// The indicator that tells how far this one may be off, if it is an estimate.
    pub(super) fn error(&self) -> Option<Self> {
        let Formula::Approximate(approximate) = &self.0 else {
            return None;
        };
        Some(Self(Formula::ApproximationError(approximate.clone())))
    }

    /// [`measure`](Indicator::measure), which takes the front's `estimate` if it has been made.
    pub(super) fn measure_once(
        &self,
        front: &Points,
        reference: &Points,
        estimate: &mut Option<VolumeEstimate>,
    ) -> Result<Option<f64>, moea_core::Error> {
        let mut by = |approximate: &ApproximateHypervolume| match *estimate {
            Some(made) => Ok(made),
            None => approximate
                .of(front)
                .inspect(|&made| *estimate = Some(made)),
        };
        match &self.0 {
            Formula::Approximate(volume) => Ok(Some(by(volume)?.value)),
            Formula::ApproximationError(volume) => Ok(Some(by(volume)?.standard_error)),
            _ => self.indicator().measure(front, reference),
        }
    }

    fn indicator(&self) -> &dyn Indicator {
        match &self.0 {
            Formula::Hypervolume(indicator) => indicator,
            Formula::Approximate(indicator) | Formula::ApproximationError(indicator) => indicator,
            Formula::Distance(indicator) => indicator,
            Formula::Epsilon(indicator) => indicator,
            Formula::R2(indicator) => indicator,
            Formula::Spacing(indicator) => indicator,
            Formula::Spread(indicator) => indicator,
            Formula::Coverage(indicator) => indicator,
        }
    }
}

fn scaled_hypervolume() -> Hypervolume {
    Hypervolume::uniform(SCALED_REFERENCE).expect("the value is finite")
}

fn distances(average: Average) -> [Formula; 5] {
    [
        Distance::gd(),
        Distance::igd(),
        Distance::gd_plus(),
        Distance::igd_plus(),
        Distance::averaged_hausdorff(),
    ]
    .map(|distance| Formula::Distance(distance.with_average(average)))
}

impl FromStr for NamedIndicator {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let plain = name.trim().to_lowercase();
        let plain = plain.replace('+', "_plus").replace('-', "_");
        let all = [Self::usual(), Self::variants()].concat();
        let found = all.iter().find(|indicator| indicator.name() == plain);
        found.cloned().ok_or_else(|| Error::UnknownIndicator {
            name: name.to_owned(),
            known: Vec::from_iter(all.iter().map(Self::name)).join(", "),
        })
    }
}

impl fmt::Display for NamedIndicator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl Indicator for NamedIndicator {
    fn name(&self) -> &str {
        match self.0 {
            Formula::ApproximationError(_) => "hv_approx_error",
            _ => self.indicator().name(),
        }
    }

    fn description(&self) -> String {
        match self.0 {
            Formula::ApproximationError(_) => "The standard error of hv_approx.".to_owned(),
            _ => self.indicator().description(),
        }
    }

    fn goal(&self) -> Goal {
        match self.0 {
            Formula::ApproximationError(_) => Goal::Minimise,
            _ => self.indicator().goal(),
        }
    }

    fn measure(&self, front: &Points, reference: &Points) -> Result<Option<f64>, moea_core::Error> {
        self.measure_once(front, reference, &mut None)
    }
}
