/** A script's only way to the world outside. What a host leaves out, scripts cannot do: they fail as `denied`. */
export interface Host {
  readonly files?: FileSystem | undefined;
  /** The folder of the Puppet environment. */
  readonly environment?: string | undefined;
  /** The folders that hold modules, searched in order. */
  readonly modulepath?: readonly string[] | undefined;
  /** The present time in milliseconds since 1970. Without it, scripts read `Date.now`. */
  now?(): number;
}

/** Read-only files. Paths use `/`. */
export interface FileSystem {
  /** Undefined when there is nothing at that path. */
  kind(path: string): 'file' | 'folder' | undefined;
  read(path: string): Uint8Array;
  /** The names in a folder. */
  list(path: string): readonly string[];
}
