//! From a [`Method`] to an algorithm. Unlike a boxed one, its state can be cloned and stored.

use moea_baselines::{
    Moead, MoeadDecomposition, MoeadScaling, MoeadState, Nsga2, Nsga2State, Nsga3, Nsga3State,
    SmsEmoa, SmsEmoaState, Spea2, Spea2State,
};
use moea_core::{
    Algorithm, Constrained, Context, Distinct, DistinctState, Error, Population, Problem,
    Variation, reference_directions,
};
use moea_variables::{Usual, Variables};
use mshea_sdde::{HybridSampling, HybridState, MsheaSdde, Stages};

use crate::Method;

/// An enum of algorithms, which with other parameters is also the enum of their states.
macro_rules! one_of {
    ($name:ident { $($variant:ident),* }) => {
        #[derive(Clone, Debug)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
        pub(crate) enum $name<$($variant),*> {
            $($variant($variant)),*
        }

        impl<$($variant),*> $name<$($variant),*> {
            fn kind(&self) -> &'static str {
                match self {
                    $(Self::$variant(_) => stringify!($variant)),*
                }
            }
        }

        impl<P: Problem, $($variant: Algorithm<P>),*> Algorithm<P> for $name<$($variant),*> {
            type State = $name<$($variant::State),*>;

            fn start(&self, context: &mut Context<'_, P>) -> Result<Self::State, Error> {
                match self {
                    $(Self::$variant(it) => it.start(context).map($name::$variant)),*
                }
            }

            fn step(
                &self,
                state: &mut Self::State,
                context: &mut Context<'_, P>,
            ) -> Result<(), Error> {
                match (self, state) {
                    $((Self::$variant(it), $name::$variant(state)) => it.step(state, context),)*
                    _ => unreachable!("a checkpoint's kind is checked"),
                }
            }

            fn population<'s>(
                &self,
                state: &'s Self::State,
            ) -> &'s dyn Population<P::Genome, P::Objective> {
                match (self, state) {
                    $((Self::$variant(it), $name::$variant(state)) => it.population(state),)*
                    _ => unreachable!("a checkpoint's kind is checked"),
                }
            }
        }
    };
}
one_of!(Family {
    Nsga2,
    Nsga3,
    Spea2,
    Moead,
    SmsEmoa,
    Hybrid
});
one_of!(Breeding {
    Distinct,
    Repeating
});

type Bred<V> = Variation<Usual<V>, Usual<V>>;
type Core<V> = Family<
    Nsga2<Bred<V>>,
    Nsga3<Bred<V>>,
    Spea2<Bred<V>>,
    Moead<Bred<V>>,
    SmsEmoa<Bred<V>>,
    MsheaSdde<Bred<V>, Usual<V>>,
>;
type CoreState<G, O = Constrained> = Family<
    Nsga2State<G, O>,
    Nsga3State<G, O>,
    Spea2State<G, O>,
    MoeadState<G, O>,
    SmsEmoaState<G, O>,
    HybridState<G, O>,
>;
pub(crate) type Engine<V> = Breeding<Distinct<Core<V>>, Core<V>>;
pub(crate) type State<G> = Breeding<DistinctState<CoreState<G>>, CoreState<G>>;

/// MOEA/D breeds this many children at a time, so that it too can evaluate in parallel.
const MOEAD_BATCH: usize = 16;

pub(crate) fn build<V: Variables>(
    variables: &V,
    objective_count: usize,
    method: Method,
    size: usize,
    scaling: Option<MoeadScaling>,
    is_distinct: bool,
) -> Result<Engine<V>, Error> {
    let usual = Usual(match objective_count {
        ..=2 => variables.clone(),
        _ => variables.clone().for_many_objectives(),
    });
    let variation = usual.clone().variation();
    // From here on, too few members dominate others for that alone to drive the search.
    let is_many = objective_count >= 4;
    let hybrid = |variation, stages| -> Result<Core<V>, Error> {
        let sampling = HybridSampling::new(variation)
            .with_crowding(true)
            .with_population_size(size)?
            .with_elite_size(size)?
            .with_subpopulation_size(size / objective_count)?;
        let algorithm = MsheaSdde::from_sampling(sampling).with_stages(stages);
        Ok(Family::Hybrid(algorithm.with_sdde(usual)))
    };
    let core = match method {
        Method::Nsga2 => Family::Nsga2(
            Nsga2::new(variation)
                .with_pruning(true)
                .with_population_size(size)?,
        ),
        Method::Nsga3 => Family::Nsga3(
            Nsga3::new(variation)
                .with_pbi(is_many)
                .with_population_size(size)?,
        ),
        Method::SmsEmoa => Family::SmsEmoa(SmsEmoa::new(variation).with_population_size(size)?),
        Method::Spea2 => {
            let spea2 = Spea2::new(variation)
                .with_shifted_density(is_many)
                .with_population_size(size)?;
            Family::Spea2(spea2.with_archive_size(size)?)
        }
        Method::Moead => {
            let scaling = scaling.unwrap_or(match objective_count {
                ..=5 => MoeadScaling::Damped,
                _ => MoeadScaling::Gradual,
            });
            // As in the paper, a child replaces all the neighbours that it beats.
            let moead = Moead::new(variation)
                .with_scaling(scaling)
                .with_replacement_limit(size)?
                .with_batch_size(MOEAD_BATCH)?;
            Family::Moead(if objective_count <= 2 {
                moead.with_population_size(size)?
            } else {
                let moead = moead.with_decomposition(MoeadDecomposition::Pbi);
                moead.with_directions(&reference_directions(objective_count, size)?)?
            })
        }
        Method::MsheaSdde => hybrid(variation, Stages::default())?,
        Method::HmoeaDe => hybrid(variation, Stages::SDDE1_THROUGHOUT)?,
        Method::Mohea => hybrid(variation, Stages::new(1.0, 1.0)?)?,
    };
    Ok(if is_distinct {
        Breeding::Distinct(Distinct(core))
    } else {
        Breeding::Repeating(core)
    })
}

/// Checks that `engine` can go on from `state`.
pub(crate) fn check_kind<V: Variables>(
    engine: &Engine<V>,
    state: &State<V::Genome>,
) -> Result<(), Error> {
    let (Breeding::Distinct(Distinct(core)) | Breeding::Repeating(core)) = engine;
    let core_state = match state {
        Breeding::Distinct(state) => state.inner(),
        Breeding::Repeating(state) => state,
    };
    let kinds = [
        (core.kind(), core_state.kind()),
        (engine.kind(), state.kind()),
    ];
    match kinds.into_iter().find(|(wanted, found)| wanted != found) {
        None => Ok(()),
        Some((wanted, found)) => Err(Error::parameter(
            "the checkpoint's algorithm",
            format!("that of the options, {wanted}"),
            found,
        )),
    }
}
