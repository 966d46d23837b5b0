const http = require('node:http');
const vm = require('node:vm');
const { createAdaptorServer } = require('@hono/node-server');
const express = require('express');
const fastify = require('fastify');
const { Hono } = require('hono');
const { createAssets } = require('route-manifest-plugin/server');
const { isolated } = require('../support/isolated');
const { createProject } = require('../support/project');
const { listen } = require('../support/site');
const { get, urisOf } = require('./client');
const { elementsOf, MANIFEST } = require('./samples');

const assets = createAssets({ manifest: MANIFEST });
const NEXT = '</next>; rel=next';

async function fastifyServer(onRequest) {
  const app = fastify().addHook('onRequest', onRequest);
  app.get('/users/:id', (request, reply) =>
    reply.type('text/html').send(assets.for(request.url).tags()),
  );
  await app.ready();
  return app.server;
}

const SERVERS = {
  Express() {
    const app = express().use(assets.middleware());
    app.get('/users/:id', (_, response) =>
      response.links({ next: '/next' }).send(response.locals.assets.tags()),
    );
    return http.createServer(app);
  },

  'Express, mounted under a path': () => {
    const users = express.Router().use(assets.middleware());
    users.get('/:id', (_, response) =>
      response.set('Link', NEXT).send(response.locals.assets.tags()),
    );
    return http.createServer(express().use('/users', users));
  },

  Hono() {
    const app = new Hono().get('/users/:id', (context) => {
      const page = assets.for(context.req.url);
      context.header('Link', NEXT);
      context.header('Link', page.links.join(', '), { append: true });
      return context.html(page.tags());
    });
    return createAdaptorServer({ fetch: app.fetch });
  },

  'Fastify, with for()': () =>
    fastifyServer(async (request, reply) => {
      reply.header('Link', [NEXT, ...assets.for(request.url).links]);
    }),

  'Fastify, with the middleware': () => {
    const middleware = assets.middleware();
    return fastifyServer((request, reply, done) =>
      middleware(request.raw, reply.header('Link', NEXT).raw, done),
    );
  },
};

test.each(Object.keys(SERVERS))('%s sends the links and renders the tags', async (name) => {
  const { headers, body } = await get(await listen(await SERVERS[name]()), '/users/7?tab=1');
  const files = ['/main.js', '/user.js', '/user.css'];
  expect(urisOf(headers.link)).toEqual(['/next', ...files]);
  expect(elementsOf(body).map(({ src, href }) => src ?? href)).toEqual(files);
});

test('bundled for an edge runtime, it works without Node', async () => {
  const bundle = async (entry) => {
    const options = {
      entryPoints: [entry],
      bundle: true,
      platform: 'browser',
      globalName: 'server',
    };
    return (await require('esbuild').build({ ...options, write: false })).outputFiles[0].text;
  };
  const code = await isolated(bundle, require.resolve('route-manifest-plugin/server'));
  const edge = vm.runInNewContext(`${code}; server`, { URL });

  const declare = {
    version: '2',
    routes: { '/users': { assets: [{ href: '/x.css', bust: 'version' }] } },
  };
  const page = edge
    .createAssets({ manifest: MANIFEST, declare })
    .for('https://example.test/users/new');
  expect(urisOf([...page.links])).toEqual(['/main.js', '/new.js', '/x.2.css']);
  expect(() => edge.createAssets({ manifest: 'manifest.json' })).toThrow(/cannot read files/);
});

test('it can be imported by name, and loads the YAML parser only for a YAML file', async () => {
  const dir = createProject({ 'a.json': '{}', 'a.yaml': 'cascade: true' });
  const loads = await isolated(async (dir) => {
    const { createAssets } = await import('route-manifest-plugin/server');
    return ['a.json', 'a.yaml'].map((name) => {
      createAssets({ declare: `${dir}/${name}` });
      return require.resolve('yaml') in require.cache;
    });
  }, dir);
  expect(loads).toEqual([false, true]);
});
