import type { Import, ObjectValue, Position, Slot } from '../evaluator/values.js';
import type { Table } from './matches.js';

/** A redirect as a route writes it, before the path of that route is known. */
export interface WrittenRedirect {
  /** A path, or an object with a path or a route's name. */
  to: Slot;
  at: Position | undefined;
}

/** One route of a table, with its path as its router writes it. */
export interface Row {
  /** It has none if it is pathless. Aliases come after the path itself. */
  paths: string[];
  imports: Import[];
  children: Row[];
  name?: string;
  isIndex?: boolean;
  /** For routers that match a prefix unless told otherwise. */
  isExact?: boolean;
  /** Set if it only groups its children, and matches no URL itself. */
  isGroup?: boolean;
  isConditional?: boolean;
  redirect?: WrittenRedirect;
  /** The imports that are run as soon as its path is a prefix, to get its children. */
  childImports?: Import[];
  /** The table that its page shows. */
  table?: Table;
  /** Set for a part of a table that is not known. Rows found elsewhere may become its children. */
  hole?: {
    at: Position | undefined;
    toRows: ToRows;
    /** Set if a package's function was handed a table, and may have changed its paths. */
    isRewritten?: boolean;
  };
}

/** Reads one object of a table. It may stand for several rows, or for none. */
export type ToRows = (object: ObjectValue) => Row[];
