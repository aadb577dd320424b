//! `fusionc query`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fusion_codegen::{Diagnostic, Span};
use fusion_dom::{Data, Element, NodeId, Reading, Selector, Tree};
use fusion_files::Format;

use crate::failure::{Failure, Outcome};
use crate::{report, streams};

/// Print the elements of an HTML page that a CSS selector matches, one a line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  fusionc query 'nav a[href]' page.html --attr href
  fusionc query 'ul > li' --count < page.html")]
pub struct Args {
    /// A CSS selector, such as `nav a[href]`
    selector: String,
    /// The page or fragment, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print each match's text, with its white space collapsed except in `pre` and the like
    #[arg(long, group = "output")]
    text: bool,
    /// Print each match's value of this attribute, or an empty line if it has none
    #[arg(long, group = "output", value_name = "NAME")]
    attr: Option<String>,
    /// Print only the number of matches
    #[arg(long, group = "output")]
    count: bool,
}

pub fn run(args: Args) -> Outcome {
    let selector = Selector::parse(&args.selector).map_err(|error| {
        let span = Span::new(error.range().start, error.range().end);
        let mut diagnostic = Diagnostic::error("bad_selector", span, error.message());
        diagnostic.help = error.help().map(str::to_owned);
        refusal(Path::new("<selector>"), &args.selector, diagnostic)
    })?;
    let page = streams::read(&args.file, Format::Html)?;
    let tree = Tree::parse(&page.text, Reading::Either).map_err(|error| {
        let at = error.offset().unwrap_or_default();
        let diagnostic = Diagnostic::error("past_limit", Span::new(at, at), error.to_string());
        refusal(&page.path, &page.text, diagnostic)
    })?;

    let matches = tree.select(&[NodeId::ROOT], &selector, usize::MAX);
    if args.count {
        return streams::print(format!("{}\n", matches.len()));
    }
    let mut out = BufWriter::new(io::stdout().lock());
    for node in matches {
        let line = if args.text {
            text(&tree, node)
        } else if let Some(name) = &args.attr {
            on_one_line(tree.attribute(node, name).unwrap_or_default())
        } else {
            markup(&tree, node)
        };
        writeln!(out, "{line}")?;
    }
    Ok(out.flush()?)
}

/// Whether every space and line break in the element `id` is part of its text.
fn keeps_space(tree: &Tree, id: NodeId) -> bool {
    let name = tree.element(id).map_or("", Element::html_name);
    matches!(name, "pre" | "textarea" | "listing" | "xmp" | "plaintext")
}

/// Whether `id` is a script or a style sheet, which would mean something else on one line.
fn is_code(tree: &Tree, id: NodeId) -> bool {
    matches!(tree.tag(id), "script" | "style")
}

fn text(tree: &Tree, root: NodeId) -> String {
    /// `has_space` says that a collapsed space is owed before any more text.
    fn push(tree: &Tree, id: NodeId, text: &mut String, has_space: &mut bool) {
        let mut push_word = |word: &str, after_space: bool| {
            *has_space |= after_space;
            if !word.is_empty() {
                text.extend((std::mem::take(has_space) && !text.is_empty()).then_some(' '));
                text.push_str(word);
            }
        };
        match tree.data(id) {
            Data::Text(part) => (part.split(|c: char| c.is_ascii_whitespace()).enumerate())
                .for_each(|(index, word)| push_word(word, index > 0)),
            _ if keeps_space(tree, id) => push_word(&tree.text(id), false),
            _ if tree.tag(id) == "template" => {}
            _ => (tree.child_nodes(id)).for_each(|child| push(tree, child, text, has_space)),
        }
    }
    if is_code(tree, root) || tree.ancestry(root).any(|id| keeps_space(tree, id)) {
        let text = tree.text(root);
        // The line break that ends every match is this one.
        return text.strip_suffix('\n').unwrap_or(&text).to_owned();
    }
    let (mut text, mut has_space) = (String::new(), false);
    for child in tree.child_nodes(root) {
        push(tree, child, &mut text, &mut has_space);
    }
    text
}

/// The markup of `root` on one line, where a line break that counts is a reference.
fn markup(tree: &Tree, root: NodeId) -> String {
    fn push(tree: &Tree, id: NodeId, is_kept: bool, markup: &mut String) {
        let mut start = String::new();
        tree.write_start(id, &mut start);
        let is_kept = is_kept || keeps_space(tree, id);
        markup.push_str(&if is_kept {
            start.replace('\n', "&#10;")
        } else {
            start
        });
        (tree.child_nodes(id)).for_each(|child| push(tree, child, is_kept, markup));
        tree.write_end(id, markup);
    }
    let mut markup = String::new();
    if is_code(tree, root) || matches!(tree.tag(root), "xmp" | "plaintext") {
        tree.write_outer(root, &mut markup);
        return markup;
    }
    let is_kept = tree.ancestry(root).any(|id| keeps_space(tree, id));
    push(tree, root, is_kept, &mut markup);
    on_one_line(&markup)
}

fn refusal(path: &Path, source: &str, diagnostic: Diagnostic) -> Failure {
    streams::print_to_stderr(&report::for_people(path, source, &[diagnostic]));
    Failure::REPORTED_INPUT
}

/// `text` with one space for each run of white space that holds a line break.
fn on_one_line(text: &str) -> String {
    if !text.contains(['\n', '\r']) {
        return text.to_owned();
    }
    let lines = text.split(['\n', '\r']).map(str::trim_ascii);
    Vec::from_iter(lines.filter(|line| !line.is_empty())).join(" ")
}
