// The React binding in a browser, on React's development build and under StrictMode.
const { bundle, links, onPage } = require('./stage');

/* global h, React, render, onError, usePrefetch, withPrefetch */

/** Code for `mount(element)`, which renders and runs the effects, from React 18 on. */
const WITH_ROOT = `import { createRoot } from 'react-dom/client';
const root = createRoot(main);
const mount = (element) => ReactDOM.flushSync(() => root.render(element));`;

/** The same before it. Any next render runs the effects that wait. */
const WITHOUT_ROOT = `const mount = (element) => {
  ReactDOM.render(element, main);
  ReactDOM.render(null, document.createElement('div'));
};`;

/** Declares the tests for a major version of React. `alias` says where its packages are. */
function reactSuite(major, alias) {
  const source = `import * as React from 'react';
    import * as ReactDOM from 'react-dom';
    import * as binding from 'route-manifest-plugin/react';
    if (parseInt(React.version) !== ${major}) throw Error('This is React ' + React.version);
    const main = document.querySelector('main');
    ${major >= 18 ? WITH_ROOT : WITHOUT_ROOT}
    const render = (element) => mount(<React.StrictMode>{element}</React.StrictMode>);
    const { createPortal } = ReactDOM;
    Object.assign(window, binding, { React, h: React.createElement, createPortal, render });`;
  const files = { 'react.js': bundle(source, { alias }) };
  const withReact = (html, use) =>
    onPage({ body: `<main></main>${html}<script src="/react.js"></script>`, files }, use);

  test('withPrefetch adds no element, passes props and ref, and listens while mounted', () =>
    withReact('', async (page) => {
      const html = await page.evaluate(() => {
        const Link = React.forwardRef(({ to }, ref) => h('a', { href: to, ref }, 'link'));
        const ref = React.createRef();
        render(h(withPrefetch(Link), { to: '/d', ref }));
        return [document.querySelector('main').innerHTML, ref.current.outerHTML];
      });
      expect(html).toEqual(['<a href="/d">link</a>', '<a href="/d">link</a>']);
      expect(await page.fetched()).toEqual(['/d.js']);
      await page.evaluate(() => render(null));
      await page.add(links('/e'));
      expect(await page.fetched()).toEqual([]);
    }));

  test('inline options keep one listener until their values change', () =>
    withReact(links('/d', '/e', '/b'), async (page) => {
      await page.evaluate(() => {
        window.App = ({ limit }) => {
          usePrefetch({
            limit,
            ignores: [/nothing/, () => false],
            types: ['script'],
            onError() {},
          });
          return null;
        };
      });
      for (const [limit, expected] of [
        [1, ['/d.js']],
        [1, []],
        [2, ['/b.js', '/e.js']],
      ]) {
        await page.evaluate((limit) => render(h(window.App, { limit })), limit);
        expect(await page.fetched()).toEqual(expected);
      }
    }));

  test('the callbacks of the latest render are used', () =>
    withReact('', async (page) => {
      await page.evaluate(() => {
        const App = ({ name }) => {
          usePrefetch({
            ignores: (href) => href.endsWith(name),
            onError: () => onError(Error(name)),
          });
          return null;
        };
        render(h(App, { name: '/d' }));
        render(h(App, { name: '/e' }));
      });
      await page.add(links('/d', '/e', 'http://['));
      expect(await page.fetched()).toEqual(['/d.js']);
      expect(await page.evaluate('failures')).toEqual(['/e']);
    }));

  test('"el" may be a ref, whose element comes later and changes', () =>
    withReact(links('/b'), async (page) => {
      await page.evaluate(() => {
        window.App = ({ href }) => {
          const ref = React.useRef(null);
          usePrefetch({ el: ref });
          return href && h('nav', { ref, key: href }, h('a', { href }, 'link'));
        };
      });
      for (const [href, expected] of [
        [null, []],
        ['/d', ['/d.js']],
        ['/e', ['/e.js']],
      ]) {
        await page.evaluate((href) => render(h(window.App, { href })), href);
        expect(await page.fetched()).toEqual(expected);
      }
    }));

  test.each([
    ['in the document', `document.createElement('div')`],
    ['in a shadow root', `host.attachShadow({ mode: 'open' })`],
  ])('"el" may be a ref that is filled under a Suspense boundary, %s', (place, container) =>
    withReact(`<div id="host"></div>${links('/b')}`, async (page) => {
      await page.evaluate(`void (window.container = ${container})`);
      await page.evaluate(() => {
        const { container, createPortal } = window;
        if (!container.host) document.body.append(container);
        const Menu = ({ menuRef }) => h('nav', { ref: menuRef }, h('a', { href: '/d' }, 'link'));
        const Lazy = React.lazy(
          () => new Promise((done) => (window.arrive = () => done({ default: Menu }))),
        );
        const App = () => {
          const ref = React.useRef();
          usePrefetch({ el: ref });
          return createPortal(
            h(React.Suspense, { fallback: null }, h(Lazy, { menuRef: ref })),
            container,
          );
        };
        render(h(App));
      });
      expect(await page.fetched()).toEqual([]);
      await Promise.all([page.waitForRequest('**/d.js'), page.evaluate('arrive()')]);
      expect(await page.fetched()).toEqual(['/d.js']);
    }),
  );

  test('"el" may be a form with a field named "current"', () =>
    withReact(`<form id="form"><input name="current">${links('/d')}</form>`, async (page) => {
      await page.evaluate(() => {
        const App = () => usePrefetch({ el: document.forms[0] }) ?? null;
        render(h(App));
      });
      expect(await page.fetched()).toEqual(['/d.js']);
    }));
}

module.exports = { reactSuite };
