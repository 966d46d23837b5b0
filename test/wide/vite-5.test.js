require('../conformance/suite').conformance('vite-5');
