use moea_core::{Algorithm, Constrained, Driver, Error, Goal, Problem};
use moea_variables::Variables;

use crate::engine::{self, Engine, State};

/// A [`Run`](crate::Run) or an [`AskTell`](crate::AskTell) as it was. With the same model and options,
/// and a counted budget, it resumes to the very result that it would have had.
///
/// With the feature `serde` it can be stored, in a format that keeps every bit of a float:
/// `serde_json` needs its feature `float_roundtrip` for that.
#[derive(Clone, Debug)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(
        deny_unknown_fields,
        bound(
            serialize = "G: Clone + serde::Serialize",
            deserialize = "G: Clone + serde::Deserialize<'de>"
        )
    )
)]
pub struct Checkpoint<G> {
    pub(crate) goals: Vec<Goal>,
    /// The last whole generation; `None` before the first.
    pub(crate) run: Option<moea_core::Checkpoint<State<G>>>,
    /// The values that were told since.
    pub(crate) told: Vec<Constrained>,
    /// The fingerprints of the candidates that they were told for, if those were kept.
    #[cfg_attr(feature = "serde", serde(default))]
    pub(crate) told_for: Vec<u64>,
}

impl<G: Clone> Checkpoint<G> {
    pub(crate) fn check_goals(&self, goals: &[Goal]) -> Result<(), Error> {
        if self.goals == goals {
            return Ok(());
        }
        let (allowed, found) = (format!("{goals:?}"), format!("{:?}", self.goals));
        Err(Error::parameter(
            "the checkpoint's list of goals",
            allowed,
            found,
        ))
    }
}

/// Resumes a run, once it is clear that its state suits the engine and the variables.
pub(crate) fn resume<'a, V: Variables, P>(
    driver: Driver<'a, P>,
    engine: Engine<V>,
    (problem, variables): (&'a P, &V),
    checkpoint: moea_core::Checkpoint<State<V::Genome>>,
) -> Result<moea_core::Run<'a, P, Engine<V>>, Error>
where
    P: Problem<Genome = V::Genome, Objective = Constrained>,
{
    engine::check_kind(&engine, checkpoint.state())?;
    let population = Algorithm::<P>::population(&engine, checkpoint.state());
    let mut genomes = population.genomes().iter();
    genomes
        .try_for_each(|genome| variables.check(genome))
        .map_err(|error| Error::custom(format!("the checkpoint has other variables: {error}")))?;
    driver.resume(engine, problem, checkpoint)
}
