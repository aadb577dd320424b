// @ts-check
// Reloads the page when `fusionc watch` has something newer to show, and keeps what the user did in it.
(() => {
  /** @typedef {[identity: string, index: number]} Place */
  /**
   * @typedef {object} Kept
   * @property {Place} place
   * @property {string} [value]
   * @property {boolean} [checked]
   * @property {string[]} [selected]
   * @property {string} [markup]
   * @property {boolean} [open]
   * @property {[left: number, top: number]} [scroll]
   * @property {[start: number | null, end: number | null]} [focus]
   */

  /** How long to go on looking for elements that the page's own scripts add, in milliseconds. */
  const PATIENCE = 2000;
  let version = document.currentScript?.dataset.version;
  const storageKey = `fusionc ${location.pathname}${location.search}`;
  // A notice stands in for the page, whose state waits for its return.
  const isNotice = document.getElementById("fusionc-notice") !== null;
  /** The elements whose state the user has changed, where the DOM has no default to compare with. */
  const touched = new WeakSet();
  /** @type {Kept[]} */
  let missing = [];

  /**
   * What an element is known by in the next version of the page, in which others may come and go.
   * @param {Element} element
   */
  function identity(element) {
    const isChoice = element.matches("[type=checkbox], [type=radio]");
    const name = element.getAttribute("name");
    const byName = name && `${name}=${isChoice ? element.getAttribute("value") : ""}`;
    const byKind = element.getAttribute("type") ?? element.getAttribute("href");
    return `${element.localName} ${byName || (element.id && `#${element.id}`) || byKind}`;
  }

  function elementsByIdentity() {
    /** @type {Map<string, Element[]>} */
    const groups = new Map();
    for (const element of document.querySelectorAll("*")) {
      const key = identity(element);
      groups.get(key)?.push(element) ?? groups.set(key, [element]);
    }
    return groups;
  }

  /**
   * What differs from the markup. The rest is left to the new markup, which may have been edited.
   * @param {Element} element
   */
  function stateOf(element) {
    /** @type {Omit<Kept, "place">} */
    const state = {};
    const field = /** @type {HTMLInputElement} */ (element);
    if (element instanceof HTMLSelectElement) {
      const options = [...element.options];
      const isPreset = options.some((option) => option.defaultSelected) || element.type !== "select-one";
      const differs = isPreset
        ? options.some((option) => option.selected !== option.defaultSelected)
        : element.selectedIndex > 0;
      if (differs) state.selected = [...element.selectedOptions].map((option) => option.value);
    } else if (element.matches("input[type=checkbox], input[type=radio]")) {
      if (field.checked !== field.defaultChecked) state.checked = field.checked;
    } else if (element.matches("textarea, input:not([type=file])")) {
      if (field.value !== field.defaultValue) state.value = field.value;
    } else if (touched.has(element)) {
      if (element instanceof HTMLDetailsElement) state.open = element.open;
      else state.markup = element.innerHTML;
    }
    if (element.scrollLeft || element.scrollTop) state.scroll = [element.scrollLeft, element.scrollTop];
    if (element === document.activeElement && element !== document.body) {
      state.focus = [field.selectionStart ?? null, field.selectionEnd ?? null];
    }
    return state;
  }

  /**
   * @param {Element} element
   * @param {Kept} kept
   */
  function restore(element, { value, checked, selected, markup, open, scroll, focus }) {
    const field = /** @type {HTMLInputElement} */ (element);
    if (value !== undefined) field.value = value;
    if (checked !== undefined) field.checked = checked;
    if (markup !== undefined) element.innerHTML = markup;
    if (selected && element instanceof HTMLSelectElement) {
      for (const option of element.options) option.selected = selected.includes(option.value);
    }
    if (open !== undefined && element instanceof HTMLDetailsElement) {
      element.open = open;
      touched.add(element);
    }
    if ([value, checked, markup, selected].some((part) => part !== undefined)) {
      element.dispatchEvent(new Event("input", { bubbles: true }));
    }
    if (focus) {
      field.focus({ preventScroll: true });
      if (focus[0] !== null && field.selectionStart !== null) field.setSelectionRange(...focus);
    }
    if (scroll) element.scrollTo({ left: scroll[0], top: scroll[1], behavior: "instant" });
  }

  function restoreMissing() {
    const groups = elementsByIdentity();
    missing = missing.filter((kept) => {
      const element = groups.get(kept.place[0])?.[kept.place[1]];
      if (element) restore(element, kept);
      return !element;
    });
  }

  function restoreAll() {
    missing = JSON.parse(sessionStorage.getItem(storageKey) ?? "[]");
    sessionStorage.removeItem(storageKey);
    if (missing.length === 0) return;
    const scrolled = missing.filter((kept) => kept.scroll).map(({ place, scroll }) => ({ place, scroll }));
    restoreMissing();
    // Styles and images make more room to scroll in, and after them the browser goes back to where
    // the last page was scrolled to, which may have been a notice.
    addEventListener("load", () => setTimeout(() => {
      missing.push(...scrolled);
      restoreMissing();
    }));
    const observer = new MutationObserver(() => missing.length > 0 && restoreMissing());
    observer.observe(document, { childList: true, subtree: true });
    setTimeout(() => {
      observer.disconnect();
      missing = [];
    }, PATIENCE);
  }

  function saveAll() {
    const all = [...missing];
    for (const [key, elements] of elementsByIdentity()) {
      elements.forEach((element, index) => {
        const state = stateOf(element);
        if (Object.keys(state).length > 0) all.push({ place: [key, index], ...state });
      });
    }
    sessionStorage.setItem(storageKey, JSON.stringify(all));
  }

  /**
   * Storage can be turned off, or full, and the page must reload all the same.
   * @param {() => void} work
   */
  function attempt(work) {
    try {
      if (!isNotice) work();
    } catch (error) {
      console.warn("fusionc: cannot keep the state of the page:", error);
    }
  }

  /** The links that stay only until their successors have loaded, so that nothing flashes. */
  const outdated = new WeakSet();

  /** @param {Document | ShadowRoot} root */
  function swapSheets(root = document) {
    for (const element of root.querySelectorAll("*")) {
      if (element.shadowRoot) swapSheets(element.shadowRoot);
      if (!(element instanceof HTMLLinkElement && element.relList.contains("stylesheet"))) continue;
      const address = URL.parse(element.href);
      if (address?.origin !== location.origin || outdated.has(element)) continue;
      address.searchParams.set("fusionc", version ?? "");
      const successor = /** @type {HTMLLinkElement} */ (element.cloneNode());
      successor.href = address.href;
      for (const type of ["load", "error"]) successor.addEventListener(type, () => element.remove());
      outdated.add(element);
      element.after(successor);
    }
  }

  let waiting = new AbortController();

  async function wait() {
    waiting.abort();
    waiting = new AbortController();
    const { signal } = waiting;
    // A browser opens few connections to one host, so a hidden tab gives its own up.
    while (!document.hidden && !signal.aborted) {
      const answer = await fetch(`${location.origin}/.fusionc/after/${version}`, { signal }).catch(() => null);
      const [newer, hasScopedRule] = answer?.status === 200 ? (await answer.text()).split(" ") : [];
      // A program with no assets writes its scoped rules into the page.
      if (newer && (hasScopedRule !== "true" || document.querySelector("link[href*=fusion-styles-]"))) {
        version = newer;
        swapSheets();
        continue;
      }
      if (answer?.ok) {
        // The user may go on typing until the new page comes.
        addEventListener("pagehide", () => attempt(saveAll));
        return location.reload();
      }
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }

  document.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLElement && target.isContentEditable) touched.add(target);
  }, true);
  document.addEventListener("click", ({ target }) => {
    const details = target instanceof Element && target.closest("details > summary")?.parentElement;
    if (details) touched.add(details);
  }, true);
  document.addEventListener("visibilitychange", wait);
  attempt(restoreAll);
  wait();
})();
