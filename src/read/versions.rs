//! Loading an ontology together with an earlier version of it.

use std::path::Path;

use super::error::ReadError;
use super::files::{File, Input, Search};
use super::git::Revision;
use super::loader::{Loader, assemble};
use super::stream::io_error;
use super::syntax::Syntax;
use crate::ontology::Ontology;

/// An ontology as it is, and as it was.
#[derive(Debug)]
#[non_exhaustive]
pub struct Versions {
    /// As [`Loader::load`] gives it.
    pub current: Ontology,
    /// The earlier version.
    pub baseline: Ontology,
}

impl Loader {
    /// Loads a file and an earlier copy of it. The imports that they share are parsed once.
    pub fn load_with_baseline(
        &self,
        path: impl AsRef<Path>,
        baseline: impl AsRef<Path>,
    ) -> Result<Versions, ReadError> {
        let current = self.search(Input::on_disk(path.as_ref())?)?;
        let mut inputs = current.inputs.clone();
        inputs[0] = Input { format: self.format, ..Input::on_disk(baseline.as_ref())? };
        load_both(&current, &Search { inputs, ..current }, |error| error)
    }

    /// Loads a file as it is, and as [`Loader::load_revision`] does. The files that have not changed
    /// are parsed once.
    pub fn load_with_revision(
        &self,
        path: impl AsRef<Path>,
        revision: &str,
    ) -> Result<Versions, ReadError> {
        let path = path.as_ref();
        if path != Path::new("-") {
            path.metadata().map_err(|cause| io_error(&path.display().to_string(), cause))?;
        }
        let revision = Revision::open(path, revision)?;
        let (current, baseline) =
            (self.search(Input::on_disk(path)?)?, self.past(&revision, path)?);
        let mut versions = load_both(&current, &baseline, |error| revision.blamed(error))?;
        revision.annotate(&mut versions.baseline, versions.current.warnings());
        Ok(versions)
    }

    /// Loads a file, its catalog and its imports as they were at a revision of git, such as `HEAD`
    /// or `origin/main`.
    ///
    /// This runs the `git` command, which fetches nothing and leaves the working tree alone. The
    /// result's files are named as in `HEAD:src/edit.ofn`. Its warnings tell of a file that has
    /// been renamed or added since, and of one that git does not have, which is read as it is now.
    pub fn load_revision(
        &self,
        path: impl AsRef<Path>,
        revision: &str,
    ) -> Result<Ontology, ReadError> {
        let revision = Revision::open(path.as_ref(), revision)?;
        let files = self.past(&revision, path.as_ref())?.files(&[]);
        let mut ontology = files.and_then(assemble).map_err(|error| revision.blamed(error))?;
        revision.annotate(&mut ontology, &[]);
        Ok(ontology)
    }

    /// The search for the files as they were.
    fn past<'a>(&'a self, revision: &'a Revision, path: &Path) -> Result<Search<'a>, ReadError> {
        let root = match revision.former_root(path)? {
            Some(former) if former == path => {
                Input { format: self.format, ..Input::in_tree(revision, path)? }
            }
            Some(former) => Input::in_tree(revision, &former)?,
            None => {
                let empty = Input::in_memory(&path.display().to_string(), b"Ontology()"[..].into());
                Input { format: Some(Syntax::Functional), ..empty }
            }
        };
        let mut inputs = vec![root];
        for path in &self.further {
            if let Some(former) = revision.former_path(path)? {
                inputs.push(Input::in_tree(revision, &former)?);
            }
        }
        self.catalog.iter().for_each(|catalog| revision.lend(catalog));
        Ok(Search { loader: self, tree: revision, inputs })
    }
}

/// `blamed` words the baseline's errors, which come second to those of the current version.
fn load_both(
    current: &Search,
    baseline: &Search,
    blamed: impl Fn(ReadError) -> ReadError,
) -> Result<Versions, ReadError> {
    let is_unchanged = |old: &Input| current.inputs.iter().any(|new| old.repeats(new));
    let (new, old): (Result<Vec<File>, _>, _) = if baseline.inputs.iter().any(is_unchanged) {
        let new = current.named(&[])?;
        let old = baseline.named(&new);
        (Ok(new), old)
    } else {
        rayon::join(|| current.named(&[]), || baseline.named(&[]))
    };
    let new = current.with_imports(new?, &[])?;
    let old = old.and_then(|old| baseline.with_imports(old, &new)).map_err(&blamed)?;
    let (current, baseline) = rayon::join(|| assemble(new), || assemble(old));
    Ok(Versions { current: current?, baseline: baseline.map_err(&blamed)? })
}
