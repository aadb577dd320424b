//! Highlights real files to HTML with classes, beside tree-sitter-highlight and syntect.

use std::hint::black_box;

use anyhow::{Context, Result, ensure};
use fusion_highlight::{HighlightOptions, Language, highlight};
use harness::{Contestant, Table, Target, inputs, is_wanted, race, ratio, throughput};
use syntect::html::{ClassStyle, ClassedHTMLGenerator};
use syntect::parsing::SyntaxSet;
use syntect::util::LinesWithEndings;
use tree_sitter_highlight::{HighlightConfiguration, Highlighter, HtmlRenderer};

/// The variable that names a folder of files to use in place of the usual ones.
const OTHER_FILES: &str = "HIGHLIGHT_FILES";

type Tool<'a> = dyn Fn(&str) -> Result<String> + 'a;

fn main() -> Result<()> {
    lexers()?;
    grammars()
}

/// The languages that Fusion has a lexer for.
fn lexers() -> Result<()> {
    let (tree_sitter, syntaxes) = (TreeSitter::new()?, SyntaxSet::load_defaults_newlines());
    let columns = [
        "1 MB of",
        "Fusion",
        "tree-sitter",
        "syntect",
        "Fusion ÷ tree-sitter",
        "target",
    ];
    let table = Table::new("Highlighting", &columns);
    let cases: [(_, _, _, fn() -> _); 4] = [
        ("rust", "rs", Language::Rust, inputs::rust),
        ("html", "html", Language::Html, inputs::html),
        ("css", "css", Language::Css, inputs::css),
        ("javascript", "js", Language::JavaScript, inputs::javascript),
    ];
    for (name, extension, language, files) in cases.into_iter().filter(|case| is_wanted(case.0)) {
        let files = match std::env::var_os(OTHER_FILES) {
            Some(folder) => inputs::read_all(folder.as_ref(), extension)?,
            None => files()?,
        };
        let tools: [&Tool; 3] = [
            &|source| Ok(highlight(source, language)),
            &|source| tree_sitter.highlight(name, source),
            &|source| with_syntect(&syntaxes, name, source),
        ];
        let times = check_and_race(name, &files, tools, 4.0)?;
        let speedup = times[1] / times[0];
        let speeds = times.map(|time| throughput(inputs::size(&files), time));
        let verdict = Target::AtLeast(35.0).verdict(&[speedup]);
        table.row(name, speeds.into_iter().chain([ratio(speedup), verdict]));
    }
    Ok(())
}

/// The languages that Fusion reads through syntect, beside syntect's own HTML from the same grammars.
fn grammars() -> Result<()> {
    let syntaxes = two_face::syntax::extra_newlines();
    let columns = ["up to 100 kB of", "Fusion", "syntect", "Fusion ÷ syntect"];
    let table = Table::new("Highlighting other languages", &columns);
    let cases = [
        ("toml", None),
        ("sh", None),
        ("json", None),
        ("yml", None),
        ("py", None),
        ("c", None),
        ("xml", None),
        ("md", None),
        ("sql", Some("graphile-worker@0.17.3")),
        ("ts", Some("rxjs@7.8.2")),
        ("go", Some("flatted@3.6.1")),
        ("lua", Some("bullmq@6.9.0")),
    ];
    for (name, package) in cases.into_iter().filter(|case| is_wanted(case.0)) {
        let files = inputs::samples(name, package)?;
        let options = HighlightOptions::from_name(name)?;
        let tools: [&Tool; 2] = [&|source| Ok(highlight(source, &options)), &|source| {
            with_syntect(&syntaxes, name, source)
        }];
        let times = check_and_race(name, &files, tools, 1.0)?;
        let speeds = times.map(|time| throughput(inputs::size(&files), time));
        table.row(name, speeds.into_iter().chain([ratio(times[1] / times[0])]));
    }
    Ok(())
}

/// The time that each tool takes for all of `files`.
fn check_and_race<const N: usize>(
    name: &str,
    files: &[String],
    tools: [&Tool; N],
    seconds: f64,
) -> Result<[f64; N]> {
    for (index, tool) in tools.iter().enumerate() {
        let mut has_spans = false;
        for source in files {
            let html = tool(source)?;
            has_spans |= html.contains("<span class=");
            ensure!(has_text(&html, source), "tool {index} changed some {name}");
        }
        ensure!(has_spans, "no {name} is highlighted");
    }
    let contestants = tools.map(|tool| {
        Contestant::new(move || {
            (files.iter()).for_each(|file| drop(black_box(tool(black_box(file)))))
        })
    });
    Ok(race(seconds, contestants))
}

/// Whether the text of `html` is `source`, but for line breaks. The tools' spans differ by design.
fn has_text(html: &str, source: &str) -> bool {
    let text: String = html
        .split('<')
        .map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text))
        .collect();
    let references = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&#13;", "\r"),
        ("&amp;", "&"),
    ];
    let text = references
        .iter()
        .fold(text, |text, (from, to)| text.replace(from, to));
    text.replace(['\r', '\n'], "") == source.replace(['\r', '\n'], "")
}

fn with_syntect(syntaxes: &SyntaxSet, name: &str, source: &str) -> Result<String> {
    let syntax = syntaxes.find_syntax_by_token(name).context("no syntax")?;
    let mut html = ClassedHTMLGenerator::new_with_class_style(syntax, syntaxes, ClassStyle::Spaced);
    for line in LinesWithEndings::from(source) {
        html.parse_html_for_line_which_includes_newline(line)?;
    }
    Ok(html.finalize())
}

/// The four grammars, with their queries compiled.
struct TreeSitter(Vec<HighlightConfiguration>);

impl TreeSitter {
    const CLASSES: [&str; 14] = [
        "attribute",
        "comment",
        "constant",
        "constructor",
        "escape",
        "function",
        "keyword",
        "number",
        "operator",
        "property",
        "punctuation",
        "string",
        "tag",
        "type",
    ];

    fn new() -> Result<Self> {
        use {
            tree_sitter_css as css, tree_sitter_html as html, tree_sitter_javascript as js,
            tree_sitter_rust as rust,
        };

        // Only HTML has injections, for its scripts and styles, which Fusion highlights too.
        let grammars = [
            ("rust", rust::LANGUAGE, rust::HIGHLIGHTS_QUERY, ""),
            (
                "html",
                html::LANGUAGE,
                html::HIGHLIGHTS_QUERY,
                html::INJECTIONS_QUERY,
            ),
            ("css", css::LANGUAGE, css::HIGHLIGHTS_QUERY, ""),
            ("javascript", js::LANGUAGE, js::HIGHLIGHT_QUERY, ""),
        ];
        let configurations =
            grammars
                .into_iter()
                .map(|(name, language, highlights, injections)| {
                    let mut configuration = HighlightConfiguration::new(
                        language.into(),
                        name,
                        highlights,
                        injections,
                        "",
                    )?;
                    configuration.configure(&Self::CLASSES);
                    Ok(configuration)
                });
        Ok(Self(configurations.collect::<Result<_>>()?))
    }

    fn grammar(&self, name: &str) -> Option<&HighlightConfiguration> {
        self.0.iter().find(|grammar| grammar.language_name == name)
    }

    fn highlight(&self, name: &str, source: &str) -> Result<String> {
        let (mut highlighter, mut renderer) = (Highlighter::new(), HtmlRenderer::new());
        let grammar = self.grammar(name).context("no grammar")?;
        let events = highlighter.highlight(grammar, source.as_bytes(), None, None, |name| {
            self.grammar(name)
        })?;
        renderer.render(events, source.as_bytes(), &|class, html| {
            html.extend_from_slice(b"class=\"");
            html.extend_from_slice(Self::CLASSES[class.0].as_bytes());
            html.push(b'"');
        })?;
        Ok(String::from_utf8(renderer.html)?)
    }
}
