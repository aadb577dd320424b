//! Which bytes of a hole are not percent-encoded.

/// The bytes that a place keeps as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keep(u8);

impl Keep {
    /// Letters, digits and `-._~`.
    pub const QUERY: Self = Self(1);
    /// Also `/`.
    pub const PATH: Self = Self(2);
    /// Also `/:[]`.
    pub const HOST: Self = Self(4);
    /// Also `/@+`, after a scheme such as `mailto:`.
    pub const OPAQUE: Self = Self(8);
    /// All that may stand in a URL as it is, for text that is a URL already.
    pub const URL: Self = Self(16);

    /// Whether `byte` is kept.
    #[inline]
    #[must_use]
    pub fn keeps(self, byte: u8) -> bool {
        PLACES[usize::from(byte)] & self.0 != 0
    }
}

/// For each byte, the places that keep it.
static PLACES: [u8; 256] = {
    let mut places = [0; 256];
    let mut byte = 0u8;
    while byte < 128 {
        places[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'.' | b'_' | b'~' => u8::MAX,
            b'/' => Keep::PATH.0 | Keep::HOST.0 | Keep::OPAQUE.0 | Keep::URL.0,
            b':' | b'[' | b']' => Keep::HOST.0 | Keep::URL.0,
            b'@' | b'+' => Keep::OPAQUE.0 | Keep::URL.0,
            b'%' | b'?' | b'#' | b'&' | b'=' | b'!' | b'$' | b'(' | b')' | b'*' | b',' | b';' => {
                Keep::URL.0
            }
            _ => 0,
        };
        byte += 1;
    }
    places
};

/// Whether `byte` is a letter, a digit or one of `-._~`, which mean nothing special in a URL.
#[inline]
#[must_use]
pub fn is_unreserved(byte: u8) -> bool {
    Keep::QUERY.keeps(byte)
}
