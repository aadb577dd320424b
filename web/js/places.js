// Follows the places that widgets live in: hosts, islands and custom elements, as they come and go.

/** @typedef {(id: number) => unknown} Callback */
/** @typedef {Node & { [OWNED]?: unknown }} Place */

const OWNED = Symbol.for("fusion.owned");
const ISLAND = /^fusion-island ("(?:[^"\\]|\\.)*") ([^]*)$/;
const ISLAND_END = "/fusion-island";

/** @type {Map<Place, { id: number, leave: Callback, hasArrived: boolean }>} */
const places = new Map();
/** @type {Map<string, (start: Node, end: Node, props: string) => void>} */
const islands = new Map();
/** @type {MutationObserver | undefined} */
let observer;
/**
 * Only `adopt` sets this, so that a program with no islands has none of their code.
 * @type {((record: MutationRecord) => void) | undefined}
 */
let onChange;

/** @param {Node} root */
function observe(root) {
    observer ??= new MutationObserver((records) => {
        sweep();
        if (onChange) records.forEach(onChange);
    });
    observer.observe(root, { childList: true, subtree: true });
}

function sweep() {
    for (const [place, held] of places) {
        if (place.isConnected) held.hasArrived = true;
        else if (held.hasArrived) release(place);
    }
}

/** @param {string} selector */
export function find(selector) {
    try {
        return document.querySelector(selector);
    } catch {
        return null;
    }
}

/**
 * Gives `place` to the widget `id`, instead of any that it had.
 * @param {Place} place
 * @param {Node | undefined} end
 * @param {number} id
 * @param {Callback} leave
 */
export function hold(place, end, id, leave) {
    release(place);
    place[OWNED] = end ?? id;
    places.set(place, { id, leave, hasArrived: place.isConnected });
    observe(document);
    const root = place.getRootNode();
    if (root instanceof ShadowRoot) observe(root);
}

/** @param {Place} place */
export function release(place) {
    const held = places.get(place);
    place[OWNED] = undefined;
    places.delete(place);
    held?.leave(held.id);
}

/**
 * @param {string} name
 * @param {(start: Node, end: Node, props: string) => void} start
 */
export function adopt(name, start) {
    islands.set(name, start);
    onChange = (record) => {
        record.addedNodes.forEach(findIslands);
        if (record.type === "characterData") {
            // Another library has morphed the comment, and so the props.
            release(record.target);
            startIsland(record.target);
        }
        for (const node of record.addedNodes) rejoin(node);
    };
    observe(document);
    findIslands(document);
}

/** @param {Node} root */
function findIslands(root) {
    if (!root.isConnected) return;
    const comments = [];
    const found = document.createNodeIterator(root, NodeFilter.SHOW_COMMENT);
    for (let comment; (comment = found.nextNode()); ) comments.push(comment);
    for (const comment of comments) {
        // While a page streams in, the end of an island may come long after its start.
        const start = comment.nodeValue === ISLAND_END ? startOf(comment) : comment;
        if (start) startIsland(start);
    }
}

/** @param {Node} node */
function isBound(node) {
    return node.nodeType === 8 && /^\/?fusion-island\b/.test(node.nodeValue ?? "");
}

/** @param {Node} end */
function startOf(end) {
    /** @param {Node | null | undefined} node */
    const search = (node) => {
        while (node && !isBound(node)) node = node.previousSibling;
        return node;
    };
    const start = search(end.previousSibling);
    if (start || end.parentNode?.nodeName !== "TBODY") return start;
    // Rows written straight into a table get a `tbody`, which opens after the comment.
    const outside = search(end.parentNode.previousSibling);
    return outside && end.parentNode.insertBefore(outside, end.parentNode.firstChild);
}

/**
 * A page that regroups the rows of a table moves an island's first comment out of their `tbody`.
 * @param {Place} start
 */
function rejoin(start) {
    const end = start[OWNED];
    if (end instanceof Comment && end.parentNode !== start.parentNode && end.parentNode?.parentNode === start.parentNode) startOf(end);
}

/**
 * A swap of an island's only element for an island leaves the old comments around the new ones.
 * @param {Node} start
 * @param {Node} end
 */
function unwrap(start, end) {
    /** @type {(node: Node | null, step: "previousSibling" | "nextSibling") => Node | null} */
    const beside = (node, step) => {
        do node = node?.[step] ?? null;
        while (node?.nodeType === 3 && !node.nodeValue?.trim());
        return node?.nodeType === 8 ? node : null;
    };
    const [before, after] = [beside(start, "previousSibling"), beside(end, "nextSibling")];
    if (!before || !after || !ISLAND.test(before.nodeValue ?? "") || after.nodeValue !== ISLAND_END) return;
    release(before);
    for (const comment of [before, after]) comment.parentNode?.removeChild(comment);
    unwrap(start, end);
}

/** @param {Place} start */
function startIsland(start) {
    const [, name, props] = ISLAND.exec(start.nodeValue ?? "") ?? [];
    if (!name || start[OWNED] || !start.isConnected) return;
    let end = start.nextSibling;
    while (end && !isBound(end)) end = end.nextSibling;
    if (end?.nodeValue !== ISLAND_END) return;
    unwrap(start, end);
    observer?.observe(start, { characterData: true });
    try {
        islands.get(JSON.parse(name))?.(start, end, props);
    } catch (error) {
        // One broken island must not keep the others from starting.
        reportError(error);
    }
}

/**
 * @param {string} tag
 * @param {(host: Element) => void} start
 * @param {Callback} refresh
 */
export function define(tag, start, refresh) {
    const attributes = new MutationObserver((records) => {
        for (const { target } of records) refresh(places.get(target)?.id ?? 0);
    });
    customElements.define(tag, class extends HTMLElement {
        connectedCallback() {
            // The parser has yet to add the content that the widget replaces.
            if (document.readyState === "loading") return addEventListener("DOMContentLoaded", () => this.connectedCallback());
            if (!this.isConnected || places.has(this)) return;
            attributes.observe(this, { attributes: true });
            start(this);
        }

        disconnectedCallback() {
            queueMicrotask(sweep);
        }
    });
}
