//! Warnings about holes in scripts, style sheets and comments that do not do what they seem to.

use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind as Kind};

use super::declarations::name_of;
use super::names::lowercase;
use super::placeholders::{Braces, Placeholder, is_formula, is_value, placeholders};
use super::spelling::keyword_of;
use super::words::words;
use super::{CODE_AS_TEXT, FOREIGN_SYNTAX, LITERAL_HOLE, Linter};
use crate::diagnostic::{Excuse, excerpt};
use crate::literal::attribute_content;
use crate::tree::{Element, Embedded, Hole, Value};
use crate::{Diagnostic, Interpolation, Span};

/// The language of an element's raw content.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Language {
    Css,
    JavaScript,
    Json,
}

impl Linter<'_> {
    /// Checks `raw`, the content of `element`.
    pub(super) fn raw_content(&mut self, element: &Element, raw: &Embedded) {
        let tag = lowercase(element.name.of(self.source));
        let kind = match element.attribute(self.source, "type").map(|it| &it.value) {
            Some(Value::Literal(literal)) => attribute_content(self.source, *literal),
            _ => None,
        };
        let kind = lowercase(kind.unwrap_or_default());
        let language = match &*tag {
            "style" => Language::Css,
            "script" if !fusion_lexer::script_has_holes(&kind) => {
                return self.other_script(raw, &kind);
            }
            "script"
                if kind.contains("json") || matches!(&*kind, "importmap" | "speculationrules") =>
            {
                Language::Json
            }
            "script" => Language::JavaScript,
            _ => return,
        };
        if !self.whole_content(raw, language) && !self.jinja_tag(raw, language) {
            self.holes_as_text(raw, language);
        }
    }

    pub(super) fn holes_in_style_strings(&mut self, style: &Embedded) {
        self.holes_as_text(style, Language::Css);
    }

    /// Checks content that is only `{code}` or only `${…}` holes, and gives whether it is.
    fn whole_content(&mut self, raw: &Embedded, language: Language) -> bool {
        if !raw.holes.is_empty() {
            let runs: Vec<&str> = raw.literal_runs().map(|run| run.of(self.source)).collect();
            let is_whole = runs.iter().all(|run| run.trim_ascii().is_empty());
            let mut depth = 0;
            for (hole, around) in raw.holes.iter().zip(runs.windows(2)) {
                depth += around[0].matches('{').count();
                depth = depth.saturating_sub(around[0].matches('}').count());
                if is_whole
                    || language == Language::Css
                        && depth == 0
                        && is_between_rules(around[0], around[1])
                {
                    self.whole_hole(hole, language);
                }
            }
            return is_whole;
        }
        let span = raw.content.trim(self.source);
        let mut code = span.of(self.source);
        while let Some(inside) = code.strip_prefix('{').and_then(|it| it.strip_suffix('}')) {
            code = inside.trim_ascii();
        }
        let mut tokens = RustTokens::new(code, 0..code.len());
        let is_string = tokens
            .next()
            .is_some_and(|it| it.kind == Kind::RustString && it.end == code.len());
        if code.len() == span.range().len() || !is_value(code) && !is_string {
            return false;
        }
        let is_raw = code.starts_with("raw(") || code.contains("::raw(");
        let hole = match is_raw || language == Language::Json {
            true => format!("${{{code}}}"),
            false => format!("${{fusion::raw({code})}}"),
        };
        let message = format!(
            "`{}` is text here, not a hole, and comes out as written",
            excerpt(span.of(self.source))
        );
        let help = format!(
            "a hole in a script or a style sheet starts with `${{`: `{}`",
            excerpt(&hole)
        );
        let warning = Diagnostic::warning(LITERAL_HOLE, span, message).with_help(help);
        // Whether a value can be trusted is for its author to say.
        self.warnings
            .push(match is_raw || is_string || language == Language::Json {
                true => warning.with_fix(span, hole),
                false => warning,
            });
        true
    }

    /// Checks a hole that stands for a whole script or sheet.
    fn whole_hole(&mut self, hole: &Hole, language: Language) {
        let span = hole.code.span.trim(self.source);
        let code = span.of(self.source);
        let words = words(self.source, &hole.code);
        if words.iter().any(|word| word.text == "raw") {
            return;
        }
        let (message, help) = match language {
            Language::Css => (
                "a string here is escaped as one name, so this style sheet will not work",
                format!(
                    "wrap CSS that you trust in `fusion::raw`: `${{fusion::raw({})}}`",
                    excerpt(code)
                ),
            ),
            Language::JavaScript => (
                "a string here is written as a JSON string, so this script will not run",
                format!(
                    "wrap code that you trust in `fusion::raw`: `${{fusion::raw({})}}`",
                    excerpt(code)
                ),
            ),
            Language::Json if code.contains("serde_json::to_string") => (
                "this is JSON already, and will be written as one JSON string",
                "put the value itself in the hole, with the `serde` feature of `fusion`".to_owned(),
            ),
            Language::Json => return,
        };
        let mut warning = Diagnostic::warning(CODE_AS_TEXT, hole.span, message).with_help(help);
        match &words[..] {
            [word] if word.is_string() && !word.text.starts_with(['f', '@', '`']) => {
                warning = warning.with_fix(span, format!("fusion::raw({code})"));
            }
            _ => warning.excuse = name_of(code).map(|name| Excuse::Raw(name.to_owned()).into()),
        }
        self.warnings.push(warning);
    }

    /// Checks for `{% if %}`, even in a comment, where editors like it kept. Gives whether there is one.
    fn jinja_tag(&mut self, raw: &Embedded, language: Language) -> bool {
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
            .push(Diagnostic::warning(FOREIGN_SYNTAX, tag, message).with_help(help));
        true
    }

    /// Checks the text between the holes of CSS or JavaScript.
    fn holes_as_text(&mut self, code: &Embedded, language: Language) {
        let has_any = |run: Span| placeholders(run.of(self.source)).next().is_some();
        if !code.literal_runs().any(has_any) {
            return;
        }
        let whole = Interpolation::of_code(self.source, code);
        let (text, entry) = match language {
            Language::Css => (&whole.text, Entry::Css),
            _ => (&whole.text, Entry::JavaScript),
        };
        let mut tokens = Lexer::new(text, entry, Purpose::Display).peekable();
        let mut warned_to = 0;
        for found in placeholders(text) {
            while tokens
                .next_if(|token| token.end <= found.range.start)
                .is_some()
            {}
            let Some(&token) = tokens.peek() else { return };
            if token.start < warned_to || !whole.holes_in(found.range.clone()).is_empty() {
                continue;
            }
            let before = text[..token.start].trim_ascii_end();
            let is_all_of_string = token.range().len() == found.range.len() + 2;
            let is_in_string = matches!(
                token.kind,
                Kind::CssString | Kind::JsString | Kind::JsTemplate
            );
            let is_hole = match (token.kind, found.braces) {
                (Kind::JsString | Kind::JsTemplate, _) if is_searched_for(before) => false,
                // A client's template has words or tags around its placeholders, and no path has.
                (Kind::JsString | Kind::JsTemplate, Braces::Double) => {
                    let start = &text[token.start + 1..found.range.start.max(token.start + 1)];
                    let is_path = start.starts_with(['/', '?', '#']) || start.starts_with("http");
                    let is_alone = is_all_of_string || text[found.range.end..].starts_with('/');
                    (is_path && !start.contains(' ') || start.is_empty() && is_alone)
                        && !before.ends_with("template:")
                }
                (Kind::CssString | Kind::JsString, Braces::Dollar) => true,
                (Kind::CssString, _) => is_all_of_string || before.ends_with("url("),
                (Kind::JsString, _) => {
                    is_all_of_string && !before.ends_with('+') && !before.ends_with("template:")
                }
                (Kind::CssUrl | Kind::CssBadUrl, _) => true,
                (Kind::CssOpenBrace, _) => is_in_value(before),
                (Kind::JsPunctuation, Braces::Double) => {
                    before.ends_with(['=', '(', '[', ',', ':'])
                }
                (Kind::JsPunctuation, _) => {
                    // No object is written `{user.id}`, and in JSON none is written `{id}`.
                    language == Language::Json
                        || before.ends_with(['=', '(', '[']) && found.code.contains('.')
                }
                _ => false,
            };
            if !is_hole {
                continue;
            }
            warned_to = token.end;
            let span = whole.source_span(code, found.range.clone());
            if is_in_string {
                let string = whole.source_span(code, token.range());
                self.hole_in_string(span, string, &found, language, before.ends_with("url("));
            } else if language == Language::Css {
                self.hole_without_dollar(span, &found, "CSS");
            } else {
                self.hole_without_dollar(span, &found, "a script");
            }
        }
    }

    fn hole_in_string(
        &mut self,
        span: Span,
        string: Span,
        found: &Placeholder,
        language: Language,
        is_url: bool,
    ) {
        let (written, hole) = (
            excerpt(span.of(self.source)),
            format!("${{{}}}", found.code),
        );
        let is_whole = string.range().len() == span.range().len() + 2;
        let message =
            format!("`{written}` between quotes is text, not a hole, and comes out as written");
        let help = match language {
            Language::Css if is_url => format!("take the quotes out: `url({hole})`"),
            Language::Css => format!("take the quotes out, and put them in the value of `{hole}`"),
            _ if is_whole => format!("take the quotes out, since a hole writes its own: `{hole}`"),
            Language::JavaScript => format!(
                "put the hole outside the quotes, as in `\"…\" + {hole}`; JavaScript's own `${{…}}` needs backticks"
            ),
            Language::Json => format!(
                "make the whole string in a hole, with no quotes around it: `${{@\"…{hole}…\"}}`"
            ),
        };
        let warning = Diagnostic::warning(LITERAL_HOLE, span, message).with_help(help);
        let can_fix = is_whole && found.is_rust && (is_url || language != Language::Css);
        self.warnings.push(if can_fix {
            warning.with_fix(string, hole)
        } else {
            warning
        });
    }

    /// Checks a script of the type `kind`, which has no holes.
    fn other_script(&mut self, raw: &Embedded, kind: &str) {
        // These are JavaScript in the end, or templates whose own holes are `${…}`.
        const HAVE_DOLLARS: [&str; 8] = [
            "babel",
            "jquery",
            "jsx",
            "partytown",
            "python",
            "script",
            "tex",
            "worker",
        ];
        let subtype = kind.rsplit('/').next().unwrap_or(kind);
        let content = raw.content.trim(self.source);
        let text = content.of(self.source);
        let found = placeholders(text).find(|found| match found.braces {
            _ if found.range.len() == text.len() => found.braces != Braces::Double,
            Braces::Dollar => {
                let is_in_backticks = text[..found.range.start].matches('`').count() % 2 == 1;
                !is_in_backticks && !HAVE_DOLLARS.iter().any(|word| subtype.contains(word))
            }
            Braces::Single | Braces::Double => false,
        });
        if let Some(found) = found {
            let place = format!("a script of type `{}`", excerpt(kind));
            self.no_holes_here(content, &found, &place, SCRIPT_VALUE);
        }
    }

    pub(super) fn comment(&mut self, comment: Span) {
        let text = comment.of(self.source);
        if !text.contains('{') || is_formula(text) {
            return;
        }
        let is_code = |found: &Placeholder| {
            let before = text[..found.range.start].trim_ascii_end();
            // A script that is commented out, or one of Knockout's bindings.
            found.braces == Braces::Single && before.ends_with([')', '('])
                || text.starts_with("<!-- ko ")
        };
        if let Some(found) = placeholders(text).find(|found| !is_code(found)) {
            self.no_holes_here(comment, &found, "a comment", COMMENT_VALUE);
        }
    }

    /// Warns of `found`, which is in the text at `within`.
    pub(super) fn no_holes_here(
        &mut self,
        within: Span,
        found: &Placeholder,
        place: &str,
        help: &str,
    ) {
        let span = Span::new(
            within.start() + found.range.start,
            within.start() + found.range.end,
        );
        let written = excerpt(span.of(self.source));
        let message =
            format!("`{written}` in {place} is text, not a hole, and comes out as written");
        let warning = Diagnostic::warning(LITERAL_HOLE, span, message);
        self.warnings.push(warning.with_help(help));
    }
}

const COMMENT_VALUE: &str = "for a value, make the whole content a template string: `<!--@\"… ${value} …\"-->`; \
                             to leave markup out of the page, write `{/* … */}`";
const SCRIPT_VALUE: &str =
    "for a value, make the whole content a template string: `@\"… ${value} …\"`";

/// Whether a hole at the top of a sheet has lines of its own, and so is no part of a selector.
fn is_between_rules(before: &str, after: &str) -> bool {
    let (before, next) = (before.trim_ascii_end(), after.trim_ascii_start());
    (before.is_empty() || before.ends_with(['}', ';']) || before.ends_with("*/"))
        && after[..after.len() - next.len()].contains('\n')
        && !next.starts_with(['{', ',', '>'])
}

/// Whether the string after `before` is one that a script looks for in a template of its own.
fn is_searched_for(before: &str) -> bool {
    let calls = [
        "replace(",
        "replaceAll(",
        "split(",
        "includes(",
        "indexOf(",
        "With(",
        "==",
        "!=",
        "case",
    ];
    calls.iter().any(|call| before.ends_with(call))
}

/// Whether the CSS after `before` is in the value of a property.
fn is_in_value(before: &str) -> bool {
    let (outside, statement) = before.split_at(before.rfind([';', '{']).map_or(0, |at| at + 1));
    let is_value = statement.contains(": ") || statement.ends_with(':');
    is_value && !statement.contains('@') || outside.ends_with('{') && statement.is_empty()
}
