//! Git LFS, under which a commit has a pointer in place of a large file.

use std::path::PathBuf;

use super::repository::Repository;

/// The specification's bound on the size of a pointer.
const LONGEST_POINTER: usize = 1024;

/// The SHA-256 of the file that a blob points to, if it is a pointer.
pub(super) fn pointee(blob: &[u8]) -> Option<&str> {
    let is_pointer = blob.len() < LONGEST_POINTER && blob.starts_with(b"version https://git-lfs");
    let text = std::str::from_utf8(is_pointer.then_some(blob)?).ok()?;
    let hash = text.lines().find_map(|line| line.strip_prefix("oid sha256:"))?;
    (hash.len() == 64 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(hash)
}

/// The file with that hash, if it has been fetched. It is read in place: `git lfs smudge` would
/// download what is missing.
pub(super) fn fetched(repository: &Repository, hash: &str) -> Option<PathBuf> {
    let storage = repository.path_setting("lfs.storage").unwrap_or_else(|| "lfs".into());
    let folder = repository.stored(&storage)?.join("objects").join(&hash[..2]).join(&hash[2..4]);
    Some(folder.join(hash)).filter(|file| file.is_file())
}
