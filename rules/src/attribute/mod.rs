//! What a browser does with the value of an attribute. Every function matches a name in any case.

mod code;
mod kind;
mod name;
mod table;

pub use code::{CLASS_BIT, STYLE_BIT, name_bit, name_code, name_in, read_name_code, shared_bit};
pub use kind::{AttributeKind, Context, Keywords, Separator, Target};
pub use name::{is_event_handler, is_valid_attribute_name, is_xml_name};
pub use table::{
    attribute_context, attribute_kind, false_keyword, is_boolean_attribute, takes_plain_text,
};
