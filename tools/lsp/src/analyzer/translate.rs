//! Moves the places in a message between sources and their code.
//!
//! This goes by the names of fields and not by methods, so it serves rust-analyzer's own requests
//! too, and those of its next version.

use std::collections::HashMap;

use serde_json::{Map as Object, Value};

use super::built::Built;
use super::mirror::{Mirror, View};
use crate::map::Side;
use crate::projection::is_generated_name;
use crate::text::is_word_character;
use crate::uri::path_of;
use crate::workspace::Workspace;

/// Moves a request's `params` to the code of `view`. Gives `None` if they are about a place that
/// has no code.
pub(crate) fn to_analyzer(params: &mut Value, view: &View, side: Side) -> Option<()> {
    let projection = &view.projection;
    match params {
        Value::Array(items) => items
            .iter_mut()
            .try_for_each(|item| to_analyzer(item, view, side))?,
        Value::Object(fields) if fields.contains_key("character") => {
            let offset = projection.caret(projection.source.offset(params)?, side)?;
            *params = projection.code.position(offset);
        }
        Value::Object(fields) if fields.contains_key("start") => {
            let range = projection
                .map
                .forward_around(&projection.source.offsets(params)?)?;
            *params = projection.code.range(range);
        }
        Value::Object(fields) => {
            for (key, value) in fields {
                match &**key {
                    "uri" => *value = view.uri.clone().into(),
                    "diagnostics" => *value = Value::Array(Vec::new()),
                    "data" => {}
                    _ => to_analyzer(value, view, side)?,
                }
            }
        }
        _ => {}
    }
    Some(())
}

/// Moves results to the sources. What has no place there is left out.
pub(crate) struct Translator<'s> {
    workspace: &'s Workspace,
    mirror: &'s Mirror,
    /// The view that the request was made in, which may be older than the mirror's.
    asked: Option<View>,
    views: HashMap<String, Option<View>>,
    /// Whether a change stands without its edits to generated code, as a rename does.
    pub allows_partial_edits: bool,
}

impl<'s> Translator<'s> {
    pub fn new(workspace: &'s Workspace, mirror: &'s Mirror, asked: Option<&View>) -> Self {
        let views = asked.map(|view| (view.uri.clone(), Some(view.clone())));
        Self {
            workspace,
            mirror,
            asked: asked.cloned(),
            views: views.into_iter().collect(),
            allows_partial_edits: false,
        }
    }

    /// `result` for the editor, or null.
    pub fn for_editor(&mut self, mut result: Value) -> Value {
        let asked = self.asked.clone();
        let kept = self.translate(&mut result, asked.as_ref());
        kept.map(|()| result).unwrap_or_default()
    }

    /// `None` for a file that rust-analyzer reads as it is.
    pub fn view(&mut self, uri: &str) -> Option<View> {
        if let Some(view) = self.views.get(uri) {
            return view.clone();
        }
        let path = path_of(uri);
        let view = match self.mirror.of_code(&path) {
            Some(view) => Some(
                self.asked
                    .as_ref()
                    .filter(|asked| asked.uri == view.uri)
                    .unwrap_or(view)
                    .clone(),
            ),
            None => {
                Built::read(self.workspace, &path).and_then(|built| built.view(self.workspace, uri))
            }
        };
        self.views.insert(uri.to_owned(), view.clone());
        view
    }

    fn translate(&mut self, value: &mut Value, view: Option<&View>) -> Option<()> {
        let moving = view
            .map(|view| &view.projection)
            .filter(|projection| !projection.is_plain());
        match value {
            Value::Array(items) => items.retain_mut(|item| self.translate(item, view).is_some()),
            Value::Object(fields) if fields.contains_key("character") => {
                if let Some(projection) = moving {
                    let offset = projection.code.offset(value)?;
                    *value = projection
                        .source
                        .position(projection.map.back(&(offset..offset))?.start);
                }
            }
            Value::Object(fields) if fields.contains_key("start") && fields.contains_key("end") => {
                if let Some(projection) = moving {
                    let range = projection
                        .map
                        .back_by_ends(&projection.code.offsets(value)?)?;
                    *value = projection.source.range(range);
                }
            }
            Value::Object(fields) if fields.contains_key("newText") => {
                translate_edit(fields, view)?
            }
            Value::Object(fields) => self.translate_object(fields, view)?,
            _ => {}
        }
        Some(())
    }

    fn translate_object(
        &mut self,
        fields: &mut Object<String, Value>,
        outer: Option<&View>,
    ) -> Option<()> {
        let uri_in = |key| fields.get(key).and_then(|inner: &Value| inner.get("uri"));
        let uri = (fields.get("uri").or_else(|| fields.get("targetUri")))
            .or_else(|| uri_in("textDocument").or_else(|| uri_in("from")));
        let named = uri.and_then(Value::as_str).map(|uri| self.view(uri));
        let view = named.as_ref().map_or(outer, Option::as_ref);
        let has_name_range =
            fields.contains_key("selectionRange") || fields.contains_key("targetSelectionRange");
        let is_label_part = fields.contains_key("value");
        self.translate_move(fields);
        for (key, value) in fields {
            match (&**key, view) {
                ("data", _) => {}
                ("uri" | "targetUri", Some(view)) if value.is_string() => {
                    *value = view.document.uri.clone().into()
                }
                ("version", Some(view)) if named.is_some() => *value = view.document.version.into(),
                ("range" | "targetRange", Some(View { projection, .. })) if has_name_range => {
                    let range = projection.map.back_around(&projection.code.offsets(value)?);
                    *value = projection.source.range(range);
                }
                ("originSelectionRange", _) => self.translate_optional(value, outer),
                // The link of a part of an inlay hint's label is not worth the part.
                ("location", _) if is_label_part => self.translate_optional(value, view),
                ("edits" | "additionalTextEdits" | "documentChanges", _) => {
                    self.translate_all(value, view)?
                }
                ("changes", _) => self.translate_changes(value)?,
                ("arguments", _) => self.translate_arguments(value, view),
                _ => self.translate(value, view)?,
            }
        }
        Some(())
    }

    fn translate_optional(&mut self, value: &mut Value, view: Option<&View>) {
        if self.translate(value, view).is_none() {
            *value = Value::Null;
        }
    }

    fn translate_all(&mut self, list: &mut Value, view: Option<&View>) -> Option<()> {
        match list {
            Value::Array(items) if !self.allows_partial_edits => items
                .iter_mut()
                .try_for_each(|item| self.translate(item, view)),
            _ => self.translate(list, view),
        }
    }

    fn translate_changes(&mut self, changes: &mut Value) -> Option<()> {
        if let Value::Object(by_uri) = changes {
            for (uri, mut edits) in std::mem::take(by_uri) {
                let view = self.view(&uri);
                self.translate_all(&mut edits, view.as_ref())?;
                by_uri.insert(view.map_or(uri, |view| view.document.uri.clone()), edits);
            }
        }
        Some(())
    }

    fn translate_arguments(&mut self, arguments: &mut Value, view: Option<&View>) {
        for argument in arguments.as_array_mut().into_iter().flatten() {
            match argument.as_str().and_then(|uri| self.view(uri)) {
                Some(named) => *argument = named.document.uri.clone().into(),
                None => self.translate_optional(argument, view),
            }
        }
    }

    /// A renamed module moves its source, which keeps its extension.
    fn translate_move(&mut self, fields: &mut Object<String, Value>) {
        let old = fields.get("oldUri").and_then(Value::as_str);
        if let Some(view) = old.and_then(|uri| self.view(uri))
            && let Some(new) = fields
                .get("newUri")
                .and_then(|uri| uri.as_str()?.strip_suffix(".rs"))
        {
            let extension = view
                .document
                .path
                .extension()
                .unwrap_or_default()
                .to_string_lossy();
            fields["newUri"] = format!("{new}.{extension}").into();
            fields["oldUri"] = view.document.uri.clone().into();
        }
    }
}

fn translate_edit(fields: &mut Object<String, Value>, view: Option<&View>) -> Option<()> {
    let Some(View { projection, .. }) = view.filter(|view| !view.projection.is_plain()) else {
        return Some(());
    };
    for (key, value) in fields {
        match &**key {
            "range" | "insert" | "replace" => {
                *value = projection
                    .source
                    .range(projection.editable(&projection.code.offsets(value)?)?);
            }
            "newText" => {
                let mut words = value.as_str()?.split(|c| !is_word_character(c));
                if words.any(|word| is_generated_name(word, &projection.source)) {
                    return None;
                }
            }
            _ => {}
        }
    }
    Some(())
}
