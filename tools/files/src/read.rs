//! From a file's bytes to its text, and back.

use std::borrow::Cow;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::{Error, Format};

/// The longest source that Fusion takes.
const MAX_BYTES: u64 = 64 << 20;
const UTF8_BOM: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf8WithBom,
    Utf16 { is_big_endian: bool },
}

/// The text of a file.
#[derive(Clone, Debug)]
pub struct Source {
    /// The file, as messages name it.
    pub path: PathBuf,
    /// Its text, with its own line ends and without any byte order mark.
    pub text: String,
    encoding: Encoding,
}

impl Source {
    /// Reads the file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is over 64 MiB, or has bytes that cannot be decoded.
    pub fn read(path: &Path, format: Format) -> Result<Self, Error> {
        Self::from_reader(
            path,
            File::open(path).map_err(Error::io("read", path))?,
            format,
        )
    }

    /// Reads all of `reader`, which messages call `path`.
    ///
    /// # Errors
    ///
    /// As for [`Self::read`].
    pub fn from_reader(path: &Path, reader: impl Read, format: Format) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        reader
            .take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(Error::io("read", path))?;
        if bytes.len() as u64 > MAX_BYTES {
            return Err(Error::after(
                path,
                "",
                "this file is too large: the limit is 64 MiB".to_owned(),
            ));
        }
        let (text, encoding) = decode(path, bytes, format)?;
        Ok(Self {
            path: path.to_owned(),
            text,
            encoding,
        })
    }

    /// The text with its UTF-8 byte order mark, if it had one, so that Rust passes through whole.
    #[must_use]
    pub fn text_with_bom(&self) -> Cow<'_, str> {
        if self.encoding == Encoding::Utf8WithBom {
            format!("\u{feff}{}", self.text).into()
        } else {
            (&self.text).into()
        }
    }

    /// `text` in this file's encoding. A legacy encoding becomes UTF-8.
    #[must_use]
    pub fn encode(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            Encoding::Utf8 => text.into(),
            Encoding::Utf8WithBom => [UTF8_BOM, text.as_bytes()].concat(),
            Encoding::Utf16 { is_big_endian } => {
                let to_bytes = if is_big_endian {
                    u16::to_be_bytes
                } else {
                    u16::to_le_bytes
                };
                std::iter::once(0xfeff)
                    .chain(text.encode_utf16())
                    .flat_map(to_bytes)
                    .collect()
            }
        }
    }
}

fn decode(path: &Path, mut bytes: Vec<u8>, format: Format) -> Result<(String, Encoding), Error> {
    let unreadable = |what: &str| {
        Err(Error::after(
            path,
            "",
            format!("this file is {what}; save it as UTF-8"),
        ))
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => unreadable("UTF-32"),
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            let is_big_endian = bytes[0] == 0xfe;
            Ok((
                utf16(path, &bytes[2..], is_big_endian)?,
                Encoding::Utf16 { is_big_endian },
            ))
        }
        [0xef, 0xbb, 0xbf, ..] => {
            bytes.drain(..UTF8_BOM.len());
            Ok((utf8(path, bytes, Format::Code)?, Encoding::Utf8WithBom))
        }
        [b'<', 0, b'?', 0, b'x', 0, ..] | [0, b'<', 0, b'?', 0, b'x', ..]
            if format == Format::Html =>
        {
            Ok((utf16(path, &bytes, bytes[0] == 0)?, Encoding::Utf8))
        }
        [1..=0x7f, 0, 1..=0x7f, 0, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => {
            unreadable("UTF-16 with no byte order mark, or is not text")
        }
        _ => {
            #[cfg(feature = "legacy-encodings")]
            if let Some(text) = crate::declared::decode(path, &bytes, format) {
                return Ok((text?, Encoding::Utf8));
            }
            Ok((utf8(path, bytes, format)?, Encoding::Utf8))
        }
    }
}

fn utf8(path: &Path, bytes: Vec<u8>, format: Format) -> Result<String, Error> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let declare = match format {
            Format::Code => "",
            Format::Html => ", or declare its encoding with `<meta charset=\"…\">`",
            Format::Css => ", or declare its encoding with `@charset \"…\";`",
        };
        let cause = format!(
            "the byte 0x{:02X} is not valid UTF-8; save the file as UTF-8{declare}",
            rest[0]
        );
        Error::after(path, &String::from_utf8_lossy(valid), cause)
    })
}

fn utf16(path: &Path, bytes: &[u8], is_big_endian: bool) -> Result<String, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let from_bytes = if is_big_endian {
        u16::from_be_bytes
    } else {
        u16::from_le_bytes
    };
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(from_bytes)) {
        text.push(character.map_err(|error| {
            let cause = format!(
                "0x{:04X} is half of a character, and so not valid UTF-16",
                error.unpaired_surrogate()
            );
            Error::after(path, &text, cause)
        })?);
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        Err(Error::after(
            path,
            &text,
            "this UTF-16 file ends in the middle of a character".to_owned(),
        ))
    }
}
