//! The encoding that HTML or CSS declares for itself.

use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, WINDOWS_1252, X_USER_DEFINED};
use fusion_lexer::{Entry, Lexer, Purpose, TokenKind};

use crate::{Error, Format};

/// Browsers look at 1,024 bytes first, but start again if a later `meta` says otherwise.
const BYTES_SEARCHED: usize = 64 << 10;

/// The text of `bytes`, if they declare an encoding other than UTF-8.
pub(crate) fn decode(path: &Path, bytes: &[u8], format: Format) -> Option<Result<String, Error>> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(BYTES_SEARCHED)]);
    let declared = match format {
        Format::Code => return None,
        Format::Html => in_meta(&start).or_else(|| in_xml_declaration(&start))?,
        Format::Css => Encoding::for_label(
            start
                .strip_prefix("@charset \"")?
                .split_once("\";")?
                .0
                .as_bytes(),
        )?,
    };
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    let encoding = if declared == X_USER_DEFINED {
        WINDOWS_1252
    } else {
        declared.output_encoding()
    };
    if encoding == UTF_8 {
        return None;
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text =
        String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len())?);
    Some(
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => Ok(text),
            _ => Err(Error::after(
                path,
                &text,
                format!(
                    "the bytes here are not valid {}, which the file declares",
                    encoding.name()
                ),
            )),
        },
    )
}

fn in_meta(html: &str) -> Option<&'static Encoding> {
    let (mut is_meta, mut name) = (false, String::new());
    let (mut is_content_type, mut in_content) = (false, None);
    for token in Lexer::new(html, Entry::Html, Purpose::Strict) {
        let text = || {
            html[token.range()]
                .trim_matches(['"', '\''])
                .to_ascii_lowercase()
        };
        match token.kind {
            TokenKind::HtmlStartTagName | TokenKind::HtmlEndTagName => {
                (is_meta, is_content_type, in_content) = (text() == "meta", false, None);
            }
            TokenKind::HtmlAttributeName if is_meta => name = text(),
            TokenKind::HtmlAttributeValue if is_meta => match name.as_str() {
                "charset" => {
                    if let Some(encoding) = Encoding::for_label(text().as_bytes()) {
                        return Some(encoding);
                    }
                }
                "http-equiv" => is_content_type = text() == "content-type",
                "content" => in_content = in_content_type(&text()),
                _ => {}
            },
            _ => {}
        }
        if is_content_type && in_content.is_some() {
            return in_content;
        }
    }
    None
}

/// The encoding in `<?xml version="1.0" encoding="…"?>`, which must be at the very start.
fn in_xml_declaration(html: &str) -> Option<&'static Encoding> {
    let declaration = html.strip_prefix("<?xml")?.split_once('>')?.0;
    let after_name = declaration.split_once("encoding")?.1.trim_ascii_start();
    let value = after_name.strip_prefix('=')?.trim_ascii_start();
    let quote = value.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    Encoding::for_label(value[1..].split_once(quote)?.0.as_bytes())
}

/// The encoding in `text/html; charset=…`.
fn in_content_type(content: &str) -> Option<&'static Encoding> {
    let value = content
        .split_once("charset")?
        .1
        .trim_start()
        .strip_prefix('=')?;
    let label = value
        .trim_start()
        .trim_start_matches(['"', '\''])
        .split([';', '"', '\'', ' '])
        .next()?;
    Encoding::for_label(label.as_bytes())
}
