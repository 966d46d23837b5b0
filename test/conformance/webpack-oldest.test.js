require('./suite').conformance('webpack-oldest');
