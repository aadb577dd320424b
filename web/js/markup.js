// Parses what Rust has rendered, and finds the nodes that its stubs stand for.
//
// Rust marks each element that has handlers, a key or a place of its own with one attribute, named by a secret salt.
// It is taken off before the element reaches the page, so nothing there can copy it.

import { addClones } from "./edits.js";
import { numberOf, rust, setHandlers } from "./events.js";
import { PLACE, SERIAL, attributeOf, contentOf, dom, inside, isElement, parentOf } from "./nodes.js";
import { hasShape } from "./shape.js";

/** @typedef {import("./nodes.js").Tracked} Tracked */
/**
 * @typedef {object} Fresh
 * @property {Node} holder has the new nodes
 * @property {boolean} isAsWritten whether the parser has left every node where the markup has it
 * @property {boolean} isWhole whether every stub and every model can stand for what is left out
 * @property {Set<Node>} withStubs the stubs, and the nodes around them
 */

/** The words of a stub's mark, as `src/outline/run.rs` writes them. */
const RUN = Symbol();

/**
 * @param {Node | undefined} host where the markup will stand: an element, or the comment that starts an island
 * @param {string} markup
 * @param {number} stubs how many stubs it has, each for a run of nodes that are on the page already
 * @param {string} shape the tree that it is written as
 * @param {string} clones the records of the parts that are left out
 * @param {boolean} isLoose whether no widget will free the handlers
 * @returns {Fresh}
 */
export function parse(host, markup, stubs, shape, clones, isLoose) {
    const parent = host instanceof Comment ? host.parentNode : host;
    const template = document.createElement("template");
    const context = dom(isElement(parent) ? parent : template);
    // A template's document has no window, so it loads no picture and runs no code.
    const element = template.content.ownerDocument.createElementNS(context.namespaceURI, context.localName);
    element.innerHTML = markup;
    const [holder, withStubs] = [contentOf(element), new Set()];
    /** @type {(element: Element & Tracked, mark: string) => void} */
    const takeMark = (element, mark) => {
        const words = mark.split("\t");
        if (words[0]) element[SERIAL] = numberOf(words[0]);
        if (words[1] === "=") {
            element[RUN] = words;
            for (let up = /** @type {Node | null} */ (element); up; up = parentOf(up)) withStubs.add(up);
            return;
        }
        if (words[1]) element[PLACE] = words[1];
        if (words[2]) setHandlers(element, words);
        for (let at = 3; isLoose && words[at]; at += 2) rust.loose.register(words, numberOf(words[at]));
    };
    /** @param {Node} parent */
    const takeMarks = (parent) => {
        // An inert document reads elements there, whose sheets and pictures would load on the page.
        for (const element of inside(parent, "noscript")) element.textContent += "";
        for (const element of inside(parent, `template,[${rust.salt}]`)) {
            const mark = attributeOf(element, rust.salt);
            dom(element).removeAttribute(rust.salt);
            if (mark) takeMark(element, mark);
            if (element instanceof HTMLTemplateElement) takeMarks(element.content);
        }
    };
    takeMarks(holder);
    const isAsWritten = hasShape(holder, shape);
    const isWhole = isAsWritten ? !clones || addClones(holder, clones, takeMark) : !stubs && !clones;
    return { holder, isAsWritten, isWhole, withStubs };
}

/**
 * Finds the run of `olds` that each stub stands for, and adds it to `runs`. Its first node then stands
 * for it on both sides, so that the rest of a morph does no work for each unchanged row.
 * @param {Tracked[]} olds
 * @param {Tracked[]} news gets that node in place of the stub
 * @param {Map<Node, Node[]>} runs
 * @returns {Tracked[] | undefined} `olds` without the rest of each run, or nothing if a run is not as it was
 */
export function gather(olds, news, runs) {
    /** @type {Map<number | undefined, number>} */
    const stubs = new Map();
    news.forEach((node, index) => node[RUN] && stubs.set(node[SERIAL], index));
    if (!stubs.size) return olds;
    const nodes = [];
    for (let at = 0; at < olds.length; at++) {
        const start = at;
        const index = stubs.get(olds[at][SERIAL]) ?? -1;
        nodes.push(olds[at]);
        if (!stubs.delete(olds[at][SERIAL])) continue;
        const [last, checksum] = /** @type {string[]} */ (news[index][RUN]).slice(2).map(numberOf);
        let sum = 0;
        do {
            if (at === olds.length) return;
            if (olds[at][SERIAL]) sum = (sum * 31 + olds[at][SERIAL]) >>> 0;
        } while (olds[at][SERIAL] !== last && ++at);
        if (sum !== checksum) return;
        news[index] = olds[start];
        runs.set(olds[start], olds.slice(start, at + 1));
    }
    if (!stubs.size) return nodes;
}
