//! The names that HTML, SVG, MathML and CSS have.

pub mod generated;
pub mod supplement;

#[cfg(test)]
mod tests {
    use fusion_syntax::names::position;

    use super::{generated, supplement};

    #[test]
    fn every_name_of_every_table_is_found() {
        let tables = [
            generated::HTML_ELEMENTS,
            generated::SVG_ELEMENTS,
            generated::MATHML_ELEMENTS,
            generated::GLOBAL_ATTRIBUTES,
            generated::SVG_ATTRIBUTES,
            generated::EVENT_HANDLERS,
            generated::CSS_PROPERTIES,
            generated::ELEMENTS_WITH_ATTRIBUTES,
            generated::RULES_WITH_DESCRIPTORS,
            supplement::MATHML_ELEMENTS,
            supplement::ATTRIBUTES,
            supplement::EVENT_HANDLERS,
            supplement::CSS_PROPERTIES,
        ];
        let lists = generated::OWN_ATTRIBUTES
            .iter()
            .chain(generated::DESCRIPTORS);
        for table in tables.iter().chain(lists) {
            for (index, name) in table.iter().enumerate() {
                assert_eq!(position(table, name), Some(index), "{name}");
                assert_eq!(position(table, &name.to_uppercase()), Some(index), "{name}");
                assert_eq!(position(table, &format!("{name}q9")), None, "{name}");
            }
        }
    }
}
