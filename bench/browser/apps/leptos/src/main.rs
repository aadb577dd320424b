//! The table in Leptos, written the fast way: a signal for each label, a selector and `template!`.

use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;

#[derive(Clone)]
struct Row {
    id: u32,
    label: ArcRwSignal<String>,
}

fn new_rows(count: u32) -> impl Iterator<Item = Row> {
    rows::new(count).map(|(id, label)| Row {
        id,
        label: ArcRwSignal::new(label),
    })
}

fn app() -> impl IntoView {
    let (table, selected) = (RwSignal::new(Vec::<Row>::new()), RwSignal::new(0));
    let selector = Selector::new(move || selected.get());
    let lengthen = move |_| {
        table.with(|all| {
            all.iter()
                .step_by(10)
                .for_each(|row| row.label.update(|label| label.push_str(" !!!")))
        });
    };
    let swap = move |_| {
        table.update(|all| {
            if all.len() > 998 {
                all.swap(1, 998);
            }
        });
    };
    let row = move |Row { id, label }| {
        let selector = selector.clone();
        on_cleanup({
            let selector = selector.clone();
            move || selector.remove(&id)
        });
        template! {
            <tr class:danger=move || selector.selected(&id)>
                <td class="col-md-1">{id.to_string()}</td>
                <td class="col-md-4"><a on:click=move |_| selected.set(id)>{move || label.get()}</a></td>
                <td class="col-md-1">
                    <a on:click=move |_| table.update(|all| all.retain(|row| row.id != id))>
                        <span class="glyphicon glyphicon-remove" aria-hidden="true"></span>
                    </a>
                </td>
                <td class="col-md-6"></td>
            </tr>
        }
    };
    view! {
        <div>
            <button id="run" on:click=move |_| table.set(new_rows(1000).collect())>"Create"</button>" "
            <button id="runlots" on:click=move |_| table.set(new_rows(10_000).collect())>"Create many"</button>" "
            <button id="add" on:click=move |_| table.update(|all| all.extend(new_rows(1000)))>"Append"</button>" "
            <button id="update" on:click=lengthen>"Update"</button>" "
            <button id="clear" on:click=move |_| table.set(Vec::new())>"Clear"</button>" "
            <button id="swaprows" on:click=swap>"Swap"</button>
        </div>
        <table>
            <tbody><For each=move || table.get() key=|row| row.id children=row/></tbody>
        </table>
    }
}

fn main() {
    if let Some(host) = document().get_element_by_id("app") {
        leptos::mount::mount_to(host.unchecked_into(), app).forget();
    }
}
