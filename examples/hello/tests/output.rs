#[test]
fn prints_an_escaped_greeting() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_hello")).output();
    assert_eq!(output.unwrap().stdout, b"<p>Hello, &lt;world&gt;!</p>\n");
}
