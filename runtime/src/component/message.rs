//! An error message that is put together while compiling.

const CAPACITY: usize = 512;

pub struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub const fn new() -> Self {
        Self {
            bytes: [0; CAPACITY],
            len: 0,
        }
    }

    /// Adds `text`, if there is room for all of it.
    pub const fn text(mut self, text: &str) -> Self {
        if let Some((room, _)) = self
            .bytes
            .split_at_mut(self.len)
            .1
            .split_at_mut_checked(text.len())
        {
            room.copy_from_slice(text.as_bytes());
            self.len += text.len();
        }
        self
    }

    pub const fn code(self, code: &str) -> Self {
        self.text("`").text(code).text("`")
    }

    /// Stops the compiler with this message, at the place of the caller.
    #[track_caller]
    pub const fn raise(&self) -> ! {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(message) => panic!("{}", message),
            Err(_) => unreachable!(),
        }
    }
}
