const { pathToFileURL } = require('node:url');
const { version } = require('../../package.json');
const {
  buildsFromEachConfig,
  commit,
  install,
  INSTALL_TIMEOUT,
  shell,
} = require('../package/user-project');

let dir;

beforeAll(async () => {
  dir = await install(`git+${pathToFileURL(await commit())}`, ['webpack']);
}, INSTALL_TIMEOUT);

buildsFromEachConfig(() => dir);

test('the command runs', async () => {
  expect(await shell(dir, 'npm exec --no -- route-manifest --version')).toContain(version);
});
