//! What looks like a hole, where braces are ordinary characters: here, in the quotes of an attribute.

mod code;

use fusion_lexer::{Entry, Lexer, Purpose, TokenKind as Kind};
use fusion_rules::is_event_handler;
use fusion_syntax::literal::attribute_content;
use fusion_syntax::names::{is_plain, lowercase};
use fusion_syntax::tree::{Element, Embedded, Hole, NamedAttribute};
use fusion_syntax::{Span, excerpt, references};

use super::built::Built;
use super::placeholders::{Braces, Placeholder, is_formula, placeholders};
use super::unknown_attribute::is_html_attribute;
use super::{Lint, Linter};

pub(super) const LINT: Lint = Lint {
    name: "literal_hole",
    explanation: "Braces are text in this place, so the value will not be filled in.",
    warns: &[
        r#"<a href="/users/{id}"/>"#,
        r#"<script>greet("${name}")</script>"#,
        "<!-- built {version} -->",
    ],
    asks: &[],
    quiet: &[r#"<p x-data="{open}"/>"#],
};

/// Words in the name of a prop or a `data-` attribute whose value is a template of its own.
const TEMPLATE_WORDS: [&str; 12] = [
    "code", "fmt", "format", "mask", "path", "pattern", "regex", "route", "snippet", "template",
    "tmpl", "tpl",
];

/// Which placeholders a script in the browser may fill.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Filled {
    None,
    /// `{{ … }}`, as under AngularJS and Vue.
    Double,
    All,
}

impl Filled {
    /// What holds in and under `element`, where `self` holds around it.
    pub fn at(mut self, source: &str, element: &Element) -> Self {
        // XSLT fills `href="{link}"` itself.
        if !element.is_usual() && matches!(element.name.of(source), "template" | "xsl:template") {
            return Self::All;
        }
        for named in element.named_attributes() {
            match named.name.bytes(source) {
                b"hx-ext" if named.span.of(source).contains("path-params") => return Self::All,
                [b'n', b'g', b'-' | b':', ..]
                | [b'v', b'-', ..]
                | [b'd', b'a', b't', b'a', b'-', b'n', b'g', b'-', ..] => {
                    self = self.max(Self::Double)
                }
                _ => {}
            }
        }
        self
    }
}

impl Linter<'_> {
    /// Checks `attribute`, whose value is `literal`.
    pub(super) fn quoted_value(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        literal: Span,
        filled: Filled,
    ) {
        if !(literal.bytes(self.source).iter()).any(|byte| matches!(byte, b'{' | b'<')) {
            return;
        }
        let value = attribute_content(self.source, literal).unwrap_or_default();
        let name = attribute.name.of(self.source);
        let tags = [("{%", "%}"), ("<%", "%>")];
        let find = |(open, close)| {
            value
                .find(open)
                .filter(|&at| value[at..].contains::<&str>(close))
        };
        if let Some(tag) = tags.into_iter().find_map(find)
            && filled < Filled::All
            && (is_plain(name) || name.starts_with("aria-"))
        {
            return self.quoted_tag(name, literal, &value[tag..]);
        }
        let found = self.meant_as_holes(element, name, value, filled);
        let Some(first) = found.first() else { return };
        let message = format!(
            "`{}` in quotes is text, not a hole, and comes out as written",
            excerpt(&value[first.range.clone()])
        );
        let string = template_string(value, &found);
        let is_whole = first.range.len() == value.len();
        let hole = format!("{{{}}}", first.code);
        let help = match () {
            () if is_event_handler(name) && is_whole => {
                format!("write the code in a template string, as in `{name}=@\"f(${{x}})\"`")
            }
            () if is_event_handler(name) => format!(
                "write a template string, with no quotes around the hole: `{name}=@\"f(${hole})\"`"
            ),
            () if is_whole => format!(
                "write `{name}={hole}`, or a template string: `{name}={}`",
                excerpt(&string)
            ),
            () if excerpt(&string) == string => {
                format!("write a template string: `{name}={string}`")
            }
            () => format!("write a template string: `{name}=@\"…${hole}…\"`"),
        };
        let help = help + "; for a brace that is meant, write `&lbrace;`";
        let mut warning = LINT.warning(literal, message).with_help(help);
        if found.iter().all(|it| it.is_rust) && !is_event_handler(name) {
            warning = warning.with_fix(literal, if is_whole { hole } else { string });
        }
        self.warnings.push(warning);
    }

    /// Checks `attribute`, whose value is the template string `string`, for a hole with no `$`.
    pub(super) fn string_value(
        &mut self,
        element: &Element,
        attribute: &NamedAttribute,
        string: &Embedded,
        filled: Filled,
    ) {
        let name = attribute.name.of(self.source);
        for run in string.literal_runs() {
            let text = run.of(self.source);
            if !text.contains('{') || is_event_handler(name) {
                continue;
            }
            for found in self.meant_as_holes(element, name, text, filled) {
                let span = Span::new(
                    run.start() + found.range.start,
                    run.start() + found.range.end,
                );
                // `${'$'}{a}` is how to write `${a}` as text.
                if !self.source[..span.start()].ends_with("${'$'}") {
                    self.hole_without_dollar(span, &found, "a template string");
                }
            }
        }
    }

    /// Checks XML's `<?…?>`, or a doctype.
    pub(super) fn declaration(&mut self, span: Span) {
        let text = span.of(self.source);
        if let Some(found) = placeholders(text).next().filter(|_| text.starts_with("<?")) {
            let help = "make the whole value a hole, with no quotes: `href={sheet}`";
            self.no_holes_here(span, &found, "a declaration", help);
        }
    }

    /// Checks `hole`, the value of a URL attribute, for `{"/users/{id}"}`.
    pub(super) fn hole_in_rust_string(&mut self, name: &str, hole: &Hole, built: &Built) {
        if built.values.is_empty()
            && built.text.starts_with('/')
            && placeholders(&built.text).next().is_some()
        {
            let message = "a string has no holes, so its braces come out as written";
            let help = format!(
                "write a template string: `{}=@\"/users/${{id}}\"`",
                excerpt(name)
            );
            self.warnings
                .push(LINT.warning(hole.span, message).with_help(help));
        }
    }

    /// Warns of each hole with no `$` in the template string `url`.
    pub(super) fn holes_without_dollar(&mut self, string: &Embedded, call: &str) {
        for run in string.literal_runs() {
            for found in placeholders(run.of(self.source)) {
                let span = Span::new(
                    run.start() + found.range.start,
                    run.start() + found.range.end,
                );
                if !self.source[..span.start()].ends_with("${'$'}") {
                    self.hole_without_dollar(span, &found, call);
                }
            }
        }
    }

    /// Warns of `found`, which is at `span` in `place`, where a hole is written `${…}`.
    pub(super) fn hole_without_dollar(&mut self, span: Span, found: &Placeholder, place: &str) {
        let written = excerpt(span.of(self.source));
        let message =
            format!("`{written}` in {place} is text, not a hole, and comes out as written");
        let hole = format!("${{{}}}", found.code);
        let warning = LINT
            .warning(span, message)
            .with_help(format!("write `{}`", excerpt(&hole)));
        self.warnings.push(match found.is_rust {
            true => warning.with_fix(span, hole),
            false => warning,
        });
    }

    /// The placeholders in the `value` of the attribute `name` that nothing else will read.
    fn meant_as_holes<'t>(
        &self,
        element: &Element,
        name: &str,
        value: &'t str,
        filled: Filled,
    ) -> Vec<Placeholder<'t>> {
        let mut found: Vec<Placeholder> = placeholders(value).collect();
        if filled == Filled::Double {
            found.retain(|placeholder| placeholder.braces != Braces::Double);
        }
        if found.is_empty() || is_formula(value) || filled == Filled::All {
            return Vec::new();
        }
        let name = &*lowercase(name);
        let tag = element.name.of(self.source);
        let is_template = name
            .split(['-', '_'])
            .any(|word| TEMPLATE_WORDS.contains(&word));
        let is_read_by_others = if is_event_handler(name) {
            let mut tokens = Lexer::new(value, Entry::JavaScript, Purpose::Strict).peekable();
            found.retain(|placeholder| {
                while tokens
                    .next_if(|token| token.end <= placeholder.range.start)
                    .is_some()
                {}
                is_not_javascript(value, placeholder, tokens.peek().map(|token| token.kind))
            });
            false
        } else if let Some(htmx) = name
            .strip_prefix("data-")
            .unwrap_or(name)
            .strip_prefix("hx-")
        {
            htmx.starts_with("on")
                || htmx == "vars"
                || value.starts_with("js:")
                || value.starts_with("javascript:")
        } else if let Some(own) = name.strip_prefix("data-") {
            // Libraries have all of this namespace, but none reads `data-id="{id}"` or `"{a.b}"`.
            let last_word = |text: &'_ str| text.rsplit(['-', '_', '.']).next().map(str::to_owned);
            is_template
                || found[0].range.len() < value.len()
                || last_word(own) != last_word(found[0].code)
                    && found[0].braces != Braces::Double
                    && !found[0].code.contains(['.', '('])
        } else if fusion_lexer::is_component(tag) {
            is_template || !name.split('_').all(is_plain)
        } else {
            let is_ours =
                name.starts_with("aria-") || name == "xlink:href" || is_html_attribute(name);
            // schema.org's search box has a URL template.
            let is_schema =
                name == "content" && element.attribute(self.source, "itemprop").is_some();
            !is_ours || is_template || is_schema || value.starts_with("javascript:")
        };
        if is_read_by_others {
            found.clear();
        }
        found
    }
}

/// Whether a `placeholder` in a handler means nothing to JavaScript, where `f({id})` passes an
/// object and `${id}` may be in a template literal.
fn is_not_javascript(code: &str, placeholder: &Placeholder, around: Option<Kind>) -> bool {
    match around {
        Some(Kind::JsTemplate | Kind::JsComment | Kind::JsRegex) => false,
        Some(Kind::JsString) => true,
        _ => {
            let before = code[..placeholder.range.start].trim_ascii_end();
            // No object is written `{user.id}`.
            let is_bad_object = before.ends_with(['(', ',', '=']) && placeholder.code.contains('.');
            placeholder.braces != Braces::Single || before.is_empty() || is_bad_object
        }
    }
}

/// The literal `value` as a template string, with a hole for each of `found`.
fn template_string(value: &str, found: &[Placeholder]) -> String {
    let literal = |text| {
        references::decode(text)
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace("${", "${'$'}{")
    };
    let (mut string, mut done) = (String::from("@\""), 0);
    for placeholder in found {
        string += &literal(&value[done..placeholder.range.start]);
        string += &format!("${{{}}}", placeholder.code.replace('"', "\\\""));
        done = placeholder.range.end;
    }
    string + &literal(&value[done..]) + "\""
}
