// @ts-check
// The text area is transparent, and lies over the same text as the server has highlighted it.
(() => {
  /** @typedef {{ painted: string, rust: string | null, messages: string }} Parts */
  const [painted, rust, messages] = ["painted", "rust", "messages"].map(
    (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
  );
  const source = /** @type {HTMLTextAreaElement} */ (document.getElementById("source"));
  let isAsking = false;

  function follow() {
    painted.style.translate = `${-source.scrollLeft}px ${-source.scrollTop}px`;
  }

  /** @param {string} text */
  async function show(text) {
    const answer = await fetch("/playground", { method: "POST", body: text });
    if (!answer.ok) throw new Error(answer.status === 413 ? "the limit is 1 MiB" : answer.statusText);
    const parts = /** @type {Parts} */ (await answer.json());
    painted.innerHTML = parts.painted;
    messages.innerHTML = parts.messages;
    // While there are errors, the last good Rust stays, dimmed.
    rust.innerHTML = parts.rust ?? rust.innerHTML;
    rust.classList.toggle("stale", parts.rust === null);
    source.classList.toggle("painted", source.value === text);
  }

  async function update() {
    // Until the colours arrive, the text area shows its own text.
    source.classList.remove("painted");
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
  update();
})();
