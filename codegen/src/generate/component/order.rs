//! Whether a tag's content can be evaluated in its component, with no change that a program sees.

use fusion_lexer::{TokenKind, is_component};
use fusion_parser::Span;
use fusion_parser::tree::{Attribute, Code, Element, Embedded, Expression, If, Node, Value};

use super::walk::any_code;

/// Whether the code in `nodes` may not mean the same in a closure: it may leave its function or a
/// loop, await, or assign to a variable for the first time.
pub(super) fn may_leave(source: &str, nodes: &[Node]) -> bool {
    const WORDS: [&str; 6] = ["?", ";", "await", "break", "continue", "return"];
    const KNOWN_MACROS: [&str; 9] = [
        "concat",
        "css",
        "env",
        "format",
        "format_args",
        "include_str",
        "matches",
        "url",
        "vec",
    ];
    let leaves = |text: &str| {
        let calls_unknown_macro = text.match_indices('!').any(|(at, _)| {
            let before = text[..at].trim_end();
            let name = &before[before.trim_end_matches(is_in_name).len()..];
            let is_call = text[at + 1..].trim_start().starts_with(['(', '[', '{']);
            is_call && !matches!(name, "" | "if") && !KNOWN_MACROS.contains(&name)
        });
        calls_unknown_macro || WORDS.iter().any(|word| text.contains(word))
    };
    any_code(nodes, &mut |code| {
        code.rust_runs().any(|run| leaves(run.of(source)))
    })
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The variables and fields that a template reads before `{children}`, if it does nothing else
/// before that hole, reaches it exactly once, and has no other use for `children`.
pub(super) fn reads_before_children(source: &str, nodes: &[Node]) -> Option<Vec<Span>> {
    let mut opening = Opening {
        source,
        reads: Vec::new(),
        bound: Vec::new(),
    };
    if !matches!(opening.nodes(nodes), Err(Stop::Children)) {
        return None;
    }
    let mut uses = 0;
    any_code(nodes, &mut |code| {
        let runs = code.rust_runs().chain(code.format);
        uses += runs
            .map(|run| run.of(source).matches(CHILDREN).count())
            .sum::<usize>();
        uses > 1
    });
    (uses == 1).then_some(opening.reads)
}

const CHILDREN: &str = "children";

/// What ends the opening of a template.
enum Stop {
    Children,
    /// Anything that could have an effect, or see one.
    Effect,
}

struct Opening<'s> {
    source: &'s str,
    reads: Vec<Span>,
    /// The names from the `@if let`s around here, which hold parts of what is read already.
    bound: Vec<&'s str>,
}

impl<'s> Opening<'s> {
    fn nodes(&mut self, nodes: &[Node]) -> Result<(), Stop> {
        nodes.iter().try_for_each(|node| match node {
            Node::Text(_) | Node::LineComment(_) | Node::Comment(_) | Node::Doctype(_) => Ok(()),
            Node::Element(element) => self.element(element),
            Node::Hole(hole) if is_children(self.source, &hole.code) => Err(Stop::Children),
            Node::Hole(hole) => self.code(&hole.code),
            Node::Raw(raw) => self.embedded(raw),
            Node::If(chain) => self.branches(chain).map_err(|_| Stop::Effect),
            _ => Err(Stop::Effect),
        })
    }

    fn element(&mut self, element: &Element) -> Result<(), Stop> {
        for attribute in &element.attributes {
            match attribute {
                Attribute::Named(named) => match &named.value {
                    Value::Hole(hole) => self.code(&hole.code)?,
                    Value::Expression(expression) => match &**expression {
                        Expression::String(text) | Expression::Style(text) => {
                            self.embedded(text)?
                        }
                        _ => return Err(Stop::Effect),
                    },
                    Value::None | Value::Missing | Value::Literal(_) => {}
                },
                Attribute::Spread(hole) => self.code(&hole.code)?,
                Attribute::Comment(_) | Attribute::Unnamed(_) | Attribute::Junk(_) => {}
            }
        }
        self.nodes(&element.children)?;
        // A component runs after its content, which may have been `{children}`.
        if is_component(element.name.of(self.source)) {
            return Err(Stop::Effect);
        }
        Ok(())
    }

    fn embedded(&mut self, text: &Embedded) -> Result<(), Stop> {
        text.holes.iter().try_for_each(|hole| self.code(&hole.code))
    }

    fn branches(&mut self, chain: &If) -> Result<(), Stop> {
        for branch in &chain.branches {
            let outer = self.bound.len();
            if let Some(head) = &branch.head {
                match &self.words(head)?[..] {
                    [
                        (_, "let", _),
                        (_, "Some", _),
                        _,
                        (TokenKind::RustIdentifier, name, _),
                        (_, ")", _),
                        (_, "=", _),
                        value @ ..,
                    ] => {
                        // What follows an `&&` may use the name, which is not in scope before the `if`.
                        if value.iter().any(|(_, text, _)| *text == "&&") {
                            return Err(Stop::Effect);
                        }
                        self.expression(value)?;
                        self.bound.push(name);
                    }
                    condition => self.expression(condition)?,
                }
            }
            self.nodes(branch.nodes())?;
            self.bound.truncate(outer);
        }
        Ok(())
    }

    fn code(&mut self, code: &Code) -> Result<(), Stop> {
        self.expression(&self.words(code)?)
    }

    fn words(&self, code: &Code) -> Result<Vec<Word<'s>>, Stop> {
        if !code.nested.is_empty() || code.is_escaped {
            return Err(Stop::Effect);
        }
        let word = |token: fusion_lexer::Token| {
            let span = Span::new(token.start, token.end);
            (token.kind, span.of(self.source), span)
        };
        Ok(code.tokens(self.source).map(word).collect())
    }

    /// Takes places, literals, operators, `if`, and a few questions about a place.
    fn expression(&mut self, mut words: &[Word<'s>]) -> Result<(), Stop> {
        const SIGNS: [&str; 21] = [
            "if", "else", "true", "false", "{", "}", "(", ")", "!", "&", "&&", "||", "==", "!=",
            "<", "<=", ">", ">=", "+", "-", "*",
        ];
        const QUESTIONS: [&str; 4] = ["is_empty", "is_none", "is_some", "len"];
        while let [(kind, text, start), rest @ ..] = words {
            words = rest;
            let is_literal = text.starts_with(|c: char| c.is_ascii_digit() || c == '"');
            if is_literal || SIGNS.contains(text) {
                continue;
            }
            if *kind != TokenKind::RustIdentifier || text.starts_with(char::is_uppercase) {
                return Err(Stop::Effect);
            }
            let mut place = *start;
            loop {
                words = match words {
                    [
                        (_, ".", _),
                        (_, name, _),
                        (_, "(", _),
                        (_, ")", _),
                        rest @ ..,
                    ] if QUESTIONS.contains(name) => {
                        words = rest;
                        break;
                    }
                    [
                        (_, ".", _),
                        (TokenKind::RustIdentifier, _, field),
                        rest @ ..,
                    ] => {
                        place = place.to(*field);
                        rest
                    }
                    [(_, "(" | "!", _), ..] => return Err(Stop::Effect),
                    _ => break,
                };
            }
            let text_of = |read: &Span| read.of(self.source);
            if text_of(&place).contains('\n') || (self.bound.contains(text) && place != *start) {
                return Err(Stop::Effect);
            }
            if !self.bound.contains(text)
                && !self.reads.iter().any(|it| text_of(it) == text_of(&place))
            {
                self.reads.push(place);
            }
        }
        Ok(())
    }
}

type Word<'s> = (TokenKind, &'s str, Span);

fn is_children(source: &str, code: &Code) -> bool {
    code.format.is_none() && code.span.of(source).trim() == CHILDREN
}
