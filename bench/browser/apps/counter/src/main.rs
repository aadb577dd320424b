//! The smallest program, for its size.

use fusion::html;
use fusion::web::{self, State};

fn main() {
    let count = State::new(0);
    web::mount("#app", move || {
        html! {
            <button onclick={move |_| count.update(|n| *n += 1)}>Clicked {count.get()} times</button>
        }
    });
}
