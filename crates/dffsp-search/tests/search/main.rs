//! The search, through its public interface.

mod anytime;
mod budgets;
mod exact_fronts;
mod pinned;
mod plain;
mod random;
#[path = "../../../dffsp-model/tests/model/random_shop.rs"]
mod random_shop;
mod shops;
