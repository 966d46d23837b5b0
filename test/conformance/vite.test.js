require('./suite').conformance('vite');
