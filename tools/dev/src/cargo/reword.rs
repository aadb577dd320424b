//! Says in a template's terms what rustc can only say of the code behind it.

use crate::diagnostic::{Diagnostic, Span};

/// Rewords `diagnostic` if it is about a tag or is one of our warnings, and gives whether it is. Its spans are in the source.
pub(super) fn reword(diagnostic: &mut Diagnostic) -> bool {
    let is_reworded = drop_the_deprecation(diagnostic)
        || name_the_component(diagnostic)
        || drop_the_bound(diagnostic);
    hide_helpers(diagnostic) || is_reworded
}

/// A macro's warning is the note of a deprecated item, and ends by naming the comment that allows it.
fn drop_the_deprecation(diagnostic: &mut Diagnostic) -> bool {
    let note = (diagnostic.message.strip_prefix("use of deprecated "))
        .and_then(|rest| Some(rest.split_once("`: ")?.1))
        .filter(|note| note.contains("\nnote: `// fusion: allow("));
    let Some((message, others)) = note.and_then(|note| note.split_once('\n')) else {
        return false;
    };
    let child = |line: &str| {
        let labelled = line.split_once(": ");
        let (level, message) = (labelled.filter(|(level, _)| matches!(*level, "help" | "note")))
            .unwrap_or(("note", line));
        Diagnostic {
            message: message.to_owned(),
            level: level.to_owned(),
            ..Diagnostic::default()
        }
    };
    diagnostic.children = others.lines().map(child).collect();
    diagnostic.message = message.to_owned();
    for span in &mut diagnostic.spans {
        span.expansion = None;
    }
    true
}

/// A tag reaches its component through a hidden struct, which is what rustc then speaks of.
fn name_the_component(diagnostic: &mut Diagnostic) -> bool {
    let Some(span) = diagnostic
        .spans
        .iter_mut()
        .find(|span| span.is_primary && is_tag_name(span))
    else {
        return false;
    };
    let message = &diagnostic.message;
    if let Some(rest) = message.strip_prefix("cannot find type ") {
        diagnostic.message = format!("cannot find the component {rest}");
    } else if let Some(name) = message.strip_prefix("expected type, found function ") {
        span.label = Some("this is not a component".to_owned());
        diagnostic.children = vec![Diagnostic {
            message: "put `#[fusion::component]` on it, or call it in a hole".to_owned(),
            level: "help".to_owned(),
            ..Diagnostic::default()
        }];
        diagnostic.message = format!("{name} is a function without `#[component]`");
    } else if let Some(rest) = message.strip_prefix("use of deprecated struct ") {
        diagnostic.message = format!("use of deprecated component {rest}");
    } else {
        return false;
    }
    // It would point at the attribute, and the help has the name too.
    diagnostic.spans.retain(|span| span.is_primary);
    for child in &mut diagnostic.children {
        child.message = (child.message)
            .replace(
                "a struct with a similar name exists",
                "there is a similar name",
            )
            .replace("this struct", "it");
    }
    true
}

/// Whether `span` ends the name in a start tag, and is no generic argument or qualified type.
fn is_tag_name(span: &Span) -> bool {
    let Some(line) = span.text.first().and_then(|line| line["text"].as_str()) else {
        return false;
    };
    let offset = |column: usize| line.char_indices().nth(column.saturating_sub(1));
    let offset = |column| offset(column).map_or(line.len(), |(at, _)| at);
    let is_in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | ':');
    let before = line[..offset(span.column_start)].trim_end_matches(is_in_path);
    let after = line[offset(span.column_end)..].trim_start();
    let Some(before) = before.strip_suffix('<') else {
        return false;
    };
    let may_be_argument = before.ends_with(is_in_path) && !after.starts_with(['/', '{']);
    let has_attribute = after.starts_with(char::is_alphabetic);
    (!may_be_argument || has_attribute) && !after.starts_with("as ") && !after.starts_with(">::")
}

/// A tag's own errors are unmet bounds, whose notes explain only how the message got there.
fn drop_the_bound(diagnostic: &mut Diagnostic) -> bool {
    let is_ours = |child: &Diagnostic| {
        let bound = child.message.strip_prefix("required by a bound in ");
        let helpers = [
            "__Checks",
            "Holds::",
            "NoContent::",
            "NotAComponent",
            "component::call::",
            "Call::<",
        ];
        bound.is_some_and(|item| helpers.iter().any(|helper| item.contains(helper)))
    };
    let starts = ["`<", "the prop `"];
    let has_our_message = starts
        .iter()
        .any(|start| diagnostic.message.starts_with(start))
        || diagnostic.message.ends_with("not a component");
    if !has_our_message || !diagnostic.children.iter().any(is_ours) {
        return false;
    }
    // The bounds of `__Checks` have the place of the parameter, or of the function's name.
    diagnostic
        .children
        .retain(|child| is_ours(child) && child.message.contains("__Checks"));
    for child in &mut diagnostic.children {
        "it is declared here".clone_into(&mut child.message);
        child.spans.retain(|span| span.is_primary);
        for span in &mut child.spans {
            (span.label, span.expansion) = (None, None);
        }
    }
    for span in &mut diagnostic.spans {
        span.expansion = None;
    }
    true
}

/// Names a component where rustc names one of its hidden functions.
fn hide_helpers(diagnostic: &mut Diagnostic) -> bool {
    let labels = diagnostic
        .spans
        .iter_mut()
        .filter_map(|span| span.label.as_mut());
    let mut is_changed = false;
    for text in labels.chain([&mut diagnostic.message]) {
        let plain = text.replace("::__render`", "`").replace("::__body`", "`");
        is_changed |= plain != *text;
        *text = plain;
    }
    let children = diagnostic.children.iter_mut();
    children.fold(is_changed, |is_changed, child| {
        hide_helpers(child) || is_changed
    })
}
