//! From a worksheet's filled cells to a table. The size that a sheet claims is never allocated.

use super::archive::damaged;
use crate::error::{Error, Place};
use crate::limits::check_size;
use crate::source::cells::{CellTable, TableOrigin};

/// A sheet may have this many empty cells among its filled ones, and more as it has more of those.
const SPARE_CELLS: usize = 1 << 22;

pub(super) struct SheetBuilder {
    table: CellTable,
    line: usize,
    next_column: usize,
    spare: usize,
    size: u64,
}

impl SheetBuilder {
    pub(super) fn new(format: &'static str) -> Self {
        Self {
            table: CellTable::new(TableOrigin::Worksheet(format)),
            line: 1,
            next_column: 0,
            spare: SPARE_CELLS,
            size: 0,
        }
    }

    /// Cells come row by row. Both count from 0.
    pub(super) fn push(&mut self, (row, column): (usize, usize), text: &str) -> Result<(), Error> {
        if text.is_empty() {
            return Ok(());
        }
        let line = row + 1;
        let place = Place::Cell {
            line,
            column: column + 1,
        };
        if line > self.line {
            self.table.end_row(self.line)?;
            (self.line, self.next_column) = (line, 0);
        }
        if line < self.line || column < self.next_column {
            return Err(damaged("its cells are out of order").at(place));
        }
        let too_sparse =
            || Error::too_large("the sheet's cells lie too far apart to be a table").at(place);
        self.spare = (self.spare + 4)
            .checked_sub(column - self.next_column)
            .ok_or_else(too_sparse)?;
        self.size += text.len() as u64;
        check_size(self.size)?;
        (self.next_column..column).for_each(|_| self.table.push_cell(""));
        self.table.push_cell(text);
        self.next_column = column + 1;
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<CellTable, Error> {
        self.table.end_row(self.line)?;
        Ok(self.table)
    }
}
