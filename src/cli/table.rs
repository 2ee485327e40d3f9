//! Watches a TSV table for cells that a spreadsheet would run as formulas.
//!
//! The cells stay as they are, since programs read them back as names.

use std::io::{self, Write};

use crate::console;

pub struct Table<W> {
    out: W,
    row: u64,
    is_at_start_of_cell: bool,
    /// The row of the first such cell, and the sign that it starts with.
    formula: Option<(u64, char)>,
}

impl<W: Write> Table<W> {
    pub fn new(out: W) -> Self {
        Self { out, row: 1, is_at_start_of_cell: true, formula: None }
    }

    /// Warns if there was such a cell, and gives the output back.
    pub fn end(self) -> W {
        if let Some((row, sign)) = self.formula {
            console::warn(format_args!(
                "a cell in row {row} of the table starts with '{sign}', and a spreadsheet would \
                 run it as a formula. Import the columns as text."
            ));
        }
        self.out
    }

    fn watch(&mut self, mut bytes: &[u8]) {
        while self.formula.is_none() {
            if self.is_at_start_of_cell {
                // A spreadsheet takes off the quotes, and may trim the spaces.
                match bytes.iter().find(|byte| !b" \"".contains(byte)) {
                    None => return,
                    Some(&sign) if b"=+-@".contains(&sign) => {
                        self.formula = Some((self.row, sign.into()));
                    }
                    Some(_) => self.is_at_start_of_cell = false,
                }
            }
            let Some(end) = memchr::memchr2(b'\t', b'\n', bytes) else { return };
            self.row += u64::from(bytes[end] == b'\n');
            (bytes, self.is_at_start_of_cell) = (&bytes[end + 1..], true);
        }
    }
}

impl<W: Write> Write for Table<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes)?;
        self.watch(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
