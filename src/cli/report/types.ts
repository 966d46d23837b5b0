/** Bytes as they are on disk, and as a server sends them. */
export interface Bytes {
  raw: number;
  gzip: number;
}

/** The number and size of some files. */
export interface Total extends Bytes {
  files: number;
}

export interface ReportFile extends Bytes {
  href: string;
  type: string;
  /** Whether every route, several routes or one route needs it. */
  scope: 'common' | 'shared' | 'own';
  /** Present when the file was not found, so that its sizes are 0. */
  missing?: true;
  /** Present when the manifest gives the file no hint. */
  preload?: false;
}

export interface ReportRoute {
  pattern: string;
  /** What a browser with an empty cache downloads. */
  cold: Total;
  /** The scripts and styles of a cold load, whose gzip size budgets limit. */
  code: Total;
  /** What it downloads once it has the common files. */
  navigation: Total;
  /** The files of `navigation`, in load order. */
  hrefs: string[];
}

/** How one route's cold load differs from an earlier report's. */
export interface Change extends Bytes {
  pattern: string;
  status: 'grew' | 'shrank' | 'added' | 'removed';
  before: Bytes | null;
  after: Bytes | null;
}

export interface Comparison {
  /** The change in the common files, which is part of every route's. */
  common: Bytes;
  /** Routes that grew, then new ones, then those that shrank, then removed ones. */
  changes: Change[];
}

/**
 * What `report --json` prints. Users keep these for `--compare`, so fields may be added, but none
 * may change its meaning without a new version. docs/report.md describes it.
 */
export interface Report {
  format: 'route-manifest-report';
  version: 1;
  common: Total;
  /** Heaviest first. */
  routes: ReportRoute[];
  files: ReportFile[];
  comparison?: Comparison;
}
