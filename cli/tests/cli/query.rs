//! `fusionc query`.

use fusion_scratch::Sandbox;

const PAGE: &str =
    "<!DOCTYPE html><ul>\n<li><a href='/a?x&amp;y'>Tea &amp;\n  <b>milk</b></a><li><a>Rye</a></ul>";

#[test]
fn prints_a_line_a_match() {
    let sandbox = Sandbox::new();
    sandbox.write("page.html", PAGE);
    let markup = "<a href=\"/a?x&amp;y\">Tea &amp; <b>milk</b></a>\n<a>Rye</a>\n";
    for (arguments, expected) in [
        (&["li > a", "page.html"][..], markup),
        (&["a", "-", "--text"], "Tea & milk\nRye\n"),
        (&["a", "--attr", "HREF"], "/a?x&y\n\n"),
        (&["--count", "body li"], "2\n"),
        (&["--count", "p"], "0\n"),
        (&["p"], ""),
    ] {
        let run = sandbox.run_with_input(&[&["query"], arguments].concat(), PAGE);
        assert_eq!(run.exits(0).stdout, expected, "{arguments:?}");
    }
}

#[test]
fn reads_a_fragment_in_its_declared_encoding() {
    let fragment = b"<meta charset=windows-1252><tr><td>caf\xe9";
    let run = Sandbox::new().run_with_input(&["query", "tr > td", "--text"], fragment);
    assert_eq!(run.exits(0).stdout, "café\n");
}

#[test]
fn mistakes_have_a_place_and_a_status() {
    let sandbox = Sandbox::new();
    sandbox
        .run(&["query", "li:hovr"])
        .exits(1)
        .says("unknown pseudo-class `:hovr`")
        .says(":1:3");
    sandbox.run(&["query", ""]).exits(1).says("empty");
    sandbox
        .run(&["query", "a", "none.html"])
        .exits(2)
        .says("none.html");
    sandbox.run(&["query", "a", "--text", "--count"]).exits(2);
}

#[test]
fn deep_nesting_is_refused() {
    let sandbox = Sandbox::new();
    let run = sandbox.run_with_input(&["query", "a"], "<div>\n".repeat(100_000));
    run.exits(1).says("nested too deeply").says("<stdin>:513:1");
    sandbox
        .run(&["query", &":not(".repeat(5_000)])
        .exits(1)
        .says("nested too deeply");
}

#[test]
fn white_space_that_counts_is_kept() {
    let page = "<div>a\n b <pre>if x {\n  <b>y  z</b>\n}\n</pre> c</div><script>// d\ne()</script>";
    for (arguments, expected) in [
        (&["pre", "--text"][..], "if x {\n  y  z\n}\n"),
        (&["b", "--text"], "y  z\n"),
        (&["div", "--text"], "a b if x {\n  y  z\n}\n c\n"),
        (&["script", "--text"], "// d\ne()\n"),
        (&["script"], "<script>// d\ne()</script>\n"),
        (
            &["div"],
            "<div>a b <pre>if x {&#10;  <b>y  z</b>&#10;}&#10;</pre> c</div>\n",
        ),
    ] {
        let run = Sandbox::new().run_with_input(&[&["query"], arguments].concat(), page);
        assert_eq!(run.exits(0).stdout, expected, "{arguments:?}");
    }
}
