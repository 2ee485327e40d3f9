//! Where results go: a stream, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use clap::ColorChoice;
use elpin::report::{Format, Terminal};
use tempfile::NamedTempFile;

use crate::args::Common;
use crate::console;

/// What a pipe holds on Linux.
const BUFFER: usize = 1 << 16;
/// Linux follows no more symbolic links in one path.
const MOST_LINKS: usize = 40;

/// A temporary file, which an exit without unwinding must not leave behind.
pub struct Unfinished {
    temporary: PathBuf,
    destination: PathBuf,
}

static UNFINISHED: Mutex<Vec<Unfinished>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<Unfinished>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// No thread makes another for as long as the result is held.
pub fn remove_unfinished() -> MutexGuard<'static, Vec<Unfinished>> {
    let mut files = unfinished();
    files.drain(..).for_each(|file| _ = fs::remove_file(file.temporary));
    files
}

pub fn cannot_write(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

/// The other end of an output.
///
/// A reader that has left, as `head` does, is no error: the output is dropped, and the command goes
/// on until it knows its exit status.
#[derive(Clone, Default)]
pub struct Reader(Arc<AtomicBool>);

impl Reader {
    pub fn has_left(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

enum Sink {
    /// Standard output or error, a device or a pipe, none of which can be replaced.
    Stream {
        stream: Box<dyn Write + Send>,
        is_terminal: bool,
    },
    Replacement(NamedTempFile, PathBuf),
}

impl Sink {
    fn stream(stream: impl Write + IsTerminal + Send + 'static) -> Self {
        Sink::Stream { is_terminal: stream.is_terminal(), stream: Box::new(stream) }
    }
}

struct Target {
    sink: Sink,
    name: PathBuf,
    reader: Reader,
}

pub struct Output(BufWriter<Target>);

impl Output {
    /// Opens it before the work, so that a bad path costs no time. It is never one of `inputs`.
    pub fn open(path: Option<&Path>, inputs: &[PathBuf]) -> io::Result<Self> {
        let (sink, name) = match path.filter(|&path| path != Path::new("-")) {
            None => (Sink::stream(io::stdout()), "standard output".into()),
            Some(path) => (sink(path, inputs).map_err(|it| cannot_write(path, &it))?, path.into()),
        };
        Ok(Self(BufWriter::with_capacity(BUFFER, Target { sink, name, reader: Reader::default() })))
    }

    /// The `further` reports, and then the main one.
    pub fn open_all(
        further: &[(Format, PathBuf)],
        format: Format,
        common: &Common,
        inputs: &[PathBuf],
    ) -> io::Result<Vec<(Format, Self)>> {
        let further = further.iter().map(|(format, path)| (*format, Some(path.as_path())));
        let all = further.chain([(format, common.output.as_deref())]);
        all.map(|(format, path)| Ok((format, Self::open(path, inputs)?))).collect()
    }

    /// What text may use here. `NO_COLOR` counts unless it is empty, and gives way to the option.
    pub fn terminal(&self, color: ColorChoice) -> Terminal {
        let is_terminal = matches!(self.0.get_ref().sink, Sink::Stream { is_terminal: true, .. });
        let is_capable = is_terminal && std::env::var_os("TERM").is_none_or(|it| it != "dumb");
        let mut terminal = Terminal::default();
        terminal.has_color = match color {
            ColorChoice::Auto => {
                is_capable && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty())
            }
            choice => choice == ColorChoice::Always,
        };
        terminal.has_links = is_capable && terminal.has_color;
        let size = is_terminal.then(terminal_size::terminal_size).flatten();
        terminal.width = size.map(|(width, _)| width.0.into());
        terminal
    }

    pub fn standard_error() -> Self {
        let (sink, name) = (Sink::stream(io::stderr()), "standard error".into());
        Self(BufWriter::with_capacity(BUFFER, Target { sink, name, reader: Reader::default() }))
    }

    pub fn is_file(&self) -> bool {
        matches!(self.0.get_ref().sink, Sink::Replacement(..))
    }

    pub fn reader(&self) -> Reader {
        self.0.get_ref().reader.clone()
    }

    pub fn finish(self) -> io::Result<()> {
        let mut target = self.0.into_inner().map_err(io::IntoInnerError::into_error)?;
        target.flush()?;
        let Sink::Replacement(file, destination) = target.sink else { return Ok(()) };
        // Some file systems report a full disk only now.
        let synced = file.as_file().sync_data();
        let persisted =
            synced.and_then(|()| file.persist(&destination).map(drop).map_err(|it| it.error));
        unfinished().retain(|file| file.destination != destination);
        persisted.map_err(|error| cannot_write(&target.name, &error))
    }
}

/// Follows symbolic links one at a time. One to a file that is yet to be made must lead there, and
/// /dev/stdout must not lead on to the file that the shell has opened, which is not ours to replace.
fn sink(path: &Path, inputs: &[PathBuf]) -> io::Result<Sink> {
    let appended = |path: &Path| File::options().append(true).open(path).map(Sink::stream);
    let descriptors = ["/dev/fd", "/proc/self/fd"].map(|folder| fs::canonicalize(folder).ok());
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else {
            return appended(&path);
        };
        let folder = fs::canonicalize(Path::new(".").join(folder))?;
        if descriptors.iter().flatten().any(|it| *it == folder) {
            // Opened anew, a file would have a second position, and a socket cannot be.
            return match name.to_str() {
                Some("1") => Ok(Sink::stream(io::stdout())),
                Some("2") => Ok(Sink::stream(io::stderr())),
                _ => appended(&path),
            };
        }
        let names_a_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        match fs::read_link(&path) {
            Ok(target) => path = folder.join(target),
            Err(_) if names_a_folder || fs::metadata(&path).is_ok_and(|it| !it.is_file()) => {
                return appended(&path);
            }
            Err(_) => return replacement(&folder, folder.join(name), inputs),
        }
    }
    Err(io::Error::other("its symbolic links form a circle"))
}

fn replacement(folder: &Path, destination: PathBuf, inputs: &[PathBuf]) -> io::Result<Sink> {
    // Where case does not count, an existing file has a spelling of its own.
    let destination = fs::canonicalize(&destination).unwrap_or(destination);
    if inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == destination)) {
        return Err(io::Error::other("it is an input, and elpin never changes its input"));
    }
    let permissions = fs::metadata(&destination).ok().map(|it| it.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let mut unfinished = unfinished();
    if unfinished.iter().any(|file| file.destination == destination) {
        return Err(io::Error::other("it is named for two outputs, and would keep only one"));
    }
    // Made as any new file is, so that it gets the usual permissions and an error has no temporary name.
    let temporary = tempfile::Builder::new()
        .prefix(".elpin-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    unfinished
        .push(Unfinished { temporary: temporary.path().into(), destination: destination.clone() });
    Ok(Sink::Replacement(temporary, destination))
}

impl Target {
    /// Gives `dropped` in place of the result once the reader has left.
    fn attempt<T>(
        &mut self,
        dropped: T,
        action: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> io::Result<T> {
        let result = match &mut self.sink {
            _ if self.reader.has_left() => return Ok(dropped),
            Sink::Stream { stream, is_terminal } => {
                if *is_terminal {
                    console::end_progress();
                }
                action(stream)
            }
            Sink::Replacement(file, _) => action(file.as_file_mut()),
        };
        match result {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.reader.0.store(true, Ordering::Relaxed);
                Ok(dropped)
            }
            result => result.map_err(|error| cannot_write(&self.name, &error)),
        }
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(bytes.len(), |sink| sink.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt((), |sink| sink.flush())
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
