import type { Provider } from '../provider.js';
import type { ResourceType } from '../resource-type.js';
import { execProviders, execType } from './exec.js';
import { fileLineProvider, fileLineType } from './file-line.js';
import { fileProvider } from './file-provider.js';
import { fileType } from './file.js';
import { hostProvider, hostType } from './host.js';
import { simpleProviders, anchorType, notifyType, resourcesType } from './simple.js';
import { sshKeyProvider, sshKeyType } from './sshkey.js';

export const builtInTypes = [
  anchorType,
  execType,
  fileType,
  fileLineType,
  hostType,
  notifyType,
  resourcesType,
  sshKeyType,
] as unknown as readonly ResourceType[];

export const builtInProviders: readonly Provider[] = [
  ...simpleProviders,
  ...execProviders,
  fileProvider,
  fileLineProvider,
  hostProvider,
  sshKeyProvider,
];
