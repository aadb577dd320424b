// Starts the program that the query names, and times clicks in it.

/** @returns {Promise<number>} when the browser has laid out and painted the frame that it is in */
function afterPaint() {
    return new Promise((done) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => done(performance.now());
        port2.postMessage(0);
    });
}

/**
 * The milliseconds from a click to the end of the next frame's painting, with no waiting in them.
 * @param {string} selector
 * @returns {Promise<number>}
 */
async function click(selector) {
    const target = /** @type {HTMLElement} */ (document.querySelector(selector));
    await new Promise(requestAnimationFrame);
    await afterPaint();
    /** @type {Promise<number>} */
    const frame = new Promise((done) => requestAnimationFrame(async () => {
        const start = performance.now();
        done((await afterPaint()) - start);
    }));
    const start = performance.now();
    target.click();
    // Work that a program leaves to microtasks counts too.
    for (let turn = 0; turn < 20; turn++) await null;
    const script = performance.now() - start;
    return script + (await frame);
}

/** @param {string[]} selectors */
async function prepare(selectors) {
    for (const selector of selectors) await click(selector);
}

/**
 * @param {string} selector
 * @returns {Promise<[number, string]>} the time, and what the table then shows
 */
async function measure(selector) {
    const time = await click(selector);
    const rows = [...document.querySelectorAll("tr")];
    return [time, rows.map((row) => `${row.textContent}${row.classList.contains("danger") ? "*" : ""}`).join()];
}

await (await import(`./${location.search.slice(1)}.js`)).default();
Object.assign(window, { prepare, measure });

export {};
