//! What looks like a hole in a script, a style sheet or a comment.

use fusion_lexer::{Entry, Lexer, Purpose, RustTokens, TokenKind as Kind};
use fusion_syntax::tree::Embedded;
use fusion_syntax::{Interpolation, Span, excerpt};

use super::LINT;
use crate::lints::Linter;
use crate::lints::placeholders::{Braces, Placeholder, is_formula, is_value, placeholders};
use crate::lints::walk::Language;

impl Linter<'_> {
    /// Checks content that is only `{code}`, and gives whether it is.
    pub(in crate::lints) fn hole_as_content(&mut self, raw: &Embedded, language: Language) -> bool {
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
        let warning = LINT.warning(span, message).with_help(help);
        // Whether a value can be trusted is for its author to say.
        self.warnings
            .push(match is_raw || is_string || language == Language::Json {
                true => warning.with_fix(span, hole),
                false => warning,
            });
        true
    }

    /// Checks the text between the holes of CSS or JavaScript.
    pub(in crate::lints) fn holes_as_text(&mut self, code: &Embedded, language: Language) {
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
        let warning = LINT.warning(span, message).with_help(help);
        let can_fix = is_whole && found.is_rust && (is_url || language != Language::Css);
        self.warnings.push(if can_fix {
            warning.with_fix(string, hole)
        } else {
            warning
        });
    }

    /// Checks a script of the type `kind`, which has no holes.
    pub(in crate::lints) fn other_script(&mut self, raw: &Embedded, kind: &str) {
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

    pub(in crate::lints) fn comment(&mut self, comment: Span) {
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
    pub(in crate::lints) fn no_holes_here(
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
        let warning = LINT.warning(span, message);
        self.warnings.push(warning.with_help(help));
    }
}

const COMMENT_VALUE: &str = "for a value, make the whole content a template string: `<!--@\"… ${value} …\"-->`; \
                             to leave markup out of the page, write `{/* … */}`";

const SCRIPT_VALUE: &str =
    "for a value, make the whole content a template string: `@\"… ${value} …\"`";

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
