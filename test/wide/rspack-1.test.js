require('../conformance/suite').conformance('rspack-1');
