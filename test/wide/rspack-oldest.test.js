require('../conformance/suite').conformance('rspack-oldest');
