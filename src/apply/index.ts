export type { ApplyOptions } from './options.js';
export { defineParsedFileProvider, type ParsedFileDefinition } from './parsed-file.js';
export {
  defineProvider,
  type Context,
  type ManagedResource,
  type Provider,
  type ProviderDefinition,
} from './provider.js';
export type { ApplyEvent, Report, ResourceReport } from './report.js';
export { defineType, type Parameter, type Property, type ResourceType, type TypeDefinition } from './resource-type.js';
export { apply } from './transaction.js';
