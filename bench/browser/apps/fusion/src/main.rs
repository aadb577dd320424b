//! The table in Fusion, written the plain way: one view, with a loop.

use fusion::html;
use fusion::web::{self, State};

type Rows = Vec<(u32, String)>;

fn lengthen(rows: &mut Rows) {
    for (_, label) in rows.iter_mut().step_by(10) {
        label.push_str(" !!!");
    }
}

fn swap(rows: &mut Rows) {
    if rows.len() > 998 {
        rows.swap(1, 998);
    }
}

fn main() {
    let (table, selected) = (State::new(Rows::new()), State::new(0));
    web::mount("#app", move || {
        let current = selected.get();
        table.with(|all| html! {
            <div>
                <button id="run" onclick={move |_| table.set(rows::new(1000).collect())}>Create</button>
                <button id="runlots" onclick={move |_| table.set(rows::new(10_000).collect())}>Create many</button>
                <button id="add" onclick={move |_| table.update(|all| all.extend(rows::new(1000)))}>Append</button>
                <button id="update" onclick={move |_| table.update(lengthen)}>Update</button>
                <button id="clear" onclick={move |_| table.set(Rows::new())}>Clear</button>
                <button id="swaprows" onclick={move |_| table.update(swap)}>Swap</button>
            </div>
            <table>
                <tbody>
                    @for &(id, ref label) in all {
                        <tr key={id} class:danger={id == current}>
                            <td class="col-md-1">{id}</td>
                            <td class="col-md-4"><a onclick={move |_| selected.set(id)}>{label}</a></td>
                            <td class="col-md-1">
                                <a onclick={move |_| table.update(|all| all.retain(|row| row.0 != id))}><span class="glyphicon glyphicon-remove" aria-hidden="true"/></a>
                            </td>
                            <td class="col-md-6"/>
                        </tr>
                    }
                </tbody>
            </table>
        })
    });
}
