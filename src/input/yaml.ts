import type * as Yaml from 'yaml';
import { InputError, positionIn } from './error.js';
import { MEGABYTE, memoryFor } from './memory.js';
import { givenTwice, isRecord, type Path, type Source } from './source.js';
import { parseDocument, QUOTE_VARIABLE, type FailAt, type Node } from './yaml-document.js';

/** Where a value stands, and how it is written if it is a number. */
interface Mark {
  offset: number;
  digits?: string;
}

/** How much text a file's aliases may stand for. A few lines of them can stand for gigabytes. */
const MOST_ALIASED = 4 * MEGABYTE;

function toData(yaml: typeof Yaml, root: Node, fail: FailAt): Omit<Source, 'name'> {
  const marks = new WeakMap<object, Map<string | number, Mark>>();
  const digits: NonNullable<Source['digits']> = new WeakMap();
  const anchors = new Map<string, { value: unknown; size: number; digits?: string }>();
  let aliased = 0;

  function digitsOf(node: Node): string | undefined {
    if (yaml.isAlias(node)) return anchors.get(node.source)?.digits;
    return yaml.isScalar(node) && typeof node.value === 'number' ? node.source : undefined;
  }

  function fromAlias({ source, range: [offset] }: Yaml.Alias.Parsed): unknown {
    const anchor = anchors.get(source);
    if (!anchor) {
      fail(
        offset,
        `No anchor "&${source}" ends before this alias. If it is text, put it in quotes.`,
      );
    }
    aliased += anchor.size;
    if (aliased > MOST_ALIASED) {
      fail(offset, `The aliases stand for more than the limit of ${MOST_ALIASED / MEGABYTE} MB.`);
    }
    return anchor.value;
  }

  function fromMap({ items }: Yaml.YAMLMap.Parsed): object {
    const own = new Map<string, [unknown, Mark]>();
    for (const { key, value } of items) {
      const [offset] = key.range;
      if (yaml.isCollection(key)) fail(offset, `A key must be text. ${QUOTE_VARIABLE}`);
      const name = digitsOf(key) ?? String(fromNode(key));
      if (own.has(name)) fail(offset, givenTwice(name));
      own.set(name, [fromNode(value), { offset, digits: digitsOf(value) }]);
    }

    const [merged, mergeMark] = own.get('<<') ?? [[]];
    own.delete('<<');
    for (const other of [merged].flat()) {
      if (!isRecord(other)) fail(mergeMark!.offset, '"<<" takes an alias of a mapping.');
      for (const [name, value] of Object.entries(other)) {
        if (!own.has(name)) own.set(name, [value, marks.get(other)!.get(name)!]);
      }
    }

    const object = Object.fromEntries([...own].map(([name, [value]]) => [name, value]));
    marks.set(object, new Map([...own].map(([name, [, mark]]) => [name, mark])));
    const numbers = [...own].filter(([, [, mark]]) => mark.digits);
    if (numbers.length > 0)
      digits.set(object, new Map(numbers.map(([name, [, mark]]) => [name, mark.digits!])));
    return object;
  }

  function fromSequence({ items, range }: Yaml.YAMLSeq.Parsed): unknown[] {
    if (items.some(yaml.isPair)) fail(range[0], 'Write this as a plain list or mapping.');
    const list = items.map(fromNode);
    const markOf = (item: Yaml.ParsedNode): Mark => ({
      offset: item.range[0],
      digits: digitsOf(item),
    });
    marks.set(list, new Map(items.map(markOf).entries()));
    return list;
  }

  function fromNode(node: Node): unknown {
    if (!node) return null;
    if (yaml.isAlias(node)) return fromAlias(node);
    const aliasedBefore = aliased;
    let value;
    if (yaml.isMap(node)) value = fromMap(node);
    else if (yaml.isSeq(node)) value = fromSequence(node);
    // Dates and the merge key of YAML 1.1 stay text, as JSON would have them.
    else value = /^(symbol|object)$/.test(typeof (node.value ?? '')) ? node.source : node.value;
    if (node.anchor) {
      const size = node.range[1] - node.range[0] + aliased - aliasedBefore;
      anchors.set(node.anchor, { value, size, digits: digitsOf(node) });
    }
    return value;
  }

  const data = fromNode(root);

  function offsetOf(path: Path): number | undefined {
    let value = data;
    let offset;
    for (const key of path) {
      offset = marks.get(Object(value))?.get(key)?.offset ?? offset;
      value = Object(value)[key];
    }
    return offset;
  }

  return { value: data, offsetOf, digits };
}

export function parseYaml(file: string, saved: string): Source {
  const text = saved.replace(/\r\n?/g, '\n');
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- only YAML users pay for it
  const yaml = require('yaml') as typeof Yaml;
  const fail: FailAt = (offset, cause) => {
    throw new InputError(positionIn(file, text, offset), cause);
  };
  return {
    name: file,
    text,
    ...toData(yaml, parseDocument(yaml, text, memoryFor(file), fail), fail),
  };
}
