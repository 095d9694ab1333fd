#!/usr/bin/env node
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

// Starts the command's bundle from the bytecode that the build saved, which takes a third off a short run.
// V8 ignores bytecode from another version of Node, and then compiles the bundle as usual.

const filename = join(__dirname, 'command.cjs');
const bytecode = join(__dirname, 'command.bytecode');

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecode);
  } catch {
    return undefined;
  }
}

// The bundle is ASCII, and is one function expression.
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: savedBytecode() });
if (process.env.POPPET_SAVE_BYTECODE) process.on('exit', () => writeFileSync(bytecode, script.createCachedData()));
script.runInThisContext()(require, filename, (url: string) => import(url));
