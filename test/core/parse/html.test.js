const { hasImportMap, insertEarly } = require('../../../dist/core/parse/head');
const { readTags } = require('../../../dist/core/parse/html');
const { withTab } = require('../../support/browser');

test('the scripts and links of a page are those that Chromium finds', async () => {
  const link = '<link rel=x href=hidden>';
  const pages = [
    `<LINK HREF=a href=b title='"&gt;&copy;>' data-x="&copy=1" async>`,
    `<!-- ${link} --!><link href=a><!--><link href=b>`,
    `<script><!--<script></script>${link}</script><link href=a>`,
    `<title>${link}</title><style>${link}</style ><textarea>${link}</textarea><link href=a>`,
    `<noscript>${link}</noscript><iframe>${link}</iframe><xmp>${link}</xmp><link href=a>`,
    `<template><template></template>${link}</template><link href=a>`,
    `<svg><title/><style/><![CDATA[>${link}]]></svg><svg/><link href=a>`,
    `<script-x><link href=a></script-x>\r\n😀<script type=x src=b />${link}</script>`,
  ];
  await withTab(async (tab) => {
    for (const html of pages) {
      await tab.setContent(html);
      const found = await tab.$$eval('script,link', (elements) =>
        elements.map((e) => Object.fromEntries([...e.attributes].map((a) => [a.name, a.value]))),
      );
      const read = readTags(html).filter(({ tagName }) => /^(script|link)$/.test(tagName));
      expect([html, read.map(({ attributes }) => attributes)]).toEqual([html, found]);
    }
  });
});

// `|` marks the place.
test.each([
  '|<script src=a></script>',
  '\uFEFF|<p>',
  '<?xml version="1.0"?>|<p>',
  '<!doctype html>|<title>a</title><header><meta http-equiv=a>',
  '<html><head>|<!-- <base href=a> --><meta name=a content="charset=b"></head>',
  '<head><title>😀\r\n</title><meta charset=utf-8>|<link rel=stylesheet href=a>',
  '<head><meta http-equiv=Content-Security-Policy content="a>b">|</head>',
  '<head>{{ text }}<link href=a><base href=/a/>|</head>',
  '<head><script src=a></script><META NAME=Referrer content=no-referrer>|</head>',
  '<head><script type=importmap>{}</script><script type=" ImportMap ">{"</b>":1}</script>|</head>',
  '<head></head><body><p><script type=importmap>{}</script>|<script type=module></script>',
  `<head><script>document.write('<base href="' + a + '">')</script>|</head>`,
  `<head><script>s.type = 'importmap'; document.head.append(s)</script>|</head>`,
  '<head>|<template><base href=a></template><noscript><meta http-equiv=refresh></noscript>',
])('markup is inserted at the mark in %j', (marked) => {
  expect(insertEarly(marked.replace('|', ''), '|')).toBe(marked);
});

test.each([
  ['<script type="importmap">{}</script>', true],
  ['<!-- <script type="importmap">{}</script> -->', false],
  ['<script type="systemjs-importmap">{}</script>', false],
  ['<script type="importmap-shim">{}</script>', false],
])('whether %s is an import map', (html, expected) => expect(hasImportMap(html)).toBe(expected));
