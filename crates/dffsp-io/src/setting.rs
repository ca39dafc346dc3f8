//! The settings that messages offer as remedies, and how the caller words them.

use std::fmt;

use dffsp_model::{FlowTime, Maximum};

use crate::rows::RowKind;

/// A choice of the caller's that a note or an error names, with the value that it advises, if any.
///
/// Its text is what sets it in Rust. A [`Wording`] puts it in other terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Which instance or worksheet to read.
    Pick,
    /// What a file's rows are.
    Rows(Option<RowKind>),
    /// The number of factories.
    Factories(Option<usize>),
    /// The seed that makes crisp times fuzzy.
    Fuzzify,
    /// Which schedule of a front to read.
    Entry,
    /// How flow times are combined.
    FlowTime(FlowTime),
    /// How the later of two fuzzy times is taken.
    Maximum(Maximum),
    /// That there is no room between machines.
    Blocking,
    /// That a plan may lack new jobs and hold finished ones.
    Replanning,
    /// An earlier plan, which says where work has begun.
    Plan,
    /// A column to leave out.
    Skip,
    /// A shop file, which says what each column of a table is.
    ShopFile,
}

impl Setting {
    /// Its name as a flag or a key, such as `pick` or `flow-time`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pick => "pick",
            Self::Rows(_) => "rows",
            Self::Factories(_) => "factories",
            Self::Fuzzify => "fuzzify",
            Self::Entry => "entry",
            Self::FlowTime(_) => "flow-time",
            Self::Maximum(_) => "max",
            Self::ShopFile => "shop-file",
            Self::Blocking => "blocking",
            Self::Replanning => "replanning",
            Self::Plan => "plan",
            Self::Skip => "skip",
        }
    }

    /// The advised value, as a user would type it.
    pub fn value(self) -> Option<String> {
        match self {
            Self::Pick | Self::Fuzzify | Self::ShopFile | Self::Entry | Self::Plan | Self::Skip => {
                None
            }
            Self::Blocking | Self::Replanning => None,
            Self::Rows(rows) => rows.map(|rows| rows.to_string()),
            Self::Factories(count) => count.map(|count| count.to_string()),
            Self::FlowTime(flow_time) => Some(flow_time.to_string()),
            Self::Maximum(maximum) => Some(maximum.to_string()),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rows(Some(rows)) => write!(f, "`with_rows(RowKind::{rows:?})`"),
            Self::Factories(Some(count)) => write!(f, "`with_factories({count})`"),
            Self::FlowTime(flow_time) => write!(f, "`FlowTime::{flow_time:?}`"),
            Self::Maximum(maximum) => write!(f, "`Maximum::{maximum:?}`"),
            Self::ShopFile => f.write_str("a shop file from `propose_shop_file`"),
            other => write!(f, "`with_{}`", other.name()),
        }
    }
}

/// How notes and errors put a [`Setting`]: as your program's flag, key or field. By default they
/// use the setting's own text.
///
/// ```
/// use dffsp_io::{InstanceReader, Wording};
///
/// let wording = Wording::new(|setting| format!("the field {:?}", setting.name()));
/// let reader = InstanceReader::new().with_wording(wording).with_pick("2");
/// let error = reader.parse("shop.csv", b"Job,Cut\nGate,3\n").unwrap_err();
/// assert!(error.to_string().contains(r#"the field "pick" takes a number"#));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Wording(Option<fn(Setting) -> String>);

impl Wording {
    /// Words each setting with this function.
    pub const fn new(word: fn(Setting) -> String) -> Self {
        Self(Some(word))
    }

    /// The words for a setting.
    pub fn word(self, setting: Setting) -> String {
        self.0
            .map_or_else(|| setting.to_string(), |word| word(setting))
    }
}

/// Two are equal if both are the default, or their functions have one address.
impl PartialEq for Wording {
    fn eq(&self, other: &Self) -> bool {
        self.0.map(|word| word as usize) == other.0.map(|word| word as usize)
    }
}

impl Eq for Wording {}
