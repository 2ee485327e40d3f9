//! From the IRI of an import to a local file, as OASIS XML Catalogs 1.1 resolves a URI (section 7.2).

mod entries;
mod target;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use self::entries::{Entry, Kind, normalised};
use self::target::Target;
use super::error::ReadError;
use super::prefixes::has_scheme;
use super::tree::Tree;
use crate::collections::IndexMap;

const DEFAULT_NAME: &str = "catalog-v001.xml";

pub(super) struct Catalog<'t> {
    tree: &'t dyn Tree,
    path: Option<PathBuf>,
    /// This catalog and all those that it leads to, by their canonical paths.
    files: IndexMap<PathBuf, Vec<Entry>>,
    /// Why some of those are left out. The standard says to go on without them.
    unreadable: Vec<String>,
}

/// What one catalog file says about an IRI.
enum Answer {
    Found(Target),
    /// It was delegated in vain, which ends the search.
    Refused,
    Unknown,
}

impl<'t> Catalog<'t> {
    /// Reads the catalog that was named, or else the one beside the root, if there is one.
    pub fn open(
        tree: &'t dyn Tree,
        named: Option<&Path>,
        root: Option<&Path>,
    ) -> Result<Self, ReadError> {
        let path = named.map(Path::to_owned).or(root.map(|root| root.with_file_name(DEFAULT_NAME)));
        let (mut files, mut unreadable) = (IndexMap::default(), Vec::new());
        if let Some(path) = path.as_deref().filter(|path| named.is_some() || tree.is_file(path)) {
            files.insert(tree.identity(path), entries::read(tree, path)?);
        }
        let mut searched = 0;
        while let Some((_, entries)) = files.get_index(searched) {
            let links = entries.iter().filter(|it| matches!(it.kind, Kind::Next | Kind::Delegate));
            for file in links.map(|link| link.target.file(tree)).collect::<Vec<_>>() {
                match file {
                    Ok(path) if files.contains_key(&tree.identity(&path)) => {}
                    Ok(path) => match entries::read(tree, &path) {
                        Ok(entries) => drop(files.insert(tree.identity(&path), entries)),
                        Err(_) => {
                            unreadable.push(format!("{}, which is no catalog", path.display()))
                        }
                    },
                    Err(why) => unreadable.push(why),
                }
            }
            searched += 1;
        }
        Ok(Self { tree, path, files, unreadable })
    }

    /// The file for an import of the document at `importer`, or why there is none.
    pub fn find(&self, iri: &str, importer: Option<&Path>) -> Result<PathBuf, String> {
        let catalog = self.path.as_deref().unwrap_or(Path::new(DEFAULT_NAME)).display();
        if let Answer::Found(target) = self.resolve(&normalised(iri)) {
            return target.file(self.tree).map_err(|why| format!("{catalog} maps it to {why}"));
        }
        if iri.starts_with("file:") || !has_scheme(iri) {
            let target = Target::beside(importer.unwrap_or(Path::new(""))).join(iri);
            return target.file(self.tree).map_err(|why| format!("it is {why}"));
        }
        Err(match self.unreadable.first() {
            _ if self.files.is_empty() => format!("there is no {catalog}"),
            None => format!("{catalog} has no entry for it"),
            Some(why) => format!("{catalog} has no entry for it, and leads to {why}"),
        })
    }

    fn resolve(&self, iri: &str) -> Answer {
        let mut seen = vec![false; self.files.len()];
        if self.files.is_empty() { Answer::Unknown } else { self.resolve_in(0, iri, &mut seen) }
    }

    /// A whole name goes before the longest start, the longest end, delegation and the next catalogs.
    fn resolve_in(&self, file: usize, iri: &str, seen: &mut [bool]) -> Answer {
        if std::mem::replace(&mut seen[file], true) {
            return Answer::Unknown;
        }
        let mut matching: Vec<&Entry> =
            self.files[file].iter().filter(|it| it.matches(iri)).collect();
        matching.sort_by_key(|entry| (entry.kind, Reverse(entry.pattern.len())));
        let Some(&best) = matching.first() else { return Answer::Unknown };
        match best.kind {
            Kind::Name | Kind::Suffix => return Answer::Found(best.target.clone()),
            Kind::Rewrite => {
                return Answer::Found(best.target.extended(&iri[best.pattern.len()..]));
            }
            Kind::Delegate | Kind::Next => {}
        }
        let links = matching.iter().filter(|entry| entry.kind == best.kind);
        let others = links.filter_map(|it| {
            self.files.get_index_of(&self.tree.identity(&it.target.file(self.tree).ok()?))
        });
        let mut answers = others.map(|other| self.resolve_in(other, iri, seen));
        let otherwise = if best.kind == Kind::Delegate { Answer::Refused } else { Answer::Unknown };
        answers.find(|answer| !matches!(answer, Answer::Unknown)).unwrap_or(otherwise)
    }
}
