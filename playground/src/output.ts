import { byId, element } from './elements.js';
import { highlighted } from './highlight.js';
import type { Excerpt, Format, Outcome, Pane, Place, Problem } from './protocol.js';

export type GoTo = (pane: Pane, place: Place) => void;

const SPOKEN_CHARACTERS = 200;

function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

function headingOf({ severity, pane, place }: Problem): string {
  if (pane === 'result') return 'The result cannot be shown in this format';
  return `${severity === 'error' ? 'Error' : 'Warning'} in the ${pane}${place ? `, line ${place.line}` : ''}`;
}

function problemItem(problem: Problem, goTo: GoTo): HTMLElement {
  const { severity, pane, place, message, context } = problem;
  const heading = element(place ? 'button' : 'strong', '', headingOf(problem));
  if (place && pane !== 'result') heading.addEventListener('click', () => goTo(pane, place));
  return element('li', severity, heading, element('p', '', message), context ? element('pre', '', context) : '');
}

function showStatus(state: 'running' | 'done' | 'failed', text: string): void {
  byId('status').className = `status ${state}`;
  byId('status').textContent = text;
  byId('output').ariaBusy = String(state === 'running');
}

function showExcerpt(id: 'value' | 'catalog', excerpt: Excerpt | undefined, format: Format): void {
  byId(id).replaceChildren(excerpt ? highlighted(excerpt.text, format) : '');
  byId(`${id}-cut`).textContent = excerpt?.omitted ? `Cut short: ${counted(excerpt.omitted, 'more character')}.` : '';
}

function showLogs({ logs, logCount }: Outcome): void {
  byId('logs').replaceChildren(
    ...logs.map(({ level, message }) => element('li', '', element('span', level, level), element('pre', '', message))),
  );
  byId('log-count').textContent = logCount > 0 ? counted(logCount, 'message') : '';
  const omitted = logCount - logs.length;
  const omission = omitted > 0 ? `Cut short: ${counted(omitted, 'more message')}.` : '';
  byId('log-note').textContent = logCount > 0 ? omission : 'No messages. Call notice() to log one.';
}

/** A screen reader gets a summary, since the whole output after each key would drown the typing. */
function announce({ problems: [problem], value, catalog, logCount }: Outcome): void {
  const summary = value ? `Result: ${value.text}` : `${headingOf(problem)}: ${problem.message}`;
  const logs = logCount > 0 ? `. ${counted(logCount, 'log message')}` : '';
  const resources = catalog ? `. A catalog of ${counted(catalog.resourceCount, 'resource')}` : '';
  const text = summary.slice(0, SPOKEN_CHARACTERS) + resources + logs;
  if (byId('announcement').textContent !== text) byId('announcement').textContent = text;
}

export function showRunning(): void {
  showStatus('running', 'running');
}

export function showOutcome(outcome: Outcome, format: Format, goTo: GoTo): void {
  const { problems, value, catalog, milliseconds } = outcome;
  byId('problems').replaceChildren(...problems.map((problem) => problemItem(problem, goTo)));
  showExcerpt('value', value, format);
  showExcerpt('catalog', catalog, format);
  byId('catalog-section').hidden = !catalog;
  byId('resource-count').textContent = catalog ? counted(catalog.resourceCount, 'resource') : '';
  showLogs(outcome);
  if (milliseconds === undefined) showStatus('failed', 'failed');
  else showStatus('done', `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`);
  announce(outcome);
}
