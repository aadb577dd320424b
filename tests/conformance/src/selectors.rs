//! The selector cases of web-platform-tests.

use std::fs;
use std::path::Path;

use fusion_dom::{NodeId, Reading, Selector, Tree};
use serde_json::Value;

use crate::{Result, Score};

pub fn run(data: &Path) -> Result<Vec<Score>> {
    let read = |name: &str| fs::read_to_string(data.join("selectors").join(name));
    let cases = |name| -> Result<Vec<Value>> { Ok(serde_json::from_str(&read(name)?)?) };
    let tree = Tree::parse(&read("content.html")?, Reading::Either)?;

    let mut valid = Score::new("selectors that match exactly the expected elements");
    for case in cases("valid.json")? {
        let text = case["selector"].as_str().ok_or("a case has no selector")?;
        valid.record(
            &case["selector"],
            check_matches(&tree, text, &case["expect"]),
        );
    }
    let mut invalid = Score::new("invalid selectors that are refused");
    for case in cases("invalid.json")? {
        let text = case["selector"].as_str().ok_or("a case has no selector")?;
        let outcome = Selector::parse(text).map_or(Ok(()), |_| Err("it was accepted".to_owned()));
        invalid.record(&case["selector"], outcome);
    }
    Ok(vec![valid, invalid])
}

fn check_matches(tree: &Tree, text: &str, expected: &Value) -> std::result::Result<(), String> {
    let selector = Selector::parse(text).map_err(|error| error.to_string())?;
    let matches = tree.select(&[NodeId::ROOT], &selector, usize::MAX);
    let ids: Value = (matches.into_iter())
        .map(|node| tree.attribute(node, "id").unwrap_or_default())
        .collect();
    if ids == *expected {
        Ok(())
    } else {
        Err(format!("expected {expected}, found {ids}"))
    }
}
