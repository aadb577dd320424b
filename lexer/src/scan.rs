//! Byte searches that the lexers share. Each gives an offset into `text`.

/// The offset of the first byte from `from` on that fails `test`, or the length.
#[inline]
pub(crate) fn skip_while(text: &[u8], from: usize, test: impl Fn(u8) -> bool) -> usize {
    // An index loop, since the macros run unoptimised and iterators are slow there.
    let mut at = from;
    while at < text.len() && test(text[at]) {
        at += 1;
    }
    at.min(text.len())
}

/// Whether each byte is one of `members`. A look-up is quicker than a comparison with each.
pub(crate) const fn byte_set(mut members: &[u8]) -> [bool; 256] {
    let mut set = [false; 256];
    while let [first, rest @ ..] = members {
        (set[*first as usize], members) = (true, rest);
    }
    set
}

/// The offset of the first of the bytes `wanted` from `from` on, or the length. It reads a word at a time.
#[inline]
pub(crate) fn skip_to<const N: usize>(text: &[u8], from: usize, wanted: [u8; N]) -> usize {
    const ONES: u64 = u64::MAX / 0xff;

    let mut rest = &text[from.min(text.len())..];
    while let Some((&chunk, after)) = rest.split_first_chunk() {
        let (word, mut found, mut index) = (u64::from_le_bytes(chunk), 0, 0);
        while index < N {
            // The lowest bit that this sets is in the first byte that is equal.
            let difference = word ^ (ONES * wanted[index] as u64);
            found |= difference.wrapping_sub(ONES) & !difference & (ONES << 7);
            index += 1;
        }
        if found != 0 {
            return text.len() - rest.len() + found.trailing_zeros() as usize / 8;
        }
        rest = after;
    }
    skip_while(text, text.len() - rest.len(), |byte| {
        !wanted.contains(&byte)
    })
}

/// The offset after the ASCII letters, digits, `_` and `also` at `from`.
///
/// It reads a word at a time, since a processor cannot foresee where a loop over bytes will end.
#[inline]
pub(crate) fn skip_name(text: &[u8], from: usize, also: u8) -> usize {
    const ONES: u64 = u64::MAX / 0xff;

    /// The top bit of each byte from `first` to `last`, in a word of ASCII.
    #[inline(always)]
    fn within(word: u64, first: u8, last: u8) -> u64 {
        (word + ONES * (0x80 - first as u64)) & !(word + ONES * (0x7f - last as u64))
    }

    let mut at = from.min(text.len());
    while let Some(&chunk) = text[at..].first_chunk() {
        let word = u64::from_le_bytes(chunk);
        let ascii = word & (ONES * 0x7f);
        let inside = within(ascii | (ONES * 0x20), b'a', b'z')
            | within(ascii, b'0', b'9')
            | within(ascii, b'_', b'_')
            | within(ascii, also, also);
        let outside = (!inside | word) & (ONES << 7);
        if outside != 0 {
            return at + outside.trailing_zeros() as usize / 8;
        }
        at += chunk.len();
    }
    skip_while(text, at, |byte| {
        byte.is_ascii_alphanumeric() || byte == b'_' || byte == also
    })
}

/// The offset after the spaces at `from`, read a word at a time.
#[inline]
pub(crate) fn skip_spaces(text: &[u8], from: usize) -> usize {
    let mut at = from;
    while let Some(&chunk) = text[at..].first_chunk() {
        let others = u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += chunk.len();
    }
    skip_while(text, at, |byte| byte == b' ')
}

/// The offset after the spaces and tabs at `from`.
#[inline]
#[must_use]
pub fn indent_end(text: &[u8], from: usize) -> usize {
    skip_while(text, skip_spaces(text, from), |byte| {
        byte == b' ' || byte == b'\t'
    })
}

/// The offset after the HTML white space at `from`.
pub(crate) fn skip_space(text: &[u8], from: usize) -> usize {
    skip_while(text, from, fusion_rules::is_space)
}

/// The offset of the line break that ends the line holding `from`, or the length.
#[inline]
#[must_use]
pub fn line_end(text: &[u8], from: usize) -> usize {
    skip_to(text, from, [b'\n'])
}

/// As [`line_end`], in markup, where a lone CR ends a line too.
pub(crate) fn markup_line_end(text: &[u8], from: usize) -> usize {
    let end = skip_while(text, from, |byte| byte != b'\n' && byte != b'\r');
    end + usize::from(text[end..].starts_with(b"\r\n"))
}

/// The offset of the first `needle` from `from` on.
pub(crate) fn find(text: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    let mut at = from;
    loop {
        at = skip_to(text, at, [needle[0]]);
        if at == text.len() {
            return None;
        }
        if text[at..].starts_with(needle) {
            return Some(at);
        }
        at += 1;
    }
}

/// The offset after the first `needle` from `from` on, or the length.
pub(crate) fn skip_past(text: &[u8], from: usize, needle: &[u8]) -> usize {
    find(text, from, needle).map_or(text.len(), |at| at + needle.len())
}

/// Whether `text` starts with `prefix` in any case.
pub(crate) fn starts_with_ignore_case(text: &[u8], prefix: &[u8]) -> bool {
    text.get(..prefix.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
}

/// The length of the first character of UTF-8 `text`.
pub(crate) fn char_len(text: &[u8]) -> usize {
    skip_while(text, 1, |byte| byte & 0xc0 == 0x80)
}

/// The character at `at` in UTF-8 `text`.
pub(crate) fn char_at(text: &[u8], at: usize) -> Option<char> {
    let rest = text.get(at..)?;
    str::from_utf8(&rest[..char_len(rest)]).ok()?.chars().next()
}

/// The offset after the characters at `from` that may continue an identifier.
#[inline]
pub(crate) fn skip_identifier(text: &[u8], from: usize) -> usize {
    let mut at = from;
    loop {
        at = skip_name(text, at, b'_');
        if text.get(at).is_none_or(u8::is_ascii) {
            return at;
        }
        match char_at(text, at) {
            Some(c) if unicode_ident::is_xid_continue(c) => at += c.len_utf8(),
            _ => return at,
        }
    }
}

/// The places of a Rust raw string's parts.
#[derive(Clone, Copy)]
pub(crate) struct RawString {
    pub content_start: usize,
    pub content_end: usize,
    /// Equal to `content_end` if the string is never closed.
    pub end: usize,
}

/// Reads the raw string whose `r` is at `at`.
pub(crate) fn raw_string(text: &[u8], at: usize) -> Option<RawString> {
    if text.get(at) != Some(&b'r') {
        return None;
    }
    let quote = skip_while(text, at + 1, |byte| byte == b'#');
    if text.get(quote) != Some(&b'"') {
        return None;
    }
    let hashes = quote - at - 1;
    let content_start = quote + 1;
    let mut from = content_start;
    while let Some(content_end) = find(text, from, b"\"") {
        from = skip_while(text, content_end + 1, |byte| byte == b'#');
        if from - content_end > hashes {
            return Some(RawString {
                content_start,
                content_end,
                end: content_end + 1 + hashes,
            });
        }
    }
    Some(RawString {
        content_start,
        content_end: text.len(),
        end: text.len(),
    })
}

/// Each text of up to three pieces that start or end a token.
#[cfg(test)]
pub(crate) fn odd_texts() -> impl Iterator<Item = Vec<u8>> {
    #[rustfmt::skip]
    const PIECES: [&str; 19] = [
        "", "a", "r", "1", ".", ":", "=", "/", " ", "\n", "\t", "\0", "\"", "#", "$", "{", "\\u", "é", "                 ",
    ];
    let endings = || {
        PIECES
            .into_iter()
            .flat_map(|second| PIECES.map(|third| [second, third].concat()))
    };
    PIECES[1..]
        .iter()
        .flat_map(move |first| endings().map(move |ending| [first, &*ending].concat().into_bytes()))
}
