//! The rows of a file in RF2, and which version of each is in force.

use std::ops::Range;

use crate::collections::{mixed_hash, scramble};
use crate::ontology::IdTable;
use crate::read::error::{Fault, Parsed, ReadError};
use crate::read::stream::Stream;

/// One version of a component, with the cells that were asked for.
pub(super) struct Row<'a, const N: usize> {
    pub id: &'a str,
    time: u32,
    pub is_active: bool,
    pub cells: [&'a str; N],
    pub line: u32,
    /// Where it is in the text, without its line break.
    pub bytes: Range<usize>,
}

/// Reads the rows of one file, from one stretch of whole lines after another.
pub(super) struct Table<const N: usize> {
    names: [&'static str; N],
    header: Option<Header<N>>,
    lines: u32,
    /// Where each cell of the present row ends.
    ends: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Header<const N: usize> {
    width: usize,
    /// `id`, `effectiveTime` and `active`.
    common: [usize; 3],
    wanted: [usize; N],
}

impl<const N: usize> Table<N> {
    pub fn new(names: [&'static str; N]) -> Self {
        Self { names, header: None, lines: 0, ends: Vec::new() }
    }

    /// Visits the rows of a file without holding more than a window of it.
    pub fn scan(
        mut self,
        stream: &mut Stream,
        mut visit: impl FnMut(Row<N>),
    ) -> Result<(), ReadError> {
        loop {
            self.rows(stream.text(), &mut visit).map_err(|fault| stream.error(fault))?;
            if stream.is_exhausted() {
                return self.finish().map_err(|fault| stream.error(fault));
            }
            stream.slide(stream.text().len())?;
        }
    }

    pub fn rows<'a>(&mut self, text: &'a str, mut visit: impl FnMut(Row<'a, N>)) -> Parsed<()> {
        let mut start = 0;
        while start < text.len() {
            let rest = &text[start..];
            let length = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |at| at + 1);
            let row = rest[..length].trim_end_matches(['\r', '\n']);
            let content = row.trim_start_matches([' ', '\t', '\x1A']);
            self.lines += 1;
            match self.header {
                _ if content.is_empty() || content.starts_with('#') => {}
                None => self.header = Some(self.header_of(row).map_err(|it| it.shifted(start))?),
                Some(header) => visit(self.row(header, row, start)?),
            }
            start += length;
        }
        Ok(())
    }

    /// Refuses a file that had no header.
    pub fn finish(&self) -> Parsed<()> {
        if self.header.is_some() { Ok(()) } else { self.header_of("").map(drop) }
    }

    fn header_of(&self, row: &str) -> Parsed<Header<N>> {
        let column = |name: &str| {
            let position = row.split('\t').position(|it| it.trim().eq_ignore_ascii_case(name));
            position.ok_or_else(|| {
                Fault::syntax(0, format!("expected an RF2 header with the column '{name}'"))
            })
        };
        let common = [column("id")?, column("effectiveTime")?, column("active")?];
        let mut wanted = [0; N];
        for (position, name) in wanted.iter_mut().zip(self.names) {
            *position = column(name)?;
        }
        Ok(Header { width: row.split('\t').count(), common, wanted })
    }

    fn row<'a>(&mut self, header: Header<N>, row: &'a str, start: usize) -> Parsed<Row<'a, N>> {
        let (ends, bytes) = (&mut self.ends, start..start + row.len());
        ends.clear();
        ends.extend(memchr::memchr_iter(b'\t', row.as_bytes()).take(header.width - 1));
        ends.push(row.len());
        if ends.len() < header.width {
            let message = format!("expected {} columns, found {}", header.width, ends.len());
            return Err(Fault::syntax(bytes.end, message));
        }
        let cell = |at: usize| row[if at == 0 { 0 } else { ends[at - 1] + 1 }..ends[at]].trim();
        let [id, time, active] = header.common.map(cell);
        let is_active = match active {
            "0" => false,
            "1" => true,
            _ => return Err(Fault::syntax(start, "expected 0 or 1 in the column 'active'")),
        };
        let (time, cells) = (day(time), header.wanted.map(cell));
        Ok(Row { id, time, is_active, cells, line: self.lines, bytes })
    }
}

/// `YYYYMMDD` as a number. A row that is not yet published has no time, and is the latest.
fn day(time: &str) -> u32 {
    let digits = time.bytes().filter(u8::is_ascii_digit).take("YYYYMMDD".len());
    let day = digits.map(|digit| u32::from(digit - b'0')).reduce(|day, digit| 10 * day + digit);
    day.unwrap_or(u32::MAX)
}

/// An id. Those of a release are SCTIDs and UUIDs, which need no allocation.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Number(u64),
    Uuid([u64; 2]),
    Other(Box<str>),
}

impl Key {
    /// Scrambled, since ids that differ in few bits would crowd the table.
    fn table_hash(&self) -> u32 {
        scramble(mixed_hash(self)) as u32
    }

    fn of(id: &str) -> Self {
        let number = || Some(Self::Number(id.parse().ok()?));
        let uuid = || {
            let mut digits = id.chars().filter(|&c| c != '-').map(|c| c.to_digit(16));
            let value = digits.try_fold(0, |value, digit| Some(value << 4 | u128::from(digit?)))?;
            Some(Self::Uuid([(value >> 64) as u64, value as u64]))
        };
        let is_uuid = id.len() == 36 && [8, 13, 18, 23].iter().all(|&at| id.as_bytes()[at] == b'-');
        let packed = if is_uuid { uuid() } else { number() };
        packed.unwrap_or_else(|| Self::Other(id.into()))
    }
}

/// The version in force of each component, among the rows of any number of files.
///
/// It is the one with the latest `effectiveTime`, active or not, and of two such the last one read.
pub(super) struct Latest<T> {
    components: IdTable,
    keys: Vec<Key>,
    /// For each component, in the order of their first rows.
    versions: Vec<(u32, T)>,
}

impl<T> Default for Latest<T> {
    fn default() -> Self {
        Self { components: IdTable::default(), keys: Vec::new(), versions: Vec::new() }
    }
}

impl<T> Latest<T> {
    /// Keeps `value()` if the row is the latest so far. Returns the number of its component.
    pub fn offer<const N: usize>(&mut self, row: &Row<N>, value: impl FnOnce() -> T) -> usize {
        let key = Key::of(row.id);
        match self.find(&key) {
            None => {
                self.components.insert(key.table_hash(), self.keys.len() as u32);
                self.keys.push(key);
                self.versions.push((row.time, value()));
                self.versions.len() - 1
            }
            Some(component) => {
                if self.versions[component].0 <= row.time {
                    self.versions[component] = (row.time, value());
                }
                component
            }
        }
    }

    pub fn get(&self, id: &str) -> Option<&T> {
        self.find(&Key::of(id)).map(|component| &self.versions[component].1)
    }

    fn find(&self, key: &Key) -> Option<usize> {
        let found = self.components.find(key.table_hash(), |it| self.keys[it as usize] == *key);
        found.map(|component| component as usize)
    }

    /// By the numbers of the components.
    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.versions.into_iter().map(|(_, value)| value)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_latest_version_is_in_force_in_any_order() {
        let uuid = "80001735-381a-4c86-a986-a6ebd875f6c7";
        let text = format!(
            "id\teffectiveTime\tactive\tterm\n\
             1\t20250101\t1\tlater\n1\t20240101\t1\tearlier\n\
             {uuid}\t\t1\tunpublished\n{}\t20250101\t1\tpublished\n\
             x\t20250101\t1\tfirst\nx\t20250101\t1\tlast\n",
            uuid.to_uppercase()
        );
        let mut latest = Latest::default();
        let keep = |row: Row<1>| _ = latest.offer(&row, || row.cells[0].to_owned());
        Table::new(["term"]).rows(&text, keep).unwrap();
        assert_eq!(latest.into_values().collect::<Vec<_>>(), ["later", "unpublished", "last"]);
    }
}
