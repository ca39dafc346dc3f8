mod build;
mod catalogue;

use std::fmt;
use std::str::FromStr;

use dffsp_model::{FlowShop, Instance};
use dffsp_search::{Focus, RiskSearch, Search};
use moea_core::{BoxedAlgorithm, Budget};

use crate::Error;
use catalogue::{CATALOGUE, Definition, Kind};

/// An algorithm chosen by name, with a value for each of its parameters.
///
/// ```
/// let spec = dffsp::AlgorithmSpec::new("nsga2")?.with_parameter("population", 40)?;
/// assert_eq!(spec.parameters()[0].value(), "40");
/// assert!(spec.with_parameter("crossover-rate", 1.5).is_err());
/// # Ok::<(), dffsp::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AlgorithmSpec {
    name: &'static str,
    kind: Kind,
    parameters: Vec<Parameter>,
}

/// One setting of an [`AlgorithmSpec`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    definition: &'static Definition,
    value: String,
}

impl AlgorithmSpec {
    /// The algorithms' names.
    pub const NAMES: &'static [&'static str] = &catalogue::NAMES;

    /// The algorithm of this name, with its default parameters.
    ///
    /// # Errors
    /// If the name is not one of [`NAMES`](Self::NAMES).
    pub fn new(name: &str) -> Result<Self, Error> {
        let index = Self::NAMES
            .iter()
            .position(|known| known.eq_ignore_ascii_case(name));
        index
            .map(Self::from_catalogue)
            .ok_or_else(|| Error::UnknownAlgorithm(name.to_owned()))
    }

    fn from_catalogue(index: usize) -> Self {
        let (name, kind, groups) = CATALOGUE[index];
        let with_default = |definition: &'static Definition| Parameter {
            definition,
            value: definition.default.to_owned(),
        };
        Self {
            name,
            kind,
            parameters: groups.iter().copied().flatten().map(with_default).collect(),
        }
    }

    /// Sets a parameter from a number, a `bool` or a text.
    ///
    /// # Errors
    /// If the algorithm has no such parameter, or the value is of the wrong kind or out of range.
    pub fn with_parameter(mut self, name: &str, value: impl ToString) -> Result<Self, Error> {
        let Some(parameter) = self
            .parameters
            .iter_mut()
            .find(|parameter| parameter.name() == name)
        else {
            let known = self.parameters.iter().map(Parameter::name).collect();
            return Err(Error::UnknownParameter {
                algorithm: self.name,
                name: name.to_owned(),
                known,
            });
        };
        parameter.value = parameter.definition.read(&value.to_string())?;
        Ok(self)
    }

    /// The algorithm's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Every parameter, with its current value.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// The budget of a run that is given none. For `search` it is counted, grows with the instance
    /// and takes a few seconds at most. For the others it is the paper's 600 generations.
    pub fn default_budget(&self, instance: &Instance) -> Budget {
        if self.is_for_risk() {
            RiskSearch::default_budget(instance)
        } else if self.is_search() {
            Search::default_budget(instance)
        } else {
            Budget::Generations(600)
        }
    }

    pub(crate) fn revision(&self) -> u32 {
        self.kind.revision()
    }

    pub(crate) fn is_for_risk(&self) -> bool {
        self.focus() == Focus::Risk
    }

    pub(crate) fn focus(&self) -> Focus {
        self.get("focus").unwrap_or_default()
    }

    pub(crate) fn is_search(&self) -> bool {
        self.kind == Kind::Search
    }

    /// The algorithm, for a [`Driver`](moea_core::Driver) or a study. It uses one thread.
    ///
    /// # Errors
    /// If the parameters do not suit each other.
    pub fn build(&self) -> Result<BoxedAlgorithm<FlowShop>, Error> {
        Ok(build::build(self)?)
    }
}

/// `search`.
impl Default for AlgorithmSpec {
    fn default() -> Self {
        Self::from_catalogue(0)
    }
}

impl FromStr for AlgorithmSpec {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::new(name)
    }
}

/// Writes the algorithm's name alone, without its parameters.
impl fmt::Display for AlgorithmSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl Parameter {
    /// Its name.
    pub fn name(&self) -> &'static str {
        self.definition.name
    }

    /// What it does.
    pub fn description(&self) -> &'static str {
        self.definition.description
    }

    /// Its value, always spelled the same way: `0.80` becomes `0.8`.
    pub fn value(&self) -> &str {
        &self.value
    }

    pub(crate) fn is_default(&self) -> bool {
        self.value == self.definition.default
    }
}
