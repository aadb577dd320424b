//! What a piece of text is for, and how each theme shows that.

/// How a role looks.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    /// The class, without its `f-`.
    pub name: &'static str,
    pub ink: Ink,
    pub font: Font,
}

/// One colour of the palette.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub light: u32,
    pub dark: u32,
    /// The SGR code of the nearest colour in a terminal's own palette.
    pub terminal: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Font {
    Regular,
    Italic,
    Bold,
}

const fn ink(light: u32, dark: u32, terminal: u8) -> Ink {
    Ink {
        light,
        dark,
        terminal,
    }
}

pub(crate) const BACKGROUND: Ink = ink(0xfafaf8, 0x16181d, 49);
pub(crate) const MARKED: Ink = ink(0xfdf0c2, 0x34301e, 49);
pub(crate) const TEXT: Ink = ink(0x24272e, 0xdcdfe4, 39);
pub(crate) const GREY: Ink = ink(0x626873, 0x969eab, 90);
const SAGE: Ink = ink(0x486b52, 0x93b59b, 90);
const RED: Ink = ink(0xb82530, 0xff8a8f, 31);
const ORANGE: Ink = ink(0xa34700, 0xffab70, 33);
const GOLD: Ink = ink(0x7d5c00, 0xe6c673, 33);
const GREEN: Ink = ink(0x1f7030, 0x9bd68a, 32);
const TEAL: Ink = ink(0x006d77, 0x62d0d4, 36);
const BLUE: Ink = ink(0x1a59c2, 0x80b8ff, 34);
const PURPLE: Ink = ink(0x7a36c2, 0xc9a2ff, 35);
const PINK: Ink = ink(0xb3197a, 0xff8fd0, 95);

macro_rules! roles {
    ($($role:ident: $name:literal, $ink:ident, $font:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Role {
            $($role,)*
        }

        /// The look of each role, in the order of [`Role`].
        pub(crate) const LOOKS: [Look; [$($name),*].len()] =
            [$(Look { name: $name, ink: $ink, font: Font::$font },)*];
    };
}

roles! {
    Plain: "", TEXT, Regular;
    Comment: "comment", GREY, Italic;
    DocComment: "doc", SAGE, Italic;
    Keyword: "keyword", PURPLE, Regular;
    Type: "type", GOLD, Regular;
    Function: "function", BLUE, Regular;
    Macro: "macro", TEAL, Regular;
    Lifetime: "lifetime", RED, Italic;
    Attribute: "meta", TEAL, Italic;
    Constant: "constant", ORANGE, Regular;
    Number: "number", ORANGE, Regular;
    String: "string", GREEN, Regular;
    Escape: "escape", PINK, Regular;
    Regex: "regex", TEAL, Regular;
    Tag: "tag", RED, Regular;
    AttributeName: "attribute", ORANGE, Regular;
    Selector: "selector", RED, Regular;
    Property: "property", BLUE, Regular;
    Value: "value", TEAL, Regular;
    AtRule: "at-rule", PURPLE, Regular;
    Important: "important", PINK, Bold;
    Component: "component", GOLD, Bold;
    Hole: "hole", PINK, Bold;
    Control: "control", PURPLE, Bold;
}
