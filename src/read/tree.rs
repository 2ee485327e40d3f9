//! Where an ontology's files are found: on the disk, or in a revision of git.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::ReadError;
use super::stream::{Source, Stream};

/// Files and folders, by the paths that they have on the disk.
pub(super) trait Tree: Sync {
    /// Also true where that cannot be told, so that [`Tree::content`] gets to say why.
    fn is_file(&self, path: &Path) -> bool;

    /// The names in a folder, sorted. `None` if the path is no folder.
    fn folder(&self, path: &Path) -> Option<Vec<PathBuf>>;

    fn content(&self, path: &Path) -> Result<Content, ReadError>;

    /// One path for all the ways to a file.
    fn identity(&self, path: &Path) -> PathBuf;
}

/// The files as they are now.
pub(super) struct Disk;

impl Tree for Disk {
    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn folder(&self, path: &Path) -> Option<Vec<PathBuf>> {
        let entries = or_here(path).read_dir().ok()?.flatten();
        let mut names: Vec<PathBuf> = entries.map(|entry| entry.file_name().into()).collect();
        names.sort();
        Some(names)
    }

    fn content(&self, path: &Path) -> Result<Content, ReadError> {
        Ok(Content::File(path.to_owned()))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

/// The parent of a bare name is the empty path, which the system does not take for a folder.
pub(super) fn or_here(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// The bytes of a file, which can be read any number of times.
#[derive(Clone)]
pub(super) enum Content {
    File(PathBuf),
    Bytes(Arc<[u8]>),
}

pub(super) trait Reader: Read + Seek + Send {}

impl<R: Read + Seek + Send> Reader for R {}

impl Content {
    pub fn reader(&self) -> io::Result<Box<dyn Reader>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Bytes(bytes) => Box::new(Cursor::new(bytes.clone())),
        })
    }

    pub fn stream(&self, name: &str) -> Result<Stream, ReadError> {
        Source { name: name.to_owned(), content: self.clone() }.open()
    }

    /// Up to `count` bytes from the start, and none if it cannot be read.
    pub fn head(&self, count: u64) -> Vec<u8> {
        let mut head = Vec::new();
        let read = self.reader().and_then(|reader| reader.take(count).read_to_end(&mut head));
        read.map(|_| head).unwrap_or_default()
    }

    /// `None` if it is no ordinary file.
    pub fn size(&self) -> Option<u64> {
        match self {
            Self::File(path) => path.metadata().ok().filter(|it| it.is_file()).map(|it| it.len()),
            Self::Bytes(bytes) => Some(bytes.len() as u64),
        }
    }

    /// Whether both can be read, and are the same byte for byte.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::File(one), Self::File(other)) if one == other => true,
            _ => self.size() == other.size() && self.compare(other).unwrap_or(false),
        }
    }

    fn compare(&self, other: &Self) -> io::Result<bool> {
        let (mut one, mut other) =
            (BufReader::new(self.reader()?), BufReader::new(other.reader()?));
        loop {
            let (left, right) = (one.fill_buf()?, other.fill_buf()?);
            let count = left.len().min(right.len());
            if count == 0 || left[..count] != right[..count] {
                return Ok(left.is_empty() && right.is_empty());
            }
            one.consume(count);
            other.consume(count);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn contents_differ_by_their_last_byte() {
        let ending = |last: u8| Content::Bytes([vec![b'a'; 100_000], vec![last]].concat().into());
        assert!(ending(1).equals(&ending(1)));
        assert!(!ending(1).equals(&ending(2)));
    }
}
