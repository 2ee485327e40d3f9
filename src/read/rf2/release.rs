//! Picks the files to read from a release of SNOMED CT, by the naming convention of RF2.

use std::path::{Path, PathBuf};

use super::archive::{self, Packed};
use crate::read::error::ReadError;
use crate::read::files::Input;
use crate::read::stream::Stream;
use crate::read::tree::{Content, Tree};

/// A package has its files in `Snapshot/Refset/Content` at the deepest. This leaves room for two
/// folders around it, and ends the search of a folder that is no release.
const DEEPEST_FOLDER: usize = 5;

pub(in crate::read) struct Release {
    pub(super) name: String,
    pub(super) components: Vec<Component>,
    /// Whether a folder or an archive was named, and not one reference set.
    pub(super) is_whole: bool,
}

/// A file of a release.
pub(super) struct Component {
    pub name: String,
    pub kind: Kind,
    pub view: Option<View>,
    pub place: Place,
}

pub(super) enum Place {
    File(Input),
    Packed(Packed),
    /// Why a revision cannot give it, as the rest of a sentence.
    Lacking(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `OWLExpression`, or the `OWLAxiom` and `OWLOntology` that it has replaced.
    ReferenceSet,
    Concepts,
    Descriptions,
    StatedRelationships,
}

/// The release types, the best first: a snapshot has just the latest version of each row, a full
/// release has all versions, and a delta those since the last release.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum View {
    Snapshot,
    Full,
    Delta,
}

const VIEWS: [(&str, View); 3] =
    [("Snapshot", View::Snapshot), ("Full", View::Full), ("Delta", View::Delta)];

impl Release {
    pub fn in_zip(name: &str, content: &Content) -> Result<Self, ReadError> {
        let files = archive::files(name, content, |path| kind_of(Path::new(path)).is_some())?;
        let files = files.into_iter().map(|(path, file)| (format!("{name}/{path}").into(), file));
        Ok(Self::of_best(name, files.collect(), |_, packed| Place::Packed(packed)))
    }

    pub fn in_folder(tree: &dyn Tree, folder: &Input) -> Result<Self, ReadError> {
        let mut paths = Vec::new();
        walk(tree, folder.path.as_deref().unwrap_or(Path::new("")), DEEPEST_FOLDER, &mut paths);
        let files = paths.into_iter().map(|path| (path, ())).collect();
        Ok(Self::of_best(&folder.name, files, |path, ()| place_in(tree, path)))
    }

    /// A reference set with the description files of its own release type that lie beside it.
    pub fn around(tree: &dyn Tree, reference_set: Input) -> Self {
        let (name, path) = (reference_set.name.clone(), reference_set.path.clone());
        let view = view_of(Path::new(&name));
        let (kind, place) = (Kind::ReferenceSet, Place::File(reference_set));
        let mut components = vec![Component { name: name.clone(), kind, view, place }];
        let folder = path.as_deref().and_then(Path::parent);
        for file in folder.and_then(|folder| tree.folder(folder)).unwrap_or_default() {
            let kind = Kind::Descriptions;
            if kind_of(&file) == Some(kind) && view.is_none_or(|_| view_of(&file) == view) {
                let path = folder.unwrap_or(Path::new("")).join(file);
                let (name, place) = (path.display().to_string(), place_in(tree, &path));
                components.push(Component { name, kind, view, place });
            }
        }
        Self { name, components, is_whole: false }
    }

    /// Takes, of each kind of file in each package, the best release type that there is.
    fn of_best<F>(name: &str, files: Vec<(PathBuf, F)>, place: impl Fn(&Path, F) -> Place) -> Self {
        let rank = |path: &Path| ((package_of(path), kind_of(path)), view_of(path));
        let ranks: Vec<_> = files.iter().map(|(path, _)| rank(path)).collect();
        let component = |((path, file), (group, view)): ((PathBuf, F), &(_, Option<View>))| {
            let is_better = |(other, better): &(_, Option<View>)| {
                other == group && better.zip(*view).is_some_and(|(better, own)| better < own)
            };
            let kind = kind_of(&path).filter(|_| !ranks.iter().any(is_better))?;
            let (name, place) = (path.display().to_string(), place(&path, file));
            Some(Component { name, kind, view: *view, place })
        };
        let components = files.into_iter().zip(&ranks).filter_map(component).collect();
        Self { name: name.to_owned(), components, is_whole: true }
    }

    pub(super) fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Component> {
        self.components.iter().filter(move |component| component.kind == kind)
    }

    pub(super) fn has(&self, kind: Kind) -> bool {
        self.of_kind(kind).next().is_some()
    }
}

impl Component {
    pub fn stream(&self) -> Result<Stream, ReadError> {
        match &self.place {
            Place::File(Input { content: Some(content), .. }) => content.stream(&self.name),
            Place::File(_) => Err(ReadError::wrong_content(&self.name, "is a folder")),
            Place::Packed(packed) => packed.stream(&self.name),
            Place::Lacking(why) => Err(ReadError::wrong_content(&self.name, why)),
        }
    }
}

fn place_in(tree: &dyn Tree, path: &Path) -> Place {
    let lacking = |error| Place::Lacking(format!("is not at hand: {error}"));
    Input::in_tree(tree, path).map_or_else(lacking, Place::File)
}

fn walk(tree: &dyn Tree, folder: &Path, depth: usize, found: &mut Vec<PathBuf>) {
    for name in tree.folder(folder).unwrap_or_default() {
        let path = folder.join(&name);
        if kind_of(&name).is_some() {
            found.push(path);
        } else if depth > 0 && !file_name(&name).starts_with('.') {
            walk(tree, &path, depth - 1, found);
        }
    }
}

fn file_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}

/// A name may start with a letter for its status, as `xsct2` does in a beta release.
fn kind_of(path: &Path) -> Option<Kind> {
    let name = file_name(path);
    let kinds = [
        ("2_sRefset_", "OWL", Kind::ReferenceSet),
        ("sct2_Concept_", "", Kind::Concepts),
        ("sct2_Description_", "", Kind::Descriptions),
        ("sct2_StatedRelationship_", "", Kind::StatedRelationships),
    ];
    // Not the `._` twins of macOS, nor an editor's backup.
    let is_data = !name.starts_with('.') && [".txt", ".gz"].iter().any(|it| name.ends_with(it));
    let fits = |(kind, summary, _): &(&str, &str, Kind)| {
        is_data && name.split_once(kind).is_some_and(|(_, rest)| rest.contains(summary))
    };
    kinds.into_iter().find(fits).map(|(_, _, kind)| kind)
}

fn view_of(path: &Path) -> Option<View> {
    let name = file_name(path);
    VIEWS.iter().find(|(word, _)| name.contains(word)).map(|&(_, view)| view)
}

/// The folder that holds `Snapshot`, `Full` and `Delta`, or else the file's own.
fn package_of(file: &Path) -> PathBuf {
    let is_view = |folder: &&Path| VIEWS.iter().any(|(word, _)| file_name(folder) == *word);
    file.ancestors().find(is_view).unwrap_or(file).parent().unwrap_or(file).to_owned()
}
