//! Where results go: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use tempfile::NamedTempFile;

use crate::session;

const BUFFER: usize = 1 << 16;

/// The temporary files that an exit without unwinding must not leave behind.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn remove_unfinished() {
    for path in UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).drain(..) {
        _ = fs::remove_file(path);
    }
}

pub fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

enum Sink {
    Stdout {
        is_terminal: bool,
    },
    /// A device or a pipe, which cannot be replaced.
    Special(File),
    Replacement(NamedTempFile, PathBuf),
}

struct Target {
    sink: Sink,
    name: PathBuf,
}

pub struct Output(BufWriter<Target>);

impl Output {
    /// Opens it before the work, so that a bad path costs no time. It is never one of `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[PathBuf]) -> io::Result<Self> {
        let target = match path.filter(|&path| path != Path::new("-")) {
            None => Target {
                sink: Sink::Stdout { is_terminal: io::stdout().is_terminal() },
                name: "standard output".into(),
            },
            Some(path) => Target {
                sink: file(path, inputs).map_err(|error| cannot_write(path, &error))?,
                name: path.into(),
            },
        };
        Ok(Self(BufWriter::with_capacity(BUFFER, target)))
    }

    pub fn is_file(&self) -> bool {
        matches!(self.0.get_ref().sink, Sink::Replacement(..))
    }

    pub fn finish(self) -> io::Result<()> {
        let mut target = self.0.into_inner().map_err(io::IntoInnerError::into_error)?;
        target.flush()?;
        let Sink::Replacement(file, destination) = target.sink else { return Ok(()) };
        // Some file systems report a full disk only now.
        let synced = file.as_file().sync_data();
        synced
            .and_then(|()| file.persist(destination).map(drop).map_err(|it| it.error))
            .map_err(|error| cannot_write(&target.name, &error))
    }
}

fn file(path: &Path, inputs: &[PathBuf]) -> io::Result<Sink> {
    let existing = fs::metadata(path).ok();
    // /dev/stdout may lead to a regular file, and must be written through all the same.
    if existing.as_ref().is_some_and(|it| {
        !it.is_file() || path.starts_with("/dev/stdout") || path.starts_with("/dev/fd")
    }) {
        return File::options().append(true).open(path).map(Sink::Special);
    }
    let destination = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == destination)) {
        return Err(io::Error::other("it is an input, and elpin never changes its input"));
    }
    if existing.as_ref().is_some_and(|it| it.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let folder =
        destination.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, so that it gets the usual permissions and an error has no temporary name.
    let temporary = tempfile::Builder::new()
        .prefix(".elpin-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(existing) = existing {
        temporary.as_file().set_permissions(existing.permissions())?;
    }
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).push(temporary.path().into());
    Ok(Sink::Replacement(temporary, destination))
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.sink {
            Sink::Stdout { is_terminal } => {
                if *is_terminal {
                    session::end_progress();
                }
                io::stdout().write(bytes)
            }
            Sink::Special(file) => file.write(bytes),
            Sink::Replacement(file, _) => file.as_file_mut().write(bytes),
        }
        .map_err(|error| cannot_write(&self.name, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Sink::Stdout { .. } = self.sink {
            io::stdout().flush().map_err(|error| cannot_write(&self.name, &error))
        } else {
            Ok(())
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// A closed pipe is no error where the exit status is the answer.
pub fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}
