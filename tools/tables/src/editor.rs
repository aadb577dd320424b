//! The names, values and links that the language server offers.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::names::items;
use crate::packages::Table;
use crate::{Packages, Result};

pub fn data(packages: &Packages) -> Result<String> {
    let html = packages.json("@vscode/web-custom-data/data/browsers.html-data.json")?;
    let css = packages.json("@vscode/web-custom-data/data/browsers.css-data.json")?;
    let svg = packages.export("svg-element-attributes", "svgElementAttributes")?;
    let mathml = packages.json("@webref/elements/mathml-core.json")?;
    let each = |list: &Value| items(list).map(entry).collect::<Vec<_>>();
    let value_sets = items(&html["valueSets"])
        .map(|set| json!({ "name": set["name"], "members": each(&set["values"]) }));
    let mathml =
        items(&mathml["elements"]).map(|it| json!({ "name": it["name"], "link": it["href"] }));
    let sections = [
        ("sources", packages.versions(Table::Editor)?),
        ("html", html_elements(packages, &html)?),
        ("html_attributes", each(&html["globalAttributes"])),
        ("value_sets", value_sets.collect()),
        ("svg", svg_elements(packages, &svg)?),
        ("svg_attributes", named(&svg["*"])),
        ("mathml", mathml.collect()),
        ("properties", properties(packages, &css)?),
        ("at_rules", each(&css["atDirectives"])),
        ("pseudo_classes", each(&css["pseudoClasses"])),
        ("pseudo_elements", each(&css["pseudoElements"])),
    ];
    // An entry a line keeps a refresh's diff readable.
    let sections = sections.map(|(name, mut entries)| {
        entries.retain(|entry| !is_prefixed(entry) && is_known(name, name_of(entry)));
        for entry in &mut entries {
            drop_unknown_members(name, entry);
        }
        let lines: Vec<String> = entries.iter().map(Value::to_string).collect();
        format!("\"{name}\": [\n{}\n]", lines.join(",\n"))
    });
    Ok(format!("{{\n{}\n}}\n", sections.join(",\n")))
}

fn name_of(entry: &Value) -> &str {
    entry["name"].as_str().unwrap_or_default()
}

fn named(names: &Value) -> Vec<Value> {
    items(names).map(|name| json!({ "name": name })).collect()
}

/// Whether `entry` is one vendor's.
fn is_prefixed(entry: &Value) -> bool {
    name_of(entry)
        .trim_start_matches([':', '@'])
        .starts_with('-')
}

/// Whether Fusion takes `name`, of this section, without a warning. The sources have dead names too.
fn is_known(section: &str, name: &str) -> bool {
    draws_no_warning(&match section {
        "html" => format!("<{name}/>"),
        "html_attributes" => format!("<p {name}/>"),
        "svg" => format!("<svg><{name}/></svg>"),
        "svg_attributes" => format!("<svg {name}/>"),
        "properties" => format!("<p style=\"{name}: inherit\"/>"),
        _ => return true,
    })
}

fn drop_unknown_members(section: &str, entry: &mut Value) {
    let owner = name_of(entry).to_owned();
    if let Some(Value::Array(members)) = entry.get_mut("members") {
        members.retain(|member| match section {
            "html" => draws_no_warning(&format!("<{owner} {}/>", name_of(member))),
            "value_sets" if owner == "roles" => {
                draws_no_warning(&format!("<p role={}/>", name_of(member)))
            }
            _ => true,
        });
    }
}

fn draws_no_warning(markup: &str) -> bool {
    let found = fusion_codegen::check(&format!("fn page() {{ {markup} }}"));
    !found.iter().any(|found| found.name.starts_with("unknown"))
}

fn entry(source: &Value) -> Value {
    let fields = [
        ("name", &source["name"]),
        ("link", &source["references"][0]["url"]),
        ("syntax", &source["syntax"]),
        ("value_set", &source["valueSet"]),
    ];
    let given = fields.into_iter().filter(|(_, value)| value.is_string());
    given.map(|(key, value)| (key, value.clone())).collect()
}

fn html_elements(packages: &Packages, html: &Value) -> Result<Vec<Value>> {
    let standard = packages.export("html-element-attributes", "htmlElementAttributes")?;
    let element = |tag: &Value| {
        let mut attributes: Vec<Value> = Vec::new();
        for attribute in items(&tag["attributes"]) {
            let is_standard = items(&standard[name_of(tag)]).any(|name| name == name_of(attribute));
            if is_standard
                && !attributes
                    .iter()
                    .any(|known| name_of(known) == name_of(attribute))
            {
                attributes.push(entry(attribute));
            }
        }
        let mut element = entry(tag);
        element["members"] = attributes.into();
        element
    };
    Ok(items(&html["tags"]).map(element).collect())
}

fn svg_elements(packages: &Packages, attributes: &Value) -> Result<Vec<Value>> {
    let mut elements = BTreeMap::new();
    for standard in [
        "SVG2",
        "svg-animations",
        "svg-paths",
        "css-masking-1",
        "filter-effects-1",
    ] {
        for element in
            items(&packages.json(&format!("@webref/elements/{standard}.json"))?["elements"])
        {
            let name = name_of(element);
            let entry = json!({ "name": name, "link": element["href"], "members": named(&attributes[name]) });
            elements.insert(name.to_owned(), entry);
        }
    }
    Ok(elements.into_values().collect())
}

fn properties(packages: &Packages, css: &Value) -> Result<Vec<Value>> {
    let grammars = [
        packages.json("mdn-data/css/syntaxes.json")?,
        packages.json("mdn-data/css/properties.json")?,
    ];
    let property = |source: &Value| {
        let listed = items(&source["values"]).filter(|value| !is_prefixed(value));
        let mut values: Vec<Value> = listed.map(entry).collect();
        let mut keywords = BTreeSet::new();
        let syntax = source["syntax"].as_str().unwrap_or_default();
        gather_keywords(syntax, &grammars, &mut BTreeSet::new(), &mut keywords);
        keywords.retain(|keyword| !values.iter().any(|value| name_of(value) == keyword));
        // Colours are listed once, as the values of `color`.
        let has_colours = name_of(source) != "color" && keywords.contains("aliceblue");
        let mut property = entry(source);
        if has_colours {
            let mut colours = BTreeSet::new();
            gather_keywords("<color>", &grammars, &mut BTreeSet::new(), &mut colours);
            keywords.retain(|keyword| !colours.contains(keyword));
            property["value_set"] = "color".into();
        }
        values.extend(keywords.iter().map(|name| json!({ "name": name })));
        property["members"] = values.into();
        property
    };
    let current = items(&css["properties"]).filter(|source| source["status"] != "obsolete");
    Ok(current.map(property).collect())
}

/// Adds the words that a value of this `syntax` may have outside any function.
fn gather_keywords(
    syntax: &str,
    grammars: &[Value; 2],
    seen: &mut BTreeSet<String>,
    keywords: &mut BTreeSet<String>,
) {
    for word in syntax.split([' ', '|', '[', ']', '?', '#', '*', '+', '!', '{', ',', '&']) {
        if let Some(name) = word
            .strip_prefix('<')
            .and_then(|word| word.strip_suffix('>'))
        {
            let grammar = &grammars[usize::from(name.starts_with('\''))][name.trim_matches('\'')];
            let is_wanted = !name.ends_with("()") && !name.starts_with("deprecated");
            if let Some(syntax) = grammar["syntax"].as_str().filter(|_| is_wanted)
                && seen.insert(name.to_owned())
            {
                gather_keywords(syntax, grammars, seen, keywords);
            }
        } else if word.starts_with(|c: char| c.is_ascii_lowercase())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        {
            keywords.insert(word.to_owned());
        }
    }
}
