use std::fmt;
use std::str::FromStr;

use moea_core::Error;

/// An algorithm, with settings that suit most problems. Its text is its name in `dffsp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// NSGA-II, with pruning: the default with one or two objectives.
    Nsga2,
    /// NSGA-III: the default with three objectives or more. From four on, it ranks by PBI.
    Nsga3,
    /// SPEA2, with an archive as large as the population. From four objectives on, its density is
    /// shift-based.
    Spea2,
    /// MOEA/D, with the Tchebycheff function for two objectives and PBI for more.
    Moead,
    /// SMS-EMOA: often the best front for a number of evaluations, at more cost of its own.
    SmsEmoa,
    /// MSHEA-SDDE, with crowding and an elite as large as the population.
    MsheaSdde,
    /// HMOEA-DE: the same, with the differential move from the start.
    HmoeaDe,
    /// MOHEA: the same, without the differential move.
    Mohea,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Nsga2,
        Self::Nsga3,
        Self::Spea2,
        Self::Moead,
        Self::SmsEmoa,
        Self::MsheaSdde,
        Self::HmoeaDe,
        Self::Mohea,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Nsga2 => "nsga2",
            Self::Nsga3 => "nsga3",
            Self::Spea2 => "spea2",
            Self::Moead => "moead",
            Self::SmsEmoa => "sms-emoa",
            Self::MsheaSdde => "mshea-sdde",
            Self::HmoeaDe => "hmoea-de",
            Self::Mohea => "mohea",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut all = Self::ALL.iter().copied();
        all.find(|method| method.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
            let allowed = format!("one of {}", names.join(", "));
            Error::parameter("the method", allowed, format!("{name:?}"))
        })
    }
}
