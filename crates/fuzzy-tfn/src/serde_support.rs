use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{Scalar, Tfn};

/// As the array `[lower, peak, upper]`.
impl<T: Serialize> Serialize for Tfn<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

/// From the array `[lower, peak, upper]`, checked as by [`Tfn::new`].
impl<'de, T: Scalar + Deserialize<'de>> Deserialize<'de> for Tfn<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <[T; 3]>::deserialize(deserializer)?
            .try_into()
            .map_err(serde::de::Error::custom)
    }
}
