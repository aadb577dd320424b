//! Where a template spreads a variable, and which of its attributes the tag there overrides.

use fusion_lexer::{is_component, slot_name};
use fusion_syntax::tree::visit::{self, Visited};
use fusion_syntax::tree::{Attribute, Element, Expression, Value};

/// A `{..variable}`.
#[derive(Debug)]
pub struct SpreadSite {
    /// The name of the variable.
    pub variable: String,
    /// The attributes that its tag always writes, and that do not merge, in lower case.
    pub overridden: Vec<String>,
    /// The path of the component whose tag it is in, if it is in one.
    pub component: Option<String>,
}

/// Those in `expression` at which some attribute may be dropped.
#[must_use]
pub fn spread_sites(source: &str, expression: &Expression) -> Vec<SpreadSite> {
    let mut sites = Vec::new();
    if expression.span().of(source).contains("..") {
        visit::each(expression, &mut |visited| {
            if let Visited::Element(element) = visited {
                sites.extend(
                    element
                        .attributes
                        .iter()
                        .filter_map(|attribute| site(source, element, attribute)),
                );
            }
        });
    }
    sites
}

fn site(source: &str, element: &Element, attribute: &Attribute) -> Option<SpreadSite> {
    let Attribute::Spread(hole) = attribute else {
        return None;
    };
    let tag = element.name.of(source);
    let component = (is_component(tag) && slot_name(tag).is_none()).then(|| tag.to_owned());
    let overridden = |attribute: &Attribute| match attribute {
        Attribute::Named(named)
            if !named.is_default && !matches!(named.value, Value::ClassFlag(..)) =>
        {
            let name = named.name.of(source).to_ascii_lowercase();
            (name != "class" && name != "style").then_some(name)
        }
        _ => None,
    };
    let overridden: Vec<String> = element.attributes.iter().filter_map(overridden).collect();
    let variable = hole.code.field_path(source)?.to_owned();
    (component.is_some() || !overridden.is_empty()).then_some(SpreadSite {
        variable,
        overridden,
        component,
    })
}
