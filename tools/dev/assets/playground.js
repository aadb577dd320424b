// @ts-check
// The text area is transparent, and lies over the same text as the server has highlighted it.
(() => {
  /** @typedef {{ painted: string, marks: string, rust: string | null, messages: string }} Parts */
  const [numbers, marks, painted, rust, messages] = ["numbers", "marks", "painted", "rust", "messages"].map(
    (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
  );
  const source = /** @type {HTMLTextAreaElement} */ (document.getElementById("source"));
  let isAsking = false;

  function follow() {
    marks.style.translate = painted.style.translate = `${-source.scrollLeft}px ${-source.scrollTop}px`;
    numbers.style.translate = `0 ${-source.scrollTop}px`;
  }

  /**
   * Puts the caret at the place of the message that was clicked.
   * @param {Event} event
   */
  function goToMessage({ target }) {
    const message = target instanceof Element && target.closest("[data-line]");
    if (!(message instanceof HTMLElement) || getSelection()?.toString()) return;
    const lines = source.value.split("\n").slice(0, Number(message.dataset.line));
    const before = [...(lines.pop() ?? "")].slice(0, Number(message.dataset.column) - 1).join("");
    const offset = [...lines, before].join("\n").length;
    source.setSelectionRange(offset, offset);
    source.focus();
  }

  /** @param {string} text */
  async function show(text) {
    const answer = await fetch("/playground", { method: "POST", body: text });
    if (!answer.ok) throw new Error(answer.status === 413 ? "the limit is 1 MiB" : answer.statusText);
    const parts = /** @type {Parts} */ (await answer.json());
    painted.innerHTML = parts.painted;
    marks.innerHTML = parts.marks;
    messages.innerHTML = parts.messages;
    // While there are errors, the last good Rust stays, dimmed.
    rust.innerHTML = parts.rust ?? rust.innerHTML;
    rust.classList.toggle("stale", parts.rust === null);
    source.classList.toggle("painted", source.value === text);
  }

  async function update() {
    // Until the colours arrive, the text area shows its own text.
    source.classList.remove("painted");
    numbers.textContent = source.value.split("\n").map((_, index) => index + 1).join("\n");
    if (isAsking) return;
    isAsking = true;
    for (let text = null; text !== source.value; ) {
      text = source.value;
      await show(text).catch((error) => {
        messages.textContent = `The server gave no answer: ${error.message}`;
      });
    }
    isAsking = false;
    follow();
  }

  source.addEventListener("input", update);
  source.addEventListener("scroll", follow);
  messages.addEventListener("click", goToMessage);
  update();
})();
