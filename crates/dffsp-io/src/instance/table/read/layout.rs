//! Where each of a shop file's columns stands in the table, and which make up a time.

use std::collections::{HashMap, HashSet};

use crate::error::{Error, ErrorKind, Place, quote_some};
use crate::instance::table::amount::Scale;
use crate::instance::table::header::Header;
use crate::instance::table::names::Names;
use crate::instance::table::sheet::Sheet;
use crate::instance::table::shop_file::column::{Column, Role};
use crate::instance::table::shop_file::keys::ShopFile;
use crate::instance::table::shop_file::values::Key;
use crate::lexicon::estimate::Estimate;
use crate::source::cells::TableRow;

/// A line of `[columns]`, and its column in the table.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub(super) index: usize,
    pub(super) key: &'a Key,
    pub(super) column: &'a Column,
}

/// For the best, usual and worst time. A single time stands in the usual one's place.
pub(super) type TimeFields<'a> = [Option<Field<'a>>; 3];

/// The columns that give one operation's time. In a long table, each row names the machine.
#[derive(Default)]
pub(super) struct Operation<'a> {
    pub(super) machine: usize,
    pub(super) site: Option<usize>,
    pub(super) run: TimeFields<'a>,
    pub(super) setup: TimeFields<'a>,
}

impl Operation<'_> {
    pub(super) fn first_column(&self) -> usize {
        self.run
            .iter()
            .flatten()
            .next()
            .map_or(0, |field| field.index)
    }
}

pub(super) struct Layout<'a> {
    pub(super) shop: &'a ShopFile,
    pub(super) header: Header,
    /// All but the times.
    pub(super) fields: Vec<Field<'a>>,
    pub(super) operations: Vec<Operation<'a>>,
    /// Those that the shop file names.
    pub(super) machines: Vec<String>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(sheet: &Sheet, shop: &'a ShopFile, scale: Scale) -> Result<Self, Error> {
        let header = Header::of(&sheet.cells, shop);
        let (mut fields, mut times) = (Vec::new(), Vec::new());
        let (mut taken, mut roles) = (HashSet::new(), HashSet::new());
        for ((key, column), &index) in shop.columns.iter().zip(&header.found) {
            let index = index.ok_or_else(|| shop.own(key, no_such_column(sheet, &header)))?;
            let may_repeat = matches!(
                column.role,
                Role::Job | Role::Time | Role::Skip | Role::Started | Role::Finished | Role::Status
            );
            if !taken.insert(index) {
                return Err(shop.error(
                    key,
                    "an earlier line names the same column; remove one of them",
                ));
            } else if !roles.insert(column.role) && !may_repeat {
                return Err(
                    shop.error(key, "an earlier column has this role too; skip one of them")
                );
            }
            scale
                .length(column.unit)
                .map_err(|error| shop.own(key, error))?;
            if column.role == Role::Time {
                &mut times
            } else {
                &mut fields
            }
            .push(Field { index, key, column });
        }
        if times.is_empty() {
            return Err(Error::layout(
                "no column holds times; a shop file gives one a role such as { machine = \"Cut\" }",
            ));
        } else if roles.contains(&Role::Machine) && !roles.contains(&Role::Job) {
            return Err(Error::layout(
                "a table with a row for each operation needs a column \"job\"",
            ));
        }
        let mut layout = Self {
            shop,
            header,
            fields,
            operations: Vec::new(),
            machines: Vec::new(),
        };
        layout.group(&times)?;
        Ok(layout)
    }

    fn group(&mut self, times: &[Field<'a>]) -> Result<(), Error> {
        let (shop, is_long) = (self.shop, self.is_long());
        let has_quantity = self.column(Role::Quantity).is_some();
        let (mut machines, mut indices) = (Names::new(&shop.machines.0), HashMap::new());
        for &field @ Field { key, column, .. } in times {
            let refuse = |message: &str| Err(shop.error(key, message));
            let name = match &column.machine {
                _ if column.needs_quantity() && !has_quantity => {
                    return refuse("this needs a column with the role \"quantity\"");
                }
                Some(_) if is_long => {
                    return refuse(
                        "another column names each row's machine, so leave out machine here",
                    );
                }
                None if is_long => None,
                Some(name) if !name.0.is_empty() => Some(name.0.as_str()),
                None if column.estimate.is_none() && !column.setup => Some(key.get_ref().trim()),
                _ => return refuse("say whose it is, as in { machine = \"Cut\", ... }"),
            };
            let machine = name.map_or(0, |name| machines.find_or_add(name));
            if (1..=machine).contains(&shop.machines.0.len()) {
                return refuse("its machine is not among machines = [...]; add it there");
            }
            let site = column
                .site
                .as_ref()
                .map(|site| shop.factories.index(&site.0));
            let site = site.transpose().map_err(|error| shop.own(key, error))?;
            let index = *indices.entry((machine, site)).or_insert_with(|| {
                self.operations.push(Operation {
                    machine,
                    site,
                    ..Operation::default()
                });
                self.operations.len() - 1
            });
            let operation = &mut self.operations[index];
            let part = if column.setup {
                &mut operation.setup
            } else {
                &mut operation.run
            };
            if part[column.estimate.unwrap_or(Estimate::Usual) as usize]
                .replace(field)
                .is_some()
            {
                return refuse(
                    "an earlier column gives this time too; tell them apart with estimate or setup",
                );
            }
        }
        for Operation { run, setup, .. } in &self.operations {
            for part in [run, setup] {
                match part {
                    [Some(field), _, None] | [None, _, Some(field)] => {
                        return Err(shop.error(
                            field.key,
                            "an estimate needs columns for both best and worst",
                        ));
                    }
                    [Some(field), ..] | [_, Some(field), _] if run.iter().all(Option::is_none) => {
                        return Err(shop.error(
                            field.key,
                            "this is a set-up, but no column gives the time of its machine",
                        ));
                    }
                    _ => {}
                }
            }
        }
        self.machines = machines.list;
        Ok(())
    }

    pub(super) fn all(&self, role: Role) -> impl Iterator<Item = Field<'a>> + Clone {
        self.fields
            .iter()
            .copied()
            .filter(move |field| field.column.role == role)
    }

    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.all(role).next().map(|field| field.index)
    }

    pub(super) fn is_long(&self) -> bool {
        self.column(Role::Machine).is_some()
    }

    /// Refuses a column that has a name or a cell, but no line in the shop file.
    pub(super) fn check_all_named(&self, body: &[TableRow<'_>]) -> Result<(), Error> {
        let named: HashSet<usize> = self.header.found.iter().flatten().copied().collect();
        let width = body
            .iter()
            .map(|row| row.width())
            .fold(self.header.names.len(), usize::max);
        for column in (0..width).filter(|column| !named.contains(column)) {
            let has_name = self
                .header
                .names
                .get(column)
                .is_some_and(|name| !name.is_empty());
            let first_cell = || {
                body.iter()
                    .find(|row| !row.cell(column).is_empty())
                    .map(|row| row.line())
            };
            if let Some(line) = has_name.then_some(self.header.lines[1]).or_else(first_cell) {
                let message = format!(
                    "the shop file does not name this column; add a line under [columns] with \
                     its role, or {:?} = \"skip\"",
                    self.header.key(column)
                );
                return Err(Error::new(ErrorKind::Unaccounted, message).at(Place::Cell {
                    line,
                    column: column + 1,
                }));
            }
        }
        Ok(())
    }
}

fn no_such_column(sheet: &Sheet, header: &Header) -> Error {
    let is_spare =
        |&column: &usize| !header.names[column].is_empty() && !header.found.contains(&Some(column));
    let spare = (0..header.names.len())
        .filter(is_spare)
        .map(|column| &header.names[column]);
    let remedy = match &Vec::from_iter(spare.take(9))[..] {
        [] => String::new(),
        spare => format!(", or correct it to one of {}", quote_some(spare)),
    };
    let (line, file, sheet) = (header.lines[1], &sheet.file, sheet.suffix());
    Error::new(
        ErrorKind::NotFound,
        format!("there is no such column in line {line} of {file}{sheet}; take this out{remedy}"),
    )
}
