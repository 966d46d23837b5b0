const { reactRouter, tanStackRouter, vueRouter } = require('./ranking');

test('React Router 7', () => reactRouter(require('react-router')));

test('Vue Router 4', () => vueRouter(require('vue-router')));

test('TanStack Router', () => tanStackRouter(require('@tanstack/react-router')));
