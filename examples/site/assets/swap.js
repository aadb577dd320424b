// @ts-check
// The part of htmx that this site uses, so that it runs offline. Load htmx in its place for more.
const nonce = document.currentScript?.nonce ?? "";
for (const input of document.querySelectorAll("input")) {
  const url = input.getAttribute("hx-get");
  const target = document.querySelector(input.getAttribute("hx-target") ?? ":not(*)");
  if (!url || !target) continue;
  input.addEventListener(input.getAttribute("hx-trigger") ?? "change", async () => {
    const value = input.value;
    const query = new URLSearchParams({ [input.name]: value });
    const headers = { "HX-Request": "true", "HX-Target": target.id };
    const response = await fetch(`${url}?${query}`, { headers });
    // A fragment's sheets have the nonce of their own response, and need that of this page.
    const theirs = response.headers.get("content-security-policy")?.match(/'nonce-(\w+)'/)?.[1];
    const fragment = (await response.text()).replaceAll(`nonce="${theirs}"`, `nonce="${nonce}"`);
    if (response.ok && input.value === value) target.innerHTML = fragment;
  });
}
