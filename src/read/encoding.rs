//! From bytes to text: byte-order marks, declared encodings and files that are no text.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Enough for any XML declaration, and for a binary file to show its control characters.
const SNIFFED_BYTES: usize = 1024;

const BINARY_FORMATS: [(&[u8], &str); 9] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as text"),
    (b"BZh91AY", "packed with bzip2; unpack it, or pack it with gzip"),
    (b"\xFD7zXZ", "packed with xz; unpack it, or pack it with gzip"),
    (b"\x28\xB5\x2F\xFD", "packed with zstd; unpack it, or pack it with gzip"),
    (b"\x1F\x8B", "packed with gzip twice; unpack it once"),
    (b"\xD0\xCF\x11\xE0", "an Office document; save it as text"),
    (b"%PDF-", "a PDF document"),
    (b"\xFF\xFE\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xFE\xFF", "in UTF-32; save it as UTF-8"),
];

/// The encoding that the first bytes of a file mark, or what the file is if it is no text.
pub(super) fn sniff(head: &[u8]) -> Result<&'static Encoding, String> {
    let head = &head[..head.len().min(SNIFFED_BYTES)];
    if let Some((_, what)) = BINARY_FORMATS.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Err(format!("is {what}"));
    }
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Ok(encoding);
    }
    if head.contains(&0) {
        let mostly_ascii = |high: usize| {
            let ascii = |unit: &&[u8]| unit[high] == 0 && (9..127).contains(&unit[1 - high]);
            head.chunks_exact(2).filter(ascii).count() * 4 > head.len()
        };
        return match (mostly_ascii(1), mostly_ascii(0)) {
            (true, _) => Ok(UTF_16LE),
            (_, true) => Ok(UTF_16BE),
            _ => Err("is a binary file, not text".to_owned()),
        };
    }
    let is_control = |byte: &&u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    if head.iter().filter(is_control).count() > 1 + head.len() / 32 {
        return Err("is a binary file, not text".to_owned());
    }
    let Some(label) = declared_encoding(head).map(|range| &head[range]) else { return Ok(UTF_8) };
    match Encoding::for_label_no_replacement(label) {
        // A declaration that was legible as single bytes is not in UTF-16, whatever it says.
        Some(encoding) => Ok(encoding.output_encoding()),
        None => Err(format!("declares the unknown encoding '{}'", label.escape_ascii())),
    }
}

/// Where an XML declaration names its encoding.
pub(super) fn declared_encoding(head: &[u8]) -> Option<Range<usize>> {
    let start = head.len() - head.trim_ascii_start().len();
    head[start..].starts_with(b"<?xml").then_some(())?;
    let declaration = &head[..memchr::memmem::find(head, b"?>")?];
    let name = memchr::memmem::find(declaration, b"encoding")?;
    let value = name + memchr::memchr2(b'"', b'\'', &declaration[name..])? + 1;
    Some(value..value + memchr::memchr2(b'"', b'\'', &declaration[value..])?)
}

/// Whole lines of text.
pub(super) struct Decoded {
    pub text: String,
    /// The offset of the first character that had to be guessed.
    pub first_guess: Option<usize>,
}

/// Bytes that are not UTF-8 are taken for Windows-1252, of which Latin-1 is a part.
pub(super) fn decode_utf8(bytes: Vec<u8>) -> Decoded {
    match String::from_utf8(bytes) {
        Ok(text) => Decoded { text, first_guess: None },
        Err(error) => {
            let mut text = String::with_capacity(error.as_bytes().len());
            for run in error.as_bytes().utf8_chunks() {
                text.push_str(run.valid());
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(run.invalid()).0);
            }
            Decoded { text, first_guess: Some(error.utf8_error().valid_up_to()) }
        }
    }
}

/// `None` if the bytes are not in that encoding.
pub(super) fn decode(bytes: Vec<u8>, encoding: &'static Encoding) -> Option<Decoded> {
    if encoding == UTF_8 {
        return Some(decode_utf8(bytes));
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
    Some(Decoded { text: text.into_owned(), first_guess: None })
}
