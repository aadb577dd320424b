// Records what the user and other scripts change, so that a render can leave it alone.
//
// A copy of each element's markup would slow every render. A mutation observer costs nothing until something changes.

import { attributeOf } from "./nodes.js";

/** @typedef {import("./nodes.js").Tracked} Tracked */

/** For each attribute that someone else has changed, the value that the markup last gave it. */
export const WRITTEN = Symbol();
/** Whether someone else made the node. */
export const FOREIGN = Symbol();
/** On a node whose children someone else has changed: whether they removed one of ours, so that what they added stands in for it. */
const REWRITTEN = Symbol();

/** @type {Set<(records: MutationRecord[]) => void>} Each is told of every change, ours too. */
export const watchers = new Set();
/** @type {MutationObserver | undefined} */
let observer;
/** How many morphs are running. */
export let patching = 0;
/** How often nodes were added, moved or removed, other than by the render of their widget. */
export let disturbances = 0;

export function disturb() {
    disturbances++;
}

/** @param {Node} root */
export function observe(root) {
    observer ??= new MutationObserver(takeNote);
    observer.observe(root, { childList: true, subtree: true, attributeOldValue: true });
}

/** @param {Comment} comment */
export function observeText(comment) {
    observer?.observe(comment, { characterData: true });
}

/** @param {MutationRecord[]} records */
function takeNote(records) {
    for (const record of patching ? [] : records) {
        const [target, name] = [/** @type {HTMLElement & Tracked} */ (record.target), record.attributeName];
        if (name) {
            if (!(target[WRITTEN] ??= new Map()).has(name)) target[WRITTEN].set(name, record.oldValue);
            continue;
        }
        disturb();
        if (target.isContentEditable !== true) {
            target[REWRITTEN] ??= false;
            for (const node of /** @type {NodeListOf<Tracked>} */ (record.removedNodes)) {
                if (!(node[FOREIGN] ??= false)) target[REWRITTEN] = true;
            }
            for (const node of /** @type {NodeListOf<Tracked>} */ (record.addedNodes)) node[FOREIGN] ??= true;
        }
    }
    if (records.length) queueMicrotask(() => watchers.forEach((watcher) => watcher(records)));
}

/**
 * Runs `change`, and counts what it does as the markup's doing.
 * @param {() => void} change
 */
export function asOurs(change) {
    takeNote(observer?.takeRecords() ?? []);
    patching++;
    try {
        change();
    } finally {
        takeNote(observer?.takeRecords() ?? []);
        patching--;
    }
}

/**
 * The value that the markup last gave to an attribute.
 * @param {Element & Tracked} element
 * @param {string} name
 * @returns {string | null}
 */
export function writtenValue(element, name) {
    return element[WRITTEN]?.has(name) ? element[WRITTEN].get(name) : attributeOf(element, name);
}

/**
 * Those of `children` that the markup answers for.
 * @param {Tracked} parent
 * @param {Tracked[]} children
 * @param {boolean} takesAll
 */
export function ownChildren(parent, children, takesAll) {
    if (takesAll || parent[REWRITTEN]) {
        parent[REWRITTEN] &&= false;
        for (const child of children) child[FOREIGN] &&= false;
    }
    return parent[REWRITTEN] === undefined ? children.slice() : children.filter((child) => !child[FOREIGN]);
}
