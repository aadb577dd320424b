//! Whether a browser nests tags as they are written.

/// What an element's name means to a parser, as bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits(u8);

impl Traits {
    pub const VOID: u8 = 1;
    /// Its content holds no tags.
    pub const TEXT: u8 = 2;
    const PARAGRAPH: u8 = 4;
    const ENDS_PARAGRAPH: u8 = 8;
    /// A part of a table, or what may stand between those.
    const IN_TABLE: u8 = 16;
    /// It holds only parts of a table.
    const OF_TABLE: u8 = 32;
    /// It ends an open element of its own name.
    const ENDS_ITS_LIKE: u8 = 64;
    /// It starts a list or a table, in which an item ends none outside.
    const SCOPE: u8 = 128;

    pub fn of(name: &[u8]) -> Self {
        const NAMES: [&str; 8] = [
            "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
            "iframe noembed noframes script style textarea title xmp",
            "p",
            "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure \
             footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p pre search section \
             summary table ul xmp",
            "caption col colgroup script style tbody td template tfoot th thead tr",
            "colgroup table tbody tfoot thead tr",
            "a button dd dt form h1 h2 h3 h4 h5 h6 li nobr optgroup option select td th tr",
            "dl menu ol table ul",
        ];
        Self(
            NAMES
                .iter()
                .rev()
                .fold(0, |bits, names| bits << 1 | u8::from(is_among(name, names))),
        )
    }

    pub fn has(self, bits: u8) -> bool {
        self.0 & bits != 0
    }
}

/// Whether `name` is one of the words in `names`, in any case.
pub(super) fn is_among(name: &[u8], names: &str) -> bool {
    let mut names = names.as_bytes().split(|&byte| byte == b' ');
    names.any(|known| known.eq_ignore_ascii_case(name))
}

/// The traits of the names met so far, since a page uses few.
#[derive(Default)]
pub(super) struct KnownNames(Vec<(Name, Traits)>);

impl KnownNames {
    pub fn traits(&mut self, name: Name, text: &[u8]) -> Traits {
        const MOST: usize = 64;
        if let Some(known) = self.0.iter().find(|known| known.0 == name) {
            return known.1;
        }
        let traits = Traits::of(text);
        self.0.truncate(MOST);
        self.0.push((name, traits));
        traits
    }
}

/// The hash of an element's name.
pub(super) type Name = u32;

/// Whether an element may not stay inside the `open` ones, which come innermost first.
pub(super) fn is_displaced(
    name: Name,
    traits: Traits,
    open: impl Iterator<Item = (Name, Traits)>,
) -> bool {
    let mut is_in_scope = true;
    for (depth, (outer_name, outer)) in open.enumerate() {
        if depth == 0 && outer.has(Traits::OF_TABLE) && !traits.has(Traits::IN_TABLE)
            || outer.has(Traits::PARAGRAPH) && traits.has(Traits::ENDS_PARAGRAPH)
            || is_in_scope && outer_name == name && traits.has(Traits::ENDS_ITS_LIKE)
        {
            return true;
        }
        is_in_scope &=
            !(outer.has(Traits::SCOPE) && traits.has(Traits::IN_TABLE | Traits::ENDS_PARAGRAPH));
    }
    false
}
