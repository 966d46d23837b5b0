const { createElement } = require('react');
const { renderToString } = require('react-dom/server');
const { usePrefetch, withPrefetch } = require('route-manifest-plugin/react');
const { reactSuite } = require('./react-suite');

reactSuite(19);

test('on a server both render the plain component', () => {
  function Menu({ to }) {
    usePrefetch({ on: 'intent' });
    return createElement('a', { href: to });
  }
  const Wrapped = withPrefetch(Menu);
  expect(renderToString(createElement(Wrapped, { to: '/a' }))).toBe('<a href="/a"></a>');
  expect(Wrapped.displayName).toBe('withPrefetch(Menu)');
});
