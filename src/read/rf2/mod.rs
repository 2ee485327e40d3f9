//! SNOMED CT in RF2: the axioms in the OWL reference sets of releases, and the labels beside them.

mod archive;
mod axioms;
mod concepts;
mod descriptions;
mod release;
mod table;

pub(super) use archive::is_zip;
pub(super) use release::Release;

use self::axioms::Members;
use self::concepts::{Concepts, Strays};
use self::descriptions::Descriptions;
use self::release::{Component, Kind, Place, View};
use self::table::{Latest, Table};
use super::document::Document;
use super::error::{Parsed, ReadError};
use super::fast::PIECE_BYTES;
use super::files::{File, Input, map_all};
use super::part::Part;
use super::syntax::Syntax;
use crate::ontology::{Builder, SkippedKind};

const CONCEPTS: &str = "http://snomed.info/id/";
const EXTENSION_ADVICE: &str = "name the edition, and add each extension with --with";

/// Reads one reference set by itself.
pub(super) fn read(text: &str, document: &mut Document, piece_bytes: Option<usize>) -> Parsed<()> {
    Members::of(&[text]).map_err(|(_, fault)| fault)?.state(0, document, piece_bytes)
}

/// Reads an edition and its extensions as one: a file for each reference set.
pub(super) fn read_releases(releases: Vec<Release>) -> Result<Vec<File>, ReadError> {
    check_for_axioms(&releases)?;
    let all = |kind| releases.iter().flat_map(move |release| release.of_kind(kind));
    let (logic, descriptions) = rayon::join(
        || {
            let files = read_reference_sets(all(Kind::ReferenceSet).collect())?;
            let strays = strays(&releases, &files)?;
            Ok((files, strays, count_active(all(Kind::StatedRelationships).collect())?))
        },
        || Descriptions::read(all(Kind::Descriptions)),
    );
    let (mut files, strays, stated) = logic?;
    let is_on_disk = files[0].input.path.is_some();
    let builder = &mut files[0].part.document.builder;
    descriptions.label(builder);
    let first = &releases[0];
    if all(Kind::Descriptions).next().is_none() && (first.is_whole || is_on_disk) {
        let (name, place) = (&first.name, if first.is_whole { "in" } else { "beside" });
        builder.warn(format!("{name}: no sct2_Description file {place} it, so no labels"));
    }
    for (file, count) in stated {
        let what =
            format!("the active stated relationships in {file} ({count}), which are not in OWL");
        leave_out(builder, &what, "convert the release with SNOMED's OWL toolkit");
    }
    if first.is_whole && all(Kind::ReferenceSet).all(|file| file.view == Some(View::Delta)) {
        let what = format!("all that is older than {}, which is only a Delta", first.name);
        leave_out(builder, &what, "name the edition, and add the Delta with --with");
    } else if let Some(id) = strays.absent.first() {
        let count = strays.absent.len();
        let what = format!("the concepts that no sct2_Concept file has ({count}, such as {id})");
        leave_out(builder, &what, EXTENSION_ADVICE);
    }
    if let Some(id) = strays.inactive.first() {
        builder.warn(format!(
            "active axioms name inactive concepts ({}, such as {id}); SNOMED's classifier would \
             drop the axioms that define these, but elpin keeps them",
            strays.inactive.len()
        ));
    }
    Ok(files)
}

/// Nothing can be told unless every release that has axioms lists its concepts too.
fn strays(releases: &[Release], files: &[File]) -> Result<Strays, ReadError> {
    if releases.iter().any(|it| it.has(Kind::ReferenceSet) && !it.has(Kind::Concepts)) {
        return Ok(Strays::default());
    }
    let concepts = Concepts::read(releases.iter().flat_map(|it| it.of_kind(Kind::Concepts)))?;
    Ok(concepts.strays(files.iter().map(|file| &file.part.document.builder.terms)))
}

fn leave_out(builder: &mut Builder, what: &str, advice: &str) {
    builder.skip(SkippedKind::Line, None, what);
    builder.warn(format!("went on without {what}; {advice}"));
}

/// An extension may have just descriptions, as a translation does.
fn check_for_axioms(releases: &[Release]) -> Result<(), ReadError> {
    let is_lacking = |&(at, release): &(usize, &Release)| {
        release.components.is_empty() || at == 0 && !release.has(Kind::ReferenceSet)
    };
    let Some((_, release)) = releases.iter().enumerate().find(is_lacking) else { return Ok(()) };
    let what = if release.has(Kind::StatedRelationships) {
        "is a SNOMED CT release with stated relationships but no OWL reference set; convert it \
         with SNOMED's OWL toolkit"
    } else if !release.components.is_empty() {
        "is a SNOMED CT release with no OWL reference set; name its edition, and add it with --with"
    } else {
        "is a folder or a zip archive with no SNOMED CT release in it (sct2_sRefset_OWL*.txt); \
         name the ontology's own file, and unpack an archive first"
    };
    Err(ReadError::wrong_content(&release.name, what))
}

fn read_reference_sets(components: Vec<&Component>) -> Result<Vec<File>, ReadError> {
    let streams = map_all(components.clone(), |component| {
        let mut stream = component.stream()?;
        stream.fill().map(|()| stream)
    })?;
    let texts: Vec<&str> = streams.iter().map(|stream| stream.text()).collect();
    let members = Members::of(&texts).map_err(|(file, fault)| streams[file].error(fault))?;
    let overlaps = members.overlaps();
    let read = |(at, component): (usize, &Component)| {
        let mut document = Document::new(&component.name, 0);
        (members.state(at, &mut document, Some(PIECE_BYTES)))
            .map_err(|fault| streams[at].error(fault))?;
        streams[at].encoding_warning().into_iter().for_each(|it| document.builder.warn(it));
        let part = Part { document, syntax: Syntax::Rf2, triples: None, skimming: None };
        Ok(match &component.place {
            Place::File(input) => {
                let why = "shares row ids with another file, so to delete a row could bring an \
                           earlier one back; add rows that inactivate the axioms";
                File::new(input.clone(), part, overlaps[at].then_some(why))
            }
            _ => {
                let name = component.name.clone();
                let input = Input { name, path: None, content: None, format: None };
                File::new(input, part, Some("is in a zip archive; unpack it to repair it"))
            }
        })
    };
    components.into_iter().enumerate().map(read).collect()
}

/// The files that have active rows in force, and how many.
fn count_active(components: Vec<&Component>) -> Result<Vec<(&str, usize)>, ReadError> {
    let mut latest = Latest::default();
    for (at, component) in components.iter().enumerate() {
        // A first snapshot replaces nothing, and its million inactive rows need no record.
        let is_base = at == 0 && component.view == Some(View::Snapshot);
        Table::new([]).scan(&mut component.stream()?, |row| {
            if row.is_active || !is_base {
                latest.offer(&row, || row.is_active.then_some(at));
            }
        })?;
    }
    let mut counts: Vec<_> = components.iter().map(|it| (it.name.as_str(), 0)).collect();
    latest.into_values().flatten().for_each(|at| counts[at].1 += 1);
    counts.retain(|&(_, count)| count > 0);
    Ok(counts)
}
