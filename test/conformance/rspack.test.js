require('./suite').conformance('rspack');
