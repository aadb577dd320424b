//! For generated strings in every context, a real parser reads the output as it reads it with a
//! harmless string, and reads the value back where it should survive.

mod collection;
mod css;
mod markup;
mod scanning;
mod shortcuts;
mod urls;

use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::{Handle, NodeData, RcDom};

use crate::support::*;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "<", ">", "&", "\"", "'", "`", "\\", "/", "=", ";", ":", ",", ".", "..", "-", "--", "!", "?", "#", "@",
    "%", "*", "(", ")", "[", "]", "{", "}", "$", " ", "\t", "\n", "\r", "\u{c}", "\0", "\u{1}", "é", "🦀",
    "\u{2028}", "a", "b", "1", "%2e", "//", "/*", "*/", "<!--", "-->", "<![CDATA[", "<b>", "</script>",
    "<script>", "</style>", "</title>", "</textarea>", "</svg>", "&lt;", "&quot", "&#34;", "&#41", "java",
    "script:", "javascript:", "data:", "https:", "url(", "\\75rl(", "url=", "0;", "!important", "evil.example",
];

/// Calls `check` with `count` pairs of strings, the same ones on every run.
fn for_pairs(count: usize, pieces: &[&str], mut check: impl FnMut(&str, &str)) {
    let mut random = fastrand::Rng::with_seed(7);
    let mut string = || -> String {
        (0..random.usize(..6))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect()
    };
    let scale = std::env::var("FUSION_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for _ in 0..count * scale {
        check(&string(), &string());
    }
}

/// What html5ever makes of some markup.
#[derive(Debug, Default)]
struct Page {
    /// The tree of elements, with the names of their attributes.
    structure: String,
    values: Vec<String>,
    text: String,
}

impl Page {
    /// Parses `markup`, and an element after it that shows where the parser was left.
    fn parse(markup: &str) -> Self {
        let dom = html5ever::parse_document(RcDom::default(), Default::default())
            .one(format!("{markup}<hr>"));
        let mut page = Self::default();
        page.add(&dom.document);
        page
    }

    /// Parses what `write` makes of two strings, having checked that they add no structure.
    #[track_caller]
    fn of(a: &str, b: &str, write: impl Fn(&mut Builder, &str, &str)) -> Self {
        let markup = build(|out| write(out, a, b));
        let (page, harmless) = (
            Self::parse(&markup),
            Self::parse(&build(|out| write(out, "a", "b"))),
        );
        assert_eq!(page.structure, harmless.structure, "{markup:?}");
        page
    }

    fn add(&mut self, node: &Handle) {
        match &node.data {
            NodeData::Text { contents } => return self.text.push_str(&contents.borrow()),
            NodeData::Element { name, attrs, .. } => {
                self.structure += &format!("<{}", name.local);
                for attribute in attrs.borrow().iter() {
                    self.structure += &format!(" {}", attribute.name.local);
                    self.values.push(attribute.value.to_string());
                }
            }
            _ => self.structure.push('!'),
        }
        node.children
            .borrow()
            .iter()
            .for_each(|child| self.add(child));
        self.structure.push('>');
    }
}

/// `text` without the differences that every HTML parser makes: line ends and NUL.
fn normalized(text: &str) -> String {
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace(['\0', '\u{fffd}'], "")
}
