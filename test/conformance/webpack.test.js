require('./suite').conformance('webpack');
