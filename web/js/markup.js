// Parses what Rust has rendered, and carries events and frames back to it.
//
// Rust adds one attribute, named by a secret salt, to each element that has handlers or a key. It is
// taken off before the element reaches the page, so nothing there can copy it.

/** @typedef {(id: number, value?: unknown) => boolean} Callback */
/** @typedef {Node & { [SERIAL]?: string, [RUN]?: string, [ON]?: Map<string, number> }} Marked */

const SERIAL = Symbol();
const RUN = Symbol();
const ON = Symbol();

/** @type {{ salt: string, dispatch: Callback, flush: Callback, loose: FinalizationRegistry<number>, inert: Document }} */
let rust;
let frame = 0;
let busy = 0;
let patching = 0;
let hasTyped = false;

/**
 * @param {Callback} dispatch
 * @param {Callback} flush
 * @param {Callback} release
 * @returns {string} the salt
 */
export function connect(dispatch, flush, release) {
    const letters = crypto.getRandomValues(new Uint8Array(12)).map((byte) => 97 + (byte % 26));
    const salt = String.fromCharCode(...letters);
    // A document with no window loads no picture and runs no code. A worker has none at all.
    const inert = globalThis.document?.createElement("template").content.ownerDocument;
    rust = { salt, dispatch, flush, loose: new FinalizationRegistry(release), inert };
    return salt;
}

export function requestFrame() {
    frame ||= requestAnimationFrame(flush);
}

function flush() {
    cancelAnimationFrame(frame);
    frame = 0;
    hasTyped = false;
    callRust(rust.flush, 0);
}

/**
 * @param {Callback} callback
 * @param {number} id
 * @param {unknown} [value]
 */
function callRust(callback, id, value) {
    busy++;
    try {
        return callback(id, value);
    } finally {
        busy--;
    }
}

/**
 * @this {Marked}
 * @param {Event} event
 */
function listener(event) {
    // Moving or removing a focused field fires these, though the user did nothing.
    if (patching && /^(blur|change|focus(in|out)?)$/.test(event.type)) return;
    // If Enter cleared a state in the frame in which typing filled it, the markup would never change.
    if (event.type === "input") hasTyped = true;
    else if (hasTyped && frame && !busy && event.type !== "change") flush();
    const binding = this[ON]?.get(event.type);
    if (binding && !callRust(rust.dispatch, binding, event) && !patching) {
        console.error(`fusion: this ${event.type} handler was freed with the view or the nodes that it was made for`, this);
    }
}

/**
 * @param {ParentNode} parent
 * @param {boolean} isLoose whether no widget will free the handlers
 * @returns {number} how many stubs there are
 */
function takeMarks(parent, isLoose) {
    let stubs = 0;
    for (const element of parent.querySelectorAll(`[${rust.salt}],template`)) {
        if (element instanceof HTMLTemplateElement) stubs += takeMarks(element.content, isLoose);
        const words = element.getAttribute(rust.salt)?.split(" ");
        if (!words) continue;
        element.removeAttribute(rust.salt);
        const marked = /** @type {Marked} */ (element);
        marked[SERIAL] = words[0];
        if (words.length === 2) {
            marked[RUN] = words[1];
            stubs++;
        } else if (words.length > 2) {
            const bindings = (marked[ON] = new Map());
            for (let at = 1; at < words.length; at += 2) {
                const binding = parseInt(words[at + 1], 32);
                bindings.set(words[at], binding);
                element.addEventListener(words[at], listener);
                if (isLoose) rust.loose.register(bindings, binding);
            }
        }
    }
    return stubs;
}

/**
 * @param {Node | undefined} parent where the markup will stand
 * @param {string} markup
 * @param {number} stubs how many stubs it has, each for a run of nodes that are on the page already
 * @param {boolean} isLoose
 * @returns {import("./morph.js").Fresh}
 */
export function parse(parent, markup, stubs, isLoose) {
    const context = parent instanceof Element ? parent : rust.inert.createElement("template");
    const element = rust.inert.createElementNS(context.namespaceURI, context.localName);
    element.innerHTML = markup;
    const holder = element instanceof HTMLTemplateElement ? element.content : element;
    return { holder, isWhole: takeMarks(holder, isLoose) === stubs, expand: stubs ? expand : undefined, carry, quietly };
}

/**
 * Puts in place of each stub the old nodes that it stands for, and adds those to `kept`.
 * @param {Marked[]} olds
 * @param {Marked[]} news
 * @param {Set<Node>} kept
 * @returns {Node[] | undefined} nothing if a run is not among `olds`
 */
function expand(olds, news, kept) {
    const nodes = [];
    /** @type {Map<string | undefined, number> | undefined} */
    let places;
    let at = 0;
    for (const node of news) {
        const last = node[RUN];
        if (!last) {
            nodes.push(node);
            continue;
        }
        // Most runs start just after the last one, or after one node that has changed.
        if (olds[at]?.[SERIAL] !== node[SERIAL] && olds[++at]?.[SERIAL] !== node[SERIAL]) {
            places ??= new Map(olds.map((old, index) => [old[SERIAL], index]));
            at = places.get(node[SERIAL]) ?? olds.length;
        }
        do {
            if (at >= olds.length || kept.has(olds[at])) return;
            kept.add(olds[at]);
            nodes.push(olds[at]);
        } while (olds[at++][SERIAL] !== last);
    }
    return nodes;
}

/**
 * @param {Marked} old
 * @param {Marked} fresh
 */
function carry(old, fresh) {
    if (old[SERIAL] !== fresh[SERIAL]) old[SERIAL] = fresh[SERIAL];
    if (!old[ON] && !fresh[ON]) return;
    for (const type of fresh[ON]?.keys() ?? []) old.addEventListener(type, listener);
    old[ON] = fresh[ON];
}

/** @param {() => void} change */
function quietly(change) {
    patching++;
    busy++;
    try {
        change();
    } finally {
        patching--;
        busy--;
    }
}

/**
 * Tells the handlers of an island what was entered before they were there.
 * @param {Node} start
 * @param {Node} end
 */
export function replayEdits(start, end) {
    const fields = [];
    for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) {
        if (node instanceof Element) fields.push(node, ...node.querySelectorAll("input,textarea,select"));
    }
    for (const field of fields.filter(isEdited)) {
        for (const type of ["input", "change"]) {
            /** @type {Marked | null} */
            let node = field;
            while (node && !node[ON]?.has(type)) node = node.parentNode;
            if (node) field.dispatchEvent(new Event(type, { bubbles: true }));
        }
    }
}

/** @param {Element} field */
function isEdited(field) {
    if (field instanceof HTMLInputElement && field.type === "checkbox") return field.checked !== field.defaultChecked;
    if (field instanceof HTMLInputElement && field.type === "radio") return field.checked && !field.defaultChecked;
    if (!field.matches("input,textarea,select")) return false;
    // A form's reset knows each kind of field's default.
    const copy = /** @type {HTMLSelectElement} */ (field.cloneNode(true));
    const form = document.createElement("form");
    copy.removeAttribute("form");
    form.append(copy);
    form.reset();
    /** @param {HTMLSelectElement} it */
    const entered = (it) => String(it.multiple && it.options ? [...it.options].map((option) => option.selected) : it.value);
    return entered(copy) !== entered(/** @type {HTMLSelectElement} */ (field));
}
