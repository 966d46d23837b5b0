const js = require('@eslint/js');
const globals = require('globals');
const ts = require('typescript-eslint');

// Which folders of `src` each folder may import. CONTRIBUTING.md has the reasons.
const LAYERS = {
  manifest: [],
  core: ['manifest'],
  webpack: ['core', 'manifest'],
  rollup: ['core', 'manifest'],
  client: ['manifest'],
  server: ['manifest'],
  report: ['core', 'manifest'],
};
const BUNDLERS = '^(webpack|@rspack/core|rollup|vite|html-webpack-plugin)(/|$)';
const NODE_MODULES = {
  manifest: '^node:',
  client: '^node:',
  core: '^node:(?!(path|util|zlib)$)',
};

function layerRules([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => ![layer, ...allowed].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
      message: `src/${layer} may import: ${allowed.join(', ') || 'no other folder'}.`,
    },
    {
      regex: BUNDLERS,
      allowTypeImports: layer === 'webpack' || layer === 'rollup',
      message: 'Bundlers are optional peers. Take their classes from the running compiler.',
    },
  ];
  if (NODE_MODULES[layer]) {
    patterns.push({ regex: NODE_MODULES[layer], message: `src/${layer} does no I/O.` });
  }
  return {
    files: [`src/${layer}/**`],
    ignores: ['**/*.json'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

module.exports = ts.config(
  { ignores: ['**/dist'] },
  js.configs.recommended,
  {
    files: ['src/**/*.{ts,mts}'],
    extends: [ts.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  ...Object.entries(LAYERS).map(layerRules),
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
