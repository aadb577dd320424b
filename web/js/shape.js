// Checks that the parser has nested markup as it is written. `src/outline/shape.rs` says how that is.

import { childrenOf, dom, inside, isElement } from "./nodes.js";

/**
 * @param {Node} holder
 * @param {string} shape
 */
export function hasShape(holder, shape) {
    let at = 0;
    /** @type {(node: Node) => unknown} */
    const fits = (node) => {
        const sign = shape[at];
        if (!isElement(node)) return (at += +(sign === "t" && node instanceof Text && /[^\0- ]/.test(node.data))), true;
        // The parser adds these to a table that lacks them.
        if (sign !== "b" && /^(tbody|colgroup)$/.test(dom(node).localName)) return childrenOf(node).every(fits);
        at++;
        return (node instanceof HTMLElement ? "(bh" : "(bf").includes(sign) && childrenOf(node).every(fits) && shape[at++] === ")";
    };
    // A link in a link may stay there, and still end the outer one for what follows later.
    return childrenOf(holder).every(fits) && !shape[at] && !inside(holder, "a a").length;
}
