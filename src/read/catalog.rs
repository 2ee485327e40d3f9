//! From the IRI of an import to a local file.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::error::{Location, ReadError};
use super::prefixes::has_scheme;
use super::stream::Stream;
use super::{limits, xml};

const DEFAULT_NAME: &str = "catalog-v001.xml";

pub(super) struct Catalog {
    path: Option<PathBuf>,
    entries: Option<horned_catalog::Catalog>,
}

impl Catalog {
    /// Reads the catalog that was named, or else the one beside the root, if there is one.
    pub fn open(named: Option<&Path>, root: Option<&Path>) -> Result<Self, ReadError> {
        let path = named.map(Path::to_owned).or(root.map(|root| root.with_file_name(DEFAULT_NAME)));
        let present = path.as_deref().filter(|path| named.is_some() || path.exists());
        Ok(Self { entries: present.map(read).transpose()?, path })
    }

    /// The file for an import of the document at `importer`, or why there is none.
    pub fn find(&self, iri: &str, importer: Option<&Path>) -> Result<PathBuf, String> {
        let catalog = self.path.as_deref().unwrap_or(Path::new(DEFAULT_NAME)).display();
        if let Some(target) = self.entries.as_ref().and_then(|entries| entries.resolve(iri)) {
            let missing = |file: PathBuf| {
                format!("{catalog} maps it to {}, which is not there", file.display())
            };
            return existing(&target).map_err(missing);
        }
        if iri.starts_with("file:") || !has_scheme(iri) {
            let folder = importer.and_then(Path::parent).unwrap_or(Path::new(""));
            return existing(&folder.join(iri))
                .map_err(|file| format!("{} is not there", file.display()));
        }
        Err(match self.entries {
            Some(_) => format!("{catalog} has no entry for it"),
            None => format!("there is no {catalog}"),
        })
    }
}

fn read(path: &Path) -> Result<horned_catalog::Catalog, ReadError> {
    let mut stream = Stream::open(path)?;
    stream.fill()?;
    stream.rewrite(xml::expand_entities)?;
    let text = stream.text();
    xml::walk(text, limits::NESTING, |_, _, _| Ok(())).map_err(|fault| stream.error(fault))?;
    horned_catalog::Catalog::from_str(text, path.parent().unwrap_or(Path::new(""))).map_err(
        |error| ReadError::Syntax {
            at: Location::line(stream.name(), None),
            message: error.to_string(),
        },
    )
}

/// `target` is a folder joined to a URI reference, which may be escaped or a `file:` IRI.
fn existing(target: &Path) -> Result<PathBuf, PathBuf> {
    let written = target.to_string_lossy();
    let path = match written.split_once("file:") {
        Some((folder, path)) if !path.starts_with('/') => format!("{folder}{path}"),
        Some((_, path)) => {
            let path = path.strip_prefix("//localhost").unwrap_or(path).trim_start_matches('/');
            let has_drive = cfg!(windows) && path.get(1..2) == Some(":");
            if has_drive { path.to_owned() } else { format!("/{path}") }
        }
        None => written.into_owned(),
    };
    let tidy = |path: &str| -> PathBuf {
        Path::new(path).components().filter(|it| *it != Component::CurDir).collect()
    };
    let decoded = percent_decode_str(&path).decode_utf8_lossy();
    [tidy(&decoded), tidy(&path)]
        .into_iter()
        .find(|file| file.is_file())
        .ok_or_else(|| tidy(&decoded))
}
