//! The files in a zip archive, each of which is unpacked only as it is read.

use std::io::{self, Read, Seek, SeekFrom};

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use crate::read::error::ReadError;
use crate::read::limits;
use crate::read::stream::{Capped, Stream, ZIP_MAGIC, io_error};
use crate::read::tree::Content;

pub(in crate::read) fn is_zip(content: &Content) -> bool {
    content.head(ZIP_MAGIC.len() as u64) == ZIP_MAGIC
}

/// One file of an archive. The `zip` crate's own reader borrows the archive, and so cannot go to
/// the thread that unpacks.
pub(super) struct Packed {
    archive: Content,
    start: u64,
    packed_size: u64,
    checksum: u32,
    /// `None` if it is encrypted.
    method: Option<CompressionMethod>,
}

/// The files whose paths in the archive are wanted, by those paths.
pub(super) fn files(
    name: &str,
    archive: &Content,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<Vec<(String, Packed)>, ReadError> {
    let damaged = |cause| {
        let what = format!("is a zip archive that cannot be read ({cause}); is it truncated?");
        ReadError::wrong_content(name, what)
    };
    let reader = archive.reader().map_err(|cause| io_error(name, cause))?;
    let mut zip = ZipArchive::new(io::BufReader::new(reader)).map_err(damaged)?;
    let mut files = Vec::new();
    for index in 0..zip.len() {
        // Some programs on Windows write backslashes.
        let path = zip.name_for_index(index).unwrap_or("").replace('\\', "/");
        if is_wanted(&path) {
            let file = zip.by_index_raw(index).map_err(damaged)?;
            let packed = Packed {
                archive: archive.clone(),
                start: file.data_start(),
                packed_size: file.compressed_size(),
                checksum: file.crc32(),
                method: (!file.encrypted()).then(|| file.compression()),
            };
            files.push((path, packed));
        }
    }
    files.sort_by(|one, other| one.0.cmp(&other.0));
    Ok(files)
}

impl Packed {
    pub fn stream(&self, name: &str) -> Result<Stream, ReadError> {
        let failed = |cause| io_error(name, cause);
        let mut archive = self.archive.reader().map_err(failed)?;
        archive.seek(SeekFrom::Start(self.start)).map_err(failed)?;
        let packed = archive.take(self.packed_size);
        let unpacked: Box<dyn Read + Send> = match self.method {
            Some(CompressionMethod::Stored) => Box::new(packed),
            Some(CompressionMethod::Deflated) => Box::new(DeflateDecoder::new(packed)),
            _ => {
                let what = "is encrypted, or packed by another method than deflate; unpack it";
                return Err(ReadError::wrong_content(name, what));
            }
        };
        let checked = Checked { inner: CrcReader::new(unpacked), checksum: self.checksum };
        Stream::start(name, Capped::new(checked, limits::unpacked_bytes(self.packed_size)), None)
    }
}

struct Checked<R> {
    inner: CrcReader<R>,
    checksum: u32,
}

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let damaged = || io::Error::other("the zip archive is damaged; download it again");
        match self.inner.read(buffer) {
            Ok(0) if !buffer.is_empty() && self.inner.crc().sum() != self.checksum => {
                Err(damaged())
            }
            Err(cause) if cause.raw_os_error().is_none() => Err(damaged()),
            result => result,
        }
    }
}
