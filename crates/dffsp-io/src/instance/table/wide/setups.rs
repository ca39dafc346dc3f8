//! Guesses which columns of a wide table hold set-ups, and for which machines.

use super::machines;
use crate::instance::table::frame::TableFrame;
use crate::instance::table::roles::{ColumnRoles, MachineRoles};
use crate::lexicon::topic::OperationPart;
use crate::lexicon::units::without_unit;
use crate::lexicon::words::{numbered, split};
use crate::notes::Notes;

/// The machines with their set-ups, if there are set-ups and each has its machine.
pub(super) fn group(
    frame: &TableFrame<'_>,
    columns: &[usize],
    notes: &mut Notes,
) -> Option<ColumnRoles> {
    let is_setup = |name: &str| OperationPart::split(name).0 == Some(OperationPart::Setup);
    let (setups, runs): (Vec<usize>, Vec<usize>) =
        columns.iter().partition(|&&it| is_setup(frame.name(it)));
    if setups.is_empty() {
        return None;
    }
    let mut own_notes = Notes::new();
    let mut roles = machines::group(frame, &runs, &mut own_notes);
    let setups = machines::group(frame, &setups, &mut own_notes).machines;
    let rest = |machine: &MachineRoles| OperationPart::split(&machine.name).1;
    let names = Vec::from_iter(roles.machines.iter().map(rest));
    let number = |name: &str| numbered(name).map(|it| it.1);
    // Under `Setup, Cut, Setup, Weld` only their places tell.
    let go_by_place = setups.len() == names.len() && (names.len() > 1 || names[0].is_empty());
    let mut columns = Vec::new();
    for (place, setup) in setups.into_iter().enumerate() {
        let own = rest(&setup);
        let by_name = || {
            names
                .iter()
                .position(|name| !own.is_empty() && name.to_lowercase() == own.to_lowercase())
        };
        let by_number = || {
            names
                .iter()
                .position(|name| own.parse().is_ok_and(|it| number(name) == Some(it)))
        };
        let index = by_name()
            .or_else(by_number)
            .or((go_by_place && own.is_empty()).then_some(place))?;
        let machine = &mut roles.machines[index];
        if !machine.setup.is_empty() {
            return None;
        }
        if !names[index].is_empty()
            && split(without_unit(&machine.name)).len() > split(&names[index]).len()
        {
            machine.name.clone_from(&names[index]);
        }
        columns.extend(setup.run.iter().map(|it| it.1));
        machine.setup = setup.run;
    }
    notes.append(&mut own_notes);
    notes.push(format!(
        "the set-ups in {} were added to their machines' times",
        frame.describe_some(&columns)
    ));
    Some(roles)
}
