require('../conformance/suite').conformance('vite-6');
