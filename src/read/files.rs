//! Finds and parses the files of an ontology: those that were named, and then their imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::catalog::Catalog;
use super::document::{Document, Import};
use super::error::{Location, ReadError};
use super::loader::Loader;
use super::part::Part;
use super::rdf::Signature;
use super::rf2::{self, Release};
use super::stream::{STANDARD_INPUT, Stream, read_pipe, read_standard_input};
use super::syntax::{self, Syntax};
use super::tree::{Content, Disk, Tree};
use crate::collections::{HashSet, IndexMap};
use crate::ontology::{Builder, SkippedKind};

/// A file or folder that is yet to be read.
#[derive(Clone)]
pub(super) struct Input {
    pub name: String,
    /// Its catalog and its relative imports lie beside this.
    pub path: Option<PathBuf>,
    /// `None` for a folder.
    pub content: Option<Content>,
    pub format: Option<Syntax>,
}

impl Input {
    pub fn in_memory(name: &str, bytes: Arc<[u8]>) -> Self {
        let content = Some(Content::Bytes(bytes));
        Self { name: name.to_owned(), path: None, content, format: None }
    }

    /// Standard input and pipes are read at once, since they cannot be read twice.
    pub fn on_disk(path: &Path) -> Result<Self, ReadError> {
        if path == Path::new("-") {
            return Ok(Self::in_memory(STANDARD_INPUT, read_standard_input()?));
        }
        let input = Self::in_tree(&Disk, path)?;
        Ok(Self { content: read_pipe(path)?.map(Content::Bytes).or(input.content), ..input })
    }

    pub fn in_tree(tree: &dyn Tree, path: &Path) -> Result<Self, ReadError> {
        let is_folder = !path.as_os_str().is_empty() && tree.folder(path).is_some();
        let content = if is_folder { None } else { Some(tree.content(path)?) };
        let (name, path) = (path.display().to_string(), Some(path.to_owned()));
        Ok(Self { name, path, content, format: None })
    }

    /// Whether it is the same file as the other, perhaps in another version.
    fn has_place_of(&self, other: &Input) -> bool {
        (self.path.as_ref().zip(other.path.as_ref()))
            .is_some_and(|(one, other)| one == other || Disk.identity(one) == Disk.identity(other))
    }

    /// Whether reading it would give what reading the other does.
    pub fn repeats(&self, other: &Input) -> bool {
        let contents = self.content.as_ref().zip(other.content.as_ref());
        self.format == other.format
            && self.has_place_of(other)
            && contents.is_some_and(|(one, other)| one.equals(other))
    }
}

/// A document that has been parsed.
pub(super) struct File {
    pub input: Input,
    pub part: Part,
    pub is_import: bool,
    /// The named file that leads to it, by its position.
    origin: usize,
    /// Its bytes, if it was named and is in no file that can be opened again.
    pub kept: Option<Arc<[u8]>>,
    /// Why no axiom can be removed from it, as the rest of a sentence.
    pub sealed: Option<&'static str>,
    /// Kept apart from the part, which another version may share that has these imports.
    missing: Vec<(String, Missing)>,
}

impl File {
    pub fn new(input: Input, part: Part, sealed: Option<&'static str>) -> Self {
        let kept = match &input.content {
            Some(Content::Bytes(bytes)) => Some(bytes.clone()),
            _ => None,
        };
        Self { input, part, is_import: false, origin: 0, kept, sealed, missing: Vec::new() }
    }

    fn read(input: Input, mut stream: Stream, number: usize) -> Result<Self, ReadError> {
        let part = Part::read(&mut stream, input.format, Document::new(&input.name, number))?;
        let sealed = (part.syntax == Syntax::OboGraphs)
            .then_some("is OBO Graphs JSON, which is made from another file; repair that one");
        Ok(Self::new(input, part, sealed))
    }

    pub fn iris(&self) -> &[String] {
        &self.part.document.iris
    }

    pub fn into_builder(self, signature: &Signature) -> Result<Builder, ReadError> {
        let mut builder = self.part.finish(signature)?.0.builder;
        for (iri, Missing { at, reason, .. }) in self.missing {
            builder.skip(SkippedKind::Import, at.line, &format!("the missing import <{iri}>"));
            builder.warn(format!("{at}: went on without the import <{iri}>: {reason}"));
        }
        Ok(builder)
    }
}

/// What an input turns out to be.
enum Opened {
    Document(Box<File>),
    /// It cannot be parsed alone: another release may have later versions of its rows.
    Release(Release),
}

/// The search for one version of an ontology.
///
/// Each step takes the `parsed` files of another version, and copies those that are unchanged.
pub(super) struct Search<'a> {
    pub loader: &'a Loader,
    pub tree: &'a dyn Tree,
    /// The ontology's own file, and then the further ones.
    pub inputs: Vec<Input>,
}

impl Search<'_> {
    pub fn files(&self, parsed: &[File]) -> Result<Vec<File>, ReadError> {
        self.with_imports(self.named(parsed)?, parsed)
    }

    pub fn named(&self, parsed: &[File]) -> Result<Vec<File>, ReadError> {
        let mut seen = HashSet::default();
        let is_new = |input: &&Input| {
            input.path.as_ref().is_none_or(|path| seen.insert(self.tree.identity(path)))
        };
        let inputs: Vec<Input> = self.inputs.iter().filter(is_new).cloned().collect();
        let mut files = self.read(inputs.into_iter().zip(0..).collect(), parsed)?;
        files.iter_mut().enumerate().for_each(|(at, file)| file.origin = at);
        Ok(files)
    }

    /// Each input comes with its number. The reference sets take the place of the first release.
    fn read(&self, inputs: Vec<(Input, usize)>, parsed: &[File]) -> Result<Vec<File>, ReadError> {
        let (mut files, mut releases, mut place) = (Vec::new(), Vec::new(), None);
        for opened in map_all(inputs, |(input, number)| self.open(input, number, parsed))? {
            match opened {
                Opened::Document(file) => files.push(*file),
                Opened::Release(release) => {
                    place.get_or_insert(files.len());
                    releases.push(release);
                }
            }
        }
        if let Some(place) = place {
            files.splice(place..place, rf2::read_releases(releases)?);
        }
        Ok(files)
    }

    fn open(&self, input: Input, number: usize, parsed: &[File]) -> Result<Opened, ReadError> {
        let is_twin = |file: &&File| {
            let Part { document, syntax, .. } = &file.part;
            document.number == number && *syntax != Syntax::Rf2 && input.repeats(&file.input)
        };
        if let Some(twin) = parsed.iter().find(is_twin) {
            let file = File::new(input, twin.part.clone(), twin.sealed);
            return Ok(Opened::Document(Box::new(file)));
        }
        let content = match &input.content {
            None => return Release::in_folder(self.tree, &input).map(Opened::Release),
            Some(content) if rf2::is_zip(content) => {
                return Release::in_zip(&input.name, content).map(Opened::Release);
            }
            Some(content) => content,
        };
        let stream = content.stream(&input.name)?;
        if input.format.or_else(|| syntax::detect(stream.text()).ok()) == Some(Syntax::Rf2) {
            return Ok(Opened::Release(Release::around(self.tree, input)));
        }
        Ok(Opened::Document(Box::new(File::read(input, stream, number)?)))
    }

    /// Breadth first, so that the order of the files does not depend on which thread is faster.
    pub fn with_imports(
        &self,
        mut files: Vec<File>,
        parsed: &[File],
    ) -> Result<Vec<File>, ReadError> {
        let has_imports = files.iter().any(|file| !file.part.document.imports.is_empty());
        if !has_imports && self.loader.catalog.is_none() {
            return Ok(files);
        }
        let open = |file: &File| {
            Catalog::open(self.tree, self.loader.catalog.as_deref(), file.input.path.as_deref())
        };
        let catalogs = files.iter().map(open).collect::<Result<Vec<_>, _>>()?;
        let paths = files.iter().filter_map(|file| file.input.path.as_deref());
        let mut seen: HashSet<PathBuf> = paths.map(|path| self.tree.identity(path)).collect();
        let mut numbers = Numbers { taken: (0..self.inputs.len()).collect(), parsed };
        let mut missing = IndexMap::default();
        let mut searched = 0;
        while searched < files.len() {
            let mut wanted = Vec::new();
            for (importer, file) in files.iter().enumerate().skip(searched) {
                for Import { iri, line } in &file.part.document.imports {
                    // A cycle back to an edit file must not bring its release in as well.
                    if files[..catalogs.len()].iter().any(|named| named.iris().contains(iri)) {
                        continue;
                    }
                    let find = |at: usize| catalogs[at].find(iri, file.input.path.as_deref());
                    match find(file.origin).or_else(|reason| find(0).map_err(|_| reason)) {
                        Ok(path) if seen.insert(self.tree.identity(&path)) => {
                            wanted.push((numbers.assign(&path), path, file.origin));
                        }
                        Ok(_) => {}
                        Err(reason) => {
                            let at = Location::line(&file.input.name, *line);
                            missing.entry(iri.clone()).or_insert(Missing { importer, at, reason });
                        }
                    }
                }
            }
            searched = files.len();
            let imports = map_all(wanted, |(number, path, origin)| {
                let read = self.read(vec![(Input::in_tree(self.tree, &path)?, number)], parsed)?;
                let import = move |file| File { is_import: true, origin, kept: None, ..file };
                Ok(read.into_iter().map(import))
            })?;
            files.extend(imports.into_iter().flatten());
        }
        missing.retain(|iri, _| files.iter().all(|file| !file.iris().contains(iri)));
        if !self.loader.ignore_missing_imports {
            return refuse(missing).map(|()| files);
        }
        for (iri, import) in missing {
            files[import.importer].missing.push((iri, import));
        }
        Ok(files)
    }
}

/// Numbers the imports. An anonymous individual is named after its document's number, so a file
/// keeps the one that it has in the other version, or its axioms would seem to have changed.
struct Numbers<'a> {
    taken: HashSet<usize>,
    parsed: &'a [File],
}

impl Numbers<'_> {
    fn assign(&mut self, path: &Path) -> usize {
        let number_of = |file: &File| file.part.document.number;
        let identity = Disk.identity(path);
        let is_there = |file: &&File| {
            file.input.path.as_ref().is_some_and(|other| Disk.identity(other) == identity)
        };
        let kept = self.parsed.iter().filter(is_there).map(number_of);
        let fresh = self.parsed.iter().map(number_of).max().map_or(0, |last| last + 1)..;
        kept.chain(fresh).find(|&number| self.taken.insert(number)).expect("numbers do not end")
    }
}

/// An import that was not found.
struct Missing {
    importer: usize,
    at: Box<Location>,
    reason: String,
}

fn refuse(missing: IndexMap<String, Missing>) -> Result<(), ReadError> {
    let error = |(iri, Missing { at, reason, .. }), others| ReadError::MissingImport {
        at,
        iri,
        reason,
        others,
    };
    let mut missing = missing.into_iter();
    let Some(first) = missing.next() else { return Ok(()) };
    Err(error(first, missing.map(|other| error(other, Vec::new())).collect()))
}

/// In parallel if there are several. The error is that of the first item that fails.
pub(super) fn map_all<T: Send, U: Send>(
    items: Vec<T>,
    map: impl Fn(T) -> Result<U, ReadError> + Send + Sync,
) -> Result<Vec<U>, ReadError> {
    if items.len() < 2 {
        return items.into_iter().map(map).collect();
    }
    let results: Vec<_> = items.into_par_iter().with_max_len(1).map(map).collect();
    results.into_iter().collect()
}
