export { readYaml, type YamlReadOptions } from './yaml-reader.js';
export { writeYaml, type YamlOptions } from './yaml-writer.js';
