import { contentOf } from '../atomic-file.js';
import { findProgram, runProcess } from '../processes.js';

/** The fields of an account's line. The local file is quickest, and `getent` also knows directory services. */
async function entryIn(database: 'passwd' | 'group', name: string): Promise<string[] | undefined> {
  const lines = (await contentOf(`/etc/${database}`))?.toString().split('\n') ?? [];
  const local = lines.map((line) => line.split(':')).find((fields) => fields[0] === name || fields[2] === name);
  const getent = local ? undefined : findProgram('getent');
  if (getent === undefined) return local;
  const { status, stdout } = await runProcess(getent, [database, '--', name]);
  return status === 0 ? stdout.trim().split(':') : undefined;
}

/** The number of a user or group, given as a name or a number. Undefined if there is none by that name. */
export async function findId(database: 'passwd' | 'group', name: string): Promise<number | undefined> {
  const id = /^\d+$/.test(name) ? name : (await entryIn(database, name))?.[2];
  if (id !== undefined || process.platform !== 'darwin' || database === 'group')
    return id === undefined ? id : Number(id);
  // macOS keeps its users in neither place.
  const { status, stdout } = await runProcess('/usr/bin/id', ['-u', '--', name]);
  return status === 0 ? Number(stdout) : undefined;
}

export async function requireId(database: 'passwd' | 'group', name: string | undefined): Promise<number | undefined> {
  const id = name === undefined ? undefined : await findId(database, name);
  if (name !== undefined && id === undefined)
    throw new Error(`there is no ${database === 'group' ? 'group' : 'user'} '${name}'`);
  return id;
}

/** The name that goes with a number, or else the number. */
export async function nameOf(database: 'passwd' | 'group', id: number): Promise<string> {
  return (await entryIn(database, String(id)))?.[0] ?? String(id);
}

export async function accountOf(user: string): Promise<{ name: string; gid: number; home: string } | undefined> {
  const fields = await entryIn('passwd', user);
  return fields && { name: fields[0], gid: Number(fields[3]), home: fields[5] };
}
