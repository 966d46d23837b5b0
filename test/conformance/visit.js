// One load of a conformance app, in a tab of either browser.

/** Runs in the page, once the app has shown its route. */
async function whenShown() {
  // An app that a hint has broken may never start.
  for (const end = Date.now() + 20000; !('shown' in window) && Date.now() < end;) {
    await new Promise((done) => setTimeout(done, 5));
  }
  return Promise.resolve(window.shown).then(
    () => undefined,
    (error) => String(error),
  );
}

/** Runs in the page: all that a visitor could tell apart, and what ran in which order. */
function describePage() {
  const look = (element) => {
    const { color, backgroundColor, backgroundImage, font, maskImage } = getComputedStyle(element);
    const { tagName, className, naturalWidth } = element;
    const drawn = element.getBBox?.().width;
    const style = [color, backgroundColor, backgroundImage, font, maskImage].join(' ');
    return { tagName, className: String(className), naturalWidth, drawn, style };
  };
  return {
    started: 'shown' in window,
    ran: window.ran,
    text: document.body.innerText,
    elements: [...document.querySelectorAll('body, body :not(script, link)')].map(look),
    fonts: [...document.fonts].map(({ family, status }) => `${family} ${status}`).sort(),
  };
}

/** The full URL of each request that the sites have logged. */
const requestsTo = (sites) => sites.flatMap(({ origin, log }) => log.map((url) => origin + url));

/** Loads a URL of the first site. Gives what the page shows, logs and fetches, less that origin. */
async function visit(tab, sites, url) {
  tab.errors.length = 0;
  tab.pending.clear();
  await tab.goto(sites[0].origin + url);
  const failure = await tab.evaluate(whenShown);
  await tab.settled();
  const [shows, inlined] = await tab.evaluate(`[(${describePage})(), window.atStart]`);
  const errors = [...tab.errors, ...(failure ? [failure] : [])];
  const result = JSON.stringify({ shows, errors, fetched: requestsTo(sites) });
  return { ...JSON.parse(result.replaceAll(`${sites[0].origin}/`, '/')), inlined };
}

module.exports = { requestsTo, visit };
