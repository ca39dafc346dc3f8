//! An indicator as a report uses it: under a label, and exact or approximate.

use std::sync::Arc;

use moea_core::{Error, Goal, Indicator, Points};
use moea_indicators::{ApproximateHypervolume, Hypervolume, NamedIndicator};
use rayon::prelude::*;

/// One seed for all fronts, so that equal fronts tie.
pub(super) const SEED: u64 = 1;
pub(super) const SAMPLES: usize = 100_000;

/// Whether a report's hypervolumes are exact. All runs on one instance are measured alike.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum HypervolumeMethod {
    /// Approximate on an instance where the exact volume of a front would be
    /// [slow](Hypervolume::is_slow). That depends on the points alone.
    #[default]
    Automatic,
    /// Exact, however long it takes.
    Exact,
    /// [Approximate](ApproximateHypervolume). The report gives the largest standard error.
    Approximate,
}

#[derive(Clone)]
pub(super) struct Column {
    label: String,
    indicator: Arc<dyn Indicator>,
    /// The indicator again, if it is a hypervolume that the report may approximate.
    volume: Option<Hypervolume>,
    /// Whether its values are known to be of about the size of the scaled objectives.
    pub(super) has_scaled_unit: bool,
    /// The text from which [`named`](Self::named) makes it again, if there is one.
    pub(super) recipe: Option<String>,
}

impl Column {
    pub(super) fn own(label: String, indicator: impl Indicator + 'static) -> Self {
        Self {
            label,
            indicator: Arc::new(indicator),
            volume: None,
            has_scaled_unit: false,
            recipe: None,
        }
    }

    pub(super) fn standard(indicator: impl Indicator + 'static) -> Self {
        Self {
            has_scaled_unit: true,
            ..Self::own(indicator.name().to_owned(), indicator)
        }
    }

    pub(super) fn volume(label: String, corner: f64) -> Result<Self, Error> {
        let volume = Hypervolume::uniform(corner)?;
        Ok(Self {
            recipe: Some(format!("{label}=hv:{corner}")),
            label,
            volume: Some(volume.clone()),
            ..Self::standard(volume)
        })
    }

    /// Reads `[LABEL=]NAME[:CORNER]`.
    pub(super) fn named(text: &str) -> Result<Self, Error> {
        let (label, rest) = text.rsplit_once('=').unzip();
        let rest = rest.unwrap_or(text);
        let (name, corner) = rest.split_once(':').unzip();
        let named: NamedIndicator = name.unwrap_or(rest).parse().map_err(Error::custom)?;
        let label = |default: &str| label.unwrap_or(default).to_owned();
        match (named.name(), corner.map(str::parse::<f64>)) {
            ("hv", Some(Ok(corner))) => Self::volume(label(&format!("hv_{corner}")), corner),
            ("hv", _) => Err(Error::custom(
                "give a further hypervolume its corner, as in hv:2",
            )),
            (name, Some(_)) => Err(Error::custom(format!(
                "only hv has a corner, and not {name}"
            ))),
            (name, None) => Ok(Self {
                recipe: Some(format!("{}={name}", label(name))),
                ..Self::own(label(name), named.clone())
            }),
        }
    }

    /// The value of a run that found nothing feasible, if it has one.
    pub(super) fn of_nothing(&self) -> Option<f64> {
        self.volume.as_ref().map(|_| 0.0)
    }

    /// What takes this indicator's place on an instance with these scaled fronts, if anything.
    pub(super) fn approximation(
        &self,
        method: HypervolumeMethod,
        fronts: &[Vec<Points>],
    ) -> Result<Option<ApproximateHypervolume>, Error> {
        let Some(volume) = &self.volume else {
            return Ok(None);
        };
        let is_wanted = match method {
            HypervolumeMethod::Exact => false,
            HypervolumeMethod::Approximate => true,
            // A front that cannot be judged fails when it is measured.
            HypervolumeMethod::Automatic => (fronts.par_iter().flatten())
                .any(|front| volume.is_slow(front).is_ok_and(|is_slow| is_slow)),
        };
        let approximation = ApproximateHypervolume::new(volume.clone(), SEED);
        Ok(is_wanted.then_some(approximation.with_samples(SAMPLES)?))
    }
}

impl Indicator for Column {
    fn name(&self) -> &str {
        &self.label
    }

    fn description(&self) -> String {
        self.indicator.description()
    }

    fn goal(&self) -> Goal {
        self.indicator.goal()
    }

    fn measure(&self, front: &Points, reference: &Points) -> Result<Option<f64>, Error> {
        self.indicator.measure(front, reference)
    }
}
