//! `dffsp init`.

use std::io::ErrorKind;
use std::path::PathBuf;

use dffsp::io::{InstanceReader, RowKind, write_shop_template};

use crate::Failure;
use crate::instance_args::AS_FLAGS;
use crate::output::{emit, note};

#[derive(clap::Args)]
pub(crate) struct InitArgs {
    /// A workbook or a CSV file. Without it, orders.xlsx and shop.toml are written here, to start from
    table: Option<PathBuf>,
    /// Which worksheet, counted from 1
    #[arg(long, value_name = "NAME_OR_NUMBER", requires = "table")]
    pick: Option<String>,
    /// What the table's rows are, where it cannot tell
    #[arg(long, value_name = "jobs|machines", requires = "table")]
    rows: Option<RowKind>,
}

pub(crate) fn run(args: &InitArgs) -> Result<(), Failure> {
    let Some(table) = &args.table else {
        return write_template();
    };
    let reader = InstanceReader::new().with_wording(AS_FLAGS);
    let reader = args.pick.iter().fold(reader, InstanceReader::with_pick);
    let reader = args
        .rows
        .into_iter()
        .fold(reader, InstanceReader::with_rows);
    let proposal = reader.propose_shop_file(table)?;
    emit(|out| out.write_all(proposal.text.as_bytes()))?;
    if let Some(fault) = proposal.fault {
        if fault.kind() == dffsp::io::ErrorKind::Routes {
            // No shop file mends this.
            return Err(fault.into());
        }
        note(format_args!(
            "note: mend this before the shop file can be read: {fault}"
        ));
    }
    note("note: save this as shop.toml, look over it, and run: dffsp solve shop.toml --out plan");
    Ok(())
}

fn write_template() -> Result<(), Failure> {
    let [workbook, shop] = write_shop_template("").map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => format!(
            "{error}; nothing was written. Use an empty folder, or name your own table: dffsp init orders.xlsx"
        ),
        _ => error.to_string(),
    })?;
    let [workbook, shop] = [workbook.display(), shop.display()];
    note(format_args!(
        "wrote {workbook} and {shop}; try: dffsp solve {shop} --out plan"
    ));
    Ok(())
}
