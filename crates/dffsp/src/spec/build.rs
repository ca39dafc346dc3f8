//! From a name and parameters to an algorithm.

use std::str::FromStr;

use dffsp_model::{Crossover, FlowShop, Mutation};
use dffsp_search::Search;
use moea_baselines::{HmoeaDe, Moead, MoeadScaling, Nsga2, Nsga3, SmsEmoa, Spea2};
use moea_core::{BoxedAlgorithm, Distinct, Error, Variation};
use mshea_sdde::{HybridSampling, MsheaSdde, Sdde, Share, Stages};

use super::{AlgorithmSpec, Kind};

type Breeding = Variation<Crossover, Mutation>;

pub(super) fn build(spec: &AlgorithmSpec) -> Result<BoxedAlgorithm<FlowShop>, Error> {
    let algorithm = match spec.kind {
        Kind::Search => return Ok(BoxedAlgorithm::new(spec.search()?)),
        Kind::MsheaSdde => BoxedAlgorithm::new(
            MsheaSdde::from_sampling(spec.sampling()?)
                .with_sdde(spec.sdde()?)
                .with_stages(Stages::new(
                    spec.get("sdde1-from")?,
                    spec.get("sdde2-from")?,
                )?),
        ),
        Kind::HmoeaDe => {
            BoxedAlgorithm::new(HmoeaDe::from_sampling(spec.sampling()?).with_sdde(spec.sdde()?))
        }
        Kind::Mohea => BoxedAlgorithm::new(spec.sampling()?),
        Kind::Nsga2 => BoxedAlgorithm::new(
            Nsga2::new(spec.breeding()?)
                .with_population_size(spec.get("population")?)?
                .with_equal_members(spec.get("keep-equal")?),
        ),
        Kind::Spea2 => BoxedAlgorithm::new(
            Spea2::new(spec.breeding()?)
                .with_population_size(spec.get("population")?)?
                .with_archive_size(spec.get("archive")?)?
                .with_equal_members(spec.get("keep-equal")?),
        ),
        Kind::Moead => BoxedAlgorithm::new(
            Moead::new(spec.breeding()?)
                .with_population_size(spec.get("population")?)?
                .with_neighbourhood_size(spec.get("neighbours")?)?
                .with_replacement_limit(spec.get("replacements")?)?
                .with_scaling(spec.scaling()?)
                .with_equal_members(spec.get("keep-equal")?),
        ),
        Kind::Nsga3 => BoxedAlgorithm::new(
            Nsga3::new(spec.breeding()?)
                .with_population_size(spec.get("population")?)?
                .with_equal_members(spec.get("keep-equal")?),
        ),
        Kind::SmsEmoa => BoxedAlgorithm::new(
            SmsEmoa::new(spec.breeding()?)
                .with_population_size(spec.get("population")?)?
                .with_equal_members(spec.get("keep-equal")?),
        ),
    };
    Ok(if spec.get("distinct")? {
        BoxedAlgorithm::new(Distinct(algorithm))
    } else {
        algorithm
    })
}

impl AlgorithmSpec {
    pub(super) fn get<T: FromStr>(&self, name: &'static str) -> Result<T, Error> {
        let parameter = self
            .parameters
            .iter()
            .find(|parameter| parameter.name() == name);
        parameter
            .and_then(|parameter| parameter.value.parse().ok())
            .ok_or_else(|| Error::parameter(name, "set", "not"))
    }

    pub(crate) fn search(&self) -> Result<Search, Error> {
        let search = Search::new().with_focus(self.get("focus")?);
        match self.get("walks") {
            Ok(count) => search.with_walks(count),
            Err(_auto) => Ok(search),
        }
    }

    fn breeding(&self) -> Result<Breeding, Error> {
        Variation::new(Crossover, Mutation)
            .with_crossover_rate(self.get("crossover-rate")?)?
            .with_mutation_rate(self.get("mutation-rate")?)
    }

    fn sampling(&self) -> Result<HybridSampling<Breeding>, Error> {
        HybridSampling::new(self.breeding()?)
            .with_equal_members(self.get("keep-equal")?)
            .with_crowding(self.get("crowding")?)
            .with_population_size(self.get("population")?)?
            .with_elite_size(self.get("elite")?)?
            .with_subpopulation_size(self.get("subpopulation")?)
    }

    fn scaling(&self) -> Result<MoeadScaling, Error> {
        Ok(match self.get::<String>("scaling")?.as_str() {
            "damped" => MoeadScaling::Damped,
            "off" => MoeadScaling::Off,
            _ => MoeadScaling::Population,
        })
    }

    fn sdde(&self) -> Result<Sdde, Error> {
        let share = if self.get::<String>("share")? == "fixed" {
            Share::Fixed
        } else {
            Share::Random
        };
        Sdde::new().with_share(share).with_scale(self.get("scale")?)
    }
}
