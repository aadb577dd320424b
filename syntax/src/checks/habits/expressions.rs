//! JSX's expressions, and Rust's statements where a value is needed.

use fusion_lexer::TokenKind as Kind;

use super::FOREIGN_SYNTAX;
use super::spelling;
use crate::diagnostic::excerpt;
use crate::tree::{Expression, Hole};
use crate::words::{Word, words};
use crate::{Diagnostic, Span};

/// Where a hole stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position<'s> {
    Content,
    /// As the value of this attribute.
    Attribute(&'s str),
    Spread,
    /// In a template string, CSS or a script.
    Embedded,
}

struct Reading<'a> {
    source: &'a str,
    hole: &'a Hole,
    position: Position<'a>,
    words: Vec<Word<'a>>,
}

/// The error for `hole`, if it holds one of these habits.
pub fn habit(source: &str, hole: &Hole, position: Position) -> Option<Diagnostic> {
    let reading = Reading {
        source,
        hole,
        position,
        words: words(source, &hole.code),
    };
    // What follows these need not be Rust.
    if reading
        .words
        .iter()
        .any(|word| matches!(word.text, "#" | "macro_rules"))
    {
        return None;
    }
    (reading.three_dots())
        .or_else(|| reading.object())
        .or_else(|| reading.arrow_function())
        .or_else(|| reading.ternary())
        .or_else(|| reading.short_circuit())
        .or_else(|| reading.statement())
        .or_else(|| reading.operator())
}

impl Reading<'_> {
    fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(FOREIGN_SYNTAX, self.hole.span, message)
    }

    /// The source of `words`.
    fn text(&self, words: &[Word]) -> &str {
        match (words.first(), words.last()) {
            (Some(first), Some(last)) => first.span.to(last.span).of(self.source),
            _ => "",
        }
    }

    /// `error`, with the fix of writing `text` for the whole hole.
    fn rewritten(&self, error: Diagnostic, text: String) -> Diagnostic {
        let error = match excerpt(&text) == text {
            true => error.with_help(format!("write `{text}`")),
            false => error,
        };
        match self.hole.is_closed {
            true => error.with_fix(self.hole.span, text),
            false => error,
        }
    }

    /// `words` as the content of a body: markup as it is, `null` as nothing, and else a hole.
    fn as_content(&self, words: &[Word]) -> String {
        match without_parentheses(words) {
            [word] if word.text.starts_with('<') => word.text.to_owned(),
            [word] if matches!(word.text, "null" | "undefined" | "\"\"") => String::new(),
            [] => String::new(),
            words => format!("{{{}}}", self.text(words)),
        }
    }

    /// `{...props}`.
    fn three_dots(&self) -> Option<Diagnostic> {
        let dot = self
            .words
            .first()
            .filter(|word| word.text == "." && self.position == Position::Spread)?;
        let error = self.error("a spread has two dots: write `{..pairs}`");
        Some(error.with_help("take one dot out").with_fix(dot.span, ""))
    }

    /// `style={{color: "red"}}`.
    fn object(&self) -> Option<Diagnostic> {
        let [open, key, colon, ..] = &self.words[..] else {
            return None;
        };
        if open.text != "{" || !key.is_atom() || colon.text != ":" {
            return None;
        }
        let (ours, help) = match self.position {
            Position::Attribute("style") => (
                "`style=@{ color: red }`",
                "a style object is CSS, with `${…}` holes: `@{ font-size: ${size}px; color: red }`",
            ),
            Position::Attribute("class" | "className" | "classList" | "class:list") => (
                "`class:active={flag}`",
                "there may be any number of these, beside `class`",
            ),
            Position::Attribute("dangerouslySetInnerHTML") => (
                spelling::RAW,
                "that is the element's content, and no attribute",
            ),
            _ => (
                "a Rust value",
                "a struct needs its name, and `serde_json::json!({ … })` makes JSON",
            ),
        };
        let error = self.error(format!("this is a JavaScript object: write {ours}"));
        Some(error.with_help(help))
    }

    /// `{items.map(item => <li/>)}`. Rust has `=>` only between the braces of a `match`.
    fn arrow_function(&self) -> Option<Diagnostic> {
        let mut open = Vec::new();
        let arrow = self.words.iter().position(|word| {
            open.truncate(word.depth);
            open.extend(matches!(word.text, "(" | "[" | "{").then_some(word.text));
            word.text == "=>" && open.last() != Some(&"{")
        })?;
        let is_loop = self.words[..arrow]
            .iter()
            .any(|word| matches!(word.text, "map" | "forEach"));
        let ours = match self.position {
            Position::Content if is_loop => spelling::FOR,
            _ => "a closure, as in `|item| …`",
        };
        let help = match self.position {
            Position::Attribute(name) if name.starts_with("on") => {
                "code for the browser is a string: `onclick=\"save()\"`, or `onclick=@\"save(${id})\"`"
            }
            _ => "a hole takes an iterator too: `{items.iter().map(|item| …)}`",
        };
        let error = self.error(format!("this is JavaScript's arrow function: write {ours}"));
        Some(error.with_help(help))
    }

    /// `{a ? b : c}` and `{a ?? b}`.
    fn ternary(&self) -> Option<Diagnostic> {
        let words = &self.words[..];
        let colon_after = |question: usize| {
            let depth = words[question].depth;
            let ends = |word: &Word| {
                let is_keyword = word.kind == Kind::RustKeyword && !word.is_atom();
                let is_break = matches!(word.text, ":" | "," | ";" | "|" | "?")
                    || word.kind == Kind::RustLifetime;
                word.depth < depth || word.depth == depth && (is_keyword || is_break)
            };
            let end = question + 1 + words[question + 1..].iter().position(ends)?;
            (words[end].text == ":" && words[end].depth == depth).then_some(end)
        };
        let question = (1..words.len().saturating_sub(1)).find(|&at| {
            let next = &words[at + 1];
            words[at].text == "?"
                && words[at - 1].ends_operand()
                && (next.is_atom()
                    || next.kind == Kind::RustLifetime
                    || next.text != "." && colon_after(at).is_some())
        })?;
        if words[question - 1].text == "?" {
            return Some(self.error("Rust has no `??`: write `{option.unwrap_or(other)}`"));
        }
        let is_content = self.position == Position::Content && words[question].depth == 0;
        let error = self.error(match is_content {
            true => "Rust has no `a ? b : c`: write `@if a { … } @else { … }`",
            false => "Rust has no `a ? b : c`: write `if a { b } else { c }`",
        });
        let is_simple = |&colon: &usize| {
            words[colon].depth == 0 && words[colon..].iter().all(|word| word.text != "?")
        };
        let Some(colon) = colon_after(question).filter(is_simple) else {
            return Some(error);
        };
        let condition = self.text(without_parentheses(&words[..question]));
        let (yes, no) = (&words[question + 1..colon], &words[colon + 1..]);
        let opener = &self.source[self.hole.span.start()..self.hole.code.span.start()];
        let text = match (is_content, self.as_content(yes), self.as_content(no)) {
            (true, yes, no) if no.is_empty() => format!("@if {condition} {{ {yes} }}"),
            (true, yes, no) => format!("@if {condition} {{ {yes} }} @else {{ {no} }}"),
            _ => format!(
                "{opener}if {condition} {{ {} }} else {{ {} }}}}",
                self.text(yes),
                self.text(no)
            ),
        };
        Some(self.rewritten(error, text))
    }

    /// `{a === b}`, and Jinja's `{{ a ~ b }}`, `{{ a if b else c }}` and `{{- a -}}`.
    fn operator(&self) -> Option<Diagnostic> {
        let message = self.words.windows(2).find_map(|pair| {
            let (word, next) = (&pair[0], &pair[1]);
            let touch = word.span.end() == next.span.start();
            Some(match (word.text, next.text) {
                ("==" | "!=", "=") if touch => "Rust has no `===` or `!==`: write `==` or `!=`",
                ("-", "}") if touch && self.hole.is_closed && self.words[0].text == "{" => {
                    "a hole has no marks for white space: write `{name}`"
                }
                _ if !word.is_atom() || word.is_markup() || word.depth != 1 || self.words[0].text != "{" => return None,
                (_, "~") => "Rust has no `~`: write one hole after another, or a template string: `@\"${a}${b}\"`",
                (_, "if") if self.words.iter().filter(|it| it.text == "{").count() == 1 => {
                    "Rust has no `a if b else c`: write `if b { a } else { c }`"
                }
                _ => return None,
            })
        })?;
        Some(self.error(message))
    }

    /// `{a && <p/>}` and `{a || "none"}`.
    fn short_circuit(&self) -> Option<Diagnostic> {
        let is_operator = |word: &Word| word.depth == 0 && matches!(word.text, "&&" | "||");
        let operator = self.words.iter().rposition(is_operator)?;
        let (left, right) = (&self.words[..operator], &self.words[operator + 1..]);
        let [value] = without_parentheses(right) else {
            return None;
        };
        if !left.last()?.ends_operand() || !value.is_markup() && !value.is_string() {
            return None;
        }
        if self.words[operator].text == "||" {
            let message = "`||` takes only `bool`s: write `{option.unwrap_or(other)}`, or `@if a { … } @else { … }`";
            return Some(self.error(message));
        }
        let condition = self.text(without_parentheses(left));
        Some(match self.position {
            Position::Content => self.rewritten(
                self.error(format!("`&&` takes only `bool`s: write {}", spelling::IF)),
                format!("@if {condition} {{ {} }}", self.as_content(right)),
            ),
            Position::Attribute("class" | "className") => {
                self.error("`&&` takes only `bool`s: write `class:active={flag}`")
            }
            _ => (self.error("`&&` takes only `bool`s: write `flag.then_some(value)`"))
                .with_help("`None` writes nothing, and leaves an attribute out"),
        })
    }

    /// `{if a { <p/> }}`, `{for a in b { <p/> }}`, `{for items}` and `{let a = b}`.
    fn statement(&self) -> Option<Diagnostic> {
        let words = &self.words[..];
        let keyword = words.first()?.text;
        let has = |text| {
            words
                .iter()
                .any(|word| word.depth == 0 && word.text == text)
        };
        let runs_on =
            |it: &Expression| matches!(it, Expression::Markup(markup) if markup.lacks_separator);
        match keyword {
            // With its `;`, `{ let a = 1 <p/> }` is a block.
            "let" if self.hole.code.nested.iter().any(runs_on) => None,
            _ if has(";") || !self.hole.is_closed && self.hole.code.nested.is_empty() => None,
            "let" if self.position == Position::Content && has("=") => {
                let error = self.error(format!(
                    "a hole cannot bind a name: write {}",
                    spelling::LET
                ));
                Some(self.rewritten(error, format!("@{};", self.text(words))))
            }
            // Yew's, unless it is a half-typed loop.
            "for" if !has("in") && has(".") && words[1].text != "<" => {
                let error = self.error(
                    "a hole takes an iterator as it is: take out the `for`, or write `@for`",
                );
                Some(self.rewritten(error, format!("{{{}}}", self.text(&words[1..]))))
            }
            "if" | "for" | "while" => self.blocks(keyword),
            _ => None,
        }
    }

    fn blocks(&self, keyword: &str) -> Option<Diagnostic> {
        let words = &self.words[..];
        // The braces of each branch, and the word that is its value, if that is markup or text.
        let mut branches: Vec<(usize, usize, Option<&Word>)> = Vec::new();
        let mut open = 0;
        for (at, word) in words.iter().enumerate().filter(|(_, word)| word.depth == 0) {
            match (word.text, words.get(at + 1).map(|next| next.text)) {
                ("{", _) => open = at,
                ("}", Some("=" | "in")) => {}
                ("}", None | Some("else")) if at > open + 1 => {
                    let (before, last) = (&words[at - 2], &words[at - 1]);
                    let is_value = (last.is_markup() || last.is_string())
                        && matches!(before.text, "{" | ";" | "}");
                    branches.push((open, at, is_value.then_some(last)));
                }
                ("}", None | Some("else")) => branches.push((open, at, None)),
                ("}", _) => return None,
                _ => {}
            }
        }
        let has_else = words[branches.last()?.0.checked_sub(1)?].text == "else";
        let any =
            |test: fn(&Word) -> bool| branches.iter().any(|(_, _, value)| value.is_some_and(test));
        let (has_markup, has_text) = (any(|word| word.is_markup()), any(|word| word.is_string()));
        let has_empty = branches.iter().any(|&(open, close, _)| close == open + 1);
        let cause = match keyword {
            _ if !has_markup && !has_text => return None,
            "if" if !has_else => "an `if` with no `else` gives no value",
            "if" if has_empty || has_markup && has_text => {
                "the branches of an `if` must have one type"
            }
            "if" => return None,
            _ => "a loop gives no value",
        };
        if self.position != Position::Content {
            let ours = if keyword == "if" {
                "`flag.then_some(value)`"
            } else {
                "an iterator"
            };
            return Some(self.error(format!("{cause}: write {ours}")));
        }
        let error = self.error(format!(
            "{cause}: write `@{keyword}`, with no braces around it"
        ));
        let (mut text, mut head) = (String::new(), 0);
        for &(open, close, _) in &branches {
            let body = &words[open + 1..close];
            text += &format!(
                " @{} {{ {} }}",
                self.text(&words[head..open]),
                self.as_content(body)
            );
            head = close + 1;
        }
        let is_whole = Span::to(words[0].span, words[words.len() - 1].span)
            == self.hole.code.span.trim(self.source);
        Some(match is_whole {
            true => self.rewritten(error, text.trim_ascii_start().to_owned()),
            false => error,
        })
    }
}

fn without_parentheses<'a, 's>(words: &'a [Word<'s>]) -> &'a [Word<'s>] {
    let opened = words.iter().take_while(|word| word.text == "(").count();
    let closed = words
        .iter()
        .rev()
        .take_while(|word| word.text == ")")
        .count();
    // Only those pairs are around all of it that nothing between them leaves.
    let inside = words.get(opened..words.len() - closed).unwrap_or_default();
    let around = inside
        .iter()
        .map(|word| word.depth)
        .min()
        .map_or(0, |depth| depth.saturating_sub(words[0].depth));
    let pairs = around.min(opened).min(closed);
    &words[pairs..words.len() - pairs]
}
