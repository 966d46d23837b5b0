const { links, onPage } = require('./stage');

const shadow = (id, html, light = '') =>
  `<div id="${id}"><template shadowrootmode="open">${html}</template>${light}</div>`;

/** Code that defines `<x-menu>`, whose shadow root holds a link. */
const DEFINE = `customElements.define('x-menu', class extends HTMLElement {
  connectedCallback() { this.attachShadow({ mode: 'open' }).innerHTML = '${links('/e')}'; }
})`;

test('links in open shadow roots are followed, also nested, added and changed ones', () =>
  onPage({ body: shadow('host', shadow('inner', links('/d'))) }, async (page) => {
    await page.listen();
    expect(await page.fetched()).toEqual(['/d.js']);
    await page.evaluate(`window.root = host.shadowRoot.firstChild.shadowRoot;
      root.querySelector('a').href = '/b'`);
    expect(await page.fetched()).toEqual(['/b.js', '/shared.js']);
    await page.evaluate(`root.innerHTML = '${links('/c/1')}'`);
    expect(await page.fetched()).toEqual(['/c.js']);
    await page.evaluate(DEFINE);
    await page.add('<x-menu></x-menu>');
    expect(await page.fetched()).toEqual(['/e.js']);
  }));

test.each([
  ['', ['/e.js']],
  ['halt()', []],
])('an element that is defined later is followed then, unless stopped: {%s}', (code, expected) =>
  onPage({ body: '<x-menu></x-menu><x-never></x-never><p is="x-p"></p>' }, async (page) => {
    await page.listen();
    expect(await page.fetched()).toEqual([]);
    await page.evaluate(`${code}; ${DEFINE}`);
    expect(await page.fetched()).toEqual(expected);
  }),
);

test('a shadow root that is attached just after its host is added is followed', () =>
  onPage({}, async (page) => {
    await page.listen();
    await page.fetched();
    await page.evaluate(async (html) => {
      const host = document.body.appendChild(document.createElement('div'));
      // Mutation observers run here.
      await Promise.resolve();
      host.attachShadow({ mode: 'open' }).innerHTML = html;
    }, links('/d'));
    expect(await page.fetched()).toEqual(['/d.js']);
  }));

test('"el" takes in the shadow roots inside it, and no others', () => {
  const body = `<nav id="nav">${shadow('a', links('/d'))}</nav>${shadow('b', links('/e'))}`;
  return onPage({ body }, async (page) => {
    await page.listen('el: nav');
    expect(await page.fetched()).toEqual(['/d.js']);
  });
});

test('on intent, a pointer or focus that moves inside one shadow root is followed', () => {
  const html = `${links('/d', '/e', '/b')}<a href="/c/1"><slot></slot></a>`;
  return onPage({ body: shadow('host', html, '<b>slotted</b>') }, async (page) => {
    await page.listen(`on: 'intent', delay: 0`);
    for (const [action, target, expected] of [
      ['hover', '[href="/d"]', ['/d.js']],
      ['hover', '[href="/e"]', ['/e.js']],
      ['focus', '[href="/b"]', ['/b.js', '/shared.js']],
      ['hover', 'b', ['/c.js']],
    ]) {
      await page[action](target);
      expect(await page.fetched()).toEqual(expected);
    }
  });
});
