//! The compiler as a library.

mod highlight;

#[allow(unused_imports)]
pub use self::highlight::*;
pub use fusion_codegen::{Diagnostic, Options, Severity, SourceMap, Span, Transpiled};

/// Turns the text of a `.frs` file into Rust, with its source map and any warnings.
///
/// ```
/// let options = fusion::Options::new();
/// let rust = fusion::transpile("fn hi() -> fusion::Html { <p>Hi</p> }", &options).unwrap();
/// assert!(rust.code.contains(r#".literal("<p>Hi</p>")"#));
///
/// let errors = fusion::transpile("fn hi() { <p>Hi</b> }", &options).unwrap_err();
/// assert_eq!(errors[0].message, "expected `</p>`, found `</b>`");
/// ```
///
/// # Errors
///
/// If the source has errors, gives them and the warnings, in source order.
pub fn transpile(source: &str, options: &Options) -> Result<Transpiled, Vec<Diagnostic>> {
    fusion_codegen::transpile(source, options)
}
