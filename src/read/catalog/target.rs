//! URI references that lead to local files.

use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::read::prefixes::has_scheme;
use crate::read::tree::Tree;

/// A reference, with the folder in which it starts if it is relative.
///
/// It is not made absolute, so that reports name files as briefly as the user did.
#[derive(Clone)]
pub(super) struct Target {
    folder: PathBuf,
    reference: String,
}

impl Target {
    /// The base of the references in a file.
    pub fn beside(file: &Path) -> Self {
        Self { folder: file.parent().unwrap_or(Path::new("")).to_owned(), reference: String::new() }
    }

    /// Resolves a reference against this one, whose last segment it replaces (RFC 3986, section 5.2).
    pub fn join(&self, other: &str) -> Self {
        // People write `file:imports/a.owl` for a relative path.
        let other = other.strip_prefix("file:").filter(|it| !it.starts_with('/')).unwrap_or(other);
        let is_remote = has_scheme(&self.reference) && !self.reference.starts_with("file:");
        let kept = match other {
            "" => &self.reference,
            _ if has_scheme(other) || Path::new(other).has_root() && !is_remote => "",
            _ => &self.reference[..self.reference.rfind('/').map_or(0, |slash| slash + 1)],
        };
        Self { folder: self.folder.clone(), reference: format!("{kept}{other}") }
    }

    pub fn extended(&self, rest: &str) -> Self {
        // An empty reference is the folder, and a slash after it starts no absolute path.
        let start = if self.reference.is_empty() { "./" } else { &self.reference };
        Self { folder: self.folder.clone(), reference: format!("{start}{rest}") }
    }

    /// The file, or what it leads to and why that is none.
    pub fn file(&self, tree: &dyn Tree) -> Result<PathBuf, String> {
        let remote = || format!("<{}>, which is not a local file", self.reference);
        let path = local_path(&self.reference).ok_or_else(remote)?;
        let tidy = |path: &str| -> PathBuf {
            self.folder.join(path).components().filter(|it| *it != Component::CurDir).collect()
        };
        // A name with a percent sign is often left unescaped.
        let decoded = tidy(&percent_decode_str(path).decode_utf8_lossy());
        let found = [decoded.clone(), tidy(path)].into_iter().find(|file| tree.is_file(file));
        found.ok_or_else(|| format!("{}, which is not there", decoded.display()))
    }
}

fn local_path(reference: &str) -> Option<&str> {
    let Some(path) = reference.strip_prefix("file:") else {
        return (!has_scheme(reference)).then_some(reference);
    };
    let path = path.strip_prefix("//localhost").filter(|it| it.starts_with('/')).unwrap_or(path);
    let rest = path.trim_start_matches('/');
    let has_drive = cfg!(windows) && rest.get(1..2) == Some(":");
    Some(if has_drive { rest } else { &path[(path.len() - rest.len()).saturating_sub(1)..] })
}
