//! Control flow that is read as text: a keyword with no `@`, one that Fusion does not have, and one
//! that touches a word. It is an error where the hole after it cannot compile, and else a warning.
//!
//! All of these are English too. So the words must read as Rust, and the hole after them must look
//! like a body: the less it does, the more the words must look like code.

use fusion_lexer::{RustTokens, TokenKind as Kind};

use super::spelling;
use crate::diagnostic::excerpt;
use crate::names::{Table, lowercase, nearest};
use crate::tree::{Hole, Node};
use crate::words::is_atom;
use crate::{Diagnostic, Span};

/// The name of the warning about a keyword with no `@`.
pub const MISSING_AT: &str = "missing_at";
/// The name of the warning about another language's keyword.
pub const UNKNOWN_KEYWORD: &str = "unknown_keyword";
/// The name of the warning about a keyword that touches a word.
pub const JOINED_KEYWORD: &str = "joined_keyword";

const KEYWORDS: Table = &["else", "for", "if", "match", "while"];
/// No head is longer, and a line may be as long as a page.
const LONGEST_HEAD: usize = 300;

/// How much a hole looks like the body of control flow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Look {
    /// `{name}`.
    Tight,
    /// `{ name }`, `{<p/>}`, or over several lines.
    Padded,
    /// `{ <p/> }`, or anything else that nobody puts in a hole.
    Body,
}

/// A word that may be a keyword, and what follows it up to a hole.
struct Candidate<'s> {
    word: Span,
    head: &'s str,
    /// All from the start of its line or text.
    before: &'s str,
}

/// If `nodes[index]` is a hole that was meant as a body: what is wrong with the keyword before it.
pub fn missed_keyword(
    source: &str,
    nodes: &[Node],
    index: usize,
    in_code: bool,
) -> Option<Diagnostic> {
    let (Some(Node::Hole(hole)), [earlier @ .., Node::Text(text)]) =
        (nodes.get(index), &nodes[..index])
    else {
        return None;
    };
    let text = text.trim(source);
    let line_start = (text.of(source).rfind('\n')).map_or(text.start(), |at| text.start() + at + 1);
    let line = Span::new(line_start, text.end()).trim(source);
    let written = line.of(source);
    if written.len() < "if a".len() {
        return None;
    }
    let look = look_of(source, hole, &nodes[index + 1..])?;
    if in_code && look < Look::Body {
        return None;
    }
    let previous = earlier.last().filter(|_| line == text);
    if let (Some(Node::Loop(_)), "else") = (previous, written) {
        let message =
            "a loop has no `else` without an `@`, so this is text, and what follows always shows";
        let help = "write `@else`, or `@if items.is_empty()` after the loop";
        return Some(Diagnostic::warning(UNKNOWN_KEYWORD, line, message).with_help(help));
    }
    if matches!(previous, Some(Node::If(_)))
        && written.split(' ').next() == Some("else")
        && (written == "else" || written.starts_with("else if ") && look > Look::Tight)
    {
        let span = Span::new(line.start(), line.start() + "else".len());
        let message =
            "this `else` is text, since the braces after it hold Rust, and both always show";
        let help = "write `@else`, and put the Rust in a hole of its own: `@else { {value} }`";
        return Some(Diagnostic::warning(MISSING_AT, span, message).with_help(help));
    }
    // The first branch of a chain has the warning.
    if matches!(previous, Some(Node::Hole(_))) && written.starts_with("else ") {
        return None;
    }
    let follows_branch = matches!(previous, Some(Node::If(_)));
    let is_anywhere = look > Look::Tight || written.contains('@');
    let from = line.start()
        + fusion_rules::boundary_before(written, written.len().saturating_sub(LONGEST_HEAD));
    words_of(source, Span::new(from, line.end()))
        .take(if is_anywhere { usize::MAX } else { 1 })
        .find_map(|word| {
            let candidate = Candidate {
                word,
                head: source[word.end()..line.end()].trim_ascii(),
                before: &source[line.start()..word.start()],
            };
            candidate.warning(source, hole, look, follows_branch)
        })
}

/// The runs of letters, digits and `_` in `part`.
pub fn words_of(source: &str, part: Span) -> impl Iterator<Item = Span> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut at = part.start();
    std::iter::from_fn(move || {
        let start = at + source[at..part.end()].find(is_in_word)?;
        let rest = &source[start..part.end()];
        at = start + rest.find(|c| !is_in_word(c)).unwrap_or(rest.len());
        Some(Span::new(start, at))
    })
}

/// Gives `None` for a literal such as `{"{"}`, which is how text about code is written.
fn look_of(source: &str, hole: &Hole, after: &[Node]) -> Option<Look> {
    let code = hole.code.span.of(source);
    let trimmed = code.trim_ascii();
    let has_next_branch = match after {
        [Node::StrayElse(_), ..] => true,
        [Node::Text(text), Node::StrayElse(_), ..] => text.trim(source).is_empty(),
        [Node::Text(text), Node::Hole(_), ..] => text.trim(source).of(source) == "else",
        _ => false,
    };
    let is_markup = trimmed.starts_with('<') && !hole.code.nested.is_empty();
    if is_markup && code.len() > trimmed.len()
        || !hole.is_closed
        || has_next_branch && code.len() > trimmed.len()
        || starts_with_prose(source, hole)
    {
        Some(Look::Body)
    } else if code.len() > trimmed.len() + 1 || trimmed.starts_with('{') || is_markup {
        Some(Look::Padded)
    } else {
        (!trimmed.starts_with(['"', '\'', '/'])).then_some(Look::Tight)
    }
}

/// Whether a hole starts as no Rust does: with two names, or with a keyword of ours.
pub fn starts_with_prose(source: &str, hole: &Hole) -> bool {
    let code = hole.code.span.of(source).trim_ascii();
    let Some((first, rest)) = code.split_once([' ', '\n']) else {
        return false;
    };
    if let Some(keyword) = first.strip_prefix('@') {
        return KEYWORDS.contains(&keyword) || keyword == "let";
    }
    let is_name = |word: &str| {
        let mut tokens = RustTokens::new(word, 0..word.len());
        tokens.next().filter(|it| it.kind == Kind::RustIdentifier)
    };
    first != "union"
        && is_name(first).is_some_and(|name| name.end == first.len())
        && is_name(rest.trim_ascii_start()).is_some()
}

impl Candidate<'_> {
    fn warning(
        &self,
        source: &str,
        hole: &Hole,
        look: Look,
        follows_branch: bool,
    ) -> Option<Diagnostic> {
        let word = self.word.of(source);
        let before_at = self.before.strip_suffix('@');
        let is_first = before_at.unwrap_or(self.before).is_empty() || self.before == "@ ";
        let is_keyword = KEYWORDS.contains(&word);
        let is_borrowed = matches!(word, "elif" | "elseif" | "elsif" | "foreach");
        let is_set_apart = is_first || self.before.ends_with(' ');
        if before_at.is_none() && !(is_set_apart && (is_keyword && word != "else" || is_borrowed))
            || !source[self.word.end()..].starts_with([' ', '\t', '\r', '\n', '(', '{', '!'])
        {
            return None;
        }
        let head = match word {
            "else" => self.head.strip_prefix("if ").unwrap_or(self.head),
            _ => self.head,
        };
        let needs_head = !matches!(word, "else" | "default" | "empty" | "loop" | "otherwise");
        let is_rust = reads_as_rust(head) && (word != "for" || head.contains(" in "));
        let is_plausible = is_rust || head.is_empty() && (!needs_head || look == Look::Body);
        let is_marked = is_first || before_at.is_some();
        let is_meant = match look {
            _ if follows_branch && is_first && is_borrowed => true,
            Look::Body => is_marked || is_plausible && !head.is_empty(),
            Look::Padded => is_plausible && (is_marked || has_code_marks(head)),
            Look::Tight => {
                is_rust && is_marked && (has_code_marks(head) || binds(head, source, hole))
            }
        };
        if !is_meant {
            return None;
        }
        let with_at = Span::new(self.word.start().saturating_sub(1), self.word.end());
        match before_at {
            Some(before) if before.ends_with(char::is_alphanumeric) => {
                is_keyword.then(|| joined(source, with_at))
            }
            Some(_) => {
                let is_sure = look == Look::Body && is_plausible;
                unknown(with_at, word, head, is_sure)
            }
            None if is_borrowed => unknown(self.word, word, head, true),
            None => {
                let start = self.word.start() - if self.before == "@ " { 2 } else { 0 };
                let span = Span::new(start, self.word.end());
                Some(forgotten(span, word, &format!("{} {{ … }}", excerpt(head))))
            }
        }
    }
}

/// Whether `head` could be a Rust expression or a loop's head, as far as its tokens tell.
fn reads_as_rust(head: &str) -> bool {
    let (mut after_operand, mut may_end) = (false, false);
    for token in RustTokens::new(head, 0..head.len()).significant() {
        let text = &head[token.range()];
        let is_atom = is_atom(token.kind, text);
        if is_atom && after_operand || matches!(token.kind, Kind::RustUnknown | Kind::RustLifetime)
        {
            return false;
        }
        after_operand = is_atom || matches!(text, ")" | "]" | "?" | "await");
        may_end = after_operand || text == ".." && head.contains(" in ");
    }
    may_end
}

/// Whether `head` has what prose has not: `a_b`, `a.b`, `a()`, `!a`, `==` or the like.
fn has_code_marks(head: &str) -> bool {
    let is_name = u8::is_ascii_alphanumeric;
    head.starts_with("let ")
        || head.as_bytes().windows(2).any(|pair| match pair {
            b"()" | b"==" | b"!=" | b"&&" | b"||" | b"::" => true,
            [b'_' | b'!' | b'&', next] => is_name(next),
            [b'.', next] => next.is_ascii_lowercase() || *next == b'.',
            _ => false,
        })
}

/// Whether `head` is a loop's, and the hole uses the name that it binds.
fn binds(head: &str, source: &str, hole: &Hole) -> bool {
    let mut code = words_of(source, hole.code.span);
    head.split_once(" in ")
        .is_some_and(|(name, _)| code.any(|word| word.of(source) == name))
}

/// The warning for `word`, at `span`, which lacks its `@`. `rest` follows it in the help.
pub fn forgotten(span: Span, word: &str, rest: &str) -> Diagnostic {
    let message = format!("this `{word}` is text, and will show on the page: `@{word}` was meant");
    Diagnostic::warning(MISSING_AT, span, message)
        .with_help(format!("write `@{word} {rest}`"))
        .with_fix(span, format!("@{word}"))
}

/// The warning for `keyword`, which touches the word before it.
pub fn joined(source: &str, keyword: Span) -> Diagnostic {
    let word = keyword.of(source);
    let message =
        format!("this `{word}` is text, as in an e-mail address, since it touches a word");
    let help = format!("put a space before `{word}`, or `{{\"\"}}` where none may show");
    Diagnostic::warning(JOINED_KEYWORD, keyword, message)
        .with_help(help)
        .with_fix(keyword, format!("{{\"\"}}{word}"))
}

/// The warning for `word`, which is no keyword. `is_sure` says that it was meant as one, whatever it is.
pub fn unknown(span: Span, word: &str, head: &str, is_sure: bool) -> Option<Diagnostic> {
    let lower = lowercase(word);
    let near = nearest(&[KEYWORDS], &lower).filter(|_| is_sure || lower.len() > 3);
    let is_loop_head = head.contains(" in ") && !head.starts_with('(');
    let same = match &*lower {
        "elif" | "elseif" | "elsif" | "else_if" => Some("else if"),
        "foreach" | "for_each" | "each" => is_loop_head.then_some("for"),
        "iflet" | "if_let" => Some("if let"),
        "otherwise" => Some("else"),
        "fi" if is_sure => Some("if"),
        _ if KEYWORDS.contains(&&*lower) => near,
        _ => near.filter(|_| spelling::ours(&lower).is_none()),
    };
    let ours = match (same, spelling::ours(&lower)) {
        (Some(same), _) => format!("`@{same}`"),
        (None, Some(ours)) => ours.to_owned(),
        (None, None) if is_sure => "`@if`, `@for`, `@while` or `@match`".to_owned(),
        (None, None) => return None,
    };
    let at = if span.range().len() > word.len() {
        "@"
    } else {
        ""
    };
    let message = format!(
        "`{at}{}` is no keyword, so it is text: write {ours}",
        excerpt(word)
    );
    let warning = Diagnostic::warning(UNKNOWN_KEYWORD, span, message);
    Some(match same {
        Some(same) => warning
            .with_help(format!("write {ours}"))
            .with_fix(span, format!("@{same}")),
        None => warning
            .with_help("the keywords are `@if`, `@else`, `@for`, `@while`, `@match` and `@let`"),
    })
}
