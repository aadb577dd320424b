// Parses what Rust has rendered, and carries events and frames back to it.
//
// Rust adds one attribute, named by a secret salt, to each element that has handlers or a key. It is
// taken off before the element reaches the page, so nothing there can copy it.

/** @typedef {(id: number) => unknown} Callback */
/** @typedef {Node & { [SERIAL]?: number, [RUN]?: string[], [ON]?: string[] }} Marked */

const SERIAL = Symbol();
/** The words of a stub's attribute, as `src/outline/run.rs` writes them. */
const RUN = Symbol();
/** The words of the attribute: a serial, then each event with its binding. */
const ON = Symbol();

/** @type {{ salt: string, dispatch: Callback, flush: Callback, loose: FinalizationRegistry<number>, inert: Document }} */
let rust;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
let frame = 0;
let busy = 0;
let patching = 0;
let hasTyped = false;
/** @type {Event | undefined} */
let current;

/** @param {string} word */
const number = (word) => parseInt(word, 32);

/**
 * @param {WebAssembly.Table} table
 * @param {number} index
 */
export function functionAt(table, index) {
    return table.get(index);
}

export function currentEvent() {
    const event = current;
    current = undefined;
    return event;
}

/**
 * @param {Callback} dispatch
 * @param {Callback} flush
 * @param {Callback} release
 */
export function connect(dispatch, flush, release) {
    const letters = crypto.getRandomValues(new Uint8Array(12)).map((byte) => 97 + (byte % 26));
    const salt = String.fromCharCode(...letters);
    // A document with no window loads no picture and runs no code. A worker has none at all.
    const inert = globalThis.document?.createElement("template").content.ownerDocument;
    rust = { salt, dispatch, flush, loose: new FinalizationRegistry(release), inert };
}

/** @param {number} index */
export function saltAt(index) {
    return rust.salt.charCodeAt(index);
}

/**
 * @param {string} file
 * @param {number} line
 * @param {number} column
 * @param {string} message
 */
export function reportPanic(file, line, column, message) {
    console.error(`fusion: panicked at ${file.replace(/^\/\/+/, "")}:${line}:${column}:\n${message}`);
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
 * @param {Event} [event]
 */
function callRust(callback, id, event) {
    current = event;
    busy++;
    try {
        return callback(id);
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
    const words = this[ON] ?? [];
    const at = words.lastIndexOf(event.type);
    if (at > 0 && !callRust(rust.dispatch, number(words[at + 1]), event) && !patching) {
        console.error(`fusion: this ${event.type} handler was freed with the view or the nodes that it was made for`, this);
    }
}

/**
 * @param {ParentNode} parent
 * @param {boolean} isLoose whether no widget will free the handlers
 * @param {Set<Node>} withStubs gains each stub, and the nodes around it
 * @returns {number} how many stubs there are
 */
function takeMarks(parent, isLoose, withStubs) {
    let stubs = 0;
    /** @type {(count: number, node: Node | null) => void} */
    const found = (count, node) => {
        for (stubs += count; count && node; node = node.parentNode) withStubs.add(node);
    };
    for (const element of parent.querySelectorAll("template")) {
        if (element instanceof HTMLTemplateElement) found(takeMarks(element.content, isLoose, withStubs), element);
    }
    const elements = parent.querySelectorAll(`[${rust.salt}]`);
    // On a long list, an index is quicker than an iterator.
    for (let index = 0, /** @type {Element & Marked} */ element; (element = elements[index]); index++) {
        const words = /** @type {string} */ (element.getAttribute(rust.salt)).split("\t");
        element.removeAttribute(rust.salt);
        element[SERIAL] = number(words[0]);
        if (words[1] === "=") {
            element[RUN] = words;
            found(1, element);
            continue;
        }
        for (let at = 1; at < words.length; at += 2) {
            element[ON] = words;
            element.addEventListener(words[at], listener);
            if (isLoose) rust.loose.register(words, number(words[at + 1]));
        }
    }
    return stubs;
}

/**
 * @param {Node | undefined} place where the markup will stand: an element, or the comment that starts an island
 * @param {Uint8Array} markup
 * @param {number} stubs how many stubs it has, each for a run of nodes that are on the page already
 * @param {boolean} isLoose
 * @returns {import("./morph.js").Fresh}
 */
export function parse(place, markup, stubs, isLoose) {
    const parent = place?.nodeType === 8 ? place.parentNode : place;
    const context = parent instanceof Element ? parent : rust.inert.createElement("template");
    const element = rust.inert.createElementNS(context.namespaceURI, context.localName);
    element.innerHTML = decoder.decode(markup);
    const holder = element instanceof HTMLTemplateElement ? element.content : element;
    const withStubs = new Set();
    return { holder, isWhole: takeMarks(holder, isLoose, withStubs) === stubs, withStubs, gather, carry, quietly };
}

/**
 * Finds the run of `olds` that each stub stands for, and adds it to `runs`. Its first node then stands
 * for it on both sides, so that the rest of a morph does no work for each unchanged row.
 * @param {Marked[]} olds
 * @param {Marked[]} news gets that node in place of the stub
 * @param {Map<Node, Node[]>} runs
 * @returns {Node[] | undefined} `olds` without the rest of each run, or nothing if a run is not as it was
 */
function gather(olds, news, runs) {
    /** @type {Map<number | undefined, number>} */
    const stubs = new Map();
    news.forEach((node, index) => node[RUN] && stubs.set(node[SERIAL], index));
    const nodes = [];
    for (let at = 0; at < olds.length; at++) {
        const start = at;
        const index = stubs.get(olds[at][SERIAL]) ?? -1;
        nodes.push(olds[at]);
        if (!stubs.delete(olds[at][SERIAL])) continue;
        const words = /** @type {string[]} */ (news[index][RUN]);
        const [last, length] = words.splice(-2).map(number);
        const parts = [];
        do {
            if (at === olds.length) return;
            if (olds[at][SERIAL]) parts.push(/** @type {Element} */ (olds[at]));
        } while (olds[at][SERIAL] !== last && ++at);
        if (parts.length !== length) return;
        for (let word = 2; word < words.length; word += 5) {
            if (!retext(parts[number(words[word])], words.slice(word + 1, word + 5))) return;
        }
        news[index] = olds[start];
        runs.set(olds[start], olds.slice(start, at + 1));
    }
    if (!stubs.size) return nodes;
}

/**
 * Gives one element of `old` a new text, unless the page is not as its markup was.
 * @param {Element} old
 * @param {string[]} change as `src/outline/retext.rs` writes it
 */
function retext(old, [index, length, before, after]) {
    const inside = old.querySelectorAll("*");
    const element = inside[number(index) - 1] ?? old;
    // A field's state depends on its text, and a kept subtree is not ours.
    if (inside.length !== number(length) || element.closest("textarea,select,[data-fusion-keep]")) return;
    const only = element.firstChild;
    return only?.nodeValue === before && !only.nextSibling && (only.nodeValue = after);
}

/**
 * @param {Marked} old
 * @param {Marked} fresh
 */
function carry(old, fresh) {
    const words = fresh[ON];
    for (let at = 1; words?.[at]; at += 2) old.addEventListener(words[at], listener);
    if (old[SERIAL] !== fresh[SERIAL]) old[SERIAL] = fresh[SERIAL];
    if (old[ON] !== words) old[ON] = words;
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
            while (node && !node[ON]?.includes(type)) node = node.parentNode;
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
