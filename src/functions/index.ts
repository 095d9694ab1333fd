import { coreTopics } from './core/index.js';
import { mungelibTopics } from './mungelib/index.js';
import { stdlibTopics } from './stdlib/index.js';

/** Every built-in function, by library and topic. Where two libraries have one name, the earlier wins. */
export const LIBRARIES = { core: coreTopics, stdlib: stdlibTopics, mungelib: mungelibTopics } as const;

export type LibraryName = keyof typeof LIBRARIES;
