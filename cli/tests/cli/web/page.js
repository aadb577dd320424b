// Starts the scenes, and gives the tests their helpers.
import start from "./fusion-scenes.js";

window.log = [];
window.errors = [];
console.error = (...parts) => errors.push(parts.join(" "));
addEventListener("error", (event) => errors.push(event.message));

window.$ = (selector) => document.querySelector(selector);
window.$$ = (selector) => [...document.querySelectorAll(selector)];
window.frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
window.same = (actual, expected) => {
    if (JSON.stringify(actual) !== JSON.stringify(expected)) throw Error(`${JSON.stringify(actual)} is not ${JSON.stringify(expected)}`);
};
window.logged = (...expected) => same(log.splice(0), expected);

window.assertShows = (host, markup) => {
    const wanted = host.cloneNode();
    wanted.innerHTML = markup;
    const templates = (root) => [...root.querySelectorAll("template")].flatMap((it) => it.content ?? []);
    const isEqual = (a, b) => a.isEqualNode(b) && templates(a).every((it, at) => isEqual(it, templates(b)[at]));
    if (!isEqual(host, wanted)) throw Error(`${host.innerHTML}\nis not\n${wanted.innerHTML}`);
};

// After `change`, `host` must show `markup`, with the same node for each id that has kept its tag.
window.assertBecomes = async (host, markup, change) => {
    const before = host.innerHTML;
    const named = [...host.querySelectorAll("[id]")];
    await change();
    try {
        assertShows(host, markup);
        for (const old of named) {
            const now = host.querySelectorAll(`[id="${old.id}"]`);
            const isUnique = now.length === 1 && named.filter((it) => it.id === old.id).length === 1;
            if (isUnique && now[0].nodeName === old.nodeName && now[0] !== old) throw Error(`#${old.id} was replaced`);
        }
    } catch (error) {
        throw Error(`${error.message}\nfrom\n${before}\nto\n${markup}`);
    }
};

// Gives a function for numbers below `n`, in a series that `seed` decides.
window.random = (seed) => (n) => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) % 65521 % n;

// Mounts the widget that shows any markup. Gives a function that shows it at once, since a frame for each would take minutes.
window.follower = () => {
    let pending;
    window.requestAnimationFrame = (callback) => (pending = callback, 1);
    follow();
    return (source) => (show(source), pending());
};

// As `assertBecomes`, and each HANDLER in `source` must run the closure of this render.
window.assertFollows = async (showNow, source) => {
    await assertBecomes(app, source.replaceAll("HANDLER", "<i></i>"), () => showNow(source));
    for (const element of $$("#app i")) element.click();
    logged(...source.split("HANDLER").slice(1).map((_, index) => `${index} ${new Blob([source]).size}`));
};

// A series of trees, each a few random edits away from the last, or now and then all new.
window.trees = function* (seed, count, extra = "") {
    const below = random(seed);
    const pick = (items) => items[below(items.length)];
    const leaves = ["a", "b ", " ", "&lt;", "<!--c-->", "<br>", "<input name=q>", "<input type=checkbox checked>", "<textarea>t</textarea>",
        "<svg><path d='M0 0'/></svg>", "<select><option>1<option selected>2</select>", "<template><b>t</b></template>",
        "<table><tr key=1><td>x</td></tr> <tr key=2><td>y</td></tr></table>", extra, extra];
    const attributes = () => pick(["", "", " class=x", " class=y title=t", ` key=${below(4)}`, ` key=${below(4)}`, ` id=n${below(30)}`, ` id=n${below(30)}`]);
    const node = (depth) => depth > 3 || below(3) === 0 ? pick(leaves)
        : { tag: pick(["div", "div", "span", "span", "section", "p", "li"]), attributes: attributes(), children: nodes(depth + 1) };
    const nodes = (depth) => Array.from({ length: below(5) }, () => node(depth));
    const lists = (list) => [list, ...list.flatMap((it) => (it.children ? lists(it.children) : []))];
    const markup = (list) => list.map((it) => (it.tag ? `<${it.tag}${it.attributes}>${markup(it.children)}</${it.tag}>` : it)).join("");
    let root = [];
    while (count--) {
        if (below(10) === 0 || !root.length) root = nodes(0);
        for (let edits = below(4); edits >= 0; edits--) {
            const list = pick(lists(root));
            const taken = list.splice(below(list.length + 1), below(3));
            const into = below(2) ? list : pick(lists(root));
            const added = pick([[], taken, taken, taken.toReversed(), [node(2)], [{ tag: "div", attributes: attributes(), children: taken }]]);
            into.splice(below(into.length + 1), 0, ...added);
        }
        yield markup(root);
    }
};

window.wasm = await start();
