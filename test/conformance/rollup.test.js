require('./suite').conformance('rollup');
