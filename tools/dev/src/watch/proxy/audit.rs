//! The audit of a page that is served, with the template that wrote each element at fault.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use fusion_analysis::lints::{Level, Levels, Outlined};
use fusion_audit::Finding;
use fusion_audit::page::Page;
use fusion_codegen::{Crate, LineIndex};
use fusion_dom::{Reading, Tree};
use fusion_files::{Manifests, is_frs};
use fusion_parser::tree::Expression;
use fusion_parser::tree::visit::{Visited, each};
use serde::Serialize;

use crate::watch::status::Run;

/// More would only bury the first ones.
const MOST_SHOWN: usize = 100;
/// With more templates that fit, the one that wrote an element counts as unknown.
const MOST_PLACES: usize = 3;

/// A finding, as the reload script takes it.
#[derive(Serialize, PartialEq)]
struct Shown {
    rule: &'static str,
    is_error: bool,
    message: String,
    help: String,
    /// The element's start tag.
    tag: String,
    /// Where it may have been written, as `file:line:column`.
    places: Vec<String>,
}

/// An element of a template that may have written one of the page.
struct Writer {
    place: String,
    /// The level that the rule has there.
    level: Level,
    has_its_text: bool,
}

/// The findings in `page` as JSON, if there are any.
pub(super) async fn findings(page: Vec<u8>, run: Arc<Run>) -> Option<String> {
    let audit = move || {
        let shown = audit(&String::from_utf8_lossy(&page), &run)?;
        let json = serde_json::to_string(&shown)
            .ok()
            .filter(|_| !shown.is_empty())?;
        Some(json.encode_utf16().map(in_ascii).collect())
    };
    tokio::task::spawn_blocking(audit).await.ok()?
}

/// A unit of JSON text, in a form that reads alike whatever encoding the page declares.
fn in_ascii(unit: u16) -> String {
    match u8::try_from(unit) {
        Ok(byte @ ..0x80) => char::from(byte).to_string(),
        _ => format!("\\u{unit:04x}"),
    }
}

fn audit(markup: &str, run: &Run) -> Option<Vec<Shown>> {
    let tree = Tree::parse(markup, Reading::Either).ok()?;
    let page = Page::of(&tree);
    let mut findings = page.outline.audit();
    if findings.is_empty() {
        return None;
    }
    findings.truncate(MOST_SHOWN * 10);
    let mut writers: Vec<Vec<Writer>> = findings.iter().map(|_| Vec::new()).collect();
    let tags: BTreeSet<String> = findings
        .iter()
        .map(|it| format!("<{}", page.name(it.element)))
        .collect();
    for (file, text) in run.edits.texts() {
        let lower = text.to_ascii_lowercase();
        if !tags.iter().any(|tag| lower.contains(tag)) {
            continue;
        }
        let name = file
            .strip_prefix(&run.root)
            .unwrap_or(&file)
            .display()
            .to_string();
        add_writers(&page, &findings, (&file, &name, &text), &mut writers);
    }
    let project = crate_in(&run.root).levels;
    let mut shown: Vec<Shown> = Vec::new();
    for (finding, mut writers) in findings.into_iter().zip(writers) {
        if writers.iter().any(|writer| writer.has_its_text) {
            writers.retain(|writer| writer.has_its_text);
        }
        let level = writers.iter().map(|writer| writer.level).max();
        let level = level.unwrap_or_else(|| project.level(finding.rule));
        let mut tag = String::new();
        tree.write_start(page.element(finding.element), &mut tag);
        let places = writers.iter().map(|writer| writer.place.clone());
        let one = Shown {
            rule: finding.rule,
            is_error: level == Level::Deny,
            message: finding.message,
            help: finding.help,
            tag,
            places: places.filter(|_| writers.len() <= MOST_PLACES).collect(),
        };
        // A loop repeats the fault of one line.
        let is_same = |other: &Shown| {
            *other == one
                || !one.places.is_empty()
                    && (&other.places, &other.message) == (&one.places, &one.message)
        };
        if level != Level::Allow && shown.len() < MOST_SHOWN && !shown.iter().any(is_same) {
            shown.push(one);
        }
    }
    Some(shown)
}

/// Adds to the `writers` of each of the `findings` those in one source file.
fn add_writers(
    page: &Page,
    findings: &[Finding],
    (file, name, text): (&Path, &str, &str),
    writers: &mut [Vec<Writer>],
) {
    let project = crate_in(file.parent().unwrap_or(file));
    let (lines, levels) = (LineIndex::new(text), Levels::of(text));
    for template in project.templates(text, is_frs(file)) {
        each(&template, &mut |visited| {
            let Visited::Expression(Expression::Markup(markup)) = visited else {
                return;
            };
            let outlined = Outlined::of(text, markup);
            for (finding, writers) in findings.iter().zip(&mut *writers) {
                for (element, has_its_text) in page.writers(finding.element, &outlined.outline) {
                    let at = lines.position(outlined.tag_name(element).start());
                    writers.push(Writer {
                        place: format!("{name}:{}:{}", at.line, at.column),
                        level: levels.level(finding.rule, template.span(), &project.levels),
                        has_its_text,
                    });
                }
            }
        });
    }
}

/// The crate that `folder` is in.
pub(in crate::watch) fn crate_in(folder: &Path) -> Crate {
    let manifests = Manifests::of_folder(folder);
    Crate::new(manifests.dependencies(), &manifests.texts())
}
