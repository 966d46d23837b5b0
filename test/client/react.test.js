const { createElement } = require('react');
const { renderToString } = require('react-dom/server');
const { usePrefetch, withPrefetch } = require('route-manifest-plugin/react');
const { bundle, links, onPage } = require('./stage');

/** React's development build, in which StrictMode runs each effect twice. */
const REACT = bundle(`
  import * as React from 'react';
  import { flushSync } from 'react-dom';
  import { createRoot } from 'react-dom/client';
  import * as binding from 'route-manifest-plugin/react';
  const root = createRoot(document.querySelector('main'));
  const render = (element) => flushSync(() => root.render(<React.StrictMode>{element}</React.StrictMode>));
  Object.assign(window, binding, { React, h: React.createElement, render });
`);

const withReact = (html, use) =>
  onPage(
    { body: `<main></main>${html}<script src="/react.js"></script>`, files: { 'react.js': REACT } },
    use,
  );

/* global h, React, render, onError */

test('withPrefetch adds no element, passes props and ref, and listens while mounted', () =>
  withReact('', async (page) => {
    const html = await page.evaluate(() => {
      const Link = ({ to, ref }) => h('a', { href: to, ref }, 'link');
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
        usePrefetch({ limit, ignores: [/nothing/, () => false], types: ['script'], onError() {} });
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

test('on a server both render the plain component', () => {
  function Menu({ to }) {
    usePrefetch({ on: 'intent' });
    return createElement('a', { href: to });
  }
  const Wrapped = withPrefetch(Menu);
  expect(renderToString(createElement(Wrapped, { to: '/a' }))).toBe('<a href="/a"></a>');
  expect(Wrapped.displayName).toBe('withPrefetch(Menu)');
});
