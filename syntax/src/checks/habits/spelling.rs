//! Our spelling of what other template languages write with a keyword.

/// A condition.
pub const IF: &str = "`@if ready { … }`";
/// A loop.
pub const FOR: &str = "`@for item in items { … }`";
/// A binding.
pub const LET: &str = "`@let name = value;`";
/// Markup that is not escaped.
pub const RAW: &str = "`{fusion::raw(markup)}`";
/// A comment.
pub const COMMENT: &str = "`{/* … */}`";
/// A layout, an include or a macro.
pub const COMPONENT: &str = "a component, as in `<Layout title=\"Home\">…</Layout>`";

/// What to write for the keyword `word`, or for the one that it ends. It is in lower case.
pub fn ours(word: &str) -> Option<&'static str> {
    Some(match word.strip_prefix("end").unwrap_or(word) {
        "if" | "" => IF,
        "unless" => "`@if !ready { … }`",
        "iflet" | "if_let" | "isset" => "`@if let Some(value) = option { … }`",
        "elif" | "elseif" | "elsif" | "else_if" => "`@if a { … } @else if b { … }`",
        "else" | "otherwise" => "`@if ready { … } @else { … }`",
        "empty" => "`@if items.is_empty() { … }`",
        "for" | "each" | "foreach" | "for_each" | "forelse" | "range" | "repeat" => FOR,
        "while" | "until" | "loop" => "`@while ready { … }`",
        "match" | "when" | "switch" | "case" | "default" => "`@match value { pattern => { … } }`",
        "let" | "set" | "set_global" | "var" | "const" | "assign" | "with" => LET,
        "extends" | "block" | "include" | "macro" | "call" | "import" | "from" | "section"
        | "yield" | "partial" | "render" | "snippet" | "template" | "define" => COMPONENT,
        "html" | "autoescape" | "safe" => RAW,
        "raw" | "verbatim" => "`{\"…\"}` around text with braces",
        "await" | "then" => "`{future.await}`",
        "comment" => COMMENT,
        _ => return None,
    })
}

/// The keyword that the content of a tag such as `{%- if a %}` starts with, after its marks.
pub fn keyword_of(tag: &str) -> &str {
    let word = tag.trim_start_matches(|c: char| !c.is_alphanumeric());
    &word[..word
        .find(|c: char| !c.is_alphanumeric() && c != '_')
        .unwrap_or(word.len())]
}
