//! Another template language's syntax that compiles here, and means something else.

use fusion_syntax::spelling::keyword_of;
use fusion_syntax::tree::{Element, Embedded, Hole, NamedAttribute, Node, Value};
use fusion_syntax::words::{Word, words};
use fusion_syntax::{Diagnostic, Span, excerpt, spelling};

use super::walk::Language;
use super::{Lint, Linter, Question};
use crate::binding::binder;

pub(super) const LINT: Lint = Lint {
    name: "foreign_syntax",
    explanation: "This is how another template language writes it. Here it is text, an attribute or plain Rust.",
    warns: &["<p>{body|safe}</p>", "<p><%= name %></p>", "<p class:on/>"],
    asks: &["<ul>{ready && row(item)}</ul>", "<input bind:value={text}>"],
    quiet: &["<p>{a | b}</p>"],
};

/// Whether the right side of `&&` is markup or text.
const IS_CONTENT: Question = LINT.question("short_circuit");

/// Whether the value of `bind:` is a plain one.
const IS_NO_STATE: Question = LINT.question("unbound");

const BUILT_VALUE: &str = "to build a value, write a template string: `href=@\"/users/${id}\"`";

impl Linter<'_> {
    /// Checks a hole in content. These could compile, so they are no errors.
    pub(super) fn content_hole(&mut self, hole: &Hole) {
        let code = hole.code.span.of(self.source);
        self.filter(hole);
        if !code.starts_with('{') && !code.contains(';') && !code.contains("&&") {
            return;
        }
        let words = words(self.source, &hole.code);
        let texts: Vec<&str> = words.iter().map(|word| word.text).collect();
        let warning = |message: String| LINT.warning(hole.span, message);
        let statements = words
            .iter()
            .filter(|it| it.text == ";" && it.depth == 0)
            .count();
        let warning = match texts[..] {
            ["let", name, .., ";"] if statements == 1 && !name.starts_with('_') => warning(
                "this `let` ends with its hole, so nothing after it sees the name".to_owned(),
            )
            .with_help(format!("write {}", spelling::LET))
            .with_fix(hole.span, format!("@{}", code.trim_ascii())),
            ["{", "{", .., "}", "}"] if code.starts_with("{{") && hole.code.nested.is_empty() => {
                warning("three braces do not turn escaping off".to_owned()).with_help(format!(
                    "for markup that you trust, write {}",
                    spelling::RAW
                ))
            }
            _ => {
                self.short_circuit(&words);
                return self.warnings.extend(dropped_markup(&words));
            }
        };
        self.warnings.push(warning);
    }

    /// Checks for `{{ text|safe }}`.
    pub(super) fn filter(&mut self, hole: &Hole) {
        if !hole.code.span.of(self.source).contains('|') {
            return;
        }
        let words = words(self.source, &hole.code);
        let depth = usize::from(words.first().is_some_and(|word| word.text == "{"));
        let Some(bar) = words.iter().position(|word| word.text == "|") else {
            return;
        };
        let is_operator = words[bar].depth == depth
            && words[..bar].last().is_some_and(Word::ends_operand)
            && !matches!(words[depth].text, "let" | "match" | "if");
        let filter = words[bar..].windows(2).find_map(|pair| {
            let ours = method_for(pair[1].text)?;
            (is_operator && pair[0].text == "|" && pair[0].depth == depth)
                .then_some((pair[1].text, ours))
        });
        // In single braces, `style | title` may well join two sets of flags.
        let is_filter = |(name, _): &(&str, _)| {
            depth == 1
                || matches!(
                    *name,
                    "safe" | "escape" | "upper" | "lower" | "length" | "urlencode"
                )
        };
        if let Some((filter, ours)) = filter.filter(is_filter) {
            let message =
                format!("Fusion has no filters, so `| {filter}` is Rust's `|`: write {ours}");
            self.warnings.push(LINT.warning(hole.span, message));
        }
    }

    /// Checks for `</{name}>`, where `hole` comes after `before`.
    pub(super) fn hole_as_tag_name(&mut self, before: &[Node], hole: &Hole) {
        if matches!(before.last(), Some(Node::Text(text)) if text.of(self.source).ends_with("</"))
            && self.source[hole.span.end()..].starts_with('>')
        {
            let message =
                "a hole cannot name a tag, so these tags are text, and will show on the page";
            let help = "write `<fusion::Tag this={name}>…</fusion::Tag>`; for text, write `&lt;`";
            self.warnings
                .push(LINT.warning(hole.span, message).with_help(help));
        }
    }

    /// Checks for `{ready && row(item)}`.
    fn short_circuit(&mut self, words: &[Word]) {
        let operator = words
            .iter()
            .rposition(|word| word.depth == 0 && word.text == "&&");
        if let Some(operator @ 1..) = operator
            && let [first, ..] = words[operator + 1..]
            && first.is_atom()
            && words[operator + 2..]
                .iter()
                .all(|word| word.depth > 0 || matches!(word.text, "(" | ")"))
        {
            self.ask(first.span.to(words[words.len() - 1].span), IS_CONTENT);
        }
    }

    pub(super) fn stray_attributes(&mut self, element: &Element) {
        for attribute in element.named_attributes() {
            let name = attribute.name.of(self.source);
            let warning = |problem: &str| {
                let message = format!("`{}` {problem}", excerpt(name));
                LINT.warning(attribute.name, message)
            };
            let warning = match name.as_bytes() {
                b"," | b";" => warning("comes out as an attribute")
                    .with_help("only white space stands between attributes")
                    .with_fix(attribute.name, ""),
                b"+" => warning("comes out as an attribute").with_help(BUILT_VALUE),
                _ if !matches!(attribute.value, Value::Hole(_)) => continue,
                _ if binder(name).is_some() => {
                    let holes = attribute.value.hole().into_iter();
                    holes.for_each(|hole| self.ask(hole.code.span, IS_NO_STATE));
                    continue;
                }
                _ if self.touches_a_value(attribute) => {
                    warning("is an attribute of its own here, and no part of the value before it")
                        .with_help(BUILT_VALUE)
                }
                _ if element.is_xml || element.is_component() => {
                    continue;
                }
                _ => match directive(name) {
                    Some(ours) => warning("comes out as an attribute, and does nothing")
                        .with_help(format!("write {ours}")),
                    None => continue,
                },
            };
            self.warnings.push(warning);
        }
    }

    /// As the hole in `href="/users/"{id}` does.
    fn touches_a_value(&self, attribute: &NamedAttribute) -> bool {
        attribute.is_shorthand() && self.source[..attribute.span.start()].ends_with(['"', '\''])
    }

    /// Without a hole, as Svelte allows, `class:name` is an attribute of that name.
    pub(super) fn class_without_hole(&mut self, attribute: &NamedAttribute) {
        let name = attribute.name.of(self.source);
        let message = format!(
            "`{}` has no hole, so it is an attribute and adds no class",
            excerpt(name)
        );
        let help = format!("write `{}={{flag}}`", excerpt(name));
        let warning = LINT.warning(attribute.name, message);
        self.warnings.push(warning.with_help(help));
    }

    /// Checks for `{% if %}`, even in a comment, where editors like it kept. Gives whether there is one.
    pub(super) fn jinja_tag(&mut self, raw: &Embedded, language: Language) -> bool {
        let tag = raw.literal_runs().find_map(|run| {
            let text = run.of(self.source);
            let start = text.find("{%")?;
            let tag = &text[start..start + text[start..].find("%}")? + 2];
            let is_quoted = text[..start].ends_with(['"', '\'', '`']);
            let is_tag = !is_quoted
                && matches!(
                    keyword_of(tag),
                    "if" | "for" | "match" | "include" | "block"
                );
            is_tag.then(|| Span::new(run.start() + start, run.start() + start + tag.len()))
        });
        let Some(tag) = tag else { return false };
        let message = format!(
            "`{}` is text here, and comes out as written",
            excerpt(tag.of(self.source))
        );
        let help = match language {
            Language::JavaScript => {
                "decide in the script, as in `if (${ready}) { … }`, or put `@if` around a whole `<script>`"
            }
            Language::Json => "build the value in Rust, and write it with one hole: `${value}`",
            Language::Css => {
                "put `@if` around a whole `<style>`, or give a declaration a hole that is `None`"
            }
        };
        self.warnings
            .push(LINT.warning(tag, message).with_help(help));
        true
    }

    pub(super) fn quoted_tag(&mut self, name: &str, literal: Span, tag: &str) {
        let help = match (spelling::keyword_of(tag), name) {
            ("if", "class") => "write `class:active={flag}`".to_owned(),
            ("if", _) => format!("write `{name}={{if flag {{ a }} else {{ b }}}}`"),
            _ => format!(
                "write `{name}={{value}}`, or a template string: `{name}=@\"…${{value}}…\"`"
            ),
        };
        let message = format!(
            "`{}` in quotes is text, and comes out as written",
            excerpt(tag)
        );
        let warning = LINT.warning(literal, message);
        self.warnings.push(warning.with_help(help));
    }
}

/// For the `;` in `{for item in items { <li/>; }}`.
fn dropped_markup(words: &[Word]) -> Option<Diagnostic> {
    let starts_statement = |at: usize| at == 0 || matches!(words[at - 1].text, "{" | ";" | "}");
    let at = (0..words.len().saturating_sub(1))
        .find(|&at| words[at].is_markup() && words[at + 1].text == ";" && starts_statement(at))?;
    let message = "this `;` throws away the markup before it, so nothing shows";
    let help =
        "take it out; for a condition or a loop, write `@if` or `@for`, with no braces around it";
    Some(LINT.warning(words[at + 1].span, message).with_help(help))
}

/// What to write for one of the filters of Jinja, tera, askama and Liquid.
fn method_for(filter: &str) -> Option<&'static str> {
    Some(match filter {
        "safe" | "raw" => spelling::RAW,
        "escape" | "e" => "`{text}`, since a hole is always escaped",
        "upper" | "uppercase" | "upcase" => "`{text.to_uppercase()}`",
        "lower" | "lowercase" | "downcase" => "`{text.to_lowercase()}`",
        "length" | "size" => "`{items.len()}`",
        "default" => "`{option.unwrap_or(other)}`",
        "join" => "`{fusion::join(items, \", \")}`",
        "urlencode" | "urlencode_strict" => {
            "a template string in the attribute: `href=@\"/find?q=${q}\"`"
        }
        "json" | "tojson" | "json_encode" => "`${value}` in a script",
        "capitalize" | "date" | "filesizeformat" | "fmt" | "format" | "linebreaks"
        | "linebreaksbr" | "markdown" | "pluralize" | "replace" | "round" | "slugify"
        | "striptags" | "title" | "trim" | "truncate" | "wordcount" => {
            "a call of a method or a function, as in `{text.trim()}`"
        }
        _ => return None,
    })
}

/// What to write for a directive of Svelte, Astro or Leptos.
fn directive(name: &str) -> Option<&'static str> {
    Some(match name.as_bytes() {
        [b's', b't', b'y', b'l', b'e', b':', ..] => "a style object: `style=@{ color: ${colour} }`",
        b"set:html" | b"inner_html" | b"dangerous_inner_html" => spelling::RAW,
        b"set:text" => "`{text}` as the content",
        b"prop:value" => "`value={text}`",
        b"prop:checked" => "`checked={flag}`",
        _ => return None,
    })
}

/// For `<%= name %>`, as sailfish, EJS and ERB write it.
pub(super) fn scriptlet(source: &str, line: Span) -> Option<Diagnostic> {
    let written = line.of(source);
    let start = written.find("<%")?;
    let end = start + 2 + written[start + 2..].find("%>")?;
    let span = Span::new(line.start() + start, line.start() + end + 2);
    let inside = &written[start + 2..end];
    let message = format!(
        "`{}` is text, and will show on the page",
        excerpt(span.of(source))
    );
    let warning = LINT.warning(span, message);
    Some(match inside.strip_prefix('=').map(str::trim_ascii) {
        Some(code) => warning
            .with_help(format!("write a hole: `{{{}}}`", excerpt(code)))
            .with_fix(span, format!("{{{code}}}")),
        None if inside.starts_with('-') => warning.with_help(format!("write {}", spelling::RAW)),
        None => {
            let ours = spelling::ours(spelling::keyword_of(inside)).unwrap_or(spelling::IF);
            warning.with_help(format!("write {ours}"))
        }
    })
}

/// For `<?= $name ?>` and `<?php echo $name ?>`.
pub(super) fn php(source: &str, line: Span) -> Option<Diagnostic> {
    let written = line.of(source);
    let start = written.find("<?=").or_else(|| written.find("<?php "))?;
    let end = start + written[start..].find("?>")? + "?>".len();
    let span = Span::new(line.start() + start, line.start() + end);
    let message = format!(
        "`{}` is text, and will show on the page",
        excerpt(span.of(source))
    );
    let help = format!("write a hole, as in `{{name}}`, or {}", spelling::IF);
    Some(LINT.warning(span, message).with_help(help))
}
