//! `file:` URIs.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// The file that `uri` names. Any other URI, as of an unsaved file, gives a relative path.
pub(crate) fn path_of(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        return uri.trim_start_matches('/').into();
    };
    let rest = rest.strip_prefix("//localhost").unwrap_or(rest);
    let rest = rest
        .strip_prefix("//")
        .filter(|rest| rest.starts_with('/'))
        .unwrap_or(rest);
    let path = percent_decode_str(rest).decode_utf8_lossy();
    match path.as_bytes() {
        // Editors disagree on the case of a drive's letter.
        [b'/', drive, b':', ..] if cfg!(windows) => {
            format!("{}{}", char::from(drive.to_ascii_uppercase()), &path[2..]).into()
        }
        _ => PathBuf::from(&*path),
    }
}

pub(crate) fn uri_of(path: &Path) -> String {
    let mut path = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        path = format!("/{}", path.replace('\\', "/"));
    }
    format!("file://{}", utf8_percent_encode(&path, ESCAPED))
}
