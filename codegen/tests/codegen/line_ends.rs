//! A template gives the same output whatever ends its lines.

use fusion_codegen::{Options, transpile};
use fusion_lexer::{RustTokens, TokenKind};
use fusion_parser::literal::string_value;

const SOURCE: &str = r##"fn page(on: bool) -> Html {
    <!-- before
         the root -->
    <div
        // A comment in a tag.
        title="two
lines"
        style=@"top: 0;
            left: ${1}px"
    >
        // A line of its own.
        Some
        words
        @if on { <hr> }
        // Between branches.
        else { <p/> }
        @match on {
            // Between arms.
            _ => <b>{`a
b`}{@r#"c
d"#}</b>,
        }
        <pre>
kept
</pre>
        <style>
            p { top: ${2}px }
        </style>
        <script>
            // To the end of the line.
            f(${3})
        </script>
    </div>
}
"##;

/// The text of every string in the generated code.
fn constants(source: &str) -> String {
    let code = transpile(source, &Options::new()).unwrap().code;
    let strings =
        RustTokens::new(&code, 0..code.len()).filter(|token| token.kind == TokenKind::RustString);
    strings
        .map(|token| string_value(&code[token.range()]).unwrap())
        .collect()
}

#[test]
fn cr_and_crlf_read_as_lf() {
    let expected = constants(SOURCE);
    assert!(expected.contains("<pre>\nkept\n</pre>") && expected.contains("Some words"));
    for line_end in ["\r", "\r\n"] {
        assert_eq!(
            constants(&SOURCE.replace('\n', line_end)),
            expected,
            "{line_end:?}"
        );
    }
}
