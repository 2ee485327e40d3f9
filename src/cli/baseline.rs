//! Loads the ontology together with an earlier version, from a file or from git.

use std::path::{Path, PathBuf};

use elpin::Ontology;

use crate::args::{Baseline, Input};
use crate::input::kept;
use crate::session::Session;
use crate::{Result, console};

impl Baseline {
    /// The ontology, and the baseline if one is named.
    pub fn load(
        &self,
        input: &Input,
        session: &Session,
    ) -> Result<(&'static Ontology, Option<&'static Ontology>)> {
        let Some(name) = &self.baseline else { return Ok((input.load(session)?, None)) };
        if is_file(name) {
            let (ontology, catalog) = (input.load(session)?, self.catalog(input));
            let loader = input.with.iter().fold(input.bare_loader(), elpin::Loader::with);
            let load = || input.load_companion(&loader, name, catalog.as_deref());
            return Ok((ontology, Some(kept(session.unmetered("baseline", load)?))));
        }
        let revision = name.to_string_lossy();
        if self.baseline_catalog.is_some() {
            let reason = "--baseline-catalog needs a file, since a revision has its own catalog";
            return Err(
                format!("cannot read {revision}: there is no such file, and {reason}").into()
            );
        }
        let load = || input.loader().load_with_revision(&input.file, &revision);
        let versions = kept(session.unmetered("load", load)?);
        let (ours, theirs) = (versions.current.warnings(), versions.baseline.warnings());
        ours.iter().for_each(console::warn);
        // What the readers say of a file of the revision, they mostly say of today's too.
        let is_news = |it: &&String| !ours.contains(it) && !it.starts_with(&format!("{revision}:"));
        theirs.iter().filter(is_news).for_each(console::warn);
        Ok((&versions.current, Some(&versions.baseline)))
    }

    /// Those that must not be written over.
    pub fn files(&self, input: &Input, baseline: Option<&Ontology>) -> Vec<PathBuf> {
        let files = baseline.into_iter().flat_map(Ontology::files);
        files.map(PathBuf::from).chain(self.catalog(input)).collect()
    }

    fn catalog(&self, input: &Input) -> Option<PathBuf> {
        let file = self.baseline.as_ref().filter(|it| is_file(it))?;
        self.baseline_catalog.clone().or_else(|| input.catalog_of(file))
    }
}

fn is_file(name: &Path) -> bool {
    name.exists() || name == Path::new("-")
}
