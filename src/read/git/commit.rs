//! The files of a commit, by the paths that they would have if it were checked out.

use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::lfs;
use super::repository::{Answer, Kind, Object, Repository, path_of};
use crate::collections::{HashMap, lock};
use crate::read::tree::Content;

/// As many as Linux follows. It ends a cycle.
const LONGEST_CHAIN_OF_LINKS: usize = 40;

pub(super) struct Commit {
    pub repository: Repository,
    pub id: String,
    /// The folders that have been listed, by their paths.
    listings: Mutex<HashMap<PathBuf, Arc<Listing>>>,
}

pub(super) struct Listing {
    /// That of the entries, which in a submodule is not the commit's.
    repository: Repository,
    pub entries: Vec<(PathBuf, Object)>,
}

pub(super) struct Entry {
    pub repository: Repository,
    pub object: Object,
}

impl Commit {
    pub fn new(repository: Repository, id: String) -> Self {
        Self { repository, id, listings: Mutex::default() }
    }

    pub fn top(&self) -> &Path {
        &self.repository.folder
    }

    /// The absolute path without links and dots. Within the repository, the links are the commit's.
    pub fn resolve(&self, path: &Path) -> Answer<PathBuf> {
        let mut rest = std::path::absolute(path).map_err(|cause| cause.to_string())?;
        let (mut here, mut links) = (PathBuf::new(), 0);
        loop {
            let mut components = rest.components();
            let Some(component) = components.next() else { return Ok(here) };
            let mut after = components.as_path().to_owned();
            match component {
                Component::CurDir => {}
                Component::ParentDir => drop(here.pop()),
                Component::Normal(name) if here.starts_with(self.top()) => {
                    match self.link(&here.join(name))? {
                        Some(target) => (after, links) = (target.join(after), links + 1),
                        None => here.push(name),
                    }
                }
                Component::Normal(name) => {
                    here.push(name);
                    here = here.canonicalize().unwrap_or(here);
                }
                Component::Prefix(_) | Component::RootDir => here.push(component),
            }
            if links > LONGEST_CHAIN_OF_LINKS {
                return Err(format!("the symbolic links of {} form a cycle", path.display()));
            }
            rest = after;
        }
    }

    /// Where the commit has nothing, a link on the disk counts.
    fn link(&self, place: &Path) -> Answer<Option<PathBuf>> {
        match self.entry(place)? {
            None => Ok(place.read_link().ok()),
            Some(entry) if entry.object.kind == Kind::Link => {
                Ok(Some(path_of(&entry.blob(place)?)))
            }
            Some(_) => Ok(None),
        }
    }

    /// What the commit has at a resolved path.
    pub fn entry(&self, place: &Path) -> Answer<Option<Entry>> {
        if place == self.top() {
            let object = Object { kind: Kind::Folder, id: self.id.clone() };
            return Ok(Some(Entry { repository: self.repository.clone(), object }));
        }
        let Some(folder) = place.parent().filter(|it| it.starts_with(self.top())) else {
            return Ok(None);
        };
        let Some(listing) = self.listing(folder)? else { return Ok(None) };
        let is_it = |name: &Path| Some(name.as_os_str()) == place.file_name();
        let found = listing.entries.iter().find(|(name, _)| is_it(name));
        Ok(found.map(|(_, object)| Entry {
            repository: listing.repository.clone(),
            object: object.clone(),
        }))
    }

    /// `None` if the commit has no folder at this resolved path.
    pub fn listing(&self, place: &Path) -> Answer<Option<Arc<Listing>>> {
        if let Some(listing) = lock(&self.listings).get(place) {
            return Ok(Some(listing.clone()));
        }
        let Some(Entry { repository, object }) = self.entry(place)? else { return Ok(None) };
        let listing = Arc::new(match object.kind {
            Kind::File | Kind::Link => return Ok(None),
            Kind::Submodule => submodule(&repository, place, &object.id)?,
            Kind::Folder => {
                let entries = repository.list(&object.id).map_err(|why| absent(place, &why))?;
                Listing { repository, entries }
            }
        });
        lock(&self.listings).insert(place.to_owned(), listing.clone());
        Ok(Some(listing))
    }
}

impl Entry {
    pub fn content(&self, place: &Path, revision: &str) -> Answer<Content> {
        let blob = self.blob(place)?;
        let Some(hash) = lfs::pointee(&blob) else { return Ok(Content::Bytes(blob.into())) };
        lfs::fetched(&self.repository, hash).map(Content::File).ok_or_else(|| {
            let file = place.display();
            format!(
                "{file} is in Git LFS, and this version of it has not been fetched; run \
                 'git lfs fetch origin {revision}'"
            )
        })
    }

    fn blob(&self, place: &Path) -> Answer<Vec<u8>> {
        self.repository.blob(&self.object.id).map_err(|why| {
            let id = &self.object.id;
            format!("{}, or just this one with 'git cat-file -e {id}'", absent(place, &why))
        })
    }
}

/// The top folder of a submodule. One that has been removed since may still be in the store.
fn submodule(parent: &Repository, place: &Path, commit: &str) -> Answer<Listing> {
    let inside = place.strip_prefix(&parent.folder).unwrap_or(place);
    let checked_out = place.join(".git").exists().then(|| place.to_owned());
    let stored = || parent.stored(&Path::new("modules").join(inside)).filter(|it| it.is_dir());
    let name = inside.display();
    let Some(folder) = checked_out.or_else(stored) else {
        return Err(format!(
            "the submodule {name} is not checked out; run 'git submodule update --init {name}'"
        ));
    };
    let repository = Repository { folder };
    let entries = repository.list(commit).map_err(|_| {
        format!(
            "the submodule {name} lacks the commit that it was at; run \
             'git -C {} fetch origin {commit}'",
            repository.folder.display()
        )
    })?;
    Ok(Listing { repository, entries })
}

fn absent(place: &Path, why: &str) -> String {
    format!(
        "the clone lacks this version of {} ({why}). elpin fetches nothing; in a partial clone, \
         get the files with 'git fetch --refetch --no-filter'",
        place.display()
    )
}
