//! The few questions that are put to the `git` command. None writes or fetches anything.

use std::ffi::OsStr;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Set while a hook runs, for the hook's own repository and folder. A file's place decides here.
const INHERITED: [&str; 5] =
    ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"];

const SETTINGS: [(&str, &str); 5] = [
    // A partial clone would fetch what it lacks. Git before 2.44 knows only the second of these.
    ("GIT_NO_LAZY_FETCH", "1"),
    ("GIT_ALLOW_PROTOCOL", ""),
    ("GIT_OPTIONAL_LOCKS", "0"),
    ("GIT_LITERAL_PATHSPECS", "1"),
    ("LC_ALL", "C"),
];

/// What git said on failing, or why it did not run.
pub(super) type Answer<T> = Result<T, String>;

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Repository {
    /// Where git is run: the top of a working tree, or the store of a submodule that has none.
    pub folder: PathBuf,
}

/// An entry of a tree object.
#[derive(Clone)]
pub(super) struct Object {
    pub kind: Kind,
    pub id: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    File,
    Link,
    Folder,
    /// The id is that of a commit in another repository.
    Submodule,
}

/// A file of a commit that is no longer where it was.
pub(super) struct Departure {
    pub from: PathBuf,
    /// Where git finds it now.
    pub to: Option<PathBuf>,
}

impl Repository {
    /// The one whose working tree holds a folder.
    pub fn around(folder: &Path) -> Answer<Self> {
        let top = Self { folder: folder.to_owned() }.path(&["rev-parse", "--show-toplevel"])?;
        Ok(Self { folder: top.canonicalize().unwrap_or(top) })
    }

    /// The id of the commit that a revision names.
    pub fn commit(&self, revision: &str) -> Option<String> {
        // No name of a revision starts so, and git would take it for an option.
        if revision.starts_with('-') {
            return None;
        }
        let resolve = |name: &str| self.id(&["rev-parse", "--verify", "--quiet", name]);
        // In two steps, since a suffix would be a part of the pattern in `:/pattern`.
        resolve(&format!("{}^{{commit}}", resolve(revision)?))
    }

    /// The last commit that two commits, given by their ids, have in common.
    pub fn merge_base(&self, one: &str, other: &str) -> Option<String> {
        self.id(&["merge-base", one, other])
    }

    pub fn is_shallow(&self) -> bool {
        self.line(&["rev-parse", "--is-shallow-repository"]).is_ok_and(|it| it == b"true")
    }

    pub fn has_remote(&self, name: &str) -> bool {
        let remotes = self.run(&["remote"]).unwrap_or_default();
        remotes.split(|&byte| byte == b'\n').any(|remote| remote == name.as_bytes())
    }

    /// The entries of a tree, or of a commit's tree.
    pub fn list(&self, id: &str) -> Answer<Vec<(PathBuf, Object)>> {
        let listing = self.run(&["ls-tree", "-z", "--full-tree", id])?;
        Ok(fields(&listing).filter_map(entry).collect())
    }

    pub fn blob(&self, id: &str) -> Answer<Vec<u8>> {
        self.run(&["cat-file", "blob", id])
    }

    /// Whether the index has the file, or any file in the folder.
    pub fn tracks(&self, path: &Path) -> bool {
        let arguments = ["ls-files".as_ref(), "--".as_ref(), self.inside(path)];
        self.run::<&OsStr>(&arguments).is_ok_and(|listed| !listed.is_empty())
    }

    pub fn ignores(&self, path: &Path) -> bool {
        let options = ["ls-files", "--others", "--ignored", "--exclude-standard", "--"];
        let arguments = [&options.map(OsStr::new)[..], &[self.inside(path)]].concat();
        !self.tracks(path) && self.run(&arguments).is_ok_and(|listed| !listed.is_empty())
    }

    /// The files of a commit that the working tree has renamed or deleted.
    pub fn departures(&self, commit: &str) -> Vec<Departure> {
        let compare = |renames| {
            self.run(&[
                "diff-index",
                renames,
                "--diff-filter=DR",
                "--name-status",
                "-z",
                commit,
                "--",
            ])
        };
        // To find renames takes the files' contents, which a partial clone may lack.
        let listing = compare("-M").or_else(|_| compare("--no-renames")).unwrap_or_default();
        let mut fields = fields(&listing);
        let next = || {
            let is_renamed = fields.next()?.starts_with(b"R");
            let mut place = || fields.next().map(|name| self.folder.join(path_of(name)));
            Some(Departure { from: place()?, to: if is_renamed { place() } else { None } })
        };
        std::iter::from_fn(next).collect()
    }

    /// A path in the store that all the working trees of the repository share.
    pub fn stored(&self, path: &Path) -> Option<PathBuf> {
        let store = self.path(&["rev-parse", "--git-common-dir"]).ok()?;
        Some(self.folder.join(store).join(path))
    }

    pub fn path_setting(&self, key: &str) -> Option<PathBuf> {
        self.path(&["config", "--get", key]).ok()
    }

    fn inside<'p>(&self, path: &'p Path) -> &'p OsStr {
        path.strip_prefix(&self.folder).unwrap_or(path).as_os_str()
    }

    fn id(&self, arguments: &[&str]) -> Option<String> {
        let id = String::from_utf8(self.line(arguments).ok()?).ok()?;
        (!id.is_empty() && id.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(id)
    }

    fn path(&self, arguments: &[&str]) -> Answer<PathBuf> {
        self.line(arguments).map(|line| path_of(&line))
    }

    fn line(&self, arguments: &[&str]) -> Answer<Vec<u8>> {
        let mut line = self.run(arguments)?;
        line.pop_if(|last| *last == b'\n');
        Ok(line)
    }

    fn run<A: AsRef<OsStr>>(&self, arguments: &[A]) -> Answer<Vec<u8>> {
        let mut git = Command::new("git");
        git.arg("-C").arg(&self.folder).args(arguments).envs(SETTINGS).stdin(Stdio::null());
        for variable in INHERITED {
            git.env_remove(variable);
        }
        let output = git.output().map_err(|cause| match cause.kind() {
            ErrorKind::NotFound => "the git command is not installed, or not on the PATH".into(),
            _ => format!("the git command does not run: {cause}"),
        })?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let said = String::from_utf8_lossy(&output.stderr).replace("fatal: ", "");
        Err(format!("git says: {}", said.split_whitespace().collect::<Vec<_>>().join(" ")))
    }
}

fn fields(listing: &[u8]) -> impl Iterator<Item = &[u8]> {
    listing.split(|&byte| byte == 0).filter(|field| !field.is_empty())
}

/// `<mode> <type> <id>\t<name>`.
fn entry(field: &[u8]) -> Option<(PathBuf, Object)> {
    let tab = memchr::memchr(b'\t', field)?;
    let mut words = std::str::from_utf8(&field[..tab]).ok()?.split(' ');
    let kind = match words.next()? {
        "040000" => Kind::Folder,
        "120000" => Kind::Link,
        "160000" => Kind::Submodule,
        _ => Kind::File,
    };
    Some((path_of(&field[tab + 1..]), Object { kind, id: words.nth(1)?.to_owned() }))
}

#[cfg(unix)]
pub(super) fn path_of(bytes: &[u8]) -> PathBuf {
    <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub(super) fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
