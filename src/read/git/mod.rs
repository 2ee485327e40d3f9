//! An ontology's files as they were at a revision of git.

mod commit;
mod lfs;
mod name;
mod renames;
mod repository;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use self::commit::{Commit, Entry};
use self::repository::{Answer, Kind, Repository};
use super::error::ReadError;
use super::tree::{Content, Disk, Tree, or_here};
use crate::collections::lock;
use crate::ontology::Ontology;

pub(super) struct Revision {
    /// As it was given, less a path.
    name: String,
    commit: Commit,
    /// Where the ontology's file was, if that was given.
    root: Option<PathBuf>,
    /// Files that are read as they are now if the commit lacks them, even if git has them since.
    lent: Mutex<BTreeSet<PathBuf>>,
    /// The names of the files that were read as they are now.
    present: Mutex<BTreeSet<String>>,
    notes: Mutex<BTreeSet<String>>,
}

/// What stands for a path.
enum Version {
    Committed(Entry),
    /// The file on the disk, for this reason.
    Present(&'static str),
    Absent,
}

impl Revision {
    /// A revision of the repository that holds `file`.
    pub fn open(file: &Path, name: &str) -> Result<Self, ReadError> {
        let failed = |message| ReadError::revision(name, message);
        let repository = repository_of(file).map_err(|why| {
            failed(format!(
                "there is no such file, and no git repository to look it up in: {why}. Name an \
                 earlier copy of the ontology instead"
            ))
        })?;
        let named = name::resolve(&repository, name).map_err(failed)?;
        Ok(Self {
            name: named.revision.to_owned(),
            commit: Commit::new(repository, named.commit),
            root: named.path,
            lent: Mutex::default(),
            present: Mutex::default(),
            notes: Mutex::default(),
        })
    }

    /// As [`Revision::former_path`]. To read this file as it is now would hide every change.
    pub fn former_root(&self, path: &Path) -> Result<Option<PathBuf>, ReadError> {
        let wanted = self.root.as_deref().unwrap_or(path);
        let (place, version) = self.version(wanted).map_err(|why| self.error(why))?;
        match (version, &self.root) {
            (Version::Committed(_), Some(_)) if place != Disk.identity(path) => {
                Ok(Some(shortened(&place)))
            }
            (Version::Committed(_), _) => Ok(Some(path.to_owned())),
            (_, Some(_)) => Err(self.error(format!("it has no {}", shortened(&place).display()))),
            _ if self.is_kept_out(&place) => Err(self.error(format!(
                "{} is ignored by git or outside the repository, so it has no history; name the \
                 file that it is made from, or give an earlier copy as the baseline",
                path.display()
            ))),
            _ => self.former_path(path),
        }
    }

    /// The path that a named file had then, or `None` if it is new.
    pub fn former_path(&self, path: &Path) -> Result<Option<PathBuf>, ReadError> {
        let (place, version) = self.version(path).map_err(|why| self.error(why))?;
        if matches!(version, Version::Committed(_)) || self.is_kept_out(&place) {
            return Ok(Some(path.to_owned()));
        }
        let former = renames::former_place(&self.commit, &place).map(|it| shortened(&it));
        let (file, name) = (path.display(), &self.name);
        self.note(match &former {
            Some(former) => format!("{file} was {} at {name}", former.display()),
            None => format!(
                "{file} is new since {name}, and so is all that it states and imports; if it had \
                 another name, give the baseline as {name}:PATH"
            ),
        });
        Ok(former)
    }

    /// Lets the present file stand in for one that the commit lacks.
    pub fn lend(&self, path: &Path) {
        lock(&self.lent).insert(path.to_owned());
    }

    /// Makes clear that an error is in the files as they were.
    pub fn blamed(&self, error: ReadError) -> ReadError {
        match error {
            ReadError::Revision { .. } => error,
            cause => ReadError::InRevision { revision: self.name.clone(), cause: Box::new(cause) },
        }
    }

    /// Names the ontology's files for the revision, and warns of what was assumed. The warnings
    /// that the current version has too stay as they are, so that they can be shown once.
    pub fn annotate(&self, ontology: &mut Ontology, current_warnings: &[String]) {
        let present = lock(&self.present);
        let is_present = |file: &str| present.iter().any(|it| Path::new(file).starts_with(it));
        ontology.mark_files(&format!("{}:", self.name), |file| !is_present(file), current_warnings);
        lock(&self.notes).iter().for_each(|note| ontology.warn(note));
    }

    /// The resolved path, and what stands for it.
    fn version(&self, path: &Path) -> Answer<(PathBuf, Version)> {
        let place = self.commit.resolve(path)?;
        let version = match self.commit.entry(&place)? {
            Some(entry) => Version::Committed(entry),
            None if !place.exists() => Version::Absent,
            None if !place.starts_with(self.commit.top()) => {
                Version::Present("is outside the repository")
            }
            None if !self.is_tracked(&place) => Version::Present("is not tracked by git"),
            None if lock(&self.lent).contains(path) => Version::Present("is new"),
            None => Version::Absent,
        };
        Ok((place, version))
    }

    /// By the repository that has it now, which may be a submodule.
    fn is_tracked(&self, place: &Path) -> bool {
        let own = &self.commit.repository;
        own.tracks(place)
            || Repository::around(place.parent().unwrap_or(place)).is_ok_and(|inner| {
                inner != *own && own.tracks(&inner.folder) && inner.tracks(place)
            })
    }

    fn is_kept_out(&self, place: &Path) -> bool {
        !place.starts_with(self.commit.top()) || self.commit.repository.ignores(place)
    }

    fn note(&self, note: String) {
        lock(&self.notes).insert(note);
    }

    fn error(&self, message: String) -> ReadError {
        ReadError::revision(&self.name, message)
    }
}

impl Tree for Revision {
    fn is_file(&self, path: &Path) -> bool {
        match self.version(path) {
            Ok((_, Version::Committed(entry))) => entry.object.kind == Kind::File,
            Ok((place, Version::Present(_))) => place.is_file(),
            Ok((_, Version::Absent)) => false,
            Err(_) => true,
        }
    }

    fn folder(&self, path: &Path) -> Option<Vec<PathBuf>> {
        match self.version(or_here(path)).ok()? {
            (place, Version::Committed(_)) => {
                let listing = self.commit.listing(&place).ok()??;
                let mut names: Vec<_> = listing.entries.iter().map(|it| it.0.clone()).collect();
                names.sort();
                Some(names)
            }
            (place, Version::Present(_)) => Disk.folder(&place),
            (_, Version::Absent) => None,
        }
    }

    fn content(&self, path: &Path) -> Result<Content, ReadError> {
        let (file, name) = (path.display(), &self.name);
        match self.version(path).map_err(|why| self.error(why))? {
            (place, Version::Committed(entry)) => {
                // A submodule that cannot be listed has passed for a file.
                let content = self.commit.listing(&place).and_then(|_| entry.content(path, name));
                content.map_err(|why| self.error(why))
            }
            (place, Version::Present(why)) => {
                self.note(format!("{file} {why}, so the baseline at {name} has it as it is now"));
                lock(&self.present).insert(file.to_string());
                Ok(Content::File(place))
            }
            (_, Version::Absent) => Err(self.error(format!("it has no {file}"))),
        }
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.commit.resolve(path).unwrap_or_else(|_| path.to_owned())
    }
}

/// That of the file's own folder, or else of the folder that it is a link into.
fn repository_of(file: &Path) -> Answer<Repository> {
    if file == Path::new("-") || file.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        return Err("the ontology comes from a pipe".to_owned());
    }
    let around = |file: &Path| {
        // The file and its folder may have been deleted since.
        let folder = file.ancestors().map(or_here).find(|folder| folder.is_dir());
        Repository::around(folder.unwrap_or(file))
    };
    around(file).or_else(|_| around(&Disk.identity(file)))
}

/// From the current folder if it is in there, as a person would name it.
fn shortened(place: &Path) -> PathBuf {
    let inside = place.strip_prefix(Disk.identity(Path::new("."))).unwrap_or(place);
    or_here(inside).to_owned()
}
