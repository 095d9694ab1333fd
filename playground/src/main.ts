import { yaml } from '@codemirror/lang-yaml';
import { placeholder } from '@codemirror/view';
import { completion } from './completion.js';
import { Editor } from './editor.js';
import { byId } from './elements.js';
import { showOutcome, showRunning } from './output.js';
import { FORMATS, type Outcome, type Sketch } from './protocol.js';
import { puppetLanguage } from './puppet-language.js';
import { fromFragment, loadDraft, saveDraft, toFragment } from './storage.js';
import { WorkerClient } from './worker-client.js';

/** Filled in by build.js. */
declare const EXAMPLES: readonly (Sketch & { readonly name: string })[];

const TYPING_PAUSE_MILLISECONDS = 150;

const menu = byId('examples') as HTMLSelectElement;
const formatButtons = Array.from(byId('formats').querySelectorAll('input'));
const draftOption = new Option('Your script', 'draft');
const linkOption = new Option('From the link', 'link');
const runner = new WorkerClient('run');

let draft = loadDraft();
let linked: Sketch | undefined;
let nextRun: number | undefined;
/** Counts changes, so that the outcome of an older text is never shown beside a newer one. */
let revision = 0;

const initial = draft ?? EXAMPLES[0];
const data = new Editor(
  'data',
  initial.data,
  [yaml(), placeholder('# Write "port: 8080" here, and the script has $port.')],
  onEdit,
);
const script = new Editor('script', initial.script, [puppetLanguage, completion(() => data.text)], onEdit);

function currentSketch(): Sketch {
  const chosen = formatButtons.find((button) => button.checked)?.value;
  return { script: script.text, data: data.text, format: FORMATS.find((format) => format === chosen) ?? 'puppet' };
}

function say(message: string): void {
  byId('message').textContent = message;
}

function stopped({ message }: Error): Outcome {
  return { problems: [{ severity: 'error', pane: 'script', message }], logs: [], logCount: 0 };
}

async function run(): Promise<void> {
  const started = revision;
  const sketch = currentSketch();
  const outcome = await runner.ask(sketch).catch(stopped);
  if (!outcome || started !== revision) return;
  showOutcome(outcome, sketch.format, (pane, place) => ({ script, data })[pane].goTo(place));
  script.underline(outcome.problems);
  data.underline(outcome.problems);
}

function runAfter(milliseconds: number): void {
  revision++;
  showRunning();
  clearTimeout(nextRun);
  nextRun = setTimeout(run, milliseconds);
}

/** The address must not go on holding a script that the page no longer shows. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  say('');
}

function select(option: HTMLOptionElement): void {
  if (!option.isConnected) menu.prepend(option);
  option.selected = true;
}

function onEdit(): void {
  draft = currentSketch();
  saveDraft(draft);
  select(draftOption);
  forgetLink();
  runAfter(TYPING_PAUSE_MILLISECONDS);
}

/** Shows a sketch. The draft stays as it is until the next edit. */
function show(sketch: Sketch): void {
  if (script.text !== sketch.script) script.load(sketch.script);
  if (data.text !== sketch.data) data.load(sketch.data);
  for (const button of formatButtons) button.checked = button.value === sketch.format;
  runAfter(0);
}

async function openLink(): Promise<void> {
  const { hash } = location;
  if (!hash) return;
  const sketch = await fromFragment(hash.slice(1));
  if (hash !== location.hash) return;
  if (!sketch) return say('This link is damaged or incomplete, so it was not opened. Nothing here has been changed.');
  linked = sketch;
  say('');
  select(linkOption);
  show(sketch);
}

async function share(): Promise<void> {
  const fragment = await toFragment(currentSketch());
  if (!fragment) return say('The script and its data are too large for a link.');
  history.replaceState(null, '', `#${fragment}`);
  try {
    await navigator.clipboard.writeText(location.href);
    say('Copied. The link holds the script and its data.');
  } catch {
    say('The link is in the address bar, ready to copy. It holds the script and its data.');
  }
}

menu.append(...EXAMPLES.map(({ name }) => new Option(name)));
if (draft) select(draftOption);
menu.addEventListener('change', () => {
  const own = draftOption.selected ? draft : linked;
  const sketch = EXAMPLES.find(({ name }) => name === menu.value) ?? own;
  forgetLink();
  if (sketch) show(sketch);
});
byId('formats').addEventListener('change', () => {
  if (draftOption.selected) saveDraft((draft = currentSketch()));
  runAfter(0);
});
byId('share').addEventListener('click', share);
addEventListener('hashchange', openLink);
show(initial);
void openLink();
