//! The filter, which is the fragment of the address.

use fusion::web::{self, State};

use crate::todos::Todo;

#[derive(Clone, Copy, PartialEq)]
pub enum Filter {
    All,
    Active,
    Completed,
}

impl Filter {
    pub const LINKS: [(Self, &str, &str); 3] = [
        (Self::All, "#/", "All"),
        (Self::Active, "#/active", "Active"),
        (Self::Completed, "#/completed", "Completed"),
    ];

    /// A state that follows the address.
    pub fn followed() -> State<Self> {
        let filter = State::new_with(Self::current);
        web::on_window("hashchange", move |_| filter.set(Self::current()));
        filter
    }

    fn current() -> Self {
        let fragment = web_sys::window().and_then(|window| window.location().hash().ok());
        let link = Self::LINKS
            .iter()
            .find(|link| fragment.as_deref() == Some(link.1));
        link.map_or(Self::All, |link| link.0)
    }

    pub fn shows(self, todo: &Todo) -> bool {
        self == Self::All || todo.completed == (self == Self::Completed)
    }
}
