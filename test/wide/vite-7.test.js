require('../conformance/suite').conformance('vite-7');
