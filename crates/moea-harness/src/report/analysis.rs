use std::path::Path;
use std::{fmt, fs};

use moea_core::Indicator;
use moea_indicators::{Distance, Spacing, Spread};

use super::column::{Column, HypervolumeMethod};
use crate::label::check_name;
use crate::stats::Method;
use crate::store::{Ledger, StudyFolder};
use crate::{Error, Results};

/// The hypervolume's reference point, in every scaled objective.
const CORNER: f64 = 1.1;

/// The columns of `indicators.csv` before and after the indicators.
pub(super) const RUN_KEYS: [&str; 3] = ["instance", "algorithm", "run"];
pub(super) const RUN_FACTS: [&str; 4] = ["points", "generations", "evaluations", "seed"];

/// How [`Results`] are scored and tested.
///
/// Unless an instance has a [known front](crate::Study::with_known_front) or
/// [fixed bounds](crate::Study::with_bounds), its objectives are scaled to 0..1 by the bounds of all
/// runs' fronts together, and the reference front is their non-dominated union. The standard
/// indicators are `gd`, `igd`, `hv` (up to 1.1), `spacing`, and `spread` or, unless there are always
/// two objectives, `generalised_spread`.
///
/// Wherever values are ranked, those that differ only by rounding count as equal.
#[derive(Clone)]
#[must_use]
pub struct Analysis {
    choices: Choices,
    own_indicators: Vec<Column>,
}

/// An [`Analysis`] as a folder remembers it.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct Choices {
    has_standard_indicators: bool,
    /// The further indicators by label, each with its recipe unless only a program can make it.
    indicators: Vec<(String, Option<String>)>,
    pub(super) hypervolume_method: HypervolumeMethod,
    pub(super) method: Method,
    pub(crate) alpha: f64,
    pub(super) holm: bool,
}

impl Analysis {
    /// The standard indicators, and the exact rank-sum test at 0.05 with no correction.
    pub fn new() -> Self {
        let choices = Choices {
            has_standard_indicators: true,
            indicators: Vec::new(),
            hypervolume_method: HypervolumeMethod::Automatic,
            method: Method::Exact,
            alpha: 0.05,
            holm: false,
        };
        Self {
            choices,
            own_indicators: Vec::new(),
        }
    }

    /// The analysis of the last report in `folder`, or a [new](Self::new) one if it has none.
    ///
    /// # Errors
    /// If that had an indicator of a program's own, or the folder cannot be read.
    pub fn remembered(folder: impl AsRef<Path>) -> Result<Self, Error> {
        let ledger = Ledger::read(StudyFolder::new(folder.as_ref()))?;
        let Some(choices) = ledger.analysis else {
            return Ok(Self::shown_in(folder.as_ref()));
        };
        let column = |(label, recipe): &(String, Option<String>)| match recipe {
            Some(recipe) => Ok(Column::named(recipe)?),
            None => Err(Error::OwnIndicator(label.clone())),
        };
        let columns = choices.indicators.iter().map(column);
        Ok(Self {
            own_indicators: columns.collect::<Result<_, _>>()?,
            choices,
        })
    }

    /// What the report of a release that recorded no analysis shows of it: the level, the
    /// correction, and the indicators that bear their own names.
    fn shown_in(folder: &Path) -> Self {
        let read = |name| fs::read_to_string(folder.join(name)).unwrap_or_default();
        let (method, values) = (read("tables.md"), read("indicators.csv"));
        let mut analysis = Self::new().with_holm(method.contains("with Holm's correction"));
        let test = method.split_once("Wilcoxon rank-sum test (");
        let level = test.and_then(|(_, rest)| rest.split_once(") at ")?.1.split(',').next());
        if let Some(Ok(alpha)) = level
            .and_then(|text| text.parse().ok())
            .map(Error::check_alpha)
        {
            analysis.choices.alpha = alpha;
        }
        let headings = values.lines().take(1).flat_map(|line| line.split(','));
        // The five standard indicators come first.
        for label in headings.skip(RUN_KEYS.len() + 5) {
            let recipe = format!("{label}={}", label.replacen("hv_", "hv:", 1));
            analysis = analysis
                .clone()
                .with_named_indicator(&recipe)
                .unwrap_or(analysis);
        }
        analysis
    }

    /// Has `folder` remember this analysis, as writing a report does.
    ///
    /// # Errors
    /// If the folder cannot be read or written.
    pub fn remember(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        let folder = StudyFolder::new(folder.as_ref());
        let _lock = folder.lock()?;
        let mut ledger = Ledger::read(folder)?;
        ledger.analysis = Some(self.record());
        ledger.write(folder)
    }

    pub(super) fn record(&self) -> Choices {
        let entry = |column: &Column| (column.name().to_owned(), column.recipe.clone());
        Choices {
            indicators: self.own_indicators.iter().map(entry).collect(),
            ..self.choices.clone()
        }
    }

    /// Adds the indicator that `[LABEL=]NAME[:CORNER]` names, unless it is there already: such as
    /// `igd_plus`, or `wide=hv:2` for the hypervolume up to 2 in every scaled objective.
    ///
    /// # Errors
    /// If the name is unknown, the label is taken, or the corner is missing or out of place.
    pub fn with_named_indicator(mut self, text: &str) -> Result<Self, Error> {
        let column = Column::named(text)?;
        if (self.own_indicators.iter()).all(|other| other.recipe != column.recipe) {
            self.own_indicators.push(column);
        }
        self.columns(Spread::Deb)?;
        Ok(self)
    }

    /// Adds an indicator. It is given the scaled front and the scaled reference front.
    pub fn with_indicator(self, indicator: impl Indicator + 'static) -> Self {
        self.with_labelled_indicator(indicator.name().to_owned(), indicator)
    }

    /// Adds an indicator under a name of your choice, so that one formula can serve twice with
    /// different settings. The label names its columns, tables and files.
    pub fn with_labelled_indicator(
        mut self,
        label: impl Into<String>,
        indicator: impl Indicator + 'static,
    ) -> Self {
        self.own_indicators
            .push(Column::own(label.into(), indicator));
        self
    }

    /// Adds a hypervolume up to `corner` in every scaled objective. Like `hv`, and unlike one that
    /// is added as an indicator, it follows the [method](Self::with_hypervolume_method), and is 0
    /// for a run that found nothing feasible.
    ///
    /// # Errors
    /// If `corner` is not finite.
    pub fn with_hypervolume(
        mut self,
        label: impl Into<String>,
        corner: f64,
    ) -> Result<Self, Error> {
        self.own_indicators
            .push(Column::volume(label.into(), corner)?);
        Ok(self)
    }

    /// Forces the exact or the approximate hypervolume.
    pub fn with_hypervolume_method(mut self, method: HypervolumeMethod) -> Self {
        self.choices.hypervolume_method = method;
        self
    }

    /// Chooses whether the standard indicators are measured.
    pub fn with_standard_indicators(mut self, measured: bool) -> Self {
        self.choices.has_standard_indicators = measured;
        self
    }

    /// Chooses the form of the rank-sum test.
    pub fn with_method(mut self, method: Method) -> Self {
        self.choices.method = method;
        self
    }

    /// Sets the level below which a p-value is significant.
    ///
    /// # Errors
    /// If `alpha` is not between 0 and 1.
    pub fn with_alpha(mut self, alpha: f64) -> Result<Self, Error> {
        self.choices.alpha = Error::check_alpha(alpha)?;
        Ok(self)
    }

    /// Chooses whether Holm's correction is applied, to the rivals on one instance and indicator.
    pub fn with_holm(mut self, corrected: bool) -> Self {
        self.choices.holm = corrected;
        self
    }

    pub(super) fn indicators(&self, results: &Results) -> Result<Vec<Column>, Error> {
        let mut runs = results.runs.iter().flatten().flatten();
        if runs.all(|run| !run.is_feasible() || run.front.objective_count() == 2) {
            self.columns(Spread::Deb)
        } else {
            self.columns(Spread::Generalised)
        }
    }

    fn columns(&self, spread: Spread) -> Result<Vec<Column>, Error> {
        let mut indicators = Vec::new();
        if self.choices.has_standard_indicators {
            indicators = vec![
                Column::standard(Distance::gd()),
                Column::standard(Distance::igd()),
                Column::volume("hv".to_owned(), CORNER)?,
                Column::standard(Spacing::Sample),
                Column::standard(spread),
            ];
        }
        for indicator in &self.own_indicators {
            let (name, mut keys) = (indicator.name(), RUN_KEYS.iter().chain(&RUN_FACTS));
            let is_taken =
                keys.any(|key| *key == name) || indicators.iter().any(|other| other.name() == name);
            check_name("indicator", name, is_taken)?;
            indicators.push(indicator.clone());
        }
        Ok(indicators)
    }
}

impl Default for Analysis {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.record().fmt(f)
    }
}
