//! The builder, called as generated code calls it.

#[macro_use]
mod support;

mod attributes;
mod css;
mod holes;
mod json;
mod properties;
mod templates;
mod urls;
