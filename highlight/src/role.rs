//! What a piece of text is for, and how each theme shows that.

/// How a role looks.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    /// The class, without its `f-`.
    pub name: &'static str,
    pub ink: Ink,
    pub font: Font,
    /// Typical TextMate scopes of such text, outermost first, to look up in a VS Code theme.
    pub scopes: &'static str,
}

/// One colour of the palette.
#[derive(Clone, Copy)]
pub(crate) struct Ink {
    pub light: u32,
    pub dark: u32,
    /// The SGR code of the nearest colour in a terminal's own palette.
    pub terminal: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Font {
    pub is_italic: bool,
    pub is_bold: bool,
}

pub(crate) const REGULAR: Font = Font {
    is_italic: false,
    is_bold: false,
};
const ITALIC: Font = Font {
    is_italic: true,
    ..REGULAR
};
const BOLD: Font = Font {
    is_bold: true,
    ..REGULAR
};

const fn ink(light: u32, dark: u32, terminal: u8) -> Ink {
    Ink {
        light,
        dark,
        terminal,
    }
}

pub(crate) const BACKGROUND: Ink = ink(0xfafaf8, 0x16181d, 49);
/// The backgrounds of marked text, in the order of `Mark`.
pub(crate) const MARK_BACKGROUNDS: [Ink; 3] = [
    ink(0xfdf0c2, 0x34301e, 49),
    ink(0xfde6e6, 0x3b1f23, 49),
    ink(0xe0f5e3, 0x18301f, 49),
];
/// The colours of the bars and outlines of marks, in the order of `Mark`.
pub(crate) const ACCENTS: [Ink; 3] = [GOLD, RED, GREEN];
const TEXT: Ink = ink(0x24272e, 0xdcdfe4, 39);
const GREY: Ink = ink(0x626873, 0x969eab, 90);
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
    ($($role:ident: $name:literal, $ink:ident, $font:ident, $scopes:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(not(feature = "languages"), allow(dead_code))]
        pub(crate) enum Role {
            $($role,)*
        }

        /// The look of each role, in the order of [`Role`].
        pub(crate) const LOOKS: [Look; [$($name),*].len()] =
            [$(Look { name: $name, ink: $ink, font: $font, scopes: $scopes },)*];
    };
}

roles! {
    Plain: "", TEXT, REGULAR, "";
    Comment: "comment", GREY, ITALIC, "comment.line.double-slash";
    DocComment: "doc", SAGE, ITALIC, "comment.block.documentation";
    Keyword: "keyword", PURPLE, REGULAR, "keyword.control";
    Type: "type", GOLD, REGULAR, "support.type entity.name.type";
    Function: "function", BLUE, REGULAR, "entity.name.function";
    Macro: "macro", TEAL, REGULAR, "source.rust entity.name.function.macro.rust";
    Lifetime: "lifetime", RED, ITALIC, "source.rust storage.modifier.lifetime.rust";
    Attribute: "meta", TEAL, ITALIC, "meta.decorator entity.name.function.decorator";
    Constant: "constant", ORANGE, REGULAR, "constant.language";
    Number: "number", ORANGE, REGULAR, "constant.numeric";
    String: "string", GREEN, REGULAR, "string.quoted.double";
    Escape: "escape", PINK, REGULAR, "string.quoted.double constant.character.escape";
    Regex: "regex", TEAL, REGULAR, "string.regexp";
    Tag: "tag", RED, REGULAR, "meta.tag entity.name.tag";
    AttributeName: "attribute", ORANGE, REGULAR, "meta.tag entity.other.attribute-name";
    Selector: "selector", RED, REGULAR, "source.css entity.other.attribute-name.class.css";
    Property: "property", BLUE, REGULAR, "source.css support.type.property-name.css";
    Value: "value", TEAL, REGULAR, "source.css support.constant.property-value.css";
    AtRule: "at-rule", PURPLE, REGULAR, "source.css keyword.control.at-rule";
    Important: "important", PINK, BOLD, "source.css keyword.other.important.css";
    Component: "component", GOLD, BOLD, "entity.name.tag support.class.component";
    Hole: "hole", PINK, BOLD, "keyword.other punctuation.definition.template-expression.begin";
    Control: "control", PURPLE, BOLD, "keyword.control.flow";
    Variable: "variable", TEAL, REGULAR, "variable.other.readwrite";
    Heading: "heading", BLUE, BOLD, "markup.heading entity.name.section";
    Strong: "strong", TEXT, BOLD, "markup.bold";
    Emphasis: "emphasis", TEXT, ITALIC, "markup.italic";
    Inserted: "inserted", GREEN, REGULAR, "markup.inserted.diff";
    Deleted: "deleted", RED, REGULAR, "markup.deleted.diff";
    Prompt: "prompt", GREY, REGULAR, "comment";
    LineNumber: "ln", GREY, REGULAR, "comment";
}
