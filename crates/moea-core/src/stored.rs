//! The serde forms of types that have invariants. Each is read through its checked constructor.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Archive, Constrained, Objective, Permutation, Points, Pool, Population};

/// The version of a checkpoint's format.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Version;

const VERSION: u32 = 1;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        VERSION.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            1..=VERSION => Ok(Self),
            other => Err(D::Error::custom(format_args!(
                "the checkpoint has version {other}, and this release reads up to {VERSION}"
            ))),
        }
    }
}

/// The generator's state in hexadecimal, since few formats hold 128-bit numbers.
pub(crate) mod generator {
    use super::{Deserialize, Deserializer, Serializer};
    use crate::Rng;

    pub(crate) fn serialize<S: Serializer>(rng: &Rng, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&format!("{:032x}", rng.state()))
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rng, D::Error> {
        let text = String::deserialize(deserializer)?;
        match u128::from_str_radix(&text, 16) {
            Ok(state) if text.len() == 32 && state % 2 == 1 => Ok(Rng::new(state)),
            _ => Err(serde::de::Error::custom(format_args!(
                "{text:?} is not the state of a generator"
            ))),
        }
    }
}

impl Serialize for Permutation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Permutation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de> Deserialize<'de> for Points {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(Vec::<Vec<f64>>::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// `[value, violation]`.
impl<O: Objective + Serialize> Serialize for Constrained<O> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.value, self.violation).serialize(serializer)
    }
}

impl<'de, O: Objective + Deserialize<'de>> Deserialize<'de> for Constrained<O> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Deserialize::deserialize(deserializer)? {
            (value, violation @ 0.0..=f64::MAX) => Ok(Self::new(value, violation)),
            (_, other) => Err(D::Error::custom(format_args!(
                "a violation must be finite and at least 0, but is {other}"
            ))),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Member<G, V> {
    genome: G,
    objectives: V,
}

macro_rules! as_members {
    ($population:ident, |$members:ident, $member:ident| $add:expr) => {
        /// A list of members, each with its `genome` and `objectives`.
        impl<G: Clone + Serialize, O: Objective + Serialize> Serialize for $population<G, O> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let members = self.iter();
                serializer
                    .collect_seq(members.map(|(genome, objectives)| Member { genome, objectives }))
            }
        }

        impl<'de, G, O> Deserialize<'de> for $population<G, O>
        where
            G: Clone + Deserialize<'de>,
            O: Objective + Deserialize<'de>,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let list = Vec::<Member<G, Vec<O>>>::deserialize(deserializer)?;
                let (count, mut $members) = (list.len(), Self::new());
                for $member in list {
                    $add.map_err(D::Error::custom)?;
                }
                if $members.len() < count {
                    return Err(D::Error::custom("one member dominates or equals another"));
                }
                Ok($members)
            }
        }
    };
}
as_members!(Pool, |pool, member| pool
    .push(&member.genome, &member.objectives));
as_members!(Archive, |archive, member| archive
    .insert(member.genome, &member.objectives));

/// Reads a pool that must be a front, as [`Population::front`] makes it.
pub(crate) fn front<'de, D, G, O>(deserializer: D) -> Result<Pool<G, O>, D::Error>
where
    D: Deserializer<'de>,
    G: Clone + Deserialize<'de>,
    O: Objective + Deserialize<'de>,
{
    let pool = Pool::deserialize(deserializer)?;
    if pool
        .standings()
        .non_dominated()
        .into_iter()
        .eq(0..pool.len())
    {
        return Ok(pool);
    }
    Err(D::Error::custom(
        "a front's members must be non-dominated, different, and by rising first objective",
    ))
}
