//! What HTML's attributes may say: the language server's keywords, brought up to the HTML standard.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::names::{items, names_of};
use crate::{EDITOR, Result, list, rows};

const EVERY_ELEMENT: &str = "*";

/// The source's sets that are no lists of keywords for an attribute of HTML's.
const OTHER_SETS: [&str; 3] = ["v", "roles", AUTOFILL];
const AUTOFILL: &str = "inputautocomplete";

/// From the HTML standard: an attribute, its elements, its syntax, and its keywords. Each row replaces the source's.
#[rustfmt::skip]
const CORRECTIONS: &[(&str, &str, &str, &str)] = &[
    ("as", "link", "Keyword", "audio audioworklet document embed fetch font frame iframe image json manifest object \
        paintworklet report script serviceworker sharedworker style text track video webidentity worker xslt"),
    ("autocapitalize", "*", "Keyword", "off none on sentences words characters"),
    ("autocomplete", "input select textarea", "Autofill", ""),
    ("autocorrect", "*", "Keyword", "on off"),
    ("blocking", "link script style", "Keywords", "render"),
    ("closedby", "dialog", "Keyword", "any closerequest none"),
    ("cols", "textarea", "Positive", ""),
    ("colspan", "td th", "Positive", ""),
    ("command", "button", "OpenKeywords", "toggle-popover show-popover hide-popover close request-close show-modal"),
    ("contenteditable", "*", "Keyword", "true false plaintext-only"),
    ("fetchpriority", "iframe img link script", "Keyword", "high low auto"),
    ("formmethod", "button input", "Keyword", "get post dialog"),
    ("formtarget", "button input", "Target", ""),
    ("height", "canvas embed iframe img input object source video", "Pixels", ""),
    ("high", "meter", "Number", ""),
    ("hreflang", "a area link", "Language", ""),
    ("http-equiv", "meta", "OpenKeywords", "content-language content-security-policy content-type default-style refresh \
        x-ua-compatible"),
    ("inputmode", "*", "Keyword", "none text tel url email numeric decimal search"),
    ("lang", "*", "Language", ""),
    ("loading", "audio iframe img video", "Keyword", "eager lazy"),
    ("low", "meter", "Number", ""),
    ("max", "input", "Limit", ""),
    ("max", "meter progress", "Number", ""),
    ("maxlength", "input textarea", "Count", ""),
    ("min", "input", "Limit", ""),
    ("min", "meter", "Number", ""),
    ("minlength", "input textarea", "Count", ""),
    ("name", "meta", "OpenKeywords", "application-name author color-scheme description format-detection generator \
        keywords publisher referrer robots theme-color viewport"),
    ("optimum", "meter", "Number", ""),
    ("popovertargetaction", "button input", "Keyword", "toggle show hide"),
    ("referrerpolicy", "a area iframe img link script", "Keyword", "no-referrer no-referrer-when-downgrade origin \
        origin-when-cross-origin same-origin strict-origin strict-origin-when-cross-origin unsafe-url"),
    // With the widely used extensions, so that their slips are found too, and they are taken for no slip.
    ("rel", "a area form link", "OpenKeywords", "alternate apple-touch-icon author bookmark canonical dns-prefetch \
        expect external help icon license manifest mask-icon modulepreload next nofollow noopener noreferrer opener \
        pingback preconnect prefetch preload prerender prev previous privacy-policy search shortcut sitemap sponsored \
        stylesheet terms-of-service"),
    ("rows", "textarea", "Positive", ""),
    ("rowspan", "td th", "Count", ""),
    ("sandbox", "iframe", "Keywords", "allow-downloads allow-forms allow-modals allow-orientation-lock \
        allow-pointer-lock allow-popups allow-popups-to-escape-sandbox allow-presentation allow-same-origin \
        allow-same-site-none-cookies allow-scripts allow-storage-access-by-user-activation allow-top-navigation \
        allow-top-navigation-by-user-activation allow-top-navigation-to-custom-protocols"),
    ("shadowrootmode", "template", "Keyword", "open closed"),
    ("shape", "area", "Keyword", "rect circle poly default rectangle circ polygon"),
    ("size", "input select", "Positive", ""),
    ("span", "col colgroup", "Positive", ""),
    ("srclang", "track", "Language", ""),
    ("start", "ol", "Integer", ""),
    ("step", "input", "Step", ""),
    ("tabindex", "*", "Integer", ""),
    ("target", "a area base form", "Target", ""),
    ("type", "input", "Keyword", "button checkbox color date datetime-local email file hidden image month number \
        password radio range reset search submit tel text time url week"),
    ("type", "script", "OpenKeywords", "module importmap speculationrules text/javascript application/javascript"),
    ("value", "li", "Integer", ""),
    ("value", "meter progress", "Number", ""),
    ("virtualkeyboardpolicy", "*", "Keyword", "auto manual"),
    ("width", "canvas embed iframe img input object source video", "Pixels", ""),
    // `off` is in no standard, and every browser honours it.
    ("wrap", "textarea", "Keyword", "soft hard off"),
    ("writingsuggestions", "*", "Keyword", "true false"),
];

/// The source's autofill tokens that only qualify a field's name.
#[rustfmt::skip]
const NO_FIELDS: [&str; 10] = ["billing", "fax", "home", "mobile", "off", "on", "pager", "shipping", "webauthn", "work"];
const MORE_FIELDS: [&str; 1] = ["one-time-code"];

pub fn tables(data: &Value) -> Result<String> {
    let set = |name: &str| {
        let set = items(&data["value_sets"]).find(|set| set["name"] == name);
        let set = set.ok_or(format!("{EDITOR} has no set `{name}`"));
        set.map(|set| Vec::from_iter(names_of(&set["members"])))
    };

    // For each attribute, the syntax on each element.
    let mut syntaxes: BTreeMap<&str, BTreeMap<&str, String>> = BTreeMap::new();
    let elements =
        items(&data["html"]).filter_map(|it| Some((it["name"].as_str()?, &it["members"])));
    for (element, attributes) in elements.chain([(EVERY_ELEMENT, &data["html_attributes"])]) {
        for attribute in items(attributes) {
            if let (Some(name), Some(keywords)) =
                (attribute["name"].as_str(), attribute["value_set"].as_str())
                && !name.starts_with("aria-")
                && !OTHER_SETS.contains(&keywords)
            {
                let syntax = format!("Keyword({:?})", set(keywords)?.join(" "));
                syntaxes.entry(name).or_default().insert(element, syntax);
            }
        }
    }
    for &(name, elements, kind, keywords) in CORRECTIONS {
        let syntax = match keywords {
            "" => kind.to_owned(),
            _ => format!("{kind}({keywords:?})"),
        };
        let on_each = elements.split(' ').map(|element| (element, syntax.clone()));
        syntaxes.entry(name).or_default().extend(on_each);
    }

    let by_name = syntaxes
        .iter()
        .map(|(name, on_each)| ((*name).to_owned(), row(on_each)));
    let fields = set(AUTOFILL)?.into_iter().chain(MORE_FIELDS);
    let fields = fields.filter(|name| !NO_FIELDS.contains(name));
    Ok(rows(
        "HTML_ATTRIBUTES",
        "HTML_VALUES",
        "&[(&str, Syntax)]",
        &by_name.collect(),
    )? + &list("AUTOFILL_FIELDS", &fields.collect())?)
}

/// The Rust for each syntax that an attribute has, with the elements on which it has it.
fn row(on_each: &BTreeMap<&str, String>) -> String {
    let mut elements: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (element, syntax) in on_each {
        elements.entry(syntax).or_default().push(element);
    }
    let pair =
        |(syntax, elements): (&&str, &Vec<&str>)| format!("({:?}, {syntax})", elements.join(" "));
    format!(
        "&[{}]",
        Vec::from_iter(elements.iter().map(pair)).join(", ")
    )
}
