const { HELD, HOLD_TIMERS, links, onPage } = require('./stage');

const body = `<p><a href="/d"><b>one</b> <i>two</i></a></p>${links('/e')}<p id="text">text</p>`;
const slowly = `on: 'intent', delay: ${HELD}`;

test('links in view fetch nothing until a pointer rests on one', () =>
  onPage({ body }, async (page) => {
    await page.listen(`on: 'intent'`);
    expect(await page.fetched()).toEqual([]);
    await Promise.all([page.waitForRequest('**/d.js'), page.hover('b')]);
    expect(await page.fetched()).toEqual(['/d.js']);
  }));

test('a pointer that passes over a link fetches nothing', () =>
  onPage({ body, setup: HOLD_TIMERS }, async (page) => {
    await page.listen(slowly);
    await page.hover('b');
    await page.hover('[href="/e"]');
    expect(await page.evaluate('held.size')).toBe(1);
    await page.hover('#text');
    await page.evaluate('elapse()');
    expect(await page.fetched()).toEqual([]);
  }));

test('by default a pointer must rest for 100 ms', () =>
  onPage({ body }, async (page) => {
    await page.listen(`on: 'intent'`);
    // Links are found in idle time, and one that is found under the pointer starts a wait too.
    await page.fetched();
    await page.evaluate('window.waits = []; setTimeout = (run, wait) => waits.push(wait); 0');
    await page.mouse.move(15, 25);
    expect(await page.evaluate('waits')).toEqual([100]);
  }));

test('a move between the parts of a link does not restart the wait', () =>
  onPage({ body, setup: HOLD_TIMERS }, async (page) => {
    await page.listen(slowly);
    await page.hover('b');
    await page.evaluate('void ([window.first] = held)');
    await page.hover('i');
    expect(await page.evaluate('held.has(first)')).toBe(true);
  }));

test('focus fetches without the delay, also on a new link whose events the app stops', () =>
  onPage({ body }, async (page) => {
    await page.listen(slowly);
    await page.add(links('/b'));
    await page.evaluate(`document.body.addEventListener('focusin', (e) => e.stopPropagation())`);
    await page.keyboard.press('Tab');
    expect(await page.fetched()).toEqual(['/b.js', '/shared.js']);
  }));

test.each(['hover', 'focus'])('a link whose href changes under a %s is fetched anew', (action) =>
  onPage({ body }, async (page) => {
    await page.listen(`on: 'intent', delay: 0`);
    await page[action]('[href="/d"]');
    expect(await page.fetched()).toEqual(['/d.js']);
    await page.evaluate(`document.links[0].href = '/b'; document.links[1].href = '/a'`);
    expect(await page.fetched()).toEqual(['/b.js', '/shared.js']);
  }),
);

test('a touch fetches before the finger lifts', () =>
  onPage({ body, context: { hasTouch: true } }, async (page) => {
    await page.listen(slowly);
    const { x, y } = await page.locator('i').boundingBox();
    const devtools = await page.context().newCDPSession(page);
    const touchPoints = [{ x: x + 5, y: y + 5 }];
    await devtools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints });
    expect(await page.fetched()).toEqual(['/d.js']);
  }));

test('links outside "el", ignored links and links after stop() fetch nothing', () =>
  onPage({ body: `<nav id="nav">${links('/b', '/d', '/e')}</nav>${links('/a')}` }, async (page) => {
    await page.listen(`${slowly}, el: nav, ignores: '/b'`);
    for (const [href, expected] of [
      ['/a', []],
      ['/b', []],
      ['/d', ['/d.js']],
    ]) {
      await page.focus(`[href="${href}"]`);
      expect(await page.fetched()).toEqual(expected);
    }
    await page.evaluate('halt()');
    await page.focus('[href="/e"]');
    expect(await page.fetched()).toEqual([]);
  }));
