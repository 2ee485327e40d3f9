//! The OWL reference sets, whose rows in force are the axioms.

use std::ops::Range;

use memchr::memmem;

use super::table::{Latest, Row, Table};
use super::{CONCEPTS, EXTENSION_ADVICE, leave_out};
use crate::ontology::Term;
use crate::read::document::Document;
use crate::read::error::{Fault, Parsed};
use crate::read::fast::read_cells;
use crate::read::functional::Statements;

/// Early reference sets have a word for the role group, which SNOMED's toolkit reads as its concept.
/// The two are of one length, so a fault keeps its column.
const ROLE_GROUP: (&str, &str) = ("(:roleGroup ", "(:609096000 ");

/// The rows of one or several reference sets, of which a later one can replace an earlier one's.
pub(super) struct Members<'a> {
    texts: Vec<&'a str>,
    members: Vec<Member<'a>>,
    /// For each file, which of the members are its own.
    files: Vec<Range<usize>>,
    /// For each id, the member that is in force.
    in_force: Vec<u32>,
}

struct Member<'a> {
    /// `None` if the row is inactive.
    expression: Option<&'a str>,
    /// The number of its id.
    component: u32,
    line: u32,
    bytes: Range<usize>,
}

impl<'a> Members<'a> {
    /// A fault comes with the position of its text.
    pub fn of(texts: &[&'a str]) -> Result<Self, (usize, Fault)> {
        let (mut members, mut files, mut latest) = (Vec::new(), Vec::new(), Latest::default());
        for (file, text) in texts.iter().enumerate() {
            let first = members.len();
            let mut table = Table::new(["owlExpression"]);
            let add = |row: Row<'a, 1>| {
                let component = latest.offer(&row, || members.len() as u32) as u32;
                let expression = row.is_active.then_some(row.cells[0]);
                members.push(Member { expression, component, line: row.line, bytes: row.bytes });
            };
            table.rows(text, add).and_then(|()| table.finish()).map_err(|fault| (file, fault))?;
            files.push(first..members.len());
        }
        Ok(Self { texts: texts.to_vec(), members, files, in_force: latest.into_values().collect() })
    }

    /// States the axioms of one file. The prefixes of the other files hold in it too.
    ///
    /// Without `piece_bytes`, the fast path is not taken.
    pub fn state(
        &self,
        file: usize,
        document: &mut Document,
        piece_bytes: Option<usize>,
    ) -> Parsed<()> {
        let (own, text) = (self.files[file].clone(), self.texts[file]);
        let has_word = memmem::find(text.as_bytes(), ROLE_GROUP.0.as_bytes()).is_some();
        document.builder.add_prefix("sct", CONCEPTS);
        let mut statements = Statements::new(document, CONCEPTS);
        let others = self.active(0..own.start).chain(self.active(own.end..self.members.len()));
        for (_, expression) in others.filter(|it| Statements::is_prefix(it.1)) {
            // Its own file is the one to refuse it.
            drop(statements.read(expression, 0));
        }
        let mut axioms: Vec<Option<Term>> = vec![None; own.len()];
        let mut read = |statements: &mut Statements, &(at, cell): &(usize, &str), known| {
            let Member { line, ref bytes, .. } = self.members[at];
            let renamed = has_word.then(|| cell.replace(ROLE_GROUP.0, ROLE_GROUP.1));
            axioms[at - own.start] = match known {
                Some(axiom) => Some(statements.add(axiom, line)),
                None => {
                    statements.read(renamed.as_deref().unwrap_or(cell), line).map_err(|fault| {
                        fault.shifted(bytes.start + text[bytes.clone()].rfind(cell).unwrap_or(0))
                    })?
                }
            };
            Ok(())
        };
        let (prefixes, rows): (Vec<_>, Vec<_>) =
            self.active(own.clone()).partition(|it| Statements::is_prefix(it.1));
        prefixes.iter().try_for_each(|row| read(&mut statements, row, None))?;
        match piece_bytes.filter(|_| !has_word) {
            Some(bytes) => {
                read_cells(&rows, &statements.prefixes().clone(), bytes, |row, axiom| {
                    let known = axiom.map(|it| it.intern(statements.terms()));
                    read(&mut statements, row, known)
                })
            }
            None => rows.iter().try_for_each(|row| read(&mut statements, row, None)),
        }?;
        for import in self.unmet_imports(own.clone()) {
            leave_out(&mut document.builder, &format!("the import {import}"), EXTENSION_ADVICE);
        }
        // Every version of a row has to go, or an earlier one would come back into force.
        for member in &self.members[own.clone()] {
            let latest = self.latest(member);
            if let Some(axiom) = own.contains(&latest).then(|| axioms[latest - own.start]).flatten()
            {
                document.extend(axiom, member.bytes.clone());
            }
        }
        Ok(())
    }

    /// What a header row imports and no file has a header for. An inactive one counts, since an
    /// extension inactivates that of its edition.
    fn unmet_imports(&self, among: Range<usize>) -> impl Iterator<Item = &'a str> {
        let headers = self.active(among).filter(|it| it.1.starts_with("Ontology"));
        let imports = headers.flat_map(|it| it.1.split("Import(").skip(1));
        imports.filter_map(|rest| Some(rest.split_once(')')?.0.trim())).filter(|iri| {
            let header = format!("Ontology({iri}");
            !self.texts.iter().any(|text| text.contains(&header))
        })
    }

    /// For each file, whether some id has rows both in it and in another file.
    pub fn overlaps(&self) -> Vec<bool> {
        let mut overlaps = vec![false; self.files.len()];
        for (file, own) in self.files.iter().enumerate() {
            let latest = self.members[own.clone()].iter().map(|member| self.latest(member));
            for elsewhere in latest.filter(|latest| !own.contains(latest)) {
                overlaps[file] = true;
                overlaps[self.files.partition_point(|other| other.end <= elsewhere)] = true;
            }
        }
        overlaps
    }

    /// The members among these that are active and in force, with their expressions.
    fn active(&self, among: Range<usize>) -> impl Iterator<Item = (usize, &'a str)> {
        let in_force = among.filter(|&at| self.latest(&self.members[at]) == at);
        in_force.filter_map(|at| Some((at, self.members[at].expression?)))
    }

    fn latest(&self, member: &Member) -> usize {
        self.in_force[member.component as usize] as usize
    }
}
