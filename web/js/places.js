// Follows the places that widgets live in: hosts, islands and custom elements, as they come and go.

/** @typedef {(id: number, value?: unknown) => boolean} Callback */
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

/** @param {Node} root */
function observe(root) {
    observer ??= new MutationObserver((records) => {
        sweep();
        if (!islands.size) return;
        for (const record of records) record.addedNodes.forEach(findIslands);
    });
    observer.observe(root, { childList: true, subtree: true });
}

function sweep() {
    for (const [place, held] of places) {
        if (place.isConnected) held.hasArrived = true;
        else if (held.hasArrived) release(place);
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

/** @param {Node} end */
function startOf(end) {
    /** @param {Node | null | undefined} node */
    const search = (node) => {
        while (node && !(node.nodeType === 8 && /^\/?fusion-island\b/.test(node.nodeValue ?? ""))) node = node.previousSibling;
        return node;
    };
    const start = search(end.previousSibling);
    if (start || end.parentNode?.nodeName !== "TBODY") return start;
    // Rows written straight into a table get a `tbody`, which opens after the comment.
    const outside = search(end.parentNode.previousSibling);
    return outside && end.parentNode.insertBefore(outside, end.parentNode.firstChild);
}

/** @param {Place} start */
function startIsland(start) {
    const [, name, props] = ISLAND.exec(start.nodeValue ?? "") ?? [];
    if (!name || start[OWNED] || !start.isConnected) return;
    let end = start.nextSibling;
    while (end && !(end.nodeType === 8 && end.nodeValue === ISLAND_END)) end = end.nextSibling;
    try {
        if (end) islands.get(JSON.parse(name))?.(start, end, props);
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
