//! Formatting keeps the white space that counts. `format` itself refuses a result that differs.

use fusion_format::{Config, Language, format};

const NODES: [&str; 9] = [
    "word",
    "{value}",
    "<p/>",
    "<br class=\"wide\">",
    "@if on {<hr>}",
    "<!-- note -->",
    "@let a = 1;",
    "{/* note */}",
    "<meta>",
];
const SPACES: [&str; 3] = ["", " ", "\n"];
const PARENTS: [(&str, &str); 4] = [
    ("<div>", "</div>"),
    ("<div>@for _ in all {", "}</div>"),
    ("<div>a@if on {", "}b</div>"),
    ("<item>", "</item>"),
];

#[test]
fn any_row_of_words_and_blocks_renders_the_same() {
    let mut source = String::new();
    for sample in 0..600_usize {
        // A large odd factor spreads the samples over all the choices.
        let mut choices = sample as u64 * 0x9e37_79b9_7f4a;
        let mut choose = |count: usize| {
            let chosen = choices % count as u64;
            choices /= count as u64;
            chosen as usize
        };
        let (open, close) = PARENTS[sample % PARENTS.len()];
        source.extend(["fn f() -> Html { ", open]);
        for _ in 0..2 + choose(5) {
            source.extend([SPACES[choose(SPACES.len())], NODES[choose(NODES.len())]]);
        }
        source.extend([SPACES[choose(SPACES.len())], close, " }\n"]);
    }
    // There, the `@` would be text.
    let source = source.replace("word@", "word.@").replace("a@if", "a.@if");
    for width in [30, 100] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(
            folder.path().join("rustfmt.toml"),
            format!("max_width = {width}"),
        )
        .unwrap();
        let config = Config::for_folder(folder.path()).unwrap();
        match format(&source, Language::Fusion, &config) {
            Ok(formatted) => assert_ne!(formatted, source),
            Err(fusion_format::Error::Source(errors)) => {
                panic!("{}: {:?}", errors[0].message, errors[0].span.of(&source))
            }
            Err(error) => panic!("{error}"),
        }
    }
}
