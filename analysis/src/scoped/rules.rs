//! The statements of a sheet that scoping has to do with.

use fusion_lexer::{Token, TokenKind as Kind};

use fusion_syntax::css::{self, Declaration};

pub(crate) enum Rule<'a> {
    /// The selectors of a style rule, and whether it is nested in another.
    Style(&'a [Token], bool),
    /// What follows `@scope`.
    Scope(&'a [Token]),
    /// What follows `@keyframes`.
    Keyframes(&'a [Token]),
    Declaration(Declaration<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Rules,
    /// It is in a style rule.
    Nested,
    /// It holds no selectors, as that of `@font-face` does.
    Other,
}

pub(crate) fn rules<'a>(css: &str, tokens: &'a [Token]) -> Vec<Rule<'a>> {
    let (mut rules, mut blocks) = (Vec::new(), Vec::new());
    for statement in css::statements(tokens) {
        // A block with nothing before its `{` has no statement.
        blocks.resize(statement.depth, Block::Other);
        let block = blocks.last().copied().unwrap_or(Block::Rules);
        if block == Block::Other {
            continue;
        }
        if !statement.opens_block {
            rules.extend(statement.declaration().map(Rule::Declaration));
            continue;
        }
        let (first, rest) = (statement.tokens[0], &statement.tokens[1..]);
        let word = css[first.range()].to_ascii_lowercase();
        blocks.push(match &*word {
            // The value of a custom property may be a block of anything.
            _ if word.starts_with("--") => Block::Other,
            _ if first.kind != Kind::CssAtKeyword => {
                rules.push(Rule::Style(statement.tokens, block == Block::Nested));
                Block::Nested
            }
            "@container" | "@layer" | "@media" | "@starting-style" | "@supports" | "@document"
            | "@-moz-document" => block,
            "@scope" => {
                rules.push(Rule::Scope(rest));
                block
            }
            _ => {
                rules.extend(word.ends_with("keyframes").then_some(Rule::Keyframes(rest)));
                Block::Other
            }
        });
    }
    rules
}
