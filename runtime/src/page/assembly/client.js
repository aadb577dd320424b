// @ts-check
// Puts the late parts of a page in their places. `script.rs` writes the calls, and sends this
// without its comments or line breaks, so every statement needs its semicolon.
{
  /** @typedef {[Comment, Comment]} Region */
  // Markup can hide a property of `document`, as `<img name="currentScript">` does.
  const ofDocument = (/** @type {string} */ name) => Reflect.get(Document.prototype, name, document);
  const nonce = ofDocument("currentScript").nonce;
  /** @type {Map<string, Region>} */
  const regions = new Map();
  /** @type {WeakSet<Node>} The `tbody` elements that the parser added. */
  const implied = new WeakSet();
  /** @type {[Comment, HTMLScriptElement][]} Scripts that wait their turn, with their stand-ins. */
  const scripts = [];
  /** @type {DocumentFragment[]} */
  let contents = [];
  let isBlocked = false;

  const bind = (/** @type {Node} */ root, /** @type {Set<string>} */ marks) => {
    const walker = ofDocument("createTreeWalker").call(document, root, NodeFilter.SHOW_COMMENT);
    for (let node; (node = walker.nextNode()); ) {
      const mark = node.data.slice(1), region = regions.get(mark);
      if (!marks.has(mark)) continue;
      if (region) region[1] = node;
      else regions.set(mark, [node, node]);
      if (region) marks.delete(mark);
    }
  };

  const extract = (/** @type {Region} */ [start, end]) => {
    const range = new Range();
    range.setStartAfter(start);
    range.setEndBefore(end);
    return range.extractContents();
  };

  // Leaves one text node where the parser would have made one.
  const unlink = (/** @type {ChildNode} */ node) => {
    const before = node.previousSibling, after = node.nextSibling;
    node.remove();
    if (before instanceof Text && after instanceof Text) {
      before.appendData(after.data);
      after.remove();
    }
  };

  const isSection = (/** @type {Node} */ node) =>
    /^(CAPTION|COLGROUP|THEAD|TBODY|TFOOT)$/.test(node.nodeName) && !implied.has(node);

  // An added `tbody` starts at a row, and goes on until a section that was written.
  const regroup = (/** @type {Element} */ table) => {
    for (const body of [...table.children]) {
      if (!implied.has(body) || !body.parentNode) continue;
      for (let next; (next = body.nextSibling) && !isSection(next); ) {
        if (implied.has(next)) next.replaceWith(...next.childNodes);
        else body.append(next);
      }
      while (body.firstChild && body.firstChild.nodeName != "TR") body.before(body.firstChild);
      if (!body.firstChild) body.remove();
    }
  };

  const putInTable = (/** @type {Comment} */ end, /** @type {ChildNode[]} */ nodes) => {
    const parent = /** @type {Element} */ (end.parentNode);
    if (implied.has(parent) && nodes.some(isSection)) {
      const rest = parent.cloneNode();
      implied.add(rest);
      while (end.nextSibling) rest.appendChild(end.nextSibling);
      parent.after(end, rest);
    }
    const isInBody = implied.has(/** @type {Node} */ (end.parentNode));
    for (const node of nodes) end.before(...(isInBody && implied.has(node) ? node.childNodes : [node]));
    const table = parent.closest("table");
    if (table) regroup(table);
  };

  // `path` names the elements that the content is wrapped in, so that it parsed as it would in place.
  const put = (/** @type {Comment} */ end, /** @type {string} */ path) => {
    const content = contents[0], parent = end.parentElement, [outermost] = path.split(">");
    const wrapper = path && content.querySelector(path);
    // A `select` that chose its first option by itself must choose again.
    const select = parent?.closest("select:not([multiple],[size])");
    const firstOption = () => /** @type {HTMLOptionElement?} */ (select?.querySelector("option:enabled"));
    const isDefault = firstOption()?.selected;
    if (wrapper) {
      const nodes = [...wrapper.childNodes];
      wrapper.closest(outermost)?.remove();
      if (path == "table" && parent) putInTable(end, nodes);
      else for (const node of nodes) end.before(node);
      // The parser has moved out what cannot stand there.
      parent?.closest(outermost)?.[outermost == "table" ? "before" : "after"](content);
    } else end.before(content);
    const option = isDefault && !select?.querySelector("[selected]") && firstOption();
    if (option) option.selected = true;
    end.parentNode?.dispatchEvent(new Event("fusion:part", { bubbles: true }));
  };

  const holdScripts = (/** @type {DocumentFragment} */ root) => {
    for (const script of root.querySelectorAll("script")) {
      if (!/^(|module|importmap|speculationrules|.*(java|ecma|j|live)script.*)$/i.test(script.type.trim())) continue;
      if (nonce && script.nonce != nonce) {
        console.error("fusion: a script in a deferred part lacks the page's nonce, and does not run", script);
        continue;
      }
      const standIn = new Comment();
      script.replaceWith(standIn);
      scripts.push([standIn, script]);
    }
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) holdScripts(shadowRoot);
  };

  // `strict-dynamic` would let any script run that this one adds. A script that has been in a
  // document with no window never runs, even from a closed shadow root.
  const disarm = (/** @type {DocumentFragment} */ content) => {
    const inert = new Document(), holder = inert.appendChild(inert.createElement("div"));
    holder.append(content);
    while (holder.firstChild) content.append(holder.firstChild);
  };

  // In order, and each after those before it have loaded, as the parser runs them.
  const runScripts = () => {
    for (let next; !isBlocked && (next = scripts.shift()); ) {
      const [standIn, script] = next;
      if (standIn.isConnected && script.matches("[src]:not([async],[defer],[nomodule],[type=module])")) {
        isBlocked = true;
        for (const type of ["load", "error"]) script.addEventListener(type, () => ((isBlocked = false), runScripts()));
      }
      standIn.replaceWith(script);
    }
  };

  /** @type {Record<string, (region: Region, other: string) => unknown>} */
  const steps = {
    replace(region, path) {
      extract(region);
      region[0].after(region[1]);
      put(region[1], path);
    },
    append(region, path) {
      const seam = new Comment();
      region[1].before(seam);
      put(region[1], path);
      unlink(seam);
    },
    insert: (region) => region[0].before(contents[0]),
    move(region, next) {
      const start = regions.get(next)?.[0];
      if (!start) return;
      const content = extract(region);
      region.forEach(unlink);
      start.before(region[0], content, region[1]);
    },
    remove: (region) => (extract(region), region.forEach(unlink)),
    release: (region) => region.forEach(unlink),
  };

  let isFirst = true;
  /** @type {any} */ (window).$fusion = (
    /** @type {number} */ count, /** @type {string[]} */ names, /** @type {string[][]} */ ...calls
  ) => {
    const script = ofDocument("currentScript"), marks = new Set(names);
    for (contents = []; count--; script.previousSibling.remove()) contents.unshift(script.previousSibling.content);
    script.remove();
    if (marks.size) for (const root of isFirst ? [document] : contents) bind(root, marks);
    isFirst = false;
    contents.forEach(holdScripts);
    if (nonce) contents.forEach(disarm);
    for (const [step, mark] of calls) {
      const body = step == "implied" && regions.get(mark)?.[0].parentNode?.parentNode;
      if (body) implied.add(body);
    }
    for (const [step, mark, other] of calls) {
      const region = regions.get(mark);
      if (region) (steps[step] ?? steps.release)(region, other);
      if (/^(replace|append|insert)$/.test(step)) contents.shift();
      else if (step == "finish") regions.forEach(steps.release);
      else if (step != "move") regions.delete(mark);
    }
    runScripts();
  };
}
