//! TodoMVC. README.md says how to run it.

mod route;
mod todos;
fusion::frs!(mod view);

fn main() {
    fusion::web::mount(".todoapp", view::app);
}
