import { known, table, unlessRefused, type Facts, type Machine } from './machine.js';

// Accounts are read from files, since the system's own lookup may ask a directory server.
function entry(machine: Machine, path: string, id: number): string[] | undefined {
  return table(machine.read(path), ':').find((fields) => fields[2] === String(id));
}

export function identity(machine: Machine): Facts {
  const ids = machine.ids();
  if (!ids) {
    const names = [machine.environment.USERDOMAIN, unlessRefused(() => machine.os.userInfo().username)];
    return known({ user: names.filter(Boolean).join('\\') });
  }
  const { uid, gid } = ids;
  return known({
    gid,
    group: entry(machine, '/etc/group', gid)?.[0],
    privileged: uid === 0,
    uid,
    user: entry(machine, '/etc/passwd', uid)?.[0] ?? machine.environment.USER,
  });
}

export function rootHome(machine: Machine): string | undefined {
  return entry(machine, '/etc/passwd', 0)?.[5];
}
