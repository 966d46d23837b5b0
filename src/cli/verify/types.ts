/** An `import()` of the app's source. */
export interface SourceImport {
  /** The imported file's path from the project root, which is a key of `routes`. */
  file: string;
  /** The file that holds the `import()`, where that is known. */
  importer?: string;
  /** Present when the file is only known by its likeness to the chunk. */
  guessed?: true;
}

/** A script or stylesheet on which the browser and the manifest disagree. */
export interface Difference {
  kind: 'not-listed' | 'not-used' | 'fetched-twice';
  href: string;
  /** The script or page that asked for a file that is not listed. */
  requestedBy?: string;
  /** The import whose chunk it is, where the build shows that. */
  import?: SourceImport;
}

export interface RouteResult {
  /** `*` for a `--url` that matches no pattern. */
  pattern: string;
  /** What was visited, without its origin. `null` if no URL reaches the pattern. */
  url: string | null;
  status: 'exact' | 'differs' | 'not-reached' | 'failed';
  /** Why it was not reached or failed, or what explains its differences. */
  reason?: string;
  redirectedTo?: string;
  /** Present when another page, such as a login form, seems to have stood in the route's place. */
  otherPage?: true;
  /** Present when its page also stood in for other routes, so that it proves little. */
  standsIn?: true;
  differences: Difference[];
  /** The fonts and images that get a hint and went unused. */
  unusedHints: { href: string; bytes: number }[];
  /** The scripts and stylesheets that the page used and the bundler never saw. */
  outsideBuild: string[];
  /** The origin of each request that was kept from leaving the machine. */
  blocked: string[];
  /** The URLs that the app asked for data in vain. */
  failedCalls: string[];
}

/** What `verify --json` prints. docs/verify.md describes it. */
export interface Verification {
  format: 'route-manifest-verify';
  version: 1;
  /** Whether the exit code is 0. */
  ok: boolean;
  /** Whether the paths were put in the fragment. */
  hash: boolean;
  routes: RouteResult[];
  /** What to add to the `routes` option. */
  fixes: Record<string, string | string[] | false>;
}
