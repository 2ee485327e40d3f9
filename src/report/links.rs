//! Where a report points: entities' pages, and files as code hosts name them.

use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const ESCAPED_IN_PATH: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b'/');
/// All that an address does not need, which includes whatever could end a link's markup.
const ESCAPED_IN_ADDRESS: &AsciiSet = &ESCAPED_IN_PATH
    .remove(b':')
    .remove(b'#')
    .remove(b'?')
    .remove(b'=')
    .remove(b'&')
    .remove(b'%')
    .remove(b'+')
    .remove(b',');

/// The address of an IRI that a browser can safely open.
pub(super) fn web_address(iri: &str) -> Option<String> {
    (iri.starts_with("http://") || iri.starts_with("https://"))
        .then(|| utf8_percent_encode(iri, ESCAPED_IN_ADDRESS).to_string())
}

/// A path without `.` and `..`, from the current directory if it lies there, with forward slashes.
pub(super) fn workspace_path(file: &str) -> String {
    let here = std::env::current_dir().unwrap_or_default();
    let mut path = PathBuf::new();
    for component in here.join(file).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.pop() => {}
            _ => path.push(component),
        }
    }
    let path = path.strip_prefix(&here).unwrap_or(&path);
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// A relative URI for a file under the current directory, and a `file:` URI for any other.
pub(super) fn file_uri(file: &str) -> String {
    // Code scanning shows no result in a symbolic link, so one within the workspace is followed.
    let target = std::fs::canonicalize(file).ok().map(|it| workspace_path(&it.to_string_lossy()));
    let path =
        target.filter(|it| Path::new(it).is_relative()).unwrap_or_else(|| workspace_path(file));
    uri_of(&path)
}

/// The `file:` URI of a file that is there, with the line as its fragment.
pub(super) fn local_address(file: &str, line: Option<u32>) -> Option<String> {
    let path = std::path::absolute(file).ok().filter(|it| it.is_file())?;
    let fragment = line.map_or_else(String::new, |line| format!("#{line}"));
    Some(uri_of(&path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")) + &fragment)
}

fn uri_of(path: &str) -> String {
    let encoded = utf8_percent_encode(path, ESCAPED_IN_PATH).to_string();
    if Path::new(path).is_absolute() {
        // The colon of a drive stays.
        format!("file:///{}", encoded.trim_start_matches('/').replacen("%3A/", ":/", 1))
    } else {
        encoded
    }
}
