//! `src/generated` is what logos makes of `patterns`. To rewrite it:
//!
//! ```sh
//! UPDATE=1 cargo test -p fusion-lexer --test lexer generated && cargo fmt
//! ```

use std::{env, fs};

use proc_macro2::TokenStream;

/// The tokens of `code`, less what rustfmt changes: the order of imports, and some punctuation.
fn unformatted(code: &str) -> String {
    let tokens = code.parse::<TokenStream>().unwrap().to_string();
    let parts = tokens
        .split(';')
        .map(|part| part.split("use ::").next().unwrap());
    parts.collect::<String>().replace([' ', ',', '{', '}'], "")
}

#[test]
fn the_generated_lexers_are_up_to_date() {
    for name in ["css", "javascript", "markup", "rust"] {
        let patterns: TokenStream = fs::read_to_string(format!("patterns/{name}.rs"))
            .unwrap()
            .parse()
            .unwrap();
        let code = format!(
            "// Generated from patterns/{name}.rs. Do not edit.\n\nuse crate::TokenKind;\n\n{}\n\n{}\n",
            logos_codegen::strip_attributes(patterns.clone()),
            logos_codegen::generate(patterns),
        );
        let path = format!("src/generated/{name}.rs");
        if env::var_os("UPDATE").is_some() {
            fs::write(&path, &code).unwrap();
        }
        let is_current = unformatted(&fs::read_to_string(&path).unwrap()) == unformatted(&code);
        assert!(
            is_current,
            "{path} is out of date; see the top of this file"
        );
    }
}
