export { readJson } from './json-reader.js';
export { writeJson, type JsonOptions } from './json-writer.js';
