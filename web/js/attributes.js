// Changes the attributes whose markup has changed, and leaves the rest as others have set them.

import { WRITTEN, writtenValue } from "./changes.js";
import { attributeOf, dom } from "./nodes.js";

/** @typedef {import("./morph.js").Job} Job */
/** @typedef {import("./nodes.js").Tracked} Tracked */

/**
 * @param {Job} job
 * @param {Element & Tracked} old
 * @param {Element} node
 */
export function updateAttributes(job, old, node) {
    /** @type {Map<string, string | null> | undefined} */
    const written = old[WRITTEN];
    const [target, source] = [dom(old), dom(node)];
    for (const name of new Set([...target.getAttributeNames(), ...source.getAttributeNames(), ...(written?.keys() ?? [])])) {
        // The user opens and closes elements, and only the server knows the nonce.
        if (name === "open" ? job.isAdopting : name === "nonce" && attributeOf(node, name) === null) continue;
        if (job.isExact && name !== "open") written?.delete(name);
        const next = attributeOf(node, name);
        if (writtenValue(old, name) === next) continue;
        if (name === "open" && next === null && old instanceof HTMLDialogElement) {
            written?.delete(name);
            // Without this, a modal dialog would keep the page inert.
            job.last.push(() => old.close());
        } else {
            changeAttribute(old, name, next, source.getAttributeNode(name));
        }
        // The attribute is read only when the element is made.
        if (name === "muted" && old instanceof HTMLMediaElement) old.muted = next !== null;
    }
}

/**
 * @param {Element & Tracked} element
 * @param {string} name
 * @param {string | null} next
 * @param {Attr | null} [parsed] since `setAttribute` would refuse a name such as `@click`, and lose the namespace of `xlink:href`
 */
export function changeAttribute(element, name, next, parsed) {
    const [target, last, shown] = [dom(element), writtenValue(element, name), attributeOf(element, name)];
    element[WRITTEN]?.delete(name);
    if (next === null) target.removeAttribute(name);
    else if (parsed) target.setAttributeNode(/** @type {Attr} */ (parsed.cloneNode()));
    else target.setAttribute(name, next);
    if (last !== shown && (name === "class" || name === "style")) {
        (name === "class" ? keepClasses : keepStyles)(/** @type {any} */ (target), last ?? "", shown ?? "");
        element[WRITTEN]?.set(name, next);
    }
}

/**
 * Does again what someone else did to make the classes `last` into `shown`.
 * @param {HTMLElement} element
 * @param {string} last
 * @param {string} shown
 */
function keepClasses(element, last, shown) {
    const [before, after] = [last, shown].map((names) => /** @type {string[]} */ (names.match(/\S+/g) ?? []));
    for (const name of [...before, ...after]) {
        if (before.includes(name) !== after.includes(name)) element.classList.toggle(name, after.includes(name));
    }
}

/**
 * The same for styles, but for the properties that the markup has changed since.
 * @param {HTMLElement} element
 * @param {string} last
 * @param {string} shown
 */
function keepStyles({ style }, last, shown) {
    const [before, after] = [last, shown].map((cssText) => Object.assign(document.createElement("p").style, { cssText }));
    for (const name of [...before, ...after]) {
        const [was, is, next] = [before, after, style].map((it) => it.getPropertyValue(name));
        if (was !== is && was === next) style.setProperty(name, is, after.getPropertyPriority(name));
    }
}
