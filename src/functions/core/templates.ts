import { globalFrame } from '../../catalog/compilation.js';
import { raise } from '../../diagnostics/error.js';
import { Source } from '../../diagnostics/source.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import type { Settings } from '../../evaluator/run.js';
import { EppTemplate } from '../../evaluator/template.js';
import { modulesOf } from '../../modules/modules.js';
import { findModuleFile } from '../../modules/paths.js';
import { Hash } from '../../values/hash.js';
import { flatten } from '../../values/lists.js';
import { preview, toText } from '../../values/print.js';
import { joinText } from '../../values/text.js';
import type { List } from '../../values/value.js';

const ARGUMENTS = 'Hash[Pattern[/\\A\\w+\\z/], Any] $arguments?';
const MOST_INLINE_TEMPLATES = 100;
const LONGEST_KEPT_TEMPLATE = 10_000;

const inlineTemplates = (): Map<string, EppTemplate> => new Map();

function inlineTemplate(text: string, settings: Settings): EppTemplate {
  const kept = settings.cache.get(inlineTemplates);
  const template = kept.get(text) ?? new EppTemplate(new Source(text, '<inline_epp>'), settings);
  if (kept.size >= MOST_INLINE_TEMPLATES) kept.clear();
  if (text.length <= LONGEST_KEPT_TEMPLATE) kept.set(text, template);
  return template;
}

function noTemplate(reference: string): never {
  return raise('evaluation', `there is no template ${preview(reference)}`, {
    hint: "'module/name.epp' means templates/name.epp in that module",
  });
}

/** ERB is Ruby, so it goes to the host's `render_erb`. A text without tags needs no renderer. */
function renderErb({ text, name }: Source, call: Call): string {
  if (!text.includes('<%') && !text.includes('%%>')) return text;
  if (!call.run.namespace.findFunction(ERB_RENDERER)) {
    const declaration = `[{ name: '${ERB_RENDERER}', signatures: { 'String $text, String $file, Callable &$variable': (text, file, variable) => … } }]`;
    raise('unsupported', `${name} is an ERB template, and Poppet does not run Ruby`, {
      hint: `rewrite it as EPP, or render it in JavaScript, with createEngine({ functions }) or in a file for --plugin:\n    export const functions = ${declaration};`,
    });
  }
  const variable = (key: unknown): List[number] => call.variable(String(key)) ?? null;
  const block = {
    minArguments: 1,
    maxArguments: 1,
    call: ([key]: List) => variable(key),
    call1: variable,
    call2: variable,
  };
  return toText(call.invoke(ERB_RENDERER, [text, name], block));
}

const ERB_RENDERER = 'render_erb';

export const templateFunctions: FunctionDeclaration[] = [
  {
    name: 'epp',
    doc: 'Renders an EPP template, given as `module/file` or an absolute path. It sees its arguments, node scope and top scope.',
    example: ["epp('site/greeting.epp', {'who' => 'world'})", "'Hello, world'"],
    signatures: {
      [`String $template, ${ARGUMENTS}`]: ([reference, args = Hash.EMPTY]: [string, Hash?], { run, frame }) =>
        (modulesOf(run.settings).findTemplate(reference) ?? noTemplate(reference)).render(args, globalFrame(frame)),
    },
  },
  {
    name: 'inline_epp',
    doc: "Renders EPP text. It sees its arguments and the caller's variables.",
    example: ["inline_epp('<%= $n * 2 %> items', {'n' => 4})", "'8 items'"],
    signatures: {
      [`String $text, ${ARGUMENTS}`]: ([text, args = Hash.EMPTY]: [string, Hash?], { run, frame, variables }) =>
        inlineTemplate(text, run.settings).render(args, frame, variables, frame.match),
    },
  },
  {
    name: 'template',
    doc: 'Renders ERB templates and joins the results. One with tags needs a `render_erb` function from the host.',
    example: ["template('site/plain.erb')", "'No tags'"],
    signatures: {
      'String $template, String *$others': (references: string[], call) => {
        const { settings } = call.run;
        const paths = references.map((name) => findModuleFile(settings.host, 'templates', name) ?? noTemplate(name));
        return joinText(
          paths.map((path) => renderErb(modulesOf(settings).read(path), call)),
          '',
        );
      },
    },
  },
  {
    name: 'inline_template',
    doc: 'Renders ERB texts and joins the results. One with tags needs a `render_erb` function from the host.',
    example: ["inline_template('No ', 'tags')", "'No tags'"],
    signatures: {
      'String $text, String *$others': (texts: string[], call) =>
        joinText(
          texts.map((text) => renderErb(new Source(text, 'the text of inline_template()'), call)),
          '',
        ),
    },
  },
  {
    name: 'find_template',
    doc: 'The path of the first of these templates that exists, or undef.',
    example: ["find_template('site/none.epp', 'site/greeting.epp').basename", "'greeting.epp'"],
    signatures: {
      'Variant[String, Array[String]] *$templates': (references: List, { run }) => {
        for (const reference of flatten(references)) {
          const path = findModuleFile(run.settings.host, 'templates', toText(reference));
          if (path !== undefined) return path;
        }
        return null;
      },
    },
  },
];
