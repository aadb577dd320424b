//! Holes in CSS.

mod attribute;
mod declarations;
mod file_name;
mod in_place;
mod name;
mod scanner;
mod sheet;
mod style;
mod syntax;
mod value;

pub(crate) use attribute::separate_declarations;
pub use fusion_rules::NamePlace;
pub(crate) use name::push_name;
pub use style::Style;
pub use value::CssValue;
