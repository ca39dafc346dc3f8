//! What was written to a folder, so that a later run can tell which files were edited since.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

const FILE_NAME: &str = ".dffsp-written";

/// The checksum of each file, by its name.
pub(crate) struct Seals(BTreeMap<String, String>);

/// Passes bytes on, and makes their checksum.
pub(crate) struct Sealing<W>(W, crc32fast::Hasher);

impl Seals {
    /// Without a record, every file counts as edited.
    pub(crate) fn read(folder: &Path) -> Self {
        let text = fs::read_to_string(folder.join(FILE_NAME)).unwrap_or_default();
        let lines = text.lines().filter_map(|line| line.split_once(' '));
        Self(
            lines
                .map(|(seal, name)| (name.to_owned(), seal.to_owned()))
                .collect(),
        )
    }

    pub(crate) fn is_unedited(&self, folder: &Path, name: &str) -> bool {
        let mut sealing = Sealing::new(io::sink());
        let mut read = || io::copy(&mut File::open(folder.join(name))?, &mut sealing);
        self.0.contains_key(name) && read().is_ok() && self.0[name] == sealing.seal()
    }

    pub(crate) fn get(&self, name: &str) -> Option<&String> {
        self.0.get(name)
    }

    pub(crate) fn set(&mut self, name: &str, seal: String) {
        self.0.insert(name.to_owned(), seal);
    }

    pub(crate) fn write(&self, folder: &Path) -> io::Result<()> {
        let lines = self.0.iter().map(|(name, seal)| format!("{seal} {name}\n"));
        fs::write(folder.join(FILE_NAME), String::from_iter(lines))
    }
}

impl<W> Sealing<W> {
    pub(crate) fn new(out: W) -> Self {
        Self(out, crc32fast::Hasher::new())
    }

    pub(crate) fn seal(self) -> String {
        format!("{:08x}", self.1.finalize())
    }
}

impl<W: Write> Write for Sealing<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self.0.write(bytes)?;
        self.1.update(&bytes[..count]);
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
