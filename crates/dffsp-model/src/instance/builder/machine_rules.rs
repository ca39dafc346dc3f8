//! Checks ready times and set-ups, and turns them into ticks.

use std::collections::HashMap;

use fuzzy_tfn::Tfn;

use super::draft::InstanceBuilder;
use super::row::Row;
use crate::error::factory_label;
use crate::instance::definition::{Instance, check_size};
use crate::{Error, ShopError};

impl InstanceBuilder {
    pub(super) fn check_ready(&self, machines: &[String], factories: usize) -> Result<(), Error> {
        for (&factory, row) in &self.ready {
            check_index("ready", "factory", factory, factories)?;
            let place = || format!("factory {}", factory_label(&self.factory_names, factory));
            check_row("ready", row, ("machine", machines), place)?;
        }
        if !self.ready.is_empty() {
            let count = factories * machines.len();
            check_size("ready times", count, Instance::MAX_OPERATIONS)?;
        }
        Ok(())
    }

    pub(super) fn check_setups(&self, machines: &[String]) -> Result<(), ShopError> {
        if self.setups.is_empty() {
            return Ok(());
        }
        let job_names: Vec<String>;
        let (per, names) = if self.families.is_empty() {
            job_names = self.jobs.iter().map(|job| job.name.clone()).collect();
            ("job", &job_names)
        } else {
            ("family", &self.families)
        };
        if names.len().saturating_pow(2).saturating_mul(machines.len()) > Instance::MAX_SETUPS {
            return Err(ShopError::TooManySetups {
                families: names.len(),
                machines: machines.len(),
            });
        }
        for (&machine, rows) in &self.setups {
            check_index("setups", "machine", machine, machines.len())?;
            let machine = &machines[machine];
            if rows.len() != names.len() {
                return Err(ShopError::Length {
                    key: "setups",
                    place: format!(", machine {machine:?}"),
                    items: "rows",
                    per,
                    expected: names.len(),
                    found: rows.len(),
                });
            }
            for (index, (row, name)) in rows.iter().zip(names).enumerate() {
                let place = || format!("machine {machine:?}, row {} (after {name:?})", index + 1);
                check_row("setups", row, (per, names), place)?;
            }
        }
        Ok(())
    }

    /// By factory and then machine, or empty. A machine without set-ups holds none.
    pub(super) fn checked_present_families(
        &self,
        families: &HashMap<&str, usize>,
        machines: &[String],
        factories: usize,
    ) -> Result<Vec<Option<usize>>, Error> {
        let mut present = Vec::new();
        for (&[factory, machine], name) in &self.present_families {
            check_index("present_families", "factory", factory, factories)?;
            check_index("present_families", "machine", machine, machines.len())?;
            let unknown = || ShopError::UnknownPresentFamily {
                machine: machines[machine].clone(),
                family: name.clone(),
            };
            let family = *families.get(name.as_str()).ok_or_else(unknown)?;
            if self
                .setups
                .get(&machine)
                .is_some_and(|rows| !rows.iter().all(Row::is_zero))
            {
                let count = factories * machines.len();
                check_size("present families", count, Instance::MAX_OPERATIONS)?;
                present.resize(count, None);
                present[factory * machines.len() + machine] = Some(family);
            }
        }
        Ok(present)
    }

    pub(super) fn ready_ticks(
        &self,
        machines: usize,
        factories: usize,
        places: u8,
    ) -> Vec<Tfn<u64>> {
        let mut ticks = Vec::new();
        for (factory, row) in self.ready.iter().filter(|(_, row)| !row.is_zero()) {
            ticks.resize(factories * machines, Tfn::default());
            let cells = ticks[factory * machines..].iter_mut();
            cells
                .zip(row.ticks(places))
                .for_each(|(cell, it)| *cell = it);
        }
        ticks
    }

    pub(super) fn setup_ticks(&self, machines: usize, places: u8) -> Vec<Vec<Tfn<u64>>> {
        let mut matrices = Vec::new();
        for (&machine, rows) in &self.setups {
            if !rows.iter().all(Row::is_zero) {
                matrices.resize(machines, Vec::new());
                matrices[machine].reserve_exact(rows.len() * rows.len());
                matrices[machine].extend(rows.iter().flat_map(|row| row.ticks(places)));
            }
        }
        matrices
    }
}

pub(super) fn check_index(
    key: &'static str,
    kind: &'static str,
    index: usize,
    count: usize,
) -> Result<(), ShopError> {
    if index < count {
        return Ok(());
    }
    Err(ShopError::NoSuchIndex {
        key,
        job: None,
        kind,
        index,
        count,
    })
}

/// Checks that a row has a valid time for each of `names`.
fn check_row(
    key: &'static str,
    row: &Row,
    (per, names): (&'static str, &[String]),
    place: impl Fn() -> String,
) -> Result<(), ShopError> {
    if row.times.len() != names.len() {
        return Err(ShopError::Length {
            key,
            place: format!(", {}", place()),
            items: "times",
            per,
            expected: names.len(),
            found: row.times.len(),
        });
    }
    row.first_bad.as_deref().map_or(Ok(()), |(index, cause)| {
        Err(ShopError::Time {
            key,
            place: format!("{}, {per} {:?}", place(), names[*index]),
            cause: cause.clone(),
        })
    })
}
