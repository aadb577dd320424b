// @ts-check
// Swaps in a fragment as the reader types, with no library. examples/tracker uses htmx.
const nonce = document.currentScript?.nonce ?? "";
for (const input of document.querySelectorAll("input")) {
  const url = input.getAttribute("data-url");
  const target = document.querySelector(input.getAttribute("data-target") ?? ":not(*)");
  if (!url || !target) continue;
  input.addEventListener("input", async () => {
    const value = input.value;
    const query = new URLSearchParams({ [input.name]: value });
    const headers = { Fragment: target.id };
    const response = await fetch(`${url}?${query}`, { headers });
    // A fragment's sheets have the nonce of their own response, and need that of this page.
    const theirs = response.headers.get("content-security-policy")?.match(/'nonce-(\w+)'/)?.[1];
    const fragment = (await response.text()).replaceAll(`nonce="${theirs}"`, `nonce="${nonce}"`);
    if (response.ok && input.value === value) target.innerHTML = fragment;
  });
}
