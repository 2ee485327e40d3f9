//! A window of whole lines on a file, which another thread may unpack and decode ahead of the parser.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};

use encoding_rs::UTF_8;
use flate2::read::MultiGzDecoder;

use super::encoding::{self, Decoded};
use super::error::{Fault, Location, Parsed, ReadError, count_lines};
use super::tree::Content;
use super::{conflict, limits};

/// A block is parsed while it is still in the second-level cache.
const BLOCK_BYTES: usize = 128 << 10;
/// 4 MiB, which evens out the two threads and is little beside the ontology itself.
const BLOCKS_AHEAD: usize = 32;
/// Room for a reader to put the start of a statement before a block.
const HEADROOM: usize = 8 << 10;
const GZIP_MAGIC: &[u8] = b"\x1F\x8B";
pub(super) const ZIP_MAGIC: &[u8] = b"PK\x03\x04";
const BYTE_ORDER_MARK: &str = "\u{feff}";
pub(super) const STANDARD_INPUT: &str = "<stdin>";

pub(super) struct Stream {
    name: String,
    window: String,
    first_line: u32,
    /// The number of bytes that the window has left behind.
    origin: usize,
    blocks: Option<Feed>,
    first_guessed_line: Option<u32>,
    source: Option<Source>,
    pub form: Form,
}

/// What a stream was opened on, for a reader that has to start over.
#[derive(Clone)]
pub(super) struct Source {
    pub name: String,
    pub content: Content,
}

impl Source {
    pub fn open(&self) -> Result<Stream, ReadError> {
        let reader = self.content.reader().map_err(|cause| io_error(&self.name, cause))?;
        // A pipe has no size, and cannot be opened again.
        let size = self.content.size();
        Ok(Stream {
            source: size.map(|_| self.clone()),
            ..Stream::start(&self.name, reader, size)?
        })
    }
}

/// How the bytes of a file differ from its text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Form {
    pub packed: bool,
    pub byte_order_mark: bool,
    /// It is not in UTF-8, or its lines end in a lone carriage return.
    pub converted: bool,
    /// Its XML has been rewritten, as for entities.
    pub rewritten: bool,
}

/// Reads a text file whole. It may be gzipped, in UTF-16 or Latin-1, or `-` for standard input.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, ReadError> {
    Stream::open(path.as_ref())?.into_text()
}

pub(super) fn read_standard_input() -> Result<Arc<[u8]>, ReadError> {
    read_to_end(STANDARD_INPUT, io::stdin().lock())
}

/// The bytes of a pipe or a device, which cannot be read twice. `None` for an ordinary file.
pub(super) fn read_pipe(path: &Path) -> Result<Option<Arc<[u8]>>, ReadError> {
    if !path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        return Ok(None);
    }
    let name = path.display().to_string();
    read_to_end(&name, File::open(path).map_err(|cause| io_error(&name, cause))?).map(Some)
}

fn read_to_end(name: &str, inner: impl Read) -> Result<Arc<[u8]>, ReadError> {
    let mut input = Capped::new(inner, limits::DOCUMENT_BYTES);
    let mut bytes = Vec::new();
    let failed = |cause| io_error(name, cause);
    // A device that never ends is named for what it is before it fills the memory.
    if read_block(&mut input, &mut bytes).map_err(failed)? {
        if !bytes.starts_with(GZIP_MAGIC) && !bytes.starts_with(ZIP_MAGIC) {
            encoding::sniff(&bytes).map_err(|what| ReadError::wrong_content(name, what))?;
        }
        input.read_to_end(&mut bytes).map_err(failed)?;
    }
    Ok(bytes.into())
}

impl Stream {
    pub fn open(path: &Path) -> Result<Self, ReadError> {
        if path == Path::new("-") {
            return Self::of_bytes(STANDARD_INPUT, read_standard_input()?);
        }
        Content::File(path.to_owned()).stream(&path.display().to_string())
    }

    pub fn of_bytes(name: &str, bytes: Arc<[u8]>) -> Result<Self, ReadError> {
        Content::Bytes(bytes).stream(name)
    }

    pub fn of_text(name: &str, window: String) -> Self {
        let (name, form) = (name.to_owned(), Form::default());
        Self {
            name,
            window,
            first_line: 1,
            origin: 0,
            blocks: None,
            first_guessed_line: None,
            source: None,
            form,
        }
    }

    pub fn start(
        name: &str,
        mut raw: impl Read + Send + 'static,
        size: Option<u64>,
    ) -> Result<Self, ReadError> {
        let failed = |cause| io_error(name, cause);
        if size.is_some_and(|size| size > limits::DOCUMENT_BYTES) {
            return Err(failed(too_large(limits::DOCUMENT_BYTES)));
        }
        let mut head = Vec::with_capacity(size.unwrap_or(0).min(BLOCK_BYTES as u64) as usize + 1);
        let mut more = read_block(&mut raw, &mut head).map_err(failed)?;
        let packed = head.starts_with(GZIP_MAGIC);
        let mut input: Box<dyn Read + Send> = if packed {
            let inner = MultiGzDecoder::new(Cursor::new(std::mem::take(&mut head)).chain(raw));
            let cap = size.map_or(limits::DOCUMENT_BYTES, limits::unpacked_bytes);
            Box::new(Capped::new(inner, cap))
        } else {
            Box::new(Capped { inner: raw, read: head.len() as u64, cap: limits::DOCUMENT_BYTES })
        };
        if packed {
            more = read_block(&mut input, &mut head).map_err(failed)?;
        }
        let encoding = encoding::sniff(&head).map_err(|it| ReadError::wrong_content(name, it))?;
        let mut stream = Self::of_text(name, String::new());
        match memchr::memrchr(b'\n', &head).filter(|_| more && encoding == UTF_8) {
            Some(last) => {
                let carried = head.split_off(last + 1);
                stream.blocks = Some(Feed::Here(Blocks { input, carried: Some(carried) }));
            }
            None if more => drop(input.read_to_end(&mut head).map_err(failed)?),
            None => {}
        }
        stream.append(encoding::decode(head, encoding).ok_or_else(|| {
            let description = format!("is not valid {}; is it truncated?", encoding.name());
            ReadError::wrong_content(name, description)
        })?);
        let byte_order_mark = stream.window.starts_with(BYTE_ORDER_MARK);
        if byte_order_mark {
            stream.window.drain(..BYTE_ORDER_MARK.len());
        }
        let lone_returns =
            !stream.window.trim_end().contains('\n') && stream.window.trim_end().contains('\r');
        if lone_returns {
            stream.window = stream.window.replace('\r', "\n");
        }
        stream.form.converted |= encoding != UTF_8 || lone_returns;
        stream.form = Form { packed, byte_order_mark, ..stream.form };
        conflict::opening(&stream.window).map_or(Ok(()), |at| Err(stream.conflict(at)))?;
        Ok(stream)
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// `None` if it cannot be opened again.
    pub fn source(&self) -> Option<Source> {
        self.source.clone()
    }

    /// The window. It ends at the end of a line.
    pub fn text(&self) -> &str {
        &self.window
    }

    /// Where in the whole text the window starts.
    pub fn origin(&self) -> usize {
        self.origin
    }

    pub fn lines(&self) -> LineCounter {
        LineCounter { offset: 0, line: self.first_line }
    }

    pub fn is_exhausted(&self) -> bool {
        self.blocks.is_none()
    }

    /// Drops the lines before `offset`, reads on, and returns where that offset now is.
    pub fn slide(&mut self, offset: usize) -> Result<usize, ReadError> {
        let dropped = self.window[..offset].rfind('\n').map_or(0, |newline| newline + 1);
        self.first_line += count_lines(&self.window[..dropped]);
        self.window.drain(..dropped);
        self.origin += dropped;
        // Doubling keeps the work linear when one statement spans many blocks.
        let wanted = 2 * self.window.len() + 1;
        self.fill_to(wanted)?;
        Ok(offset - dropped)
    }

    /// Widens the window to the end of the file.
    pub fn fill(&mut self) -> Result<(), ReadError> {
        self.fill_to(usize::MAX)
    }

    /// Lets `change` put a text with the same lines in place of a whole file's.
    pub fn rewrite(
        &mut self,
        change: impl FnOnce(&str) -> Parsed<Option<String>>,
    ) -> Result<(), ReadError> {
        if let Some(text) = change(&self.window).map_err(|fault| self.error(fault))? {
            self.window = text;
            self.form.rewritten = true;
        }
        Ok(())
    }

    pub fn into_text(mut self) -> Result<String, ReadError> {
        self.fill()?;
        Ok(self.window)
    }

    /// Widens the window to at least this many bytes, or to the end of the file.
    pub fn fill_to(&mut self, length: usize) -> Result<(), ReadError> {
        while self.window.len() < length
            && let Some(feed) = self.blocks.take()
        {
            self.blocks = Some(feed.ahead().map_err(|cause| io_error(&self.name, cause))?);
            self.add_block()?;
        }
        Ok(())
    }

    /// Takes the window away, or else the next block, which this thread then reads for its own use.
    pub fn take_window(&mut self) -> Result<String, ReadError> {
        if self.window.is_empty() {
            self.add_block()?;
        }
        self.first_line += count_lines(&self.window);
        self.origin += self.window.len();
        Ok(std::mem::take(&mut self.window))
    }

    fn add_block(&mut self) -> Result<(), ReadError> {
        let block = match &mut self.blocks {
            Some(Feed::Here(blocks)) => blocks.next(),
            Some(Feed::Ahead(blocks)) => blocks.recv().ok(),
            None => None,
        };
        let Some(block) = block else {
            self.blocks = None;
            return Ok(());
        };
        let Block { decoded, conflict } = block.map_err(|cause| io_error(&self.name, cause))?;
        let start = self.window.len();
        self.append(decoded);
        conflict.map_or(Ok(()), |at| Err(self.conflict(start + at)))
    }

    fn append(&mut self, block: Decoded) {
        if let (Some(offset), None) = (block.first_guess, self.first_guessed_line) {
            let lines = count_lines(&self.window) + count_lines(&block.text[..offset]);
            self.first_guessed_line = Some(self.first_line + lines);
            self.form.converted = true;
        }
        if self.window.is_empty() {
            self.window = block.text;
        } else {
            self.window.push_str(&block.text);
        }
    }

    pub fn error(&self, fault: Fault) -> ReadError {
        match conflict::leftover(&self.window, fault.offset) {
            Some(offset) => self.conflict(offset),
            None => self.locate(fault),
        }
    }

    fn conflict(&self, offset: usize) -> ReadError {
        self.locate(conflict::fault(offset))
    }

    fn locate(&self, fault: Fault) -> ReadError {
        let at = Location::of(Some(&self.name), &self.window, self.first_line, fault.offset);
        fault.at(at)
    }

    pub fn encoding_warning(&self) -> Option<String> {
        let line = self.first_guessed_line?;
        Some(format!("{}:{line}: not UTF-8; read as Latin-1 (Windows-1252)", self.name))
    }
}

/// Finds the lines of offsets that mostly ascend.
pub(super) struct LineCounter {
    offset: usize,
    line: u32,
}

impl Default for LineCounter {
    fn default() -> Self {
        Self { offset: 0, line: 1 }
    }
}

impl LineCounter {
    pub fn line(&mut self, text: &str, offset: usize) -> u32 {
        let between = |from, to| bytecount::count(&text.as_bytes()[from..to], b'\n');
        if offset >= self.offset {
            self.line += between(self.offset, offset) as u32;
        } else {
            self.line -= between(offset, self.offset) as u32;
        }
        self.offset = offset;
        self.line
    }
}

/// Whole lines.
struct Block {
    decoded: Decoded,
    /// Where a merge conflict opens in them.
    conflict: Option<usize>,
}

impl Block {
    fn new(bytes: Vec<u8>) -> Self {
        let decoded = encoding::decode_utf8(bytes);
        Self { conflict: conflict::opening(&decoded.text), decoded }
    }
}

/// Whether there may be more.
fn read_block(input: &mut impl Read, bytes: &mut Vec<u8>) -> io::Result<bool> {
    Ok(input.take(BLOCK_BYTES as u64).read_to_end(bytes)? == BLOCK_BYTES)
}

/// Who reads the blocks.
enum Feed {
    /// The thread that asks for them.
    Here(Blocks),
    /// A thread of their own.
    Ahead(Receiver<io::Result<Block>>),
}

impl Feed {
    fn ahead(self) -> io::Result<Self> {
        let Self::Here(mut blocks) = self else { return Ok(self) };
        let (sender, receiver) = sync_channel(BLOCKS_AHEAD);
        let send = move || drop(blocks.try_for_each(|block| sender.send(block)));
        std::thread::Builder::new().spawn(send).map(|_| Self::Ahead(receiver))
    }
}

struct Blocks {
    input: Box<dyn Read + Send>,
    /// The start of a line that the last block had no room for. `None` after the end.
    carried: Option<Vec<u8>>,
}

impl Iterator for Blocks {
    type Item = io::Result<Block>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut bytes = self.carried.take()?;
        loop {
            let known = bytes.len();
            bytes.reserve(BLOCK_BYTES + HEADROOM);
            match read_block(&mut self.input, &mut bytes) {
                Ok(true) => {}
                last => return Some(last.map(|_| Block::new(bytes))),
            }
            if let Some(last) = memchr::memrchr(b'\n', &bytes[known..]) {
                self.carried = Some(bytes.split_off(known + last + 1));
                return Some(Ok(Block::new(bytes)));
            }
        }
    }
}

pub(super) struct Capped<R> {
    inner: R,
    read: u64,
    cap: u64,
}

impl<R> Capped<R> {
    pub fn new(inner: R, cap: u64) -> Self {
        Self { inner, read: 0, cap }
    }
}

impl<R: Read> Read for Capped<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        self.read += count as u64;
        if self.read > self.cap { Err(too_large(self.cap)) } else { Ok(count) }
    }
}

fn too_large(cap: u64) -> io::Error {
    let message = format!("its unpacked size is past the limit of {} MiB", cap >> 20);
    io::Error::new(io::ErrorKind::FileTooLarge, message)
}

pub(super) fn io_error(file: &str, cause: io::Error) -> ReadError {
    match cause.kind() {
        io::ErrorKind::FileTooLarge => {
            ReadError::Limit { at: Location::line(file, None), message: cause.to_string() }
        }
        io::ErrorKind::UnexpectedEof => ReadError::wrong_content(file, "is a truncated gzip file"),
        _ => ReadError::Io { file: file.to_owned(), cause },
    }
}
