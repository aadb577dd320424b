//! What the browser is told to do with a chunk. `client.js` has the other half.

use std::fmt::Write;
use std::sync::LazyLock;

use crate::page::markup::Parent;
use crate::page::notes::{push_hex, secret_hash};
use crate::page::scope::PageId;

/// The name of a stretch of the browser's document, between two comments.
///
/// It cannot be guessed, and the script finds its comments before any later markup is added, so
/// even a value that copies a mark from earlier in the response is not taken for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Mark(u64);

impl Mark {
    pub fn open(self, out: &mut String) {
        self.in_body('[', out);
    }

    pub fn close(self, out: &mut String) {
        self.in_body(']', out);
    }

    pub fn around(self, content: &str, out: &mut String) {
        self.open(out);
        out.push_str(content);
        self.close(out);
    }

    /// Nothing is swapped into a head, so there a mark can be a comment from the start.
    pub fn in_head(self, content: &str, out: &mut String) {
        out.push_str("<!--[");
        push_hex(out, self.0);
        out.extend(["-->", content, "<!--]"]);
        push_hex(out, self.0);
        out.push_str("-->");
    }

    /// htmx 2 drops the comments of a response. The script makes a comment of this.
    fn in_body(self, side: char, out: &mut String) {
        out.push_str("<template data-fusion=\"");
        out.push(side);
        push_hex(out, self.0);
        out.push_str("\"></template>");
    }
}

impl std::fmt::Display for Mark {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\"{:016x}\"", self.0)
    }
}

/// Makes the marks of one page.
pub(super) struct Marks {
    pub page: Option<PageId>,
    pub count: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Puts the next template in place of what the mark holds.
    Replace(Mark, Parent),
    /// Adds the next template to what the mark holds.
    Append(Mark, Parent),
    /// Puts the next template before the mark.
    Insert(Mark),
    /// Moves the first mark, with what it holds, before the second.
    Move(Mark, Mark),
    /// Removes the mark, and what it holds.
    Remove(Mark),
    /// Removes the mark, and keeps what it holds.
    Release(Mark),
    /// Notes that the row around the mark is in a `tbody` that the browser added.
    Implied(Mark),
    /// Lets the script after this call run in place of the one in the mark, if that is still to run.
    Rerun(Mark),
    /// Releases every mark.
    Finish,
}

/// Some templates, and the call that puts them in their places.
#[derive(Default)]
pub(super) struct Script {
    /// The marks that are new in the chunk.
    marks: Vec<Mark>,
    templates: String,
    template_count: usize,
    steps: Vec<Step>,
    /// The `link`s to sheets that the templates must not show without.
    sheet_links: Vec<String>,
    pub late_head_scripts: Vec<Mark>,
}

impl Script {
    pub fn is_empty(&self) -> bool {
        self.marks.is_empty() && self.steps.is_empty()
    }

    pub fn new_mark(&mut self, marks: &mut Marks) -> Mark {
        marks.count += 1;
        let mark = Mark(secret_hash(("mark", marks.page, marks.count)));
        self.marks.push(mark);
        mark
    }

    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    pub fn len(&self) -> usize {
        self.templates.len() + 32 * self.steps.len()
    }

    pub fn wait_for(&mut self, link: &str) {
        if !self.sheet_links.iter().any(|other| other == link) {
            self.sheet_links.push(link.to_owned());
        }
    }

    pub fn step(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Adds a step that takes `content` as its template.
    pub fn step_with(&mut self, step: Step, content: &str) {
        let wrappers = match step {
            Step::Replace(_, parent) | Step::Append(_, parent) => parent.wrappers(),
            _ => &[],
        };
        self.templates.push_str("<template>");
        (self.templates).extend(wrappers.iter().flat_map(|name| ["<", name, ">"]));
        self.templates.push_str(content);
        (self.templates).extend(wrappers.iter().rev().flat_map(|name| ["</", name, ">"]));
        self.templates.push_str("</template>");
        self.template_count += 1;
        self.steps.push(step);
    }

    pub fn append(&mut self, mut later: Self) {
        self.marks.append(&mut later.marks);
        self.templates.push_str(&later.templates);
        self.template_count += later.template_count;
        self.steps.append(&mut later.steps);
        later
            .sheet_links
            .iter()
            .for_each(|link| self.wait_for(link));
    }

    /// The first script of a page brings the code that the others call.
    pub fn write(&self, out: &mut String, nonce: &str, is_first: bool) {
        // The parser runs no script until the sheets that it has met are loaded.
        if !self.sheet_links.is_empty() {
            out.push_str(r#"<div hidden data-fusion="sheets">"#);
            out.extend(self.sheet_links.iter().map(String::as_str));
            out.push_str("</div>");
        }
        out.push_str(&self.templates);
        out.extend(["<script", nonce, ">"]);
        out.push_str(if is_first { &CLIENT } else { "" });
        _ = write!(out, "$fusion({},[", self.template_count);
        for (index, mark) in self.marks.iter().enumerate() {
            out.push_str(if index == 0 { "\"" } else { ",\"" });
            push_hex(out, mark.0);
            out.push('"');
        }
        out.push(']');
        for step in &self.steps {
            let path = |parent: &Parent| parent.wrappers().join(">");
            _ = match step {
                Step::Replace(mark, parent) => {
                    write!(out, r#",["replace",{mark},"{}"]"#, path(parent))
                }
                Step::Append(mark, parent) => {
                    write!(out, r#",["append",{mark},"{}"]"#, path(parent))
                }
                Step::Insert(mark) => write!(out, r#",["insert",{mark}]"#),
                Step::Move(mark, next) => write!(out, r#",["move",{mark},{next}]"#),
                Step::Remove(mark) => write!(out, r#",["remove",{mark}]"#),
                Step::Release(mark) => write!(out, r#",["release",{mark}]"#),
                Step::Implied(mark) => write!(out, r#",["implied",{mark}]"#),
                Step::Rerun(mark) => write!(out, r#",["rerun",{mark}]"#),
                Step::Finish => write!(out, r#",["finish"]"#),
            };
        }
        out.push_str(")</script>");
    }
}

/// `client.js`, less its comments and indentation.
static CLIENT: LazyLock<String> = LazyLock::new(|| {
    let code = include_str!("client.js").split("/**").enumerate();
    let code: String = code
        .map(|(index, piece)| {
            piece
                .split_once("*/")
                .filter(|_| index > 0)
                .map_or(piece, |(_, rest)| rest)
        })
        .collect();
    (code
        .lines()
        .map(str::trim)
        .filter(|line| !line.starts_with("//")))
    .collect()
});
