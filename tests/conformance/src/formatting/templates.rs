//! Random templates that compile, with white space and comments wherever they may be.

use fusion_import::Form;

use super::Case;
use crate::pages::{Module, Random};

const SPACES: &[&str] = &["", "", " ", " ", "   ", "\n", "\n\t", " \n\n   "];
const NAMES: &[&str] = &["div", "p", "li", "span", "b", "my-tag", "pre", ""];
#[rustfmt::skip]
const LEAVES: &[&str] = &[
    "a", "word", "some words of prose that have to wrap", "&amp;", ",", "<br>", "<hr/>", "{n}",
    "{ n+1 }", "{\" \"}", "{if n>1 {\"many\"} else {\"one\"}}", "{let m=n*2;m}", "{\"two\n  lines\"}",
    "{[n,n,n].iter().map(|number|number+1000).filter(|number|*number>0).sum::<i32>()}",
    "<img  src = \"a.png\"\nalt=\"\" >", "<script>r#\"\n  f( 1 )\n\"#</script>",
    "<textarea> a\n b</textarea>",
];
#[rustfmt::skip]
const ATTRIBUTES: &[&str] = &[
    " hidden", "\n id = \"a\"", " class:on={ n>1 }", " title=@\"n is ${n}\"", " {..[(\"a\",\"b\")]}",
    " data-long=\"a value that is long enough to break the tag\"", " style=@{ top: ${n}px }",
];

pub fn cases(count: usize) -> Vec<Case> {
    (0..count).map(case).collect()
}

fn case(seed: usize) -> Case {
    let mut writer = Writer {
        random: Random(seed as u64),
        form: [Form::File, Form::Macro][seed % 2],
        source: "// fusion: allow(warnings)\n#![allow(unused)]\npub fn page( )->fusion::Html{let n=2_i32;".to_owned(),
        comments: Vec::new(),
        in_pre: false,
    };
    writer.template(4);
    writer.push("}\n");
    if seed.is_multiple_of(5) {
        writer.source = writer.source.replace('\n', "\r\n");
    }
    Case {
        name: format!("{:?}", writer.source),
        module: Module {
            form: writer.form,
            source: writer.source,
        },
        comments: writer.comments,
    }
}

struct Writer {
    random: Random,
    form: Form,
    source: String,
    comments: Vec<String>,
    in_pre: bool,
}

impl Writer {
    fn push(&mut self, text: &str) {
        self.source.push_str(text);
    }

    fn any(&mut self, choices: &[&str]) {
        self.source.push_str(self.random.pick(choices));
    }

    fn comment(&mut self, before: &str, after: &str) {
        let words = format!("note {} ends", self.comments.len());
        self.source.extend([before, &words, after]);
        self.comments.push(words);
    }

    fn maybe_rust_comment(&mut self) {
        match self.random.below(8) {
            0 => self.comment(" /* ", " */ "),
            1 => self.comment(" // ", "\n"),
            _ => {}
        }
    }

    fn template(&mut self, depth: usize) {
        if self.form == Form::Macro {
            self.push("fusion::html!{");
            self.nodes(depth);
            self.push("}");
        } else {
            self.element(depth);
        }
    }

    fn nodes(&mut self, depth: usize) {
        for _ in 0..self.random.below(6) {
            self.any(if self.in_pre { &["", " "] } else { SPACES });
            self.node(depth);
        }
        self.any(if self.in_pre { &["", " "] } else { SPACES });
    }

    fn node(&mut self, depth: usize) {
        match self.random.below(if depth == 0 { 10 } else { 20 }) {
            0 => self.comment("{/* ", " */}"),
            1 => self.comment("<!-- ", " -->"),
            2 if !self.in_pre => self.comment("\n // ", "\n"),
            3 => self.push(" @let m=n+1 ;"),
            4 if self.form == Form::File => self.any(&["it's", "x // y", "http://x.example", "é—"]),
            10..16 => self.element(depth - 1),
            16 => self.branches(depth - 1),
            17 => {
                self.push(" @for i in 0..n");
                self.maybe_rust_comment();
                self.body(depth - 1);
            }
            18 => self.matching(depth - 1),
            19 => {
                self.push("{(0..n).map(|i|");
                self.template(depth - 1);
                self.push(")");
                self.maybe_rust_comment();
                self.push("}");
            }
            _ => self.any(LEAVES),
        }
    }

    fn element(&mut self, depth: usize) {
        let name = self.random.pick(NAMES);
        self.source.extend(["<", name]);
        for attribute in ATTRIBUTES.iter().filter(|_| !name.is_empty()) {
            if self.random.below(6) == 0 {
                self.push(attribute);
                self.maybe_rust_comment();
            }
        }
        self.push(">");
        let was_in_pre = self.in_pre;
        self.in_pre |= name == "pre";
        self.nodes(depth);
        self.in_pre = was_in_pre;
        self.source.extend(["</", name, ">"]);
    }

    fn body(&mut self, depth: usize) {
        self.push(" {");
        self.nodes(depth);
        self.push("}");
    }

    fn branches(&mut self, depth: usize) {
        self.any(&[" @if n>1", " @if let 0|1=n"]);
        self.body(depth);
        for keyword in ["@else  if n==2", "@else"] {
            if !self.in_pre && self.random.below(4) == 0 {
                self.comment("\n// ", "\n");
            }
            self.any(SPACES);
            self.push(keyword);
            self.body(depth);
        }
    }

    fn matching(&mut self, depth: usize) {
        self.push(" @match n+0{");
        for pattern in ["0|1", "k if k>1", "_"] {
            self.maybe_rust_comment();
            self.source.extend([pattern, "=>"]);
            self.maybe_rust_comment();
            if self.random.below(2) == 0 {
                self.body(depth);
            } else {
                self.element(depth);
                self.push(",");
            }
            self.any(SPACES);
        }
        self.maybe_rust_comment();
        self.push("}");
    }
}
