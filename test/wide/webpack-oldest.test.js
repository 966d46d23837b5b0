require('../conformance/suite').conformance('webpack-oldest');
