//! The pages.

use annotate_snippets::Renderer;
use fusion::{Html, component, html, raw};
use fusion_build::record::MOST_SHOWN;
use fusion_codegen::{LineIndex, Options, Transpiled, check, transpile};
use fusion_highlight::{HighlightOptions, Language, highlight};
use serde_json::{Value, json};

use super::layout::{NEW_ROW, laid_out};
use super::marks::marked;
use crate::diagnostic::Diagnostic;
use crate::render::render;
use crate::web::Document;

const SAMPLE: &str = include_str!("../../assets/sample.frs");
/// Each message quotes its line, so a file of one huge line gets few.
const MOST_QUOTED_BYTES: usize = 4 << 20;

#[component]
fn Page(title: &str, children: Html) -> Html {
    html! {
        <Document title={title} style={html! { <link rel="stylesheet" href="/-/style.css"> }}>
            <header>
                <h1>{title}</h1>
                <nav><a href="/">Files</a> <a href="/playground">Playground</a></nav>
            </header>
            {children}
        </Document>
    }
}

pub(super) fn index(title: &str, names: &[String]) -> Html {
    html! {
        <Page title={title}>
            <main class="notice">
                @if names.is_empty() {
                    <p>There are no Fusion, Rust, HTML, CSS or JavaScript files here.</p>
                }
                <ul class="files">
                    @for name in names {
                        @let (folder, file) = name.split_at(name.rfind('/').map_or(0, |at| at + 1));
                        <li><a href=@"/${name}"><span class="quiet">{folder}</span>{file}</a></li>
                    }
                </ul>
            </main>
        </Page>
    }
}

pub(super) fn not_found() -> Html {
    html! { <Page title="Not found"><main class="notice"><p>No source has this name.</p></main></Page> }
}

pub(super) fn unreadable(name: &str, cause: &str) -> Html {
    html! { <Page title={name}><main class="notice"><pre class="messages">{cause}</pre></main></Page> }
}

pub(super) fn file(name: &str, language: Language, text: &str) -> Html {
    let source = raw(highlight(
        text,
        HighlightOptions::new(language).line_links("L"),
    ));
    if language != Language::Fusion {
        return html! { <Page title={name}><main>{source}</main></Page> };
    }
    let rust = match transpile(text, &Options::new()) {
        Ok(rust) => highlighted_rust(&rust),
        Err(_) => html! { <p class="notice quiet">There is none until the errors are mended.</p> },
    };
    html! {
        <Page title={name}>
            {messages(name, text, &findings(text))}
            <main class="panes">
                <section><h2>Source</h2>{source}</section>
                <section><h2>Generated Rust</h2>{rust}</section>
            </main>
        </Page>
    }
}

fn highlighted_rust(rust: &Transpiled) -> Html {
    let options = HighlightOptions::new(Language::Rust).line_links("R");
    // The rows of a line are in its element, past the room for its number.
    let html = highlight(&laid_out(rust), options).replace(NEW_ROW, "<br>");
    html! { <div class="generated">{raw(html)}</div> }
}

/// The errors of `text`, and then its warnings.
fn findings(text: &str) -> Vec<fusion_codegen::Diagnostic> {
    let mut found = check(text);
    found.sort_by_key(|found| !found.is_error());
    found
}

fn messages(name: &str, text: &str, found: &[fusion_codegen::Diagnostic]) -> Html {
    let lines = LineIndex::new(text);
    let room = (MOST_QUOTED_BYTES / text.len().max(1)).clamp(1, MOST_SHOWN);
    html! {
        @for found in found.iter().take(room) {
            @let diagnostic = Diagnostic::of_template(found, name, &lines);
            @let report = render(&diagnostic, &Renderer::plain(), |_| Some(text.to_owned()));
            @let at = lines.position(found.span.start());
            <pre class="messages" class:warning={!found.is_error()} data-line={at.line} data-column={at.column}>{report}</pre>
        }
        @if found.len() > room {
            <p class="notice quiet">{found.len() - room} more are not shown.</p>
        }
    }
}

pub(super) fn playground() -> Html {
    html! {
        <Page title="Playground">
            <main class="panes playground">
                <section>
                    <h2><label for="source">Source</label></h2>
                    <div class="editor">
                        <pre id="numbers" aria-hidden="true"></pre>
                        <div id="marks" aria-hidden="true"></div>
                        <div id="painted" aria-hidden="true"></div>
                        <textarea id="source" wrap="off" spellcheck="false" autocapitalize="off" autofocus>{SAMPLE}</textarea>
                    </div>
                    <div id="messages" role="status"></div>
                </section>
                <section><h2>Generated Rust</h2><div id="rust"></div></section>
            </main>
            <script src="/-/playground.js"></script>
        </Page>
    }
}

/// The HTML of each part of the playground that follows `source`. With errors there is no Rust.
pub(super) fn playground_parts(source: &str) -> Value {
    let rust = transpile(source, &Options::new()).ok();
    let found = findings(source);
    json!({
        "marks": marked(source, &found[..found.len().min(MOST_SHOWN)]).as_str(),
        "painted": highlight(source, Language::Fusion),
        "rust": rust.map(|rust| highlighted_rust(&rust).into_string()),
        "messages": messages("playground.frs", source, &found).as_str(),
    })
}
