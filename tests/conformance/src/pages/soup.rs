//! Random HTML, well formed or not.

use super::Page;

#[rustfmt::skip]
const TAGS: &[&str] = &[
    "p", "div", "span", "a", "b", "i", "ul", "li", "br", "img", "pre", "textarea", "table", "tr",
    "td", "form", "button", "select", "option", "h1", "svg", "math", "mi", "foreignObject", "title",
    "style", "script", "template", "listing", "xmp", "meta", "dialog", "x-y", "o:p", "input", "q",
];
#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    "", "", "", "", "", " id=a", " hidden", " class=' a  b'", " class", " a='\"' b=\"'\"", " 1e=\\",
    " {x}=y", " \"", " title='&amp;lt; &#13;\n'", " href='?a&b=c'", " style='a:b;'", " class:x=y",
    " [(a)]=b", " on:click|x={f}",
];
#[rustfmt::skip]
const TEXT: &[&str] = &[
    " ", " ", " ", "\n", "\n\n  ", "\t", "a", "word", "don't", "{", "}", "(", ")", "]", "${x}", "//",
    "/*", "@if", "@", "&", "&amp;", "&nbsp;", "&#13;", "< ", ">", "\"", "r#\"", "\"#", "1em", "#0bf",
    "\\", "`", "é", "e\u{301}", "—", "中文", "\u{202e}", "\u{85}", "\r\n", "::", "<!-- c -->",
    "<!--it's-->", "<![CDATA[x<]]>",
];

/// The same numbers from the same seed, on any machine.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % limit
    }

    pub fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

pub fn pages(count: usize) -> Vec<Page> {
    let mut random = Random(1);
    (0..count).map(|_| page(&mut random)).collect()
}

fn page(random: &mut Random) -> Page {
    let mut html = random
        .pick(&["", "", "<!doctype html>", "<body>"])
        .to_owned();
    let mut open = Vec::new();
    for _ in 0..random.below(40) {
        match random.below(20) {
            0..5 => {
                open.push(random.pick(TAGS));
                html.extend(["<", open[open.len() - 1], random.pick(ATTRIBUTES), ">"]);
            }
            5..9 => html.extend(open.pop().map(|name| format!("</{name}>"))),
            9 => html.extend(["</", random.pick(TAGS), ">"]),
            _ => html.push_str(random.pick(TEXT)),
        }
    }
    Page {
        name: format!("{html:?}"),
        html,
    }
}
