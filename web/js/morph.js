// Makes nodes on the page follow freshly parsed ones, changing as little as it can.

import { updateAttributes } from "./attributes.js";
import { asOurs, disturb, disturbances, observe, ownChildren } from "./changes.js";
import { MORPHED } from "./edits.js";
import { setHandlers } from "./events.js";
import { keepFieldState } from "./fields.js";
import { gather } from "./markup.js";
import { move } from "./moves.js";
import { KEEP, ON, OWNED, PLACE, SERIAL, attributeOf, childrenOf, contentOf, dom, inside, isElement, parentOf, siblings } from "./nodes.js";
import { pair, pairText, staying } from "./pairing.js";

/** @typedef {import("./nodes.js").Tracked} Tracked */
/**
 * @typedef {object} Job
 * @property {Set<Node>} withStubs
 * @property {boolean} isExact whether there is no last markup to compare with, so that the page is made equal to the new
 * @property {boolean} isAdopting
 * @property {boolean} isStale whether a stub did not fit, so that the whole markup is needed
 * @property {Map<Node, Node[]>} runs old nodes that are kept as they are, by the first of each run, which stands for it
 * @property {Map<Node, Tracked>} twins for a new element, the old one with its id
 * @property {Set<Node>} holding new nodes with such an element inside
 * @property {Set<Node>} robbed old nodes that such an element was taken out of
 * @property {Set<Node>} leftovers old nodes to remove once it is sure that nothing in them is needed
 * @property {Map<Node | null, Node[]>} refilled old nodes to empty then, which is quicker than to remove each child, with their new children
 * @property {(() => void)[]} last
 * @property {boolean} [hasMoved]
 * @property {(() => void) | void} [findTwins] it searches all the old nodes, so it waits for a new one with no match
 */

/** The markup that an editable element was last given. */
const CONTENT = Symbol();
/** @type {Set<(parent: Node, isAdopting: boolean) => void>} Each gets the parent of the nodes that were morphed. */
export const afterMorph = new Set();

/**
 * @param {Tracked} host an element, or the comment that starts an island
 * @param {Node | undefined} end the comment that ends the island
 * @param {import("./markup.js").Fresh} fresh
 * @param {boolean} isExact
 * @returns {boolean} false if it needs markup without stubs, now or at the next render
 */
export function morph(host, end, { holder, isAsWritten, isWhole, withStubs }, isExact) {
    const parent = /** @type {Tracked | null} */ (end ? host.parentNode : contentOf(host));
    if (!parent || !isWhole) return !parent;
    const [olds, root] = [end ? siblings(host.nextSibling, end) : childrenOf(host), dom(parent).getRootNode()];
    /** @type {Job} */
    const job = {
        withStubs, isExact, isAdopting: isExact && Boolean(end), isStale: false, last: [], refilled: new Map(),
        twins: new Map(), runs: new Map(), holding: new Set(), robbed: new Set(), leftovers: new Set(),
    };
    const notable = inside(holder, "[id],[autofocus],[contenteditable],[muted]");
    for (const element of notable) {
        if (attributeOf(element, "contenteditable") !== null) element[CONTENT] = dom(element).innerHTML;
        if (element instanceof HTMLMediaElement) element.muted = element.defaultMuted;
    }
    job.findTwins = () => findTwins(job, parent, olds, notable);
    observe(root);
    asOurs(() => {
        keepFieldState(job, /** @type {any} */ (host));
        arrange(job, parent, olds, childrenOf(holder), end);
        if (job.robbed.size) job.isStale ||= [...job.runs.values()].flat().some((node) => job.robbed.has(node));
        if (!job.isStale) removeLeftovers(job, root);
        for (const step of job.last) step();
        for (const step of afterMorph) step(parent, job.isAdopting);
    });
    // It may have been inside another widget.
    if (isExact) disturb();
    host[MORPHED] = [disturbances];
    const wantsFocus = notable.find((element) => dom(element).getRootNode() === root && attributeOf(element, "autofocus") !== null);
    if (wantsFocus) focusAtEnd(/** @type {any} */ (dom(wantsFocus)));
    return isAsWritten && !job.isStale;
}

/** @param {HTMLInputElement} field */
function focusAtEnd(field) {
    field.focus();
    if (field.selectionStart === 0) field.selectionStart = field.value.length;
}

/**
 * @param {Job} job
 * @param {Node} root
 */
function removeLeftovers({ leftovers, refilled }, root) {
    // Only a dialog that is closed before it leaves gives the focus back.
    for (const dialog of leftovers.size || refilled.size ? inside(root, "dialog:modal") : []) {
        for (let up = /** @type {Node | null} */ (dialog); up; up = parentOf(up)) {
            if (leftovers.has(up) || refilled.has(parentOf(up))) /** @type {any} */ (dialog).close();
        }
    }
    for (const [parent, nodes] of refilled) {
        const target = dom(/** @type {ParentNode} */ (parent));
        target.replaceChildren();
        // A call takes only so many arguments.
        while (nodes.length) target.append(...nodes.splice(0, 10000));
    }
    for (const node of leftovers) dom(/** @type {ChildNode} */ (node)).remove();
}

/**
 * Pairs the elements whose id is unique on both sides, wherever they stand.
 * @param {Job} job
 * @param {Node} parent
 * @param {Tracked[]} olds
 * @param {(Element & Tracked)[]} notable
 */
function findTwins(job, parent, olds, notable) {
    /** @param {(Element & Tracked)[]} elements */
    const byId = (elements) => {
        /** @type {Map<string, (Element & Tracked) | undefined>} */
        const found = new Map();
        for (const element of elements) {
            const id = attributeOf(element, "id");
            if (id) found.set(id, found.has(id) ? undefined : element);
        }
        return found;
    };
    const news = byId(notable);
    if (!news.size) return;
    const known = byId(olds.filter(isElement).flatMap((old) => [old, ...inside(old, "[id]")]));
    /** @param {Element} element A password must not reach a text field, even by its id. */
    const sortOf = (element) => `${dom(element).nodeName}${dom(element).namespaceURI}${attributeOf(element, "type") === "password"}`;
    for (const [id, element] of news) {
        const twin = known.get(id);
        if (!element || !twin || sortOf(twin) !== sortOf(element)) continue;
        let above = parentOf(twin);
        while (above && above !== parent && !above[OWNED] && !isKept(above)) above = parentOf(above);
        if (above !== parent) continue;
        job.twins.set(element, twin);
        for (let up = parentOf(element); up && !job.holding.has(up); up = parentOf(up)) job.holding.add(up);
    }
}

/** @param {Node} node */
function isKept(node) {
    return isElement(node) && attributeOf(node, KEEP) !== null;
}

/**
 * Makes `children`, which stand in `parent` before `end`, into `news`.
 * @param {Job} job
 * @param {Tracked} parent
 * @param {Tracked[]} children
 * @param {Tracked[]} news
 * @param {Node} [end]
 */
function arrange(job, parent, children, news, end) {
    const ours = ownChildren(parent, children, job.isExact);
    const isAll = !end && ours.length === children.length;
    const olds = gather(ours, news, job.runs);
    if (!olds) return void (job.isStale = true);
    gatherIslands(job, olds, news);
    const from = pair(job, olds, news);
    if (news.length === olds.length && from.every((old, index) => old === index)) {
        return news.forEach((node, index) => update(job, olds[index], node));
    }
    const stays = staying(job, from, olds);
    pairText(from, stays, olds, news);
    /** @type {(node: Node, index: number) => unknown} */
    const needsOld = (node, index) => from[index] >= 0 || takeTwin(job, node) || job.holding.has(node) || job.withStubs.has(node);
    if (isAll && !news.some(needsOld)) return void job.refilled.set(parent, news);

    const used = new Set(from);
    olds.forEach((old, index) => used.has(index) || job.leftovers.add(old));

    /** @type {(() => void)[]} */
    const steps = [];
    let next = 0;
    news.forEach((node, index) => {
        while (next < news.length && (next < index || !stays[next])) next++;
        const before = next < news.length ? olds[from[next]] : (end ?? null);
        const old = olds[from[index]] ?? takeTwin(job, node);
        if (old) {
            if (!stays[index]) for (const node of job.runs.get(old) ?? [old]) move(job, parent, node, before);
            if (old !== node) steps.push(() => update(job, old, node));
            return;
        }
        // Only a node that is on the page can take in another without resetting it.
        if (job.holding.has(node) && !isKept(node)) {
            const content = childrenOf(node);
            dom(/** @type {Element & Tracked} */ (node)).replaceChildren();
            steps.push(() => node[OWNED] || arrange(job, node, [], content));
        } else if (job.withStubs.has(node)) {
            return void (job.isStale = true);
        }
        dom(parent).insertBefore(node, before);
    });
    for (const step of steps) step();
}

/**
 * @param {Job} job
 * @param {Node} node
 */
function takeTwin(job, node) {
    job.findTwins = job.findTwins?.();
    const twin = job.twins.get(node);
    for (let up = /** @type {Node | null | undefined} */ (twin); up; up = parentOf(up)) job.robbed.add(up);
    if (twin) job.leftovers.delete(twin);
    return twin;
}

/**
 * An island that is there with the same props goes on as it is, as a run.
 * @param {Job} job
 * @param {Tracked[]} olds
 * @param {Tracked[]} news
 */
function gatherIslands({ runs }, olds, news) {
    olds.forEach((start, at) => {
        if (!start[OWNED] || isElement(start)) return;
        const end = olds.indexOf(start[OWNED], at);
        const first = news.findIndex((node) => !runs.has(node) && start.isEqualNode(node));
        const last = news.findIndex((node, index) => index > first && start[OWNED].isEqualNode(node));
        if (end < 0 || first < 0 || last < 0) return;
        runs.set(start, olds.splice(at, end - at + 1, start).flatMap((node) => runs.get(node) ?? [node]));
        news.splice(first, last - first + 1, start);
    });
}

/**
 * @param {Job} job
 * @param {Tracked} old
 * @param {Tracked} node
 */
function update(job, old, node) {
    if (old === node) return;
    if (!isElement(old) || !isElement(node)) {
        if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
        return;
    }
    // The user's edits stay until the markup's content changes.
    const content = node[CONTENT];
    const keepsEdits = content !== undefined && (job.isAdopting || old[CONTENT] === content) && dom(old).innerHTML !== content;
    for (const key of [SERIAL, PLACE, CONTENT]) if (old[key] !== node[key]) old[key] = node[key];
    setHandlers(old, node[ON]);
    if (isKept(old) && isKept(node)) return;
    keepFieldState(job, old);
    if (old instanceof HTMLMediaElement) loadNewSources(job, old);
    updateAttributes(job, old, node);
    if (old[OWNED] || keepsEdits) return;
    const [olds, news] = [childrenOf(old), childrenOf(node)];
    if (olds.length || news.length) arrange(job, /** @type {Tracked} */ (contentOf(old)), olds, news);
}

/**
 * A player reads its `source` elements only when it is told to.
 * @param {Job} job
 * @param {HTMLMediaElement} player
 */
function loadNewSources(job, player) {
    const sources = () => `${inside(player, "source").map((source) => source.outerHTML)}`;
    const before = sources();
    job.last.push(() => sources() === before || player.load());
}
