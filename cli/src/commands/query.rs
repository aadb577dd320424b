//! `fusionc query`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use fusion_codegen::{Diagnostic, Span};
use fusion_dom::{NodeId, Reading, Selector, Tree};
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
    /// Print each match's text, with its white space collapsed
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
            Vec::from_iter(tree.text(node).split_ascii_whitespace()).join(" ")
        } else if let Some(name) = &args.attr {
            on_one_line(tree.attribute(node, name).unwrap_or_default())
        } else {
            let mut markup = String::new();
            tree.write_outer(node, &mut markup);
            on_one_line(&markup)
        };
        writeln!(out, "{line}")?;
    }
    Ok(out.flush()?)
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
