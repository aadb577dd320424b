// @ts-check
// Puts the late parts of a page in their places. `script.rs` writes the calls, and sends this
// without its comments or line breaks, so every statement needs its semicolon.
{
  /** @typedef {[Comment, Comment]} Region */
  // Markup can hide a property of `document`, as `<img name="currentScript">` does.
  const ofDocument = (/** @type {string} */ name) => Reflect.get(Document.prototype, name, document);
  const nonce = ofDocument("currentScript").nonce;
  // Else a library has swapped this response in, perhaps while the document's own is still coming.
  const isParsing = ofDocument("readyState") == "loading", global = /** @type {any} */ (window), outer = global.$fusion;
  // A script that has been in a document with no window never runs, even from a closed shadow root.
  const inert = new Document(), limbo = inert.appendChild(inert.createElement("div"));
  /** @type {Map<string, Region>} */
  const regions = new Map();
  /** @type {WeakSet<Node>} The `tbody` elements that the parser added. */
  const implied = new WeakSet();
  /** @typedef {Map<ChildNode, HTMLScriptElement>} Scripts By their stand-ins, in order. */
  /** @type {Scripts} */
  const waiting = new Map(), deferred = new Map();
  /** @type {HTMLScriptElement | undefined} What the waiting scripts wait for. */
  let loading;
  /** @type {Element | undefined} Holds the script that the parser was last given again. */
  let holder;
  /** @type {DocumentFragment} */
  let content;

  const bind = (/** @type {ParentNode} */ root, /** @type {Set<string>} */ marks) => {
    const note = (/** @type {ChildNode} */ node, /** @type {string} */ name) => {
      const mark = name.slice(1), side = +(name[0] == "]"), region = regions.get(mark) ?? /** @type {any} */ ([]);
      if (!marks.has(mark) || region[side]) return;
      region[side] = node instanceof Comment ? node : new Comment();
      if (region[side] != node) node.replaceWith(region[side]);
      regions.set(mark, region);
    };
    const isShell = root == document, comments = isShell ? ofDocument("head") : root;
    const walker = ofDocument("createTreeWalker").call(document, comments, NodeFilter.SHOW_COMMENT);
    for (let node; (node = walker.nextNode()); ) note(node, node.data);
    const find = isShell ? ofDocument("querySelectorAll") : root.querySelectorAll;
    for (const node of find.call(root, "template[data-fusion]")) note(node, node.getAttribute("data-fusion"));
  };

  // No `Range` where it can be helped: each one slows every later change to the document.
  const extract = (/** @type {Region} */ [start, end]) => {
    const nodes = new DocumentFragment();
    if (start.parentNode == end.parentNode) {
      while (start.nextSibling && start.nextSibling != end) nodes.append(start.nextSibling);
      return nodes;
    }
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
    const parent = end.parentElement, [outermost] = path.split(">");
    const wrapper = path && content.querySelector(path);
    // A `select` that chose its first option by itself must choose again.
    const select = parent?.closest("select:not([multiple],[size])");
    const firstOption = () => /** @type {HTMLOptionElement?} */ (select?.querySelector("option:enabled"));
    const isDefault = firstOption()?.selected, elements = [...(wrapper || content).children];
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
    // htmx sets up only what it swapped in itself.
    if (!isParsing) for (const element of elements) element.isConnected && global.htmx?.process?.(element);
    end.parentNode?.dispatchEvent(new Event("fusion:part", { bubbles: true }));
  };

  const isModule = (/** @type {Element} */ script) => /^\s*module\s*$/i.test(script.getAttribute("type") ?? "");

  // By the standard's "prepare the script element". Any other script fires no `load` or `error`.
  const isClassic = (/** @type {Element} */ script) => {
    const [type, language, target, event] = ["type", "language", "for", "event"].map((name) => script.getAttribute(name));
    const types = /^(|\s*((text|application)\/(x-)?(java|ecma)script|text\/(javascript1\.[0-5]|jscript|livescript))\s*)$/i;
    const isForLoad = target == null || event == null || /^\s*window\s*,\s*onload(\(\))?\s*$/i.test(target + "," + event);
    return types.test(type ?? (language ? "text/" + language : "")) && isForLoad && !script.hasAttribute("nomodule");
  };

  const holdScripts = (/** @type {DocumentFragment} */ root) => {
    for (const script of root.querySelectorAll("script")) {
      if (!isClassic(script) && !/^\s*(module|importmap|speculationrules)\s*$/i.test(script.type)) continue;
      if (nonce && script.nonce != nonce) {
        console.error("fusion: a script in a deferred part lacks the page's nonce, and does not run", script);
        continue;
      }
      const standIn = new Comment(), isDeferred = isModule(script) || script.matches("[src][defer]");
      script.replaceWith(standIn);
      (isDeferred && !script.hasAttribute("async") ? deferred : waiting).set(standIn, script);
    }
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) holdScripts(shadowRoot);
  };

  // `strict-dynamic` would let any script run that this one adds.
  const disarm = (/** @type {DocumentFragment} */ content) => {
    limbo.append(content);
    while (limbo.firstChild) content.append(limbo.firstChild);
  };

  // In order, and each after those before it have loaded, as the parser runs them.
  const runScripts = () => {
    for (const [standIn, script] of waiting) {
      if (loading || holder) return;
      waiting.delete(standIn);
      if (!standIn.isConnected) continue;
      const isInOrder = script instanceof HTMLScriptElement && !script.hasAttribute("async");
      if (isInOrder) script.async = false;
      if (isInOrder && isClassic(script) && script.hasAttribute("src")) {
        loading = script;
        const goOn = () => loading == script && ((loading = undefined), runScripts());
        for (const type of ["load", "error"]) script.addEventListener(type, goOn);
      }
      standIn.replaceWith(script);
    }
  };

  // The parser will write the script of `region` into `next`. It runs only if that is still connected.
  const rerun = (/** @type {Region | undefined} */ region, /** @type {Element} */ next) => {
    const node = region?.[0].nextSibling;
    const isToRun = node == loading || (node instanceof Element ? isModule(node) || node.matches("[defer]") : node && deferred.has(node));
    if (!isParsing || !node?.isConnected || !isToRun) return next.remove();
    if (node == loading) loading = undefined;
    deferred.delete(node);
    node.replaceWith((holder = next));
    inert.adoptNode(node);
  };

  // Its sheets have loaded, but the links that are put in place may still have to.
  const dropWhenLoaded = (/** @type {Element} */ early, /** @type {DocumentFragment[]} */ contents) => {
    early.setAttribute("data-fusion", "loaded");
    const links = contents.flatMap((content) => [...content.querySelectorAll("link[rel~=stylesheet i][href]:not([disabled])")]);
    const ends = links.map((link) => new Promise((end) => ["load", "error"].forEach((type) => link.addEventListener(type, end))));
    Promise.race([Promise.all(ends), new Promise((end) => setTimeout(end, 3000))]).then(() => early.remove());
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
    insert: (region) => region[0].before(content),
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
  global.$fusion = (/** @type {number} */ count, /** @type {string[]} */ names, /** @type {string[][]} */ ...calls) => {
    const script = ofDocument("currentScript"), parent = script.parentNode, marks = new Set(names), contents = [];
    for (; contents.length < count; script.previousSibling.remove()) contents.push(script.previousSibling.content);
    if (script.previousSibling?.matches?.("div[data-fusion=sheets]")) dropWhenLoaded(script.previousSibling, contents);
    script.remove();
    holder?.replaceWith(...holder.childNodes);
    holder = undefined;
    runScripts();
    if (marks.size) for (const root of isFirst ? [document] : contents) bind(root, marks);
    isFirst = false;
    [...contents].reverse().forEach(holdScripts);
    if (nonce) contents.forEach(disarm);
    for (const [step, mark] of calls) {
      const body = step == "implied" && regions.get(mark)?.[0]?.parentNode?.parentNode;
      if (body) implied.add(body);
    }
    for (const [step, mark, other] of calls) {
      const found = regions.get(mark), region = found?.[0] && found[1] ? found : undefined;
      const takesContent = /^(replace|append|insert)$/.test(step);
      if (takesContent) content = contents.pop();
      if (step == "rerun") rerun(region, parent);
      else if (region) (steps[step] ?? steps.release)(region, other);
      if (step == "finish") {
        regions.forEach(steps.release);
        deferred.forEach((script, standIn) => waiting.set(standIn, script));
        if (!isParsing) global.$fusion = outer;
      } else if (!takesContent && !/^(move|rerun)$/.test(step)) regions.delete(mark);
    }
    runScripts();
  };
}
