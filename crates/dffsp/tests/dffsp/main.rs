//! The library, as its users call it.

mod conformance;
mod dates;
mod due_dates;
mod pinned;
mod published;
#[path = "../../../dffsp-model/tests/model/random_shop.rs"]
mod random_shop;
mod read_back;
mod real_shops;
mod repeats;
mod stored;
