// Makes nodes on the page equal to freshly parsed ones, changing as little as it can.
//
// A form's fields hide its properties of the same name, so this reads no `id`, `attributes` or `remove`.

/**
 * @typedef {object} Fresh
 * @property {ParentNode} holder has the new nodes
 * @property {boolean} isWhole whether every stub survived parsing
 * @property {Set<Node>} withStubs the stubs, and the nodes around them
 * @property {(olds: Node[], news: Node[], runs: Map<Node, Node[]>) => Node[] | undefined} gather
 * @property {(old: Node, fresh: Node) => void} carry gives an old node the handlers of a new one
 * @property {(change: () => void) => void} quietly
 */
/**
 * @typedef {object} Job
 * @property {Fresh} fresh
 * @property {boolean} isAdopting
 * @property {boolean} isStale whether a stub did not fit, so that the whole markup is needed
 * @property {Map<Node, Node[]>} runs old nodes that are kept as they are, by the first of each run, which stands for it
 * @property {Map<Node, Element>} twins for a new element, the old one with its id
 * @property {Set<Node>} holding new nodes with such an element inside
 * @property {Set<Node>} robbed old nodes that such an element was taken out of
 * @property {Set<Node>} leftovers old nodes to remove once it is sure that nothing in them is needed
 * @property {[Node, Node[]][]} refilled old nodes to empty then, which is quicker than to remove each child, with their new children
 * @property {(() => void)[]} last
 * @property {boolean} [hasMoved]
 * @property {(() => void) | void} [findTwins] it searches all the old nodes, so it waits for a new one with no match
 */
/** @typedef {Node & { [OWNED]?: unknown, [OPEN]?: boolean }} Tracked */

/** On the host of a widget. On the comment that starts an island, it is the comment that ends it. */
const OWNED = Symbol.for("fusion.owned");
/** Whether the markup last said `open`. */
const OPEN = Symbol();
const KEEP = "data-fusion-keep";

/**
 * @param {Node} node
 * @returns {node is Element}
 */
const isElement = (node) => node.nodeType === 1;

/**
 * @param {Node} place an element, or the comment that starts an island
 * @param {Node | undefined} end the comment that ends the island
 * @param {Fresh} fresh
 * @param {boolean} isAdopting
 * @returns {boolean} false if it needs markup without stubs
 */
export function morph(place, end, fresh, isAdopting) {
    const parent = end ? place.parentNode : contentOf(place);
    if (!parent || !fresh.isWhole) return !parent;
    const olds = siblings(end ? place.nextSibling : parent.firstChild, end);
    /** @type {Job} */
    const job = {
        fresh, isAdopting, isStale: false, refilled: [], last: [], twins: new Map(),
        runs: new Map(), holding: new Set(), robbed: new Set(), leftovers: new Set(),
    };
    const notable = [...fresh.holder.querySelectorAll("[id],[autofocus],details,dialog")];
    for (const element of notable) {
        if (element.matches("details,dialog")) /** @type {Tracked} */ (element)[OPEN] = element.hasAttribute("open");
    }
    job.findTwins = () => findTwins(job, parent, olds, notable);
    fresh.quietly(() => {
        withFormState(job, place, () => arrange(job, parent, olds, siblings(fresh.holder.firstChild), end));
        if (job.robbed.size) job.isStale ||= [...job.runs.values()].flat().some((node) => job.robbed.has(node));
        if (!job.isStale) {
            for (const [parent, nodes] of job.refilled) {
                parent.textContent = "";
                // A call takes only so many arguments.
                while (nodes.length) /** @type {ParentNode} */ (parent).append(...nodes.splice(0, 10000));
            }
            for (const node of job.leftovers) node.parentNode?.removeChild(node);
        }
        for (const step of job.last) step();
    });
    const wantsFocus = notable.find((element) => element.getRootNode() === parent.getRootNode() && element.hasAttribute("autofocus"));
    /** @type {HTMLElement | undefined} */ (wantsFocus)?.focus();
    return !job.isStale;
}

/** @param {Node} node */
export function contentOf(node) {
    return node instanceof HTMLTemplateElement ? node.content : node;
}

/**
 * @param {Node | null} node
 * @param {Node} [end]
 */
function siblings(node, end) {
    const nodes = [];
    for (; node && node !== end; node = node.nextSibling) nodes.push(node);
    return nodes;
}

/**
 * Pairs the elements whose id is unique on both sides, wherever they stand.
 * @param {Job} job
 * @param {Node} parent
 * @param {Node[]} olds
 * @param {Element[]} notable
 */
function findTwins(job, parent, olds, notable) {
    /** @param {Element[]} elements */
    const byId = (elements) => {
        /** @type {Map<string, Element | undefined>} */
        const found = new Map();
        for (const element of elements) {
            const id = element.getAttribute("id");
            if (id) found.set(id, found.has(id) ? undefined : element);
        }
        return found;
    };
    const news = byId(notable);
    if (!news.size) return;
    const known = byId(olds.filter(isElement).flatMap((old) => [old, ...old.querySelectorAll("[id]")]));
    for (const [id, element] of news) {
        const twin = known.get(id);
        if (!element || !twin || twin.nodeName !== element.nodeName || twin.namespaceURI !== element.namespaceURI) continue;
        /** @type {Tracked | null} */
        let above = twin.parentNode;
        while (above && above !== parent && !above[OWNED] && !(isElement(above) && above.hasAttribute(KEEP))) above = above.parentNode;
        if (above !== parent) continue;
        job.twins.set(element, twin);
        for (let up = element.parentNode; up && !job.holding.has(up); up = up.parentNode) job.holding.add(up);
    }
}

/**
 * Makes `olds`, which stand in `parent` before `end`, into `news`.
 * @param {Job} job
 * @param {Node} parent
 * @param {Node[]} olds
 * @param {Node[]} news
 * @param {Node} [end]
 */
function arrange(job, parent, olds, news, end) {
    const gathered = job.fresh.gather(olds, news, job.runs);
    if (!gathered) return void (job.isStale = true);
    olds = gathered;
    gatherIslands(job, olds, news);
    const from = pair(job, olds, news);
    if (news.length === olds.length && from.every((old, index) => old === index)) {
        return news.forEach((node, index) => update(job, olds[index], node));
    }
    const stays = staying(job, from, olds);
    pairText(from, stays, olds, news);
    /** @type {(node: Node, index: number) => unknown} */
    const needsOld = (node, index) => from[index] >= 0 || takeTwin(job, node) || job.holding.has(node) || job.fresh.withStubs.has(node);
    if (!end && !news.some(needsOld)) return void job.refilled.push([parent, news]);

    const used = new Set(from);
    olds.forEach((old, index) => used.has(index) || job.leftovers.add(old));

    /** @type {(() => void)[]} */
    const inside = [];
    let next = 0;
    news.forEach((node, index) => {
        while (next < news.length && (next < index || !stays[next])) next++;
        const before = next < news.length ? olds[from[next]] : (end ?? null);
        const old = olds[from[index]] ?? takeTwin(job, node);
        if (old) {
            if (!stays[index]) for (const node of job.runs.get(old) ?? [old]) move(job, parent, node, before);
            if (old !== node) inside.push(() => update(job, old, node));
            return;
        }
        // Only a node that is on the page can take in another without resetting it.
        if (job.holding.has(node) && isElement(node) && !node.hasAttribute(KEEP)) {
            const children = siblings(node.firstChild);
            node.textContent = "";
            inside.push(() => /** @type {Tracked} */ (node)[OWNED] || arrange(job, node, [], children));
        } else if (job.fresh.withStubs.has(node)) {
            return void (job.isStale = true);
        }
        parent.insertBefore(node, before);
    });
    for (const step of inside) step();
}

/**
 * @param {Job} job
 * @param {Node} node
 */
function takeTwin(job, node) {
    job.findTwins = job.findTwins?.();
    const twin = job.twins.get(node);
    for (let up = /** @type {Node | null | undefined} */ (twin); up; up = up.parentNode) job.robbed.add(up);
    if (twin) job.leftovers.delete(twin);
    return twin;
}

/**
 * An island that is there with the same props goes on as it is, as a run.
 * @param {Job} job
 * @param {Tracked[]} olds
 * @param {Node[]} news
 */
function gatherIslands({ runs }, olds, news) {
    olds.forEach((start, at) => {
        if (!start[OWNED] || isElement(start)) return;
        const end = olds.indexOf(/** @type {Node} */ (start[OWNED]), at);
        const first = news.findIndex((node) => !runs.has(node) && node.isEqualNode(start));
        const last = news.findIndex((node, index) => index > first && node.isEqualNode(olds[end]));
        if (first < 0 || last < 0) return;
        runs.set(start, olds.splice(at, end - at + 1, start).flatMap((node) => runs.get(node) ?? [node]));
        news.splice(first, last - first + 1, start);
    });
}

/** @param {Element} element */
function keyOf(element) {
    const id = element.getAttribute("id");
    const key = element.getAttribute("key");
    return id ? `#${id}` : key === null ? "" : `=${key}`;
}

/**
 * Only elements of one kind can become each other. What was typed must not reach another field.
 * @param {Element} element
 */
function kindOf(element) {
    const name = element.nodeName;
    const identity = keyOf(element) || (/^(INPUT|TEXTAREA|SELECT)$/.test(name) ? `?${element.getAttribute("name")}` : "");
    return `${name} ${element instanceof HTMLElement}${element.hasAttribute(KEEP)}${identity}`;
}

/**
 * @param {Job} job
 * @param {Node[]} olds
 * @param {Node[]} news
 * @returns {number[]} for each new node, the index of its old one, or -1
 */
function pair({ runs }, olds, news) {
    const from = news.map(() => -1);
    /** @type {(old: Node, node: Node) => boolean} */
    const isAlike = (old, node) => {
        if (runs.has(old) || runs.has(node)) return old === node;
        return isElement(old) && isElement(node) && keyOf(node) ? kindOf(old) === kindOf(node) : old.isEqualNode(node);
    };
    let [start, oldEnd, newEnd] = [0, olds.length, news.length];
    while (start < oldEnd && start < newEnd && isAlike(olds[start], news[start])) from[start] = start++;
    while (start < oldEnd && start < newEnd && isAlike(olds[oldEnd - 1], news[newEnd - 1])) from[--newEnd] = --oldEnd;
    if (start === oldEnd || start === newEnd) return from;

    /** @type {Map<unknown, [number[], number[]]>} */
    const kinds = new Map();
    [olds, news].forEach((nodes, side) => {
        for (let index = start; index < (side ? newEnd : oldEnd); index++) {
            const node = nodes[index];
            const kind = runs.has(node) ? node : isElement(node) && kindOf(node);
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
                const found = clue(/** @type {Element} */ (olds[index]));
                if (found) queues.get(found)?.push(index) ?? queues.set(found, [index]);
            }
            for (const index of wanted) from[index] = queues.get(clue(/** @type {Element} */ (news[index])))?.pop() ?? -1;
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
        const choice = field?.matches("[type=radio],[type=checkbox]") ? field.getAttribute("value") : "";
        return field && `${field.getAttribute("name")} ${choice} ${field === element || element.textContent}`;
    },
    (element) => (element.querySelector("[id],[key]") ? null : element.outerHTML),
    (element) => element.querySelector("[name]")?.getAttribute("name"),
    (element) => element.getAttribute("class"),
];

/**
 * The most nodes that are in order already: a heaviest increasing subsequence, where a run weighs its length.
 * @param {Job} job
 * @param {number[]} from
 * @param {Node[]} olds
 */
function staying({ runs }, from, olds) {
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
function pairText(from, stays, olds, news) {
    if (!from.includes(-1)) return;
    const used = new Set(from);
    const fixed = new Set(from.filter((_, index) => stays[index]));
    let at = 0;
    news.forEach((node, index) => {
        if (stays[index]) at = from[index] + 1;
        if (from[index] >= 0 || isElement(node)) return;
        while (at < olds.length && !fixed.has(at) && (used.has(at) || isElement(olds[at]))) at++;
        if (at === olds.length || fixed.has(at)) return;
        if (node.nodeType === 3 ? olds[at].nodeType === 3 : olds[at].isEqualNode(node)) {
            from[index] = at++;
            stays[index] = true;
        }
    });
}

/**
 * @param {Job} job
 * @param {Node & { moveBefore?: (node: Node, before: Node | null) => void }} parent
 * @param {Node} node
 * @param {Node | null} before
 */
function move(job, parent, node, before) {
    if (!job.hasMoved) job.last.push(rememberFocus());
    job.hasMoved = true;
    if (parent.moveBefore && parent.isConnected && node.isConnected) return parent.moveBefore(node, before);
    for (const [element, [left, top]] of scrolled) {
        if (node.contains(element)) job.last.push(() => element.scrollTo({ left, top, behavior: "instant" }));
    }
    parent.insertBefore(node, before);
}

/**
 * Where each element was last scrolled to. To ask it during a morph would lay the page out each time.
 * @type {Map<Element, [number, number]>}
 */
const scrolled = new Map();
globalThis.document?.addEventListener("scroll", ({ target }) => {
    for (const element of scrolled.keys()) if (!element.isConnected) scrolled.delete(element);
    if (target instanceof Element) scrolled.set(target, [target.scrollLeft, target.scrollTop]);
}, true);

/** Gives a function that puts the focus and the selection back. */
function rememberFocus() {
    const focused = document.activeElement;
    const selection = getSelection();
    const isField = focused?.matches("input,textarea");
    const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = (!isField && selection) || {};
    return () => {
        if (focused instanceof HTMLElement && focused.isConnected && document.activeElement !== focused) focused.focus({ preventScroll: true });
        if (!anchorNode?.isConnected || !focusNode?.isConnected) return;
        if (selection?.anchorNode === anchorNode && selection.focusNode === focusNode) return;
        /** @type {(node: Node, offset: number) => number} */
        const within = (node, offset) => Math.min(offset, node.nodeValue?.length ?? node.childNodes.length);
        selection?.setBaseAndExtent(anchorNode, within(anchorNode, anchorOffset), focusNode, within(focusNode, focusOffset));
    };
}

/**
 * @param {Job} job
 * @param {Tracked} old
 * @param {Tracked} node
 * @param {boolean} [isEqual] whether it is known that their markup is the same
 */
function update(job, old, node, isEqual) {
    if (old === node) return;
    if (!isElement(old) || !isElement(node)) {
        if (old.nodeValue !== node.nodeValue) old.nodeValue = node.nodeValue;
        return;
    }
    job.fresh.carry(old, node);
    if (old.hasAttribute(KEEP) && node.hasAttribute(KEEP)) return;
    const isHost = /** @type {Tracked} */ (old)[OWNED];
    const isPlain = !isHost && contentOf(old) === old && !(OPEN in node);
    if (isPlain && (isEqual || (!job.fresh.withStubs.has(node) && old.isEqualNode(node)))) return updateEqual(job, old, node);
    withFormState(job, old, () => {
        updateAttributes(job, old, node);
        if (isHost) return;
        const [parent, first] = [contentOf(old), contentOf(node).firstChild];
        const only = parent.firstChild;
        if (only?.nodeType === 3 && first?.nodeType === 3 && !only.nextSibling && !first.nextSibling) update(job, only, first);
        else if (only || first) arrange(job, parent, siblings(only), siblings(first));
    });
}

/**
 * The children of equal elements need no pairing, but they may have new handlers.
 * @param {Job} job
 * @param {Node} parent
 * @param {Node} fresh
 */
function updateEqual(job, parent, fresh) {
    /** @type {unknown} */
    let islandEnd;
    /** @type {Tracked | null} */
    let old = parent.firstChild;
    for (let node = fresh.firstChild; old && node; old = old.nextSibling, node = node.nextSibling) {
        if (old.nodeType === 8) islandEnd = old === islandEnd ? undefined : (islandEnd ?? old[OWNED]);
        else if (!islandEnd) update(job, old, node, true);
    }
}

/**
 * @param {Job} job
 * @param {Element & Tracked} old
 * @param {Element & Tracked} node
 */
function updateAttributes(job, old, node) {
    // The user opens and closes these, so `open` follows the markup only when the markup changes.
    const isOpenKept = node[OPEN] !== undefined && (old[OPEN] === node[OPEN] || job.isAdopting);
    if (node[OPEN] !== undefined) old[OPEN] = node[OPEN];
    for (const name of old.getAttributeNames()) {
        if (!node.hasAttribute(name) && !(isOpenKept && name === "open")) old.removeAttribute(name);
    }
    for (const name of node.getAttributeNames()) {
        if (old.getAttribute(name) === node.getAttribute(name) || (isOpenKept && name === "open")) continue;
        // `setAttribute` would refuse a name such as `@click`, and lose the namespace of `xlink:href`.
        old.setAttributeNode(/** @type {Attr} */ (node.getAttributeNode(name)?.cloneNode()));
    }
}

/**
 * Runs `change`. A field then shows what its markup says if that has changed, and else what it showed.
 * @param {Job} job
 * @param {Node} field
 * @param {() => void} change
 */
function withFormState(job, field, change) {
    if (field instanceof HTMLInputElement) {
        const [value, checked] = [field.getAttribute("value"), field.defaultChecked];
        change();
        if (checked !== field.defaultChecked) field.checked = field.defaultChecked;
        const isTyped = !/^(checkbox|radio|file)$/.test(field.type);
        if (isTyped && value !== field.getAttribute("value") && field.value !== field.defaultValue) field.value = field.defaultValue;
    } else if (field instanceof HTMLTextAreaElement) {
        const text = field.defaultValue;
        change();
        job.last.push(() => text === field.defaultValue || field.value === field.defaultValue || (field.value = field.defaultValue));
    } else if (field instanceof HTMLSelectElement) {
        /** @param {(option: HTMLOptionElement) => boolean} test */
        const values = (test) => [...field.options].filter(test).map((option) => option.value);
        const [marked, chosen] = [values((option) => option.defaultSelected), values((option) => option.selected)];
        const byDefault = marked.length || field.multiple ? marked : values((option) => !option.disabled).slice(0, 1);
        change();
        job.last.push(() => {
            const isUsers = `${chosen}` !== `${byDefault}` && `${marked}` === `${values((option) => option.defaultSelected)}`;
            const keeps = isUsers && (field.multiple || values((option) => chosen.includes(option.value)).length > 0);
            for (const option of field.options) option.selected = keeps ? chosen.includes(option.value) : option.defaultSelected;
        });
    } else {
        change();
    }
}
