import { existsSync } from 'node:fs';
import { delimiter, isAbsolute } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findProgram, runProcess, type ProcessResult } from '../processes.js';
import { defineProvider, type Context, type ManagedResource, type Provider } from '../provider.js';
import { defineType, type Parameter } from '../resource-type.js';
import { REDACTED, outputToShow } from '../secrets.js';
import { accountOf, requireId } from './accounts.js';
import { checkAbsolute } from './paths.js';

/** A line for the shell, or a program and its arguments. */
type Command = string | string[];

interface ExecAttributes {
  command: Command;
  refresh?: Command;
  onlyif?: Command[];
  unless?: Command[];
  creates?: string[];
  refreshonly: boolean;
  returns: unknown[];
  timeout: number;
  tries: number;
  try_sleep: number;
  cwd?: string;
  path?: string[];
  environment?: Record<string, string>;
  user?: string;
  group?: string;
  umask?: string;
  logoutput: string;
}

type Exec = ManagedResource<ExecAttributes>;

const COMMAND = 'Variant[String[1], Array[String, 1]]';
const NOT_RUN = ['notrun'];
const MOST_LINES_SHOWN = 50;

const amount = (doc: string, standard: number): Parameter<number, ExecAttributes> => ({
  doc,
  values: [/^\d+(\.\d+)?$/],
  munge: Number,
  default: standard,
});

const checks = (doc: string): Parameter<Command[], ExecAttributes> => ({
  doc,
  type: `Variant[String[1], Array[${COMMAND}]]`,
  munge: (commands) => (Array.isArray(commands) ? commands : [commands]),
});

function programOf(command: Command): string {
  if (Array.isArray(command)) return command[0];
  const [, double, single, bare] = /^\s*(?:"([^"]+)"|'([^']+)'|(\S*))/.exec(command) ?? [];
  return double ?? single ?? bare;
}

export const execType = defineType<ExecAttributes>({
  name: 'exec',
  doc: 'Runs a command, unless creates, onlyif, unless or refreshonly says not to. The checks run under noop too.',
  isomorphic: false,
  parameters: {
    command: {
      doc: 'A line for the shell, or an array of a program and its arguments, which no shell reads.',
      namevar: true,
      type: COMMAND,
    },
    refresh: { doc: 'What to run on an event, in place of the command.', type: COMMAND },
    onlyif: checks('Commands that must all succeed.'),
    unless: checks('Commands that must all fail.'),
    creates: { doc: 'Paths, none of which may exist.', kind: 'list', validate: checkAbsolute },
    refreshonly: { doc: 'Runs only on an event.', kind: 'boolean', default: false },
    timeout: amount('Seconds after which a command is killed, with all that it started. 0 means never.', 300),
    tries: amount('How often to try.', 1),
    try_sleep: amount('Seconds between tries.', 0),
    cwd: { doc: 'The folder to run in.', validate: checkAbsolute },
    path: {
      doc: 'Where programs are looked for. Without it they need absolute paths.',
      kind: 'orderedList',
      munge: String,
    },
    environment: { doc: 'Variables to add.', kind: 'keyValue' },
    user: { doc: 'Who runs it. Only root can choose. It sets HOME, USER and LOGNAME.', munge: String },
    group: { doc: "The default is the user's own.", munge: String },
    umask: { doc: 'In octal.', values: [/^[0-7]{1,4}$/] },
    logoutput: { doc: 'When to show the output.', values: ['true', 'false', 'on_failure'], default: 'on_failure' },
  },
  properties: {
    returns: {
      doc: 'The exit statuses that mean success.',
      kind: 'list',
      values: [/^\d+$/],
      munge: Number,
      default: [0],
      changeMessage: () => 'executed',
    },
  },
  autorequire: {
    file: ({ cwd, command, onlyif = [], unless = [] }) => [
      cwd,
      ...[command, ...onlyif, ...unless].map(programOf).filter((program) => isAbsolute(program)),
    ],
    user: ({ user }) => user,
  },
});

async function run(command: Command, { attributes, sensitive }: Exec, findsProgram: boolean): Promise<ProcessResult> {
  const { cwd, path, environment, user, group, umask, timeout } = attributes;
  const folders = path?.flatMap((entry) => entry.split(delimiter));
  const program = programOf(command);
  if (findsProgram && !findProgram(program, folders ?? [])) {
    const advice = folders || isAbsolute(program) ? '' : ': give its absolute path, or a path attribute';
    throw new Error(`cannot find the program '${sensitive.size > 0 ? REDACTED : program}'${advice}`);
  }
  if (cwd !== undefined && !existsSync(cwd)) throw new Error(`its folder ${cwd} does not exist`);
  const uid = await requireId('passwd', user);
  const account = user === undefined ? undefined : await accountOf(user);
  const gid = (await requireId('group', group)) ?? account?.gid;
  // It would keep root's group otherwise.
  if (gid === undefined && uid !== undefined && uid !== process.getuid?.()) {
    throw new Error(`the group of the user ${user} is not known: give a group`);
  }
  const identity = account && { HOME: account.home, USER: account.name, LOGNAME: account.name };
  const prelude = umask === undefined ? '' : `umask ${umask}; `;
  // The words of an array reach the program as they are.
  const args = Array.isArray(command) ? [`${prelude}exec "$@"`, 'sh', ...command] : [prelude + command];
  const env = { ...identity, ...(folders && { PATH: folders.join(delimiter) }), ...environment };
  return runProcess('/bin/sh', ['-c', ...args], { cwd, env, uid, gid, timeout });
}

function execProvider(name: string, doc: string, findsProgram: boolean): Provider {
  async function isAllowed(resource: Exec): Promise<boolean> {
    const { creates = [], onlyif = [], unless = [] } = resource.attributes;
    if (creates.some((path) => existsSync(path))) return false;
    for (const check of onlyif) if ((await run(check, resource, findsProgram)).status !== 0) return false;
    for (const check of unless) if ((await run(check, resource, findsProgram)).status === 0) return false;
    return true;
  }

  async function execute(command: Command, resource: Exec, context: Context<never>): Promise<void> {
    const { returns, tries, try_sleep, logoutput } = resource.attributes;
    let result = await run(command, resource, findsProgram);
    for (let left = tries - 1; left > 0 && !returns.includes(result.status); left--) {
      await sleep(try_sleep * 1000);
      result = await run(command, resource, findsProgram);
    }
    const output = outputToShow(result.output.trimEnd(), resource);
    if (!returns.includes(result.status)) {
      const lastLines = logoutput === 'false' ? [] : output.split('\n').slice(-MOST_LINES_SHOWN);
      throw new Error(
        [`it exited with ${result.status}, not ${returns.join(' or ')}`, ...lastLines].join('\n').trimEnd(),
      );
    }
    if (logoutput === 'true' && output !== '') context.log('notice', output);
  }

  return defineProvider(execType, {
    name,
    doc,
    confine: { files: ['/bin/sh'] },
    get: {
      returns: async (resource) =>
        !resource.attributes.refreshonly && (await isAllowed(resource)) ? NOT_RUN : resource.attributes.returns,
    },
    set: { returns: (_, resource, context) => execute(resource.attributes.command, resource, context) },
    async refresh(resource, context) {
      const { command, refresh = command } = resource.attributes;
      return (await isAllowed(resource)) && execute(refresh, resource, context);
    },
  });
}

export const execProviders = [
  execProvider('posix', 'The first word must be a program, with an absolute path or in path.', true),
  execProvider('shell', 'The command may be anything that /bin/sh understands.', false),
];
