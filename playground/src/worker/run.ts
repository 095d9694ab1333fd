import { createEngine, type LogEntry } from 'poppet';
import type { Outcome, Problem, Sketch } from '../protocol.js';
import { printCatalog } from './catalog.js';
import { readData } from './data.js';
import { engine, LIMITS } from './engine.js';
import { abridge } from './excerpt.js';
import { print } from './print.js';
import { problemFrom, SCRIPT_NAME } from './problems.js';

const MAX_LOGS = 200;
const MAX_WARNINGS = 50;

/** What `check` finds, apart from the fault that stopped the run. */
function warningsFor(script: string, failure?: Problem): Problem[] {
  const stoppedAt = failure?.pane === 'script' ? failure.place?.from : undefined;
  return engine
    .check(script, { filename: SCRIPT_NAME })
    .slice(0, MAX_WARNINGS)
    .map((error) => problemFrom(error, 'script', error.code === 'syntax' ? 'error' : 'warning'))
    .filter(({ place }) => place?.from !== stoppedAt);
}

export function runSketch({ script, data, format }: Sketch): Outcome {
  const logs: LogEntry[] = [];
  let logCount = 0;
  const onLog = ({ level, message }: LogEntry): void => {
    if (++logCount <= MAX_LOGS) logs.push({ level, message: abridge(message) });
  };

  let stage: Problem['pane'] = 'data';
  try {
    const input = readData(data);
    stage = 'script';
    const start = performance.now();
    const result = createEngine({ limits: LIMITS, onLog }).compile(script, { filename: SCRIPT_NAME }).run(input);
    const milliseconds = performance.now() - start;
    stage = 'result';
    const value = print(result.value, format);
    const catalog = result.catalog && printCatalog(result.catalog, format);
    return { value, catalog, problems: warningsFor(script), logs, logCount, milliseconds };
  } catch (thrown) {
    const failure = problemFrom(thrown, stage);
    return { problems: [failure, ...warningsFor(script, failure)], logs, logCount };
  }
}
