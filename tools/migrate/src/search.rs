//! Finds the boldest migration that compiles.

use crate::choices::{AskamaUse, Choices, Owner, TemplateId};
use crate::draft::{Draft, Engines};
use crate::note::{Location, Note, NoteKind};
use crate::project::read;
use crate::trial::{Message, Outcome, Trial};
use crate::types::Answers;
use crate::{Error, Options, polish};

pub(crate) struct Search<'a> {
    pub engines: &'a Engines<'a>,
    pub options: &'a Options<'a>,
    pub choices: Choices,
    /// Why an engine stays a dependency.
    pub notes: Vec<Note>,
}

impl Search<'_> {
    /// The draft, and what rustc says of it.
    pub fn run(
        &mut self,
        trial: &mut Trial,
        answers: &Answers,
    ) -> Result<(Draft, Option<Outcome>), Error> {
        loop {
            let draft = self.engines.draft(answers, &self.choices, self.options)?;
            if draft.files.is_empty() {
                return Ok((draft, None));
            }
            (self.options.progress)("Compiling the result");
            let outcome = trial.check(&draft.files)?;
            // Under `deny(warnings)` these are errors, but the polish takes their causes away.
            let errors = Vec::from_iter(outcome.errors().filter(|it| !polish::mends(it)));
            if outcome.passes || errors.is_empty() && outcome.errors().next().is_some() {
                return Ok((draft, Some(outcome)));
            }
            if !self.retreat(&draft, &errors) {
                return Err(Error::Input(format!(
                    "the migrated code does not compile, so nothing was changed: {}",
                    outcome.cause()
                )));
            }
            (self.options.progress)(&format!(
                "Trying again more carefully ({})",
                errors
                    .first()
                    .and_then(|it| it.text.lines().next())
                    .unwrap_or("a failure")
            ));
        }
    }

    /// Makes the choices more careful where `errors` are. Gives whether there was any way to.
    fn retreat(&mut self, draft: &Draft, errors: &[&Message]) -> bool {
        let owner_of = |error: &Message| {
            error.positions.iter().find_map(|position| {
                let file = draft.files.get(&position.path)?.as_ref()?;
                let offset = position.offset(&file.text);
                file.owners
                    .iter()
                    .find(|it| it.0.contains(&offset))
                    .map(|it| it.1.clone())
            })
        };
        let owned = Vec::from_iter(errors.iter().map(|&it| (owner_of(it), it)));
        let choices = &mut self.choices;
        let mut has_changed = false;
        for (owner, _) in &owned {
            if let Some(Owner::Component(label)) = owner {
                has_changed |= choices.inlined.insert(label.clone());
            }
        }
        if has_changed {
            return true;
        }
        for (owner, error) in &owned {
            has_changed |= match owner {
                Some(Owner::Askama(id, true)) => choices.flattened.insert(*id),
                Some(Owner::Askama(id, false)) if draft.askama_use > AskamaUse::Nothing => {
                    reject(choices, *id, error)
                }
                Some(Owner::Maud(id)) if !draft.replaces_maud => reject(choices, *id, error),
                _ => false,
            };
        }
        let Some(&(ref owner, error)) = owned.first().filter(|_| !has_changed) else {
            return has_changed;
        };

        // What is left comes from Rust that needs more of an engine than it was given.
        let file = self
            .engines
            .project
            .files
            .iter()
            .find(|it| it.text.path == error.positions[0].path);
        let has_only_askama =
            file.is_some_and(|it| it.words.contains("askama") && !it.words.contains("maud"));
        let is_askamas = matches!(owner, Some(Owner::Askama(..)));
        let engine =
            if draft.replaces_maud && !is_askamas && !(has_only_askama && draft.replaces_askama) {
                choices.keeps_maud = true;
                "maud's types stay, and converted templates are wrapped in them"
            } else if let Some(level) = draft.askama_use.next().filter(|_| draft.has_askama) {
                choices.askama_use = level;
                if !draft.replaces_askama || is_askamas {
                    return true;
                }
                "askama stays a dependency"
            } else {
                return self.reject_named(draft, errors);
            };
        let position = &error.positions[0];
        if let Ok(text) = read(&position.path) {
            let new = draft
                .files
                .get(&position.path)
                .and_then(Option::as_ref)
                .map_or(&text.content, |it| &it.text);
            let line = new
                .lines()
                .nth(position.line - 1)
                .unwrap_or_default()
                .trim();
            let message = format!(
                "{engine}, since `{}` would not compile: {}",
                fusion_parser::excerpt(line),
                error.text
            );
            self.notes.push(
                Location::new(&text, text.content.find(line).unwrap_or_default())
                    .note(NoteKind::Leftover, message),
            );
        }
        true
    }

    /// Gives up the askama templates whose types the errors name, or else all in the errors' files.
    fn reject_named(&mut self, draft: &Draft, errors: &[&Message]) -> bool {
        let owners = draft.files.values().flatten().flat_map(|it| &it.owners);
        let ids = Vec::from_iter(owners.filter_map(|it| {
            if let Owner::Askama(id, _) | Owner::Maud(id) = it.1 {
                Some(id)
            } else {
                None
            }
        }));
        let mut has_changed = false;
        for error in errors {
            let is_named = |id: &&TemplateId| {
                self.engines
                    .askama
                    .type_name(**id)
                    .is_some_and(|name| crate::code::names_in(&error.text).any(|it| it == name))
            };
            let is_beside = |id: &&TemplateId| {
                self.engines.project.files[id.file].text.path == error.positions[0].path
            };
            let named = Vec::from_iter(ids.iter().filter(is_named));
            for id in if named.is_empty() {
                ids.iter().filter(is_beside).collect()
            } else {
                named
            } {
                has_changed |= reject(&mut self.choices, *id, error);
            }
        }
        has_changed
    }
}

fn reject(choices: &mut Choices, id: TemplateId, error: &Message) -> bool {
    let is_new = !choices.rejected.contains_key(&id);
    choices
        .rejected
        .entry(id)
        .or_insert_with(|| error.text.lines().next().unwrap_or_default().to_owned());
    is_new
}
