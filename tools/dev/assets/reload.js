// @ts-check
// Reloads the page when `fusionc watch` has something newer to show.
(() => {
  const version = document.currentScript?.dataset.version;
  let waiting = new AbortController();

  async function wait() {
    waiting.abort();
    waiting = new AbortController();
    const { signal } = waiting;
    // A browser opens few connections to one host, so a hidden tab gives its own up.
    while (!document.hidden && !signal.aborted) {
      const answer = await fetch(`/.fusionc/after/${version}`, { signal }).catch(() => null);
      if (answer?.ok) return location.reload();
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }

  document.addEventListener("visibilitychange", wait);
  wait();
})();
