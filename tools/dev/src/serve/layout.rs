//! Generated Rust, laid out for a reader.
//!
//! The real file must keep each line of the source at its number, so it has several statements on
//! one. Here a line keeps its number too, but goes on in rows that have none.

use fusion_codegen::Transpiled;
use fusion_lexer::{RustTokens, Token, TokenKind};

/// Starts a new row of a line. It is white space to Rust, and no line break.
pub(super) const NEW_ROW: char = '\u{c}';
/// A line that is no longer stays as it is.
const WIDTH: usize = 72;
const INDENT: &str = "    ";
const DEEPEST: usize = 12;

/// The code of `rust`, with a row for each generated statement of a long line.
pub(super) fn laid_out(rust: &Transpiled) -> String {
    let code = rust.code.as_str();
    let is_generated = |token: &Token| rust.source_map.exact(token.range()).is_none();
    let tokens: Vec<Token> = RustTokens::new(code, 0..code.len()).collect();
    let mut laid_out = String::with_capacity(code.len());
    // For each open generated brace: whether it holds statements, and not a constant's value.
    let mut braces = Vec::new();
    let (mut line, mut line_end, mut depth) = ("", 0, 0);
    let mut previous = "";
    for (index, token) in tokens.iter().enumerate() {
        if token.start >= line_end {
            let start = code[..token.start].rfind('\n').map_or(0, |at| at + 1);
            line = code[start..].split('\n').next().unwrap_or_default();
            (line_end, depth) = (start + line.len() + 1, 0);
        }
        let text = &code[token.range()];
        let mut new_row = |laid_out: &mut String, change: isize| {
            depth = usize::saturating_add_signed(depth, change);
            if line.len() > WIDTH {
                laid_out.push(NEW_ROW);
                laid_out.extend(line.chars().take_while(|c| c.is_whitespace()).take(WIDTH));
                laid_out.push_str(&INDENT.repeat(depth.min(DEEPEST)));
            }
        };
        if token.kind == TokenKind::RustWhitespace {
            let next = tokens.get(index + 1).map_or("", |next| &code[next.range()]);
            let is_inside_line = !text.contains('\n') && is_generated(token);
            let holds_statements = braces.last() == Some(&true);
            match (previous, next) {
                _ if !is_inside_line || !holds_statements || line.len() <= WIDTH => {
                    laid_out += text
                }
                ("{", "}") | ("}", "else") => laid_out += text,
                (_, "}") => new_row(&mut laid_out, -1),
                ("{", _) => new_row(&mut laid_out, 1),
                (";" | "}" | "]", _) => new_row(&mut laid_out, 0),
                _ => laid_out += text,
            }
            continue;
        }
        let is_generated = is_generated(token);
        match text {
            "{" if is_generated => braces.push(!matches!(previous, "<" | "const")),
            "}" if is_generated => _ = braces.pop(),
            _ => {}
        }
        previous = if is_generated { text } else { "" };
        laid_out += text;
    }
    laid_out
}

#[cfg(test)]
mod tests {
    use fusion_codegen::{Options, transpile};

    use super::{NEW_ROW, laid_out};

    #[test]
    fn a_long_line_gets_a_row_for_each_statement_and_rust_is_left_alone() {
        let rust =
            "fn a() { let long = 1; let enough = 2; let to_be = 3; let laid_out = \"{ ; }\"; }";
        let source =
            format!("{rust}\nfn b() -> Html {{\n    <p>@if x {{ {{y}} }} @else {{ z }}</p>\n}}");
        let transpiled = transpile(&source, &Options::new()).unwrap();
        let text = laid_out(&transpiled);
        assert!(
            text.split_whitespace()
                .eq(transpiled.code.split_whitespace())
        );
        let lines: Vec<&str> = text.split('\n').collect();
        assert_eq!((lines.len(), lines[0]), (4, rust));
        let rows: Vec<&str> = lines[2].split(NEW_ROW).collect();
        for row in [
            "        __html.literal(\"<p>\");",
            "        } else {",
            "            __html.literal(\"z\");",
        ] {
            assert!(rows.contains(&row), "{rows:#?}");
        }
    }
}
