//! From what a person calls a revision to its commit, or to advice on how to get it.

use std::path::{Path, PathBuf};

use super::repository::{Answer, Repository};

pub(super) struct Named<'a> {
    pub commit: String,
    /// The revision without a path.
    pub revision: &'a str,
    /// The absolute path that `REVISION:PATH` gives.
    pub path: Option<PathBuf>,
}

/// Takes what git does, `A...B` for the merge base, and `REVISION:PATH`.
pub(super) fn resolve<'a>(repository: &Repository, name: &'a str) -> Answer<Named<'a>> {
    let whole = commit(repository, name).map(|commit| Named { commit, revision: name, path: None });
    let (Err(_), Some((revision, path))) = (&whole, name.split_once(':')) else { return whole };
    if revision.is_empty() || path.is_empty() {
        return whole;
    }
    // As in git, the path starts at the top unless it starts with a dot.
    let is_from_here = path.starts_with("./") || path.starts_with("../");
    let path = Some(if is_from_here { path.into() } else { repository.folder.join(path) });
    Ok(Named { commit: commit(repository, revision)?, revision, path })
}

fn commit(repository: &Repository, name: &str) -> Answer<String> {
    let single = |name: &str| repository.commit(name).ok_or_else(|| unknown(repository, name));
    let Some((one, other)) = name.split_once("...") else { return single(name) };
    let side = |name: &str| single(if name.is_empty() { "HEAD" } else { name });
    repository.merge_base(&side(one)?, &side(other)?).ok_or_else(|| {
        let advice = "; the clone is shallow, so run 'git fetch --unshallow'";
        let advice = if repository.is_shallow() { advice } else { "" };
        format!("the two sides have no commit in common{advice}")
    })
}

fn unknown(repository: &Repository, name: &str) -> String {
    let neither = format!("'{name}' is neither a file nor a revision that git has here");
    // `main~2` needs `main`.
    let start = name.split(['~', '^']).next().unwrap_or(name);
    let is_ancestor = start != name && repository.commit(start).is_some();
    let remote = start.split_once('/').filter(|(remote, _)| repository.has_remote(remote));
    let is_shallow = repository.is_shallow();
    let depth = if is_shallow && start == name { "--depth=1 " } else { "" };
    let advice = if repository.commit("HEAD").is_none() {
        "the repository has no commit yet".to_owned()
    } else if is_ancestor && is_shallow {
        "the clone is shallow, so run 'git fetch --deepen=N' or 'git fetch --unshallow'".to_owned()
    } else if is_ancestor {
        format!("the history of {start} does not reach that far")
    } else if let Some((remote, branch)) = remote {
        format!("fetch it with 'git fetch {depth}{remote} {branch}:refs/remotes/{start}'")
    } else if repository.commit(&format!("origin/{start}")).is_some() {
        format!("did you mean origin/{name}?")
    } else if is_shallow && !name.starts_with('-') && Path::new(name).extension().is_none() {
        let is_id = start.len() >= 40 && start.bytes().all(|byte| byte.is_ascii_hexdigit());
        let wanted = if is_id { start.to_owned() } else { format!("{start}:{start}") };
        format!("the clone is shallow, so fetch it with 'git fetch {depth}origin {wanted}'")
    } else {
        "name an earlier copy of the ontology, or a branch, tag or commit".to_owned()
    };
    format!("{neither}; {advice}")
}
