const { serve } = require('../support/site');
const {
  GAP,
  HELD,
  HOLD_TIMERS,
  holdResponses,
  links,
  MANIFEST,
  onPage,
  rest,
  until,
} = require('./stage');

describe('which links are followed', () => {
  test('those in view get the scripts and styles of their routes, each once', () =>
    onPage({ body: links('/a', '/b', '/c/1', '/c/2?x#y') + GAP + links('/d') }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/a.css', '/a.js', '/b.js', '/c.js', '/shared.js']);
      await page.locator('[href="/d"]').scrollIntoViewIfNeeded();
      expect(await page.fetched()).toEqual(['/d.js']);
    }));

  test('one without a route is fetched as a document, and one whose route is empty is not', () =>
    onPage({ body: links('/other?q=1#top', '/other?q=1#end', '/empty') }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/other?q=1']);
    }));

  test('downloads, other schemes, other origins and places in the page are skipped', () =>
    onPage({ url: '/e' }, async (page, site) => {
      const other = await serve({ dir: site.dir });
      const skipped = ['mailto:a@example.com', 'javascript:void 0', `blob:${site.origin}/a`];
      await page.add(
        links(...skipped, `${other.origin}/a`, '#top', '#b', '', '/e#end', '/d') +
          '<a href="/a" download>a</a> <a name="b">b</a>' +
          '<svg><a href="/b"><rect width="9" height="9"/></a></svg>',
      );
      await page.listen();
      expect(await page.fetched()).toEqual(['/d.js']);
      expect([...other.log, ...other.documents]).toEqual([]);
      expect(await page.evaluate('failures')).toEqual([]);
    }));

  test('one to a hash route needs no option', () =>
    onPage({ body: links('#/d?q', '#!/e', '#/nothing', '#b', '#c/1', '#') }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/d.js', '/e.js']);
    }));

  test('a place in the page is no route, even beside a catch-all', () =>
    onPage(
      { body: links('#section', '#', '#!'), manifest: { '/*': MANIFEST['/d'] } },
      async (page) => {
        await page.listen();
        expect(await page.fetched()).toEqual([]);
      },
    ));

  test('a form whose fields hide its properties does no harm', () => {
    const fields = ['matches', 'localName', 'shadowRoot'].map((name) => `<input name="${name}">`);
    return onPage({ body: `<form>${fields.join('')}${links('/d')}</form>` }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/d.js']);
    });
  });

  test('a relative one follows <base>', () =>
    onPage({ body: '<base href="/c/">' + links('7') }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/c.js', '/shared.js']);
    }));

  test('one that is added later is followed, even in a new body', () =>
    onPage({}, async (page) => {
      await page.listen();
      await page.add(`<nav>text${links('/d')}</nav>`);
      expect(await page.fetched()).toEqual(['/d.js']);
      await page.evaluate((innerHTML) => {
        document.body = Object.assign(document.createElement('body'), { innerHTML });
      }, links('/e'));
      expect(await page.fetched()).toEqual(['/e.js']);
    }));

  test('one that gets a new href is followed again', () =>
    onPage({ body: links('/d') + '<a id="late">late</a>' }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/d.js']);
      await page.evaluate(`document.links[0].href = '/e'; late.href = '/b'`);
      expect(await page.fetched()).toEqual(['/b.js', '/e.js', '/shared.js']);
    }));

  test('one that is removed or loses its href during its delay fetches nothing', () =>
    onPage({ body: links('/a', '/b', '/d'), setup: HOLD_TIMERS }, async (page) => {
      await page.listen(`delay: ${HELD}`);
      await page.waitForFunction('held.size == 3');
      await page.evaluate(`document.links[0].remove(); document.links[0].removeAttribute('href')`);
      await page.evaluate('elapse()');
      expect(await page.fetched()).toEqual(['/d.js']);
      expect(await page.evaluate('failures')).toEqual([]);
    }));
});

describe.each([
  ['rel=prefetch', ''],
  ['fetch()', 'priority: true'],
  ['a prerender', 'prerender: true'],
])('the request for a document, by %s,', (_, options) => {
  test("has the referrer that the link's attributes allow", () => {
    const body = `<a href="/1">1</a> <a href="/2" rel="noopener NoReferrer">2</a>
      <a href="/3" referrerpolicy="origin">3</a>`;
    return onPage({ body, url: '/e?secret' }, async (page, site) => {
      const referrers = {};
      site.before = ({ url, headers }) => {
        if (/^\/\d$/.test(url)) referrers[url] = headers.referer?.replace(site.origin, '') ?? null;
      };
      await page.listen(options);
      await until(() => Object.keys(referrers).length === 3);
      await page.evaluate('halt()');
      expect(referrers).toEqual({ '/1': '/e?secret', '/2': null, '/3': '/' });
    });
  });
});

describe('files that the page has', () => {
  test('a script that was run and removed, a module and a stylesheet are not fetched again', () => {
    const body = `<script src="/b.js" onload="this.remove()"></script>
      <script type="module">import '/shared.js'</script><link rel="stylesheet" href="/a.css">`;
    return onPage({ body: body + links('/a', '/b') }, async (page) => {
      await page.listen('limit: 1');
      expect(await page.fetched()).toEqual(['/a.js']);
    });
  });

  test('nor is one that is still on its way', () =>
    onPage({ body: links('/b') }, async (page, site) => {
      const waiting = holdResponses(site);
      await page.evaluate(
        `document.head.append(Object.assign(document.createElement('script'), { src: '/b.js' }))`,
      );
      await page.listen();
      await until(() => site.log.includes('/shared.js'));
      site.before = undefined;
      waiting.forEach((release) => release());
      expect(await page.fetched()).toEqual(['/b.js', '/shared.js']);
    }));

  test('those of "*" are fetched when the page is not part of the app', () => {
    const manifest = { ...MANIFEST, '*': [{ type: 'script', href: '/e.js' }] };
    return onPage({ manifest, body: links('/d') }, async (page) => {
      await page.listen();
      expect(await page.fetched()).toEqual(['/d.js', '/e.js']);
    });
  });
});

describe('letting go', () => {
  const TRACK = `window.observed = new Set();
    window.IntersectionObserver = class extends IntersectionObserver {
      observe(link) { observed.add(link.id); super.observe(link); }
      unobserve(link) { observed.delete(link.id); super.unobserve(link); }
      disconnect() { observed.clear(); super.disconnect(); }
    };`;
  const body = `<a id="seen" href="/d">d</a>${GAP}<a id="far" href="/e">e</a>
    <nav><a id="gone" href="/b">b</a></nav>`;

  test('finished and removed links are not observed or kept, and no element is left behind', () =>
    onPage({ body, setup: TRACK }, async (page) => {
      await page.listen();
      await rest(page);
      expect(await page.evaluate('[...observed]')).toEqual(['far', 'gone']);
      await page.evaluate(() => {
        const removed = document.querySelectorAll('#seen, nav');
        window.references = [...removed].map((element) => new WeakRef(element));
        removed.forEach((element) => element.remove());
      });
      await rest(page);
      await page.requestGC();
      expect(await page.evaluate('[...observed]')).toEqual(['far']);
      expect(await page.evaluate('references.map((weak) => !!weak.deref())')).toEqual([
        false,
        false,
      ]);
      expect(await page.locator('link').count()).toBe(0);
    }));

  test('stop() ends observers and timers', () =>
    onPage({ body, setup: TRACK + HOLD_TIMERS }, async (page) => {
      await page.listen(`delay: ${HELD}`);
      await page.waitForFunction('held.size == 1');
      await page.evaluate(`halt(); dispatchEvent(new Event('online'))`);
      await page.add(links('/a'));
      expect(await page.fetched()).toEqual([]);
      expect(await page.evaluate('[held.size, observed.size]')).toEqual([0, 0]);
    }));

  test('stop() before idle time fetches nothing', () =>
    onPage({ body }, async (page) => {
      await page.evaluate('client.listen()()');
      expect(await page.fetched()).toEqual([]);
    }));

  test('stop() drops what is queued, which another listener then fetches', () =>
    onPage({ body: links('/d', '/e') }, async (page, site) => {
      const waiting = holdResponses(site);
      await page.listen('throttle: 1');
      await until(() => waiting.length === 1);
      await page.evaluate('halt()');
      site.before = undefined;
      waiting[0]();
      expect(await page.fetched()).toEqual(['/d.js']);
      await page.listen();
      expect(await page.fetched()).toEqual(['/e.js']);
    }));

  test('two listeners share files, but not limits or their end', () =>
    onPage({ body: `<nav id="one">${links('/b')}</nav><nav id="two"></nav>` }, async (page) => {
      await page.evaluate('void client.listen({ el: two, limit: 2 })');
      await page.listen('el: one, limit: 2');
      expect(await page.fetched()).toEqual(['/b.js', '/shared.js']);
      await page.evaluate(`halt(); two.innerHTML = '${links('/c/1', '/b', '/d', '/e')}'`);
      expect(await page.fetched()).toEqual(['/c.js', '/d.js']);
    }));
});
