//! The list, which is kept in `localStorage`.

use fusion::web::State;
use serde::{Deserialize, Serialize};

const STORAGE_KEY: &str = "todos-fusion";

#[derive(Clone, Serialize, Deserialize)]
pub struct Todo {
    pub id: u64,
    pub title: String,
    pub completed: bool,
}

#[derive(Clone, Copy)]
pub struct Todos(State<Vec<Todo>>);

fn storage() -> Option<web_sys::Storage> {
    web_sys::window()?.local_storage().ok()?
}

impl Todos {
    pub fn stored() -> Self {
        let read = || serde_json::from_str(&storage()?.get_item(STORAGE_KEY).ok()??).ok();
        Self(State::new_with(|| read().unwrap_or_default()))
    }

    pub fn all(self) -> Vec<Todo> {
        self.0.get()
    }

    pub fn add(self, title: &str) {
        let title = title.trim().to_owned();
        if !title.is_empty() {
            self.change(|todos| {
                let id = todos.iter().map(|todo| todo.id + 1).max().unwrap_or(1);
                todos.push(Todo {
                    id,
                    title,
                    completed: false,
                });
            });
        }
    }

    /// An empty title removes the todo.
    pub fn rename(self, id: u64, title: &str) {
        match title.trim() {
            "" => self.remove(|todo| todo.id == id),
            title => self.edit(|todo| todo.id == id, |todo| todo.title = title.to_owned()),
        }
    }

    pub fn complete(self, which: impl Fn(&Todo) -> bool, completed: bool) {
        self.edit(which, |todo| todo.completed = completed);
    }

    pub fn remove(self, which: impl Fn(&Todo) -> bool) {
        self.change(|todos| todos.retain(|todo| !which(todo)));
    }

    fn edit(self, which: impl Fn(&Todo) -> bool, edit: impl Fn(&mut Todo)) {
        self.change(|todos| todos.iter_mut().filter(|todo| which(todo)).for_each(edit));
    }

    fn change(self, change: impl FnOnce(&mut Vec<Todo>)) {
        self.0.update(|todos| {
            change(todos);
            if let (Some(storage), Ok(json)) = (storage(), serde_json::to_string(todos)) {
                // With storage full or forbidden, the list still works until the page is left.
                _ = storage.set_item(STORAGE_KEY, &json);
            }
        });
    }
}
