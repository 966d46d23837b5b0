require('../conformance/suite').differentialInFirefox(['vite', 'webpack', 'rollup', 'rspack']);
