//! The counter, in `html!`.

use fusion::html;
use fusion::web::{self, State};

use crate::bridge::{expose, log};

pub fn expose_all() {
    expose("counter", |_, _| {
        let count = State::new(0);
        web::mount("#app", move || {
            log("render");
            html! { <button onclick={move |_| count.update(|n| *n += 1)}>Clicked {count.get()} times</button> }
        });
    });
}
