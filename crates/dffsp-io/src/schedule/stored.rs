//! A schedule as a file holds it, before it is matched to an instance.

use dffsp_model::FuzzyTime;

use crate::error::Place;

/// Each factory's job names, with their places in the file.
pub(super) type NamedOrders = Vec<Vec<(String, Place)>>;

#[derive(Default)]
pub(super) struct StoredSchedule {
    pub(super) orders: NamedOrders,
    /// The names that its factories had when it was stored.
    pub(super) factory_names: Vec<String>,
    pub(super) marks: Vec<String>,
    /// The scores that the file claims.
    pub(super) makespan: Option<FuzzyTime>,
    pub(super) flow_time: Option<FuzzyTime>,
}

/// A job in a table, and the label of its factory.
pub(super) struct PlacedJob<'a> {
    pub(super) name: &'a str,
    pub(super) place: Place,
    pub(super) label: &'a str,
    pub(super) label_place: Place,
}

impl<'a> PlacedJob<'a> {
    pub(super) fn new(name: &'a str, place: Place, label: &'a str) -> Self {
        Self {
            name,
            place,
            label,
            label_place: place,
        }
    }

    pub(super) fn with_label_at(self, label_place: Place) -> Self {
        Self {
            label_place,
            ..self
        }
    }
}
