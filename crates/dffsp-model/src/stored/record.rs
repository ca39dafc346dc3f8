//! The objects of the instance format.

/// Keys that may hold anything, and are not read. Any other unknown key could have been meant to
/// change the plan, and is refused.
pub(super) const REMARKS: [&str; 10] = [
    "comment",
    "comments",
    "note",
    "notes",
    "description",
    "source",
    "author",
    "license",
    "customer",
    "$schema",
];

/// Defines a struct whose fields are all optional. Text formats leave out those that are absent,
/// which binary formats cannot. There, a field `since` some version is read only from that version on.
macro_rules! record {
    ($name:ident as $what:literal { $($field:ident $(since $version:literal)?: $kind:ty,)* }) => {
        #[derive(Default)]
        pub(super) struct $name {
            $(pub(super) $field: Option<$kind>,)*
        }

        const _: () = {
            use serde::de::{self, Error as _};
            use serde::ser::SerializeStruct;
            use $crate::stored::record::REMARKS;

            const KEYS: &[&str] = &[$(stringify!($field)),*];

            impl serde::Serialize for $name {
                fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                    let writes_all = !serializer.is_human_readable();
                    let count = 0 $(+ usize::from(writes_all || self.$field.is_some()))*;
                    let mut record = serializer.serialize_struct($what, count)?;
                    $(if writes_all || self.$field.is_some() {
                        record.serialize_field(stringify!($field), &self.$field)?;
                    })*
                    record.end()
                }
            }

            impl<'de> serde::Deserialize<'de> for $name {
                fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                    deserializer.deserialize_struct($what, KEYS, Self::default())
                }
            }

            impl<'de> de::Visitor<'de> for $name {
                type Value = Self;

                fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    write!(f, "an object with the keys of {}", $what.to_lowercase())
                }

                fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
                    while let Some(key) = map.next_key::<String>()? {
                        match key.as_str() {
                            $(stringify!($field) if self.$field.is_none() => {
                                let in_key = |error| A::Error::custom(format_args!("{key}: {error}"));
                                self.$field = map.next_value().map_err(in_key)?;
                            })*
                            key if REMARKS.contains(&key) => drop(map.next_value::<de::IgnoredAny>()?),
                            key if KEYS.contains(&key) => {
                                return Err(A::Error::custom(format_args!("the key {key:?} is given twice")));
                            }
                            key => {
                                let keys = KEYS.join(", ");
                                return Err(A::Error::custom(format_args!(
                                    "unknown key {key:?}; remove it, or use one of {keys} and comment"
                                )));
                            }
                        }
                    }
                    Ok(self)
                }

                fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut fields: A) -> Result<Self, A::Error> {
                    $(if true $(&& self.version >= Some($version))? {
                        self.$field = fields.next_element()?.flatten();
                    })*
                    Ok(self)
                }
            }
        };
    };
}
pub(super) use record;
