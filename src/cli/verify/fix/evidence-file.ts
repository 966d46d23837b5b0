// A file that is missing or damaged only means less evidence.
import fs from 'node:fs';

export function textOf(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

export function recordIn(file: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(textOf(file))) as Record<string, unknown>;
  } catch {
    return {};
  }
}
