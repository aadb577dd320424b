// Decides which old node becomes which new one, among siblings, and which of them need not move.

import { writtenValue } from "./changes.js";
import { KEEP, PLACE, attributeOf, dom, isElement } from "./nodes.js";

/** @typedef {import("./morph.js").Job} Job */
/** @typedef {import("./nodes.js").Tracked} Tracked */

/** @param {Element} element */
function keyOf(element) {
    const id = writtenValue(/** @type {Element & Tracked} */ (element), "id");
    const key = attributeOf(element, "key");
    return id ? `#${id}` : key === null ? "" : `=${key}`;
}

/**
 * Only elements of one kind can become each other. What was typed must not reach another field.
 * @param {Element & Tracked} element
 * @param {boolean} ignoresPlace
 */
function kindOf(element, ignoresPlace) {
    const name = dom(element).nodeName;
    const identity = keyOf(element) || (/^(INPUT|TEXTAREA|SELECT)$/.test(name) ? `?${attributeOf(element, "name")}` : "");
    return `${name} ${element instanceof HTMLElement}${attributeOf(element, KEEP) === null}${ignoresPlace || element[PLACE]}${identity}`;
}

/**
 * @param {Job} job
 * @param {Tracked[]} olds
 * @param {Tracked[]} news
 * @returns {number[]} for each new node, the index of its old one, or -1
 */
export function pair({ runs, isExact }, olds, news) {
    const from = news.map(() => -1);
    /** @type {(old: Tracked, node: Tracked) => boolean} */
    const isAlike = (old, node) => {
        if (runs.has(old) || runs.has(node)) return old === node;
        if (isElement(old) && isElement(node) && keyOf(node)) return kindOf(old, isExact) === kindOf(node, isExact);
        return (isExact || old[PLACE] === node[PLACE]) && dom(old).isEqualNode(node);
    };
    let [start, oldEnd, newEnd] = [0, olds.length, news.length];
    while (start < oldEnd && start < newEnd && isAlike(olds[start], news[start])) from[start] = start++;
    while (start < oldEnd && start < newEnd && isAlike(olds[oldEnd - 1], news[newEnd - 1])) from[--newEnd] = --oldEnd;
    if (start === oldEnd || start === newEnd) return from;
    // Where all of a list is replaced, keys are enough, and they are quicker to read than kinds.
    const keys = new Set(olds.filter(isElement).map(keyOf)).add("");
    if (news.every((node) => isElement(node) && !keys.has(keyOf(node)))) return from;

    /** @type {Map<unknown, [number[], number[]]>} */
    const kinds = new Map();
    [olds, news].forEach((nodes, side) => {
        for (let index = start; index < (side ? newEnd : oldEnd); index++) {
            const node = nodes[index];
            const kind = runs.has(node) ? node : isElement(node) && kindOf(node, isExact);
            if (kind && !side && !kinds.has(kind)) kinds.set(kind, [[], []]);
            kinds.get(kind)?.[side].push(index);
        }
    });
    for (let [left, wanted] of kinds.values()) {
        for (let step = 0, clue; left.length && wanted.length && (clue = CLUES[step]); step++) {
            // With as many as before, a class or a text has changed, and nothing has moved.
            if (left.length === wanted.length && (step > 1 || left.length === 1)) break;
            /** @type {Map<string | null | undefined, number[]>} */
            const queues = new Map();
            for (const index of left.toReversed()) {
                const found = clue(dom(/** @type {Element & Tracked} */ (olds[index])));
                if (found) queues.get(found)?.push(index) ?? queues.set(found, [index]);
            }
            for (const index of wanted) from[index] = queues.get(clue(dom(/** @type {Element & Tracked} */ (news[index]))))?.pop() ?? -1;
            const taken = new Set(wanted.map((index) => from[index]));
            left = left.filter((index) => !taken.has(index));
            wanted = wanted.filter((index) => from[index] < 0);
        }
        wanted.forEach((index, nth) => (from[index] = left[nth] ?? -1));
    }
    return from;
}

/**
 * What tells elements of one kind apart, the surest first.
 * @type {((element: Element) => string | null | undefined)[]}
 */
const CLUES = [
    (element) => {
        const keyed = element.querySelector("[id],[key]");
        return keyed && keyOf(keyed);
    },
    (element) => {
        const field = element.matches("[name]") ? element : element.querySelector("[name]");
        const choice = field && dom(field).matches("[type=radio],[type=checkbox]") ? attributeOf(field, "value") : "";
        return field && `${attributeOf(field, "name")} ${choice} ${field === element || element.textContent}`;
    },
    (element) => (element.querySelector("[id],[key]") ? null : element.outerHTML),
    (element) => {
        const field = element.querySelector("[name]");
        return field && attributeOf(field, "name");
    },
    (element) => element.getAttribute("class"),
];

/**
 * The most nodes that are in order already: a heaviest increasing subsequence, where a run weighs its length.
 * @param {Job} job
 * @param {number[]} from
 * @param {Node[]} olds
 */
export function staying({ runs }, from, olds) {
    /** @typedef {[weight: number, index: number, previous?: Chain]} Chain */
    /** @type {Chain[]} A Fenwick tree over the old indexes, of the heaviest chains that end at them. */
    const chains = olds.map(() => [0, -1]);
    /** @param {number} end */
    const heaviestBefore = (end) => {
        /** @type {Chain} */
        let best = [0, -1];
        for (; end > 0; end &= end - 1) if (chains[end - 1][0] > best[0]) best = chains[end - 1];
        return best;
    };
    from.forEach((old, index) => {
        if (old < 0) return;
        const previous = heaviestBefore(old);
        /** @type {Chain} */
        const chain = [previous[0] + (runs.get(olds[old])?.length ?? 1), index, previous];
        for (let at = old; chains[at]; at |= at + 1) if (chain[0] >= chains[at][0]) chains[at] = chain;
    });
    const stays = from.map(() => false);
    for (let chain = heaviestBefore(olds.length); chain[2]; chain = chain[2]) stays[chain[1]] = true;
    return stays;
}

/**
 * Pairs the text and comments that stand between the same two nodes that stay.
 * @param {number[]} from
 * @param {boolean[]} stays
 * @param {Node[]} olds
 * @param {Node[]} news
 */
export function pairText(from, stays, olds, news) {
    if (!from.includes(-1)) return;
    const used = new Set(from);
    const fixed = new Set(from.filter((_, index) => stays[index]));
    let at = 0;
    news.forEach((node, index) => {
        if (stays[index]) at = from[index] + 1;
        if (from[index] >= 0 || isElement(node)) return;
        while (at < olds.length && !fixed.has(at) && (used.has(at) || isElement(olds[at]))) at++;
        if (at === olds.length || fixed.has(at)) return;
        if (node instanceof Text ? olds[at] instanceof Text : olds[at].isEqualNode(node)) {
            from[index] = at++;
            stays[index] = true;
        }
    });
}
