//! Query lists and weights, as scripts write them or as spreadsheets save them.

use std::path::Path;

use super::axiom;
use super::error::{Fault, Location, ReadError, quoted};
use super::stream::{LineCounter, Stream};
use crate::collections::IndexMap;
use crate::ontology::{AxiomId, Ontology};

const SUB_HEADINGS: [&str; 10] =
    ["sub", "subsumee", "child", "descendant", "subject", "lhs", "left", "source", "from", ""];
const SUPER_HEADINGS: [&str; 10] =
    ["super", "sup", "subsumer", "parent", "ancestor", "object", "rhs", "right", "target", "to"];
const HEADING_ENDINGS: [&str; 9] =
    ["iri", "uri", "curie", "id", "label", "name", "class", "concept", "term"];

/// One subsumption of a query list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// Its line in the file, counted from 1.
    pub line: u32,
    /// The name of the subclass.
    pub sub: String,
    /// The name of the superclass.
    pub sup: String,
}

/// Reads a table with a subclass and a superclass in its first two columns.
///
/// Tabs, commas or semicolons separate the columns. A header, a title above it, blank rows and
/// `#` comments are skipped.
pub fn read_queries(path: impl AsRef<Path>) -> Result<Vec<Row>, ReadError> {
    let table = Table::read(path.as_ref())?;
    let mut records = &table.records[..];
    let titles = records.iter().take_while(|record| record.filled().count() < 2).count();
    let mut columns = [0, 1];
    if let Some(named) = records.get(titles).and_then(named_columns) {
        (columns, records) = (named, &records[titles + 1..]);
    }
    let header = table.records.get(titles).filter(|_| records.len() < table.records.len());
    let row = |record: &Record| match columns
        .map(|at| record.cells.get(at).filter(|it| !it.is_empty()))
    {
        [Some(sub), Some(sup)] => Ok(Row { line: record.line, sub: sub.clone(), sup: sup.clone() }),
        _ => Err(table.error(record, "expected a subclass and a superclass, in two columns")),
    };
    let is_query = |record: &&Record| header.is_none_or(|header| header.cells != record.cells);
    let rows = records.iter().filter(is_query).map(row).collect::<Result<Vec<_>, _>>()?;
    if rows.is_empty() {
        return Err(ReadError::wrong_content(table.stream.name(), "holds no queries"));
    }
    Ok(rows)
}

/// The columns of subclasses and superclasses, if this record is a header.
fn named_columns(record: &Record) -> Option<[usize; 2]> {
    let column = |headings: &[&str]| {
        record.cells.iter().position(|cell| {
            let word = cell.to_lowercase().replace([' ', '_', '-'], "");
            let stem =
                HEADING_ENDINGS.iter().fold(&*word, |it, end| it.strip_suffix(end).unwrap_or(it));
            // A bare "id" or "name" heads a column of something else.
            let is_vague = stem.is_empty()
                && !["class", "concept", "term"].iter().any(|it| word.starts_with(it));
            !is_vague && headings.contains(&stem.trim_end_matches("classof"))
        })
    };
    Some([column(&SUB_HEADINGS)?, column(&SUPER_HEADINGS)?])
}

/// Reads a table of axioms and positive weights, in either order.
///
/// Each axiom is one of the ontology's, written as for [`Ontology::parse_el_axiom`].
pub fn read_axiom_weights(
    path: impl AsRef<Path>,
    ontology: &Ontology,
) -> Result<Vec<(AxiomId, f64)>, ReadError> {
    let table = Table::read(path.as_ref())?;
    let mut weights: IndexMap<AxiomId, (f64, u32)> = IndexMap::default();
    let mut cells = table.records.iter().flat_map(Record::filled);
    let has_decimal_commas = cells.any(|cell| cell.contains(',') && is_numeral(cell));
    for record in &table.records {
        let cells: Vec<&str> = record.filled().collect();
        let (text, number) = match cells[..] {
            [number, text, ..] if is_numeral(number) => (text, number),
            [text, number, ..] if is_numeral(number) => (text, number),
            // A title or a header, unless it is an axiom that lacks its weight.
            _ if weights.is_empty()
                && cells.iter().all(|it| axiom::parse(ontology, it).is_err()) =>
            {
                continue;
            }
            _ => return Err(table.error(record, "expected an axiom and a number, in two columns")),
        };
        let weight =
            weight(number, has_decimal_commas).map_err(|message| table.error(record, message))?;
        let axiom =
            axiom::find(ontology, text).map_err(|fault| table.cell_error(record, text, fault))?;
        let (known, line) = *weights.entry(axiom).or_insert((weight, record.line));
        if known != weight {
            return Err(table.error(record, format!("line {line} gives this axiom another weight")));
        }
    }
    if weights.is_empty() {
        return Err(ReadError::wrong_content(table.stream.name(), "holds no weights"));
    }
    Ok(weights.into_iter().map(|(axiom, (weight, _))| (axiom, weight)).collect())
}

fn is_numeral(cell: &str) -> bool {
    cell.replace(',', ".").parse::<f64>().is_ok()
}

fn weight(cell: &str, has_decimal_commas: bool) -> Result<f64, String> {
    let marks: &[char] = if has_decimal_commas { &[',', '.'] } else { &[','] };
    if cell.split_once(marks).is_some_and(|(whole, part)| part.len() == 3 && whole != "0") {
        return Err(format!(
            "{} may be a fraction or thousands; leave the mark out, or add a decimal",
            quoted(cell)
        ));
    }
    let weight = cell.replace(',', ".").parse().ok().filter(|&it: &f64| it.is_finite() && it > 0.0);
    weight.ok_or_else(|| format!("the weight {} is not a positive, finite number", quoted(cell)))
}

struct Table {
    stream: Stream,
    /// Without blank rows and comments.
    records: Vec<Record>,
}

struct Record {
    line: u32,
    offset: usize,
    cells: Vec<String>,
}

impl Record {
    fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }
}

impl Table {
    fn read(path: &Path) -> Result<Self, ReadError> {
        let mut stream = Stream::open(path)?;
        stream.fill()?;
        // Western words have an accent here and there. A run of them is another code page.
        let is_foreign =
            |line: &str| line.split(|c: char| c.is_ascii()).any(|run| run.chars().count() > 3);
        if stream.encoding_warning().is_some()
            && let Some(index) = stream.text().lines().position(is_foreign)
        {
            let description = format!(
                "is neither in UTF-8 nor in Latin-1 (line {}); save it as UTF-8",
                index + 1
            );
            return Err(ReadError::wrong_content(stream.name(), description));
        }
        let mut records = split(stream.text());
        let indent =
            |record: &Record| record.cells.iter().take_while(|cell| cell.is_empty()).count();
        let margin =
            records.iter().filter(|it| it.filled().count() > 1).map(indent).min().unwrap_or(0);
        for record in &mut records {
            record.cells.drain(..margin.min(indent(record)));
        }
        let table = Self { stream, records };
        // A quote that is never closed would swallow the rows after it.
        let is_open = |it: &&Record| it.cells.iter().take(2).any(|cell| cell.contains('\n'));
        match table.records.iter().find(is_open) {
            Some(record) => {
                Err(table.error(record, "a quoted name runs past the end of this line"))
            }
            None => Ok(table),
        }
    }

    fn error(&self, record: &Record, message: impl Into<String>) -> ReadError {
        self.stream.error(Fault::syntax(record.offset, message))
    }

    fn cell_error(&self, record: &Record, cell: &str, fault: Fault) -> ReadError {
        let line = self.stream.text()[record.offset..].lines().next().unwrap_or("");
        // A cell in which quotes were doubled is not found, and is shown on its own.
        let (text, start) = line.find(cell).map_or((cell, 0), |start| (line, start));
        let at = Location::of(Some(self.stream.name()), text, record.line, start + fault.offset);
        fault.at(at)
    }
}

/// Splits at the separator that gives the most rows two cells.
fn split(text: &str) -> Vec<Record> {
    let mut best = (0, Vec::new());
    for separator in *b"\t;,| " {
        let records = split_at(text, separator);
        // Labels hold spaces, so spaces separate only what is plainly two names.
        let fits = |cells| if separator == b' ' { cells == 2 } else { cells >= 2 };
        let score = records.iter().filter(|record| fits(record.filled().count())).count();
        let is_mostly_split = 2 * score >= records.len();
        let is_fallback = matches!(separator, b'|' | b' ');
        let is_plain = best.0 == 0 && score == records.len();
        if separator == b'\t' || score > best.0 && (!is_fallback || is_plain) {
            best = (score, records);
        }
        if separator == b'\t' && is_mostly_split {
            break;
        }
    }
    best.1
}

fn split_at(text: &str, separator: u8) -> Vec<Record> {
    let mut builder = csv::ReaderBuilder::new();
    let reader =
        builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut lines = LineCounter::default();
    let mut records = Vec::new();
    // Text in memory, in rows of any length, cannot fail to split.
    for record in reader.into_records().flatten() {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let offset = text.len() - text[start..].trim_start_matches(['\r', '\n']).len();
        let cells = record.iter().map(|cell| cell.trim().replace('\u{a0}', " "));
        let cells = cells.filter(|cell| separator != b' ' || !cell.is_empty()).collect();
        let record = Record { line: lines.line(text, offset), offset, cells };
        if record.filled().next().is_some_and(|it| !it.starts_with('#') && !it.starts_with("sep="))
        {
            records.push(record);
        }
    }
    records
}
