//! The OWL reference set of a SNOMED CT release in RF2, and the labels in its description files.

use std::path::{Path, PathBuf};

use super::document::Document;
use super::error::{Fault, Parsed, ReadError};
use super::functional::Statements;
use super::stream::Stream;
use crate::collections::HashMap;
use crate::ontology::{LabelRank, Term};

const CONCEPTS: &str = "http://snomed.info/id/";
const FULLY_SPECIFIED_NAME: &str = "900000000000003001";

/// A row, with the cells that were asked for.
struct Member<'a, const N: usize> {
    id: &'a str,
    time: &'a str,
    is_active: bool,
    cells: [&'a str; N],
    row: &'a str,
    line: u32,
    offset: usize,
}

pub(super) fn read(text: &str, document: &mut Document) -> Parsed<()> {
    let members = members(text, ["owlExpression"])?;
    document.builder.add_prefix("sct", CONCEPTS);
    let mut statements = Statements::new(document, CONCEPTS);
    let active = members.iter().filter(|member| member.is_active);
    let (prefixes, others): (Vec<_>, Vec<_>) =
        active.partition(|it| it.cells[0].starts_with("Prefix"));
    let mut axioms = Vec::new();
    for member in prefixes.into_iter().chain(others) {
        let [expression] = member.cells;
        let start = member.offset + member.row.rfind(expression).unwrap_or(0);
        let axiom =
            statements.read(expression, member.line).map_err(|fault| fault.shifted(start))?;
        axioms.extend(axiom.map(|axiom| (member.id, axiom)));
    }
    // Every version of a row has to go, or an earlier one would come back into force.
    let axioms: HashMap<&str, Term> = axioms.into_iter().collect();
    for member in &members {
        if let Some(&axiom) = axioms.get(member.id) {
            document.extend(axiom, member.offset..member.offset + member.row.len());
        }
    }
    Ok(())
}

/// Takes labels from the description files that lie beside the reference set.
pub(super) fn read_labels(reference_set: &Path, document: &mut Document) {
    let files = description_files(reference_set);
    if files.is_empty() {
        let file = reference_set.display();
        document.builder.warn(format!("{file}: no sct2_Description file beside it, so no labels"));
    }
    // Labels change no answer, so a file of them that cannot be read stops nothing.
    for file in files {
        if let Err(error) = read_descriptions(&file, document) {
            let cause = error.to_string();
            document.builder.warn(format!(
                "{}; went on without its labels",
                cause.lines().next().unwrap_or("")
            ));
        }
    }
}

fn read_descriptions(file: &Path, document: &mut Document) -> Result<(), ReadError> {
    let mut stream = Stream::open(file)?;
    stream.fill()?;
    let columns = ["conceptId", "languageCode", "typeId", "term"];
    let members = members(stream.text(), columns).map_err(|fault| stream.error(fault))?;
    for member in members.iter().filter(|member| member.is_active) {
        let [concept, language, kind, term] = member.cells;
        let rank = LabelRank::of_language(Some(language));
        let rank = if kind == FULLY_SPECIFIED_NAME { rank } else { rank.second_choice() };
        document.builder.add_label(&format!("{CONCEPTS}{concept}"), term, rank);
    }
    stream.encoding_warning().into_iter().for_each(|warning| document.builder.warn(warning));
    Ok(())
}

fn description_files(reference_set: &Path) -> Vec<PathBuf> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let release =
        ["Snapshot", "Full", "Delta"].into_iter().find(|it| name(reference_set).contains(it));
    let folder =
        reference_set.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| entry.path()).collect();
    files.retain(|file| {
        name(file).contains("sct2_Description_")
            && !name(file).starts_with('.')
            && name(file).contains(release.unwrap_or(""))
    });
    files.sort();
    files
}

/// The rows. Where a file has several versions of one, only the latest can be active.
fn members<'a, const N: usize>(text: &'a str, names: [&str; N]) -> Parsed<Vec<Member<'a, N>>> {
    let rows = text.split_inclusive('\n').zip(1..).scan(0, |offset, (row, line)| {
        let start = std::mem::replace(offset, *offset + row.len());
        Some((row.trim_end_matches(['\r', '\n']), line, start))
    });
    let mut rows = rows.filter(|row| {
        let content = row.0.trim_start_matches([' ', '\t', '\x1A']);
        !content.is_empty() && !content.starts_with('#')
    });
    let header = rows.next().map_or("", |row| row.0);
    let header: Vec<&str> = header.split('\t').map(str::trim).collect();
    let column = |name: &str| {
        let position = header.iter().position(|heading| heading.eq_ignore_ascii_case(name));
        position.ok_or_else(|| {
            Fault::syntax(0, format!("expected an RF2 header with the column '{name}'"))
        })
    };
    let [id, time, active] = [column("id")?, column("effectiveTime")?, column("active")?];
    let wanted = names.into_iter().map(column).collect::<Parsed<Vec<usize>>>()?;
    let mut members: Vec<Member<N>> = Vec::new();
    let mut latest: HashMap<&str, usize> = HashMap::default();
    let mut cells = Vec::new();
    for (row, line, offset) in rows {
        cells.clear();
        cells.extend(row.splitn(header.len(), '\t').map(str::trim));
        if cells.len() < header.len() {
            let message = format!("expected {} columns, found {}", header.len(), cells.len());
            return Err(Fault::syntax(offset + row.len(), message));
        }
        let is_active = match cells[active] {
            "0" => false,
            "1" => true,
            _ => return Err(Fault::syntax(offset, "expected 0 or 1 in the column 'active'")),
        };
        let (id, time, cells) =
            (cells[id], cells[time], std::array::from_fn(|at| cells[wanted[at]]));
        let mut member = Member { id, time, is_active, cells, row, line, offset };
        let position = members.len();
        let known = latest.entry(id).or_insert(position);
        if let Some(other) = members.get_mut(*known) {
            // A row that is not yet published has no time.
            if (other.time.is_empty(), other.time) <= (time.is_empty(), time) {
                (other.is_active, *known) = (false, position);
            } else {
                member.is_active = false;
            }
        }
        members.push(member);
    }

    Ok(members)
}
