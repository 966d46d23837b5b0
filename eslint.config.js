const js = require('@eslint/js');
const globals = require('globals');
const ts = require('typescript-eslint');

// Which folders of `src` each folder may import, beside what those may. See CONTRIBUTING.md.
const LAYERS = {
  manifest: [],
  input: [],
  routers: ['manifest'],
  core: ['routers'],
  webpack: ['core'],
  rollup: ['core'],
  vite: ['rollup'],
  preload: ['webpack/read', 'core'],
  files: ['webpack/read', 'core'],
  client: ['manifest'],
  server: ['input', 'manifest'],
  cli: ['input', 'core'],
};
const ADAPTERS = ['webpack', 'rollup', 'vite', 'preload', 'files'];
const BUNDLERS = '^(webpack|@rspack/core|rollup|vite|html-webpack-plugin)(/|$)';
const NODE_MODULES = {
  manifest: '^node:',
  routers: '^node:',
  client: '^node:',
  core: '^node:(?!(path|util|zlib)$)',
};

const importsOf = (layer) => [
  ...new Set((LAYERS[layer] ?? []).flatMap((other) => [other, ...importsOf(other)])),
];

/** `depth` is how many folders lie between the layer's and the file. */
function layerRules(layer, depth) {
  const allowed = importsOf(layer);
  const patterns = [
    {
      regex: `^(\\.\\./){${depth + 1}}(?!(${[layer, ...allowed].join('|')})/)`,
      message: `src/${layer} may import: ${allowed.join(', ') || 'no other folder'}.`,
    },
    {
      regex: BUNDLERS,
      allowTypeImports: ADAPTERS.includes(layer),
      message: 'Bundlers are optional peers. Take their classes from the running compiler.',
    },
  ];
  if (NODE_MODULES[layer]) {
    patterns.push({ regex: NODE_MODULES[layer], message: `src/${layer} does no I/O.` });
  }
  return {
    files: [`src/${layer}/${'*/'.repeat(depth)}*.{ts,mts}`],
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
  ...Object.keys(LAYERS).flatMap((layer) => [0, 1, 2, 3].map((depth) => layerRules(layer, depth))),
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
);
