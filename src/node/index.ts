export { nodeHost, type NodeHostOptions } from './host.js';
