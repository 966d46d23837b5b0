import type { BrowserContextOptions } from 'playwright-core';
import { isRecord } from '../../../input/source.js';
import { Failure, quoted } from '../../failure.js';
import { readInput } from '../../read-input.js';

/** Cookies, and each origin's storage, as Playwright saves them. */
export type StorageState = Exclude<BrowserContextOptions['storageState'], string | undefined>;

const ADVICE = 'Save one with "npx playwright-core open --save-storage=state.json <your app>".';

const isList = (value: unknown): value is Record<string, unknown>[] =>
  Array.isArray(value) && value.every(isRecord);

export function readStorageState(file: string): StorageState {
  const data = readInput(file, ADVICE);
  const { cookies = [], origins = [] } = isRecord(data) ? data : {};
  if (!isList(cookies) || !isList(origins) || cookies.length + origins.length === 0) {
    throw new Failure(`${quoted(file)} has no list of "cookies" or "origins". ${ADVICE}`);
  }
  return { cookies, origins } as StorageState;
}

/** A state that was saved anywhere, for our own server, whose port differs from run to run. */
export function moveState({ cookies, origins }: StorageState, origin: string): StorageState {
  const domain = new URL(origin).hostname;
  return {
    cookies: cookies.map((cookie) => ({ ...cookie, domain, path: cookie.path ?? '/' })),
    origins: origins.map((storage) => ({ ...storage, origin })),
  };
}
