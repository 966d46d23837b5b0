// The gzip bytes that inlining adds to the entry, and that the `html` option adds to the page.
const zlib = require('node:zlib');
const { generateApp } = require('./app');
const { noteTarget, number, table } = require('./figures');
const { inNewProcess } = require('./new-process');

const gzipSize = (text) => zlib.gzipSync(text).length;

const countOf = ({ manifest }) => number(Object.values(manifest).flat().length);

function measure(bundler, size) {
  const job = { bundler, dir: generateApp(size), minimize: true, page: true };
  const none = inNewProcess('./build-once', { ...job, plugin: 'none' });
  const ours = inNewProcess('./build-once', { ...job, plugin: 'ours' });
  // The older plugin fails on Rspack and Vite.
  const peer = bundler === 'webpack' && inNewProcess('./build-once', { ...job, plugin: 'peer' });
  const added = (code) => gzipSize(code) - gzipSize(none.code);
  const assignment = `"undefined"!=typeof window&&(window.__rmanifest=${JSON.stringify(ours.manifest)});`;
  return {
    inlined: added(ours.code),
    plain: added(assignment + none.code),
    html: gzipSize(ours.page) - gzipSize(none.page),
    files: countOf(ours),
    peer: peer ? `${number(added(peer.code))}, for ${countOf(peer)} files` : '',
  };
}

function addedBytes() {
  const columns = ['Files listed', 'Inlining', 'As plain JSON', 'Peer', '`html`'];
  const row = table('Inlined bytes', 'Bundler', 'Routes', ...columns);
  for (const [bundler, name] of Object.entries({
    vite: 'Vite',
    webpack: 'webpack',
    rspack: 'Rspack',
  })) {
    for (const size of [10, 1000]) {
      const { inlined, plain, html, files, peer } = measure(bundler, size);
      row(name, number(size), files, number(inlined), number(plain), peer, number(html));
      if (size !== 1000) continue;
      const note = (figure, bytes, most) =>
        noteTarget(`Gzip bytes that ${figure} under ${name}`, bytes / 1000, { most, unit: 'kB' });
      if (bundler === 'vite') note('inlining adds', inlined, 15);
      note('`html` adds to the page', html, 16);
    }
  }
}

module.exports = { addedBytes };
