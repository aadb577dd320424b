// The table in plain JavaScript: rows are cloned from a template, and one listener serves them all.

const SIZES = ["tiny", "small", "middling", "large", "vast", "narrow", "wide"];
const COLOURS = ["amber", "teal", "crimson", "olive", "grey"];
const THINGS = ["kettle", "ladder", "pencil", "basket", "lantern", "drum"];

export default function start() {
    const app = /** @type {HTMLElement} */ (document.getElementById("app"));
    app.innerHTML = `<div><button id="run">Create</button> <button id="runlots">Create many</button>
        <button id="add">Append</button> <button id="update">Update</button> <button id="clear">Clear</button>
        <button id="swaprows">Swap</button></div><table><tbody></tbody></table>`;
    const body = app.getElementsByTagName("tbody")[0];
    const model = document.createElement("tr");
    model.innerHTML = `<td class="col-md-1"> </td><td class="col-md-4"><a> </a></td><td class="col-md-1"><a><span
        class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td><td class="col-md-6"></td>`;

    /** @type {{ element: Element, label: Text }[]} */
    let rows = [];
    /** @type {Element | undefined} */
    let selected;
    let next = 1;

    /** @param {number} count */
    function add(count) {
        for (const end = next + count; next < end; next++) {
            const element = /** @type {Element} */ (model.cloneNode(true));
            const first = /** @type {Node} */ (element.firstChild);
            const label = /** @type {Text} */ (first.nextSibling?.firstChild?.firstChild);
            /** @type {Text} */ (first.firstChild).data = String(next);
            label.data = `${SIZES[next % 7]} ${COLOURS[next % 5]} ${THINGS[next % 6]}`;
            rows.push({ element, label });
            body.appendChild(element);
        }
    }

    function clear() {
        rows = [];
        body.textContent = "";
    }

    /** @type {Record<string, () => void>} */
    const actions = {
        run: () => (clear(), add(1000)),
        runlots: () => (clear(), add(10000)),
        add: () => add(1000),
        clear,
        update() {
            for (let at = 0; at < rows.length; at += 10) rows[at].label.data += " !!!";
        },
        swaprows() {
            if (rows.length <= 998) return;
            const [early, late] = [rows[1], rows[998]];
            const after = late.element.nextSibling;
            body.insertBefore(late.element, early.element);
            body.insertBefore(early.element, after);
            [rows[1], rows[998]] = [late, early];
        },
    };
    app.addEventListener("click", (event) => {
        const target = /** @type {Element} */ (event.target);
        const row = target.closest("tr");
        if (!row) return actions[target.id]?.();
        if (target.closest(".col-md-4")) {
            selected?.classList.remove("danger");
            (selected = row).classList.add("danger");
        } else {
            rows.splice(rows.findIndex(({ element }) => element === row), 1);
            row.remove();
        }
    });
}
