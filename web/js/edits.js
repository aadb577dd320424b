// Sets the texts and attributes that Rust has found to differ, in parts on the page or in clones of a new one.
//
// `src/outline/edits.rs` writes the records. Others may have changed the page, so each names the nodes that it expects.

import { changeAttribute } from "./attributes.js";
import { asOurs, disturbances } from "./changes.js";
import { numberOf, rust } from "./events.js";
import { OWNED, SERIAL, dom, inside, isElement } from "./nodes.js";

/** @typedef {import("./nodes.js").Tracked} Tracked */
/** @typedef {Map<number, Element & Tracked>} Parts by their serials */
/** @typedef {[node: any, position: number, name: string]} Slot A text has no name. */

/** On a host: the count of disturbances at its last morph, and its parts once an edit has needed them. */
export const MORPHED = Symbol();

/**
 * Whether nobody else has added, moved or removed a node since the last morph.
 * @param {Tracked} host
 */
export function isIntact(host) {
    asOurs(() => {});
    return host[MORPHED]?.[0] === disturbances;
}

/**
 * Makes all the edits, or none if the page is not as they expect.
 * @param {Tracked} host an element, or the comment that starts an island
 * @param {string} records
 */
export function edit(host, records) {
    const parts = ((host[MORPHED] ??= [])[1] ??= partsIn(isElement(host) ? host : (host.parentNode ?? document)));
    const lines = records.split("\n");
    /** @type {[node: any, name: string, value: string][]} */
    const edits = [];
    for (let at = 0; lines[at]; ) {
        const slots = slotsOf(parts, lines[at++]);
        if (!slots) return false;
        for (const [node, , name] of slots) {
            // A field's state depends on its content, and a kept subtree is not ours.
            if (dom(name ? node : node.parentNode).closest("textarea,select,[contenteditable],[data-fusion-keep]")) return false;
            edits.push([node, name, lines[at++]]);
        }
    }
    asOurs(() => {
        for (const [node, name, value] of edits) {
            if (name) changeAttribute(node, name, value === "<" ? null : value);
            else node.data = value;
        }
    });
    return true;
}

/**
 * Puts the clones after their models, and says whether those are as expected.
 * @param {Node} holder
 * @param {string} records
 * @param {(element: Element & Tracked, mark: string) => void} takeMark
 */
export function addClones(holder, records, takeMark) {
    const [parts, lines] = [partsIn(holder), records.split("\n")];
    const walker = document.createTreeWalker(holder);
    /** @type {any} */
    let model, last;
    for (let at = 0; lines[at]; ) {
        const head = lines[at];
        const slots = slotsOf(parts, head);
        if (!slots) return false;
        // The first slot is its mark.
        if (model !== slots[0][0]) model = last = slots[0][0];
        while (lines[at] === head) {
            /** @type {any} */
            let node = dom(model).cloneNode(true);
            let reached = 0;
            dom(last).after(node);
            last = walker.currentNode = node;
            at++;
            for (const slot of slots) {
                const name = slot[2];
                const value = lines[at++];
                for (; reached < slot[1]; reached++) node = walker.nextNode();
                if (!name) node.data = value;
                else if (name === rust.salt) takeMark(node, value);
                else if (value === "<") dom(node).removeAttribute(name);
                else dom(node).setAttribute(name, value);
            }
        }
    }
    return true;
}

/**
 * @param {Node} root
 * @returns {Parts}
 */
function partsIn(root) {
    return new Map(inside(root, "[key],[id]").map((element) => [element[SERIAL], element]));
}

/**
 * Where the values of a record go, if its part has just the nodes that it names.
 * @param {Parts} parts
 * @param {string} head the record's first line
 */
function slotsOf(parts, head) {
    const [serial, ...words] = head.split(" ");
    /** @type {any} */
    let node = parts.get(numberOf(serial));
    if (!node) return;
    const walker = document.createTreeWalker(node);
    /** @type {Slot[]} */
    const slots = [];
    let position = -1;
    for (const word of words) {
        if (word[0] === "=") {
            slots.push([node, position, word.slice(1)]);
            continue;
        }
        if (++position) node = walker.nextNode();
        if (!node || node[OWNED]) return;
        if (word !== (dom(node).localName ?? node.nodeName)) return;
    }
    if (!walker.nextNode()) return slots;
}
