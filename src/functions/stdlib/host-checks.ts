import { raise } from '../../diagnostics/error.js';
import { askHost, runCommand } from '../../evaluator/capabilities.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import type { CommandResult, KeyPairVerdict } from '../../evaluator/host.js';
import { rubyText } from '../../formats/ruby-text.js';
import { preview } from '../../values/print.js';
import type { Value } from '../../values/value.js';

const STEPS_PER_KEY_PAIR = 10_000;

const COMMAND_TOKEN = /(\s+)|'([^']*)'|"((?:\\[^]|[^"\\])*)"|\\([^])|([^\s'"\\|&;<>`$()]+)|([^])/g;

/** Splits at spaces, minding quotes and backslashes. What only a shell could do is refused, not passed on as text. */
function commandWords(command: string): string[] {
  const words: string[] = [];
  let startsWord = true;
  for (const [, space, single, double, escaped, plain, other] of command.matchAll(COMMAND_TOKEN)) {
    if (other && '\'"\\'.includes(other)) raise('evaluation', `the command has an unfinished ${other}`);
    if (other) {
      raise('unsupported', `commands do not run in a shell, so an unquoted ${other} has no meaning`, {
        hint: "put the pipeline in a script, or name the shell: /bin/sh -c '…' sh %",
      });
    }
    if (!space) {
      if (startsWord) words.push('');
      words[words.length - 1] += single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain;
    }
    startsWord = Boolean(space);
  }
  return words;
}

function requireSuccess({ status, output }: CommandResult, message: string): null {
  return status === 0 ? null : raise('evaluation', `${message}\n${output}`.trim());
}

function validateWithCommand([content, command, message]: [Value, string, (string | null)?], { run }: Call): null {
  const [program = raise('evaluation', 'the command is empty'), ...args] = commandWords(command);
  const file = { name: 'content', content: rubyText(content) };
  const withFile = args.includes('%') ? args.map((word) => (word === '%' ? file : word)) : [...args, file];
  const result = runCommand(run.settings.host, program, withFile);
  return requireSuccess(result, message || `${program} rejected the content with status ${result.status}`);
}

function augeasString(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** An Augeas module that tests the text. A path matches nothing if removing it leaves the text as it was. */
function augeasTests(text: string, lens: string, forbidden: readonly string[]): string {
  const removals = forbidden.map((expression) => {
    const fromRoot = expression.replace(/\$file(\/?)/g, (_, slash: string) => slash || '/*');
    return `test ${lens} put text after rm ${augeasString(fromRoot)} = text\n`;
  });
  return `module Poppet_check =\nlet text = ${augeasString(text)}\ntest ${lens} get text = ?\n${removals.join('')}`;
}

function validateWithAugeas(
  [content, lens, forbidden = [], message]: [string, string, string[]?, (string | null)?],
  { run }: Call,
): null {
  if (!/^(?:@\w+|\w+\.\w+)$/.test(lens))
    raise('evaluation', `expected a lens such as 'Hosts.lns', got ${preview(lens)}`);
  const name = lens.startsWith('@') ? `${lens.slice(1)}.lns` : lens;
  // Augeas adds a missing final newline when it loads a file, but not in a test.
  const text = content.endsWith('\n') ? content : `${content}\n`;
  const tests = { name: 'poppet_check.aug', content: augeasTests(text, name, forbidden) };
  const result = runCommand(run.settings.host, 'augparse', [tests]);
  const fault = forbidden.length > 0 ? `does not fit ${lens}, or has a forbidden path` : `does not fit ${lens}`;
  return requireSuccess(result, message || `the content ${fault}`);
}

const KEY_PAIR_FAULTS: Readonly<Record<Exclude<KeyPairVerdict, 'match'>, string>> = {
  'bad-certificate': 'the certificate is not an X.509 certificate in PEM format',
  'bad-key': 'the key is not an unencrypted RSA key in PEM format',
  mismatch: 'the certificate was not signed with this key',
};

function validateKeyPair([certificate, key]: [string, string], { run }: Call): null {
  const { host } = run.settings;
  const check = host.checkKeyPair?.bind(host) ?? raise('denied', 'the host does not check key pairs');
  const verdict = askHost(STEPS_PER_KEY_PAIR, () => check(certificate, key));
  return verdict === 'match' ? null : raise('evaluation', KEY_PAIR_FAULTS[verdict]);
}

export const hostCheckFunctions: FunctionDeclaration[] = [
  {
    name: 'validate_cmd',
    doc: "Fails unless a command accepts a temporary file with the content. The file's path replaces `%`, or else comes last. The command is split into words, and no shell is involved.",
    example: ["validate_cmd('PermitRootLogin no', 'grep -q PermitRootLogin %')", 'undef'],
    signatures: { 'Any $content, String $command, Optional[String] $message?': validateWithCommand },
  },
  {
    name: 'validate_augeas',
    doc: 'Fails unless an Augeas lens reads the content and none of the forbidden paths, which start with `$file`, is in it. It runs `augparse`.',
    example: ["validate_augeas(\"127.0.0.1 localhost\\n\", 'Hosts.lns', ['$file/*/alias'])", 'undef'],
    signatures: {
      'String $content, String $lens, Array[String] $forbidden?, Optional[String] $message?': validateWithAugeas,
    },
  },
  {
    name: 'validate_x509_rsa_key_pair',
    doc: 'Fails unless the certificate was signed with the RSA key, as a self-signed one is. Both are in PEM format.',
    example: ["validate_x509_rsa_key_pair(file('site/site.crt'), file('site/site.key'))", 'undef'],
    signatures: { 'String $certificate, String $key': validateKeyPair },
  },
];
