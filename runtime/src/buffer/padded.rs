//! Short text with room after it, so that it is copied in whole blocks.

use std::mem::MaybeUninit;
use std::ptr::copy_nonoverlapping;

use super::escape::Unescaped;
use super::write::{Plain, cold_path, push};

const VECTOR: usize = 16;
/// Beyond this, a call of `memcpy` is as quick.
const ROOM: usize = 4 * VECTOR;

/// Copies the vectors that the first `len` bytes are in. A branch costs less than a needless store.
///
/// # Safety
/// Both must have those bytes and one vector, and they must not overlap. `len` is at most [`ROOM`].
#[inline(always)]
unsafe fn copy_vectors(from: *const u8, to: *mut u8, len: usize) {
    // SAFETY: the caller promises that, and a copy may move bytes that were never written.
    let copy = |at| unsafe { copy_nonoverlapping(from.add(at), to.add(at), VECTOR) };
    copy(0);
    if len > VECTOR {
        copy(VECTOR);
        if len > 2 * VECTOR {
            copy(2 * VECTOR);
            if len > 3 * VECTOR {
                copy(3 * VECTOR);
            }
        }
    }
}

/// `bytes` and then zeros, if they fit. It is put together in registers, since a processor stalls if
/// it reads in one piece what it has just written in several.
#[inline(always)]
fn in_vector(bytes: &[u8]) -> Option<[u8; VECTOR]> {
    let len = bytes.len();
    let (low, high) = if let Some((first, last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let overlap = VECTOR.checked_sub(len)?;
        (
            u64::from_le_bytes(*first),
            u64::from_le_bytes(*last).unbounded_shr(8 * overlap as u32),
        )
    } else if let Some((first, last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let word = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
        (word(first) | word(last) << (8 * (len - 4)), 0)
    } else {
        let byte = |at: usize| bytes.get(at).map_or(0, |&it| u64::from(it) << (8 * at));
        (byte(0) | byte(1) | byte(2), 0)
    };
    Some((u128::from(high) << 64 | u128::from(low)).to_le_bytes())
}

/// With a vector, more bytes than any string has room for. It can still be added to a length.
const TOO_LONG: usize = isize::MAX as usize + 1 - VECTOR;

/// Text that is made once and written often.
#[repr(C, align(16))]
pub(crate) struct Padded {
    block: [u8; ROOM],
    /// The length of `text` if that is in the block, or else too long, so that one test serves for both.
    len: usize,
    text: &'static str,
}

impl Padded {
    pub const fn new(text: &'static str) -> Self {
        let (mut block, mut len) = ([0; ROOM], TOO_LONG);
        if let Some((start, _)) = block.split_at_mut_checked(text.len()) {
            start.copy_from_slice(text.as_bytes());
            len = text.len();
        }
        Self { block, len, text }
    }

    #[inline]
    pub fn as_str(&self) -> &'static str {
        self.text
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_to(&self, out: &mut String) {
        let (start, len) = (out.len(), self.len);
        if start + len + VECTOR > out.capacity() {
            cold_path();
            return push(out, self.text);
        }
        // SAFETY: there is room, so the text is in the block, and what is kept is all of it.
        unsafe {
            let bytes = out.as_mut_vec();
            copy_vectors(self.block.as_ptr(), bytes.as_mut_ptr().add(start), len);
            bytes.set_len(start + len);
        }
    }
}

/// The end of a string, which was taken off to be written later.
#[derive(Clone, Copy)]
pub(crate) struct Tail {
    bytes: MaybeUninit<[u8; ROOM]>,
    /// More than the room, while it holds nothing.
    len: usize,
}

impl Tail {
    #[inline(always)]
    pub fn none() -> Self {
        // From a constant, the bytes would be filled in each time.
        let mut tail = MaybeUninit::<Self>::uninit();
        // SAFETY: the other field needs no value.
        unsafe {
            (&raw mut (*tail.as_mut_ptr()).len).write(usize::MAX);
            tail.assume_init()
        }
    }

    /// Moves the text of `out` from `start` on here, and gives `true`, if there is a little.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_take(&mut self, out: &mut String, start: usize) -> bool {
        // A test for each, or they are worked out together, which takes more instructions.
        if start.wrapping_add(ROOM) > out.capacity() {
            cold_path();
            return false;
        }
        let (Some(first), len) = (out.as_bytes().get(start), out.len().wrapping_sub(start)) else {
            cold_path();
            return false;
        };
        let is_continuation = first & 0xc0 == 0x80;
        if is_continuation {
            cold_path();
            return false;
        }
        // SAFETY: both have the room, and whole characters go.
        unsafe {
            let bytes = out.as_mut_vec();
            let (from, to) = (bytes.as_ptr().add(start), self.bytes.as_mut_ptr().cast());
            // The same call, so that a short one takes no jump.
            if len <= VECTOR {
                copy_vectors(from, to, len);
            } else {
                cold_path();
                if len > ROOM {
                    return false;
                }
                copy_vectors(from, to, len);
            }
            bytes.set_len(start);
        }
        self.len = len;
        true
    }

    /// Holds `text` and gives `true`, if that is short and needs no escaping.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_hold(&mut self, text: &str) -> bool {
        let Some(vector) = in_vector(text.as_bytes()).filter(|&it| Unescaped::are_plain(it)) else {
            cold_path();
            return false;
        };
        // SAFETY: the room is more than a vector.
        unsafe { self.bytes.as_mut_ptr().cast::<[u8; VECTOR]>().write(vector) };
        self.len = text.len();
        true
    }

    #[inline(always)]
    pub fn is_some(&self) -> bool {
        self.len <= ROOM
    }

    pub fn as_str(&self) -> Option<&str> {
        // SAFETY: so many bytes were taken, and they are whole characters.
        self.is_some().then(|| unsafe {
            str::from_utf8_unchecked(std::slice::from_raw_parts(
                self.bytes.as_ptr().cast(),
                self.len,
            ))
        })
    }

    /// Appends it in `frame` and gives `true`, if it holds any text and `out` has the room already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_push_in(&self, frame: &Frame, out: &mut String) -> bool {
        let (
            Frame {
                before,
                after,
                room,
            },
            mut end,
        ) = (frame, out.len());
        if end + room > out.capacity() {
            cold_path();
            return false;
        }
        // SAFETY: there is room for all three, so each is in its block, and what is kept is their text.
        unsafe {
            let bytes = out.as_mut_vec();
            let mut append = |from: *const u8, len: usize| {
                copy_vectors(from, bytes.as_mut_ptr().add(end), len);
                end += len;
            };
            append(before.block.as_ptr(), before.len);
            if self.len <= VECTOR {
                append(self.bytes.as_ptr().cast(), self.len);
            } else {
                cold_path();
                if self.len > ROOM {
                    return false;
                }
                append(self.bytes.as_ptr().cast(), self.len);
            }
            append(after.block.as_ptr(), after.len);
            bytes.set_len(end);
        }
        true
    }
}

/// The texts around a [`Tail`].
pub(crate) struct Frame {
    before: Padded,
    after: Padded,
    /// For all three, if the texts are in their blocks, and else more than any string has.
    room: usize,
}

impl Frame {
    /// Nothing is ever written in it.
    pub const NONE: Self = Self {
        before: Padded::new(""),
        after: Padded::new(""),
        room: TOO_LONG + VECTOR,
    };

    pub fn new(before: &'static str, after: &'static str) -> Self {
        if before.len().max(after.len()) > ROOM {
            return Self::NONE;
        }
        let room = before.len() + ROOM + after.len() + VECTOR;
        let [before, after] = [before, after].map(Padded::new);
        Self {
            before,
            after,
            room,
        }
    }
}

#[test]
fn is_written_whole_at_every_length() {
    for len in 0..200 {
        let text = String::from_iter(('a'..='z').cycle().take(len));
        let mut out = "é".to_owned();
        out.shrink_to_fit();
        Padded::new(text.clone().leak()).push_to(&mut out);
        assert_eq!(out, format!("é{text}"));
    }
}

#[test]
fn a_tail_is_taken_whole_or_not_at_all() {
    for (len, room) in (0..80).flat_map(|len| [0, 1, ROOM - 1, ROOM].map(|room| (len, room))) {
        let text = String::from_iter("aéb".chars().cycle().take(len));
        for start in 0..text.len() + 2 {
            let mut out = String::with_capacity(text.len() + room) + &text;
            let (mut tail, mut other) = (Tail::none(), String::new());
            let is_taken = tail.try_take(&mut out, start);
            let is_short = text
                .get(start..)
                .is_some_and(|rest| (1..=ROOM).contains(&rest.len()));
            assert_eq!(is_taken, is_short && start + ROOM <= out.capacity());
            other.extend(tail.as_str());
            assert_eq!(out.len(), if is_taken { start } else { text.len() });
            assert_eq!(out + &other, text);
        }
    }
}

#[test]
fn a_frame_is_written_whole_or_not_at_all() {
    let text = |letter: &str, len| &*letter.repeat(len).leak();
    let lens = [0, 1, 16, 17, 33, 48, 49, ROOM, ROOM + 1];
    for (before, after) in lens
        .into_iter()
        .flat_map(|it| lens.map(|other| (it, other)))
    {
        let frame = Frame::new(text("<", before), text(">", after));
        let room = before + ROOM + after + VECTOR;
        for (len, capacity) in lens.into_iter().flat_map(|it| [(it, room), (it, room + 1)]) {
            let mut tail = Tail::none();
            let is_taken =
                tail.try_take(&mut (String::with_capacity(2 * ROOM) + text("x", len)), 0);
            let mut out = String::with_capacity(capacity) + "a";
            let is_written = tail.try_push_in(&frame, &mut out);
            assert_eq!(
                is_written,
                is_taken && before.max(after) <= ROOM && capacity > room
            );
            let whole = ["a", text("<", before), text("x", len), text(">", after)].concat();
            assert_eq!(out, if is_written { &whole } else { "a" });
        }
    }
}

#[test]
fn a_tail_holds_only_what_is_short_and_plain() {
    for (len, odd) in (0..20).flat_map(|len| ["", "é", "<", "&", "\"", "\0"].map(|odd| (len, odd)))
    {
        for at in 0..=len {
            let mut text = String::from_iter(('a'..='z').take(len));
            text.insert_str(at, odd);
            let mut tail = Tail::none();
            let is_held = tail.try_hold(&text);
            assert_eq!(
                is_held,
                text.len() <= VECTOR && !text.contains(['<', '&', '"'])
            );
            assert_eq!(tail.as_str(), is_held.then_some(&*text));
        }
    }
}
