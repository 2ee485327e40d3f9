//! A patch that removes or weakens axioms in all the files that state them.

use std::path::{Component, Path, PathBuf};

use super::diff;
use super::removal::{RemovalError, Revision, revise};
use crate::laconic::Weakening;
use crate::ontology::{FileId, Ontology, printable};

pub(crate) fn patch(ontology: &Ontology, change: &Weakening) -> Result<String, RemovalError> {
    let mut files: Vec<FileId> =
        change.removed.iter().flat_map(|&it| ontology.places(it)).map(|it| it.file).collect();
    files.sort_unstable();
    files.dedup();
    let name = |file: FileId| &ontology.files()[file.index()];
    // git does not follow links, so the patch names the file itself.
    let resolved = |path: &str| Path::new(path).canonicalize().unwrap_or_else(|_| path.into());
    let paths: Vec<PathBuf> = files.iter().map(|&file| resolved(name(file))).collect();
    let here = resolved(".");
    let start = starting_folder(&here, &paths);
    let mut patch = String::new();
    if start != here {
        patch = format!("Apply this patch in the folder {}\n\n", printable(&way(&here, start)));
    }
    for (&file, path) in files.iter().zip(&paths) {
        let Revision { text, byte_order_mark, cuts, obstacle, .. } =
            revise(ontology, file, change)?;
        let is_file = file != FileId::ROOT || ontology.root.bytes.is_none();
        if let Some(reason) = if is_file { obstacle } else { Some("it is not a file") } {
            return Err(RemovalError::NoPatch {
                file: name(file).clone(),
                reason: reason.to_owned(),
            });
        }
        patch += &diff::unified(&way(start, path), &text, &cuts, byte_order_mark);
    }
    Ok(patch)
}

/// Neither git nor `patch` follows `..`, so the paths must start in a folder that holds every file:
/// the current one, or else the top of their git work tree, or else the nearest one above.
fn starting_folder<'a>(here: &'a Path, files: &'a [PathBuf]) -> &'a Path {
    let holds_all = |folder: &&Path| files.iter().all(|file| file.starts_with(folder));
    let is_work_tree = |folder: &&Path| holds_all(folder) && folder.join(".git").exists();
    (Some(here).filter(holds_all))
        .or_else(|| files.first()?.ancestors().find(is_work_tree))
        .or_else(|| here.ancestors().find(holds_all))
        .unwrap_or(here)
}

/// The path from a folder, with forward slashes.
fn way(from: &Path, to: &Path) -> String {
    let shared = to.components().zip(from.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    let relative: PathBuf = up.chain(to.components().skip(shared)).collect();
    relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
