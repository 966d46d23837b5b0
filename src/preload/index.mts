import PreloadPlugin from './index.js';

export { PreloadPlugin };
export default PreloadPlugin;
export type { HintContext, Options } from './index.js';
