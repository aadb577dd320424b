//! Text as a Rust string literal.

use std::fmt::Write;

/// Which kinds of byte a text has. One pass finds all that its literal depends on.
#[derive(Clone, Copy)]
pub(crate) struct Bytes(u8);

const QUOTE: u8 = 1;
const HASH: u8 = 2;
const BACKSLASH: u8 = 4;
const BRACE: u8 = 8;
/// Anything but printable ASCII.
const UNUSUAL: u8 = 16;

static KINDS: [u8; 256] = {
    let (mut kinds, mut byte) = ([UNUSUAL; 256], b' ');
    while byte <= b'~' {
        kinds[byte as usize] = match byte {
            b'"' => QUOTE,
            b'#' => HASH,
            b'\\' => BACKSLASH,
            b'{' => BRACE,
            _ => 0,
        };
        byte += 1;
    }
    kinds
};

impl Bytes {
    pub fn of(text: &str) -> Self {
        let (bytes, mut kinds, mut at) = (text.as_bytes(), 0, 0);
        while at < bytes.len() {
            kinds |= KINDS[bytes[at] as usize];
            at += 1;
        }
        Self(kinds)
    }

    /// Whether all are printable ASCII.
    pub fn are_plain(self) -> bool {
        !self.have(UNUSUAL)
    }

    pub fn have_brace(self) -> bool {
        self.have(BRACE)
    }

    fn have(self, kinds: u8) -> bool {
        self.0 & kinds != 0
    }
}

/// Appends a literal with the value `value`, which has these `bytes`.
pub(crate) fn push_literal(code: &mut String, value: &str, bytes: Bytes) {
    // In a raw string, markup reads as it was written.
    if bytes.have(QUOTE) && bytes.are_plain() {
        if !(bytes.have(HASH) && value.contains("\"#")) {
            code.push_str("r#\"");
            code.push_str(value);
            return code.push_str("\"#");
        }
        if !value.contains("\"##") {
            return code.extend(["r##\"", value, "\"##"]);
        }
    }
    code.push('"');
    if bytes.have(QUOTE | BACKSLASH | UNUSUAL) {
        push_escaped(code, value);
    } else {
        code.push_str(value);
    }
    code.push('"');
}

fn push_escaped(code: &mut String, value: &str) {
    let (bytes, mut start, mut at) = (value.as_bytes(), 0, 0);
    while at < bytes.len() {
        if KINDS[bytes[at] as usize] & (QUOTE | BACKSLASH | UNUSUAL) == 0 {
            at += 1;
            continue;
        }
        code.push_str(&value[start..at]);
        let Some(special) = value[at..].chars().next() else {
            break;
        };
        match special {
            '"' => code.push_str("\\\""),
            // `\0` before a digit would look like an octal escape.
            '\0' => code.push_str("\\u{0}"),
            // Invisible characters and combining marks become escapes, as rustc's lints ask.
            _ => _ = write!(code, "{}", special.escape_debug()),
        }
        at += special.len_utf8();
        start = at;
    }
    code.push_str(&value[start..]);
}
