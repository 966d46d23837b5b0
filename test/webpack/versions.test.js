const RouteManifestPlugin = require('route-manifest-plugin');
const { messagesOf } = require('../support/memory-build');

test.each([
  [undefined, /needs webpack 5\.76 or later, and this is webpack 4 or older/],
  [{ version: '5.75.0' }, /needs webpack 5\.76 or later, and this is webpack 5\.75\.0/],
  [{ version: '5.75.0', rspackVersion: '1.4.0' }, /needs Rspack 1\.5 or later.*Rspack 1\.4\.0/],
])('a compiler of %j is refused, with the command that upgrades it', (webpack, message) => {
  const apply = () => new RouteManifestPlugin().apply({ webpack, hooks: {}, options: {} });
  expect(apply).toThrow(message);
  expect(apply).toThrow(/npm install --save-dev/);
});

test('the html option refuses html-webpack-plugin 4', async () => {
  // The real one does not load beside the latest webpack.
  function configure(config) {
    class HtmlWebpackPlugin {
      static version = 4;
      apply() {}
    }
    config.plugins.push(new HtmlWebpackPlugin());
  }
  const { errors } = await messagesOf({ html: true }, { configure });
  expect(errors).toEqual([expect.stringMatching(/html-webpack-plugin 5 or later.*version 4/)]);
});
