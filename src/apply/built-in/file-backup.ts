import { basename, dirname, join } from 'node:path';

export const USUAL_BACKUP_ENDING = '.puppet-bak';

/** Where the old version of a path is kept. For a filebucket it is hidden, so that `conf.d/*` does not take it in. */
export function backupPath(path: string, backup: string): string | undefined {
  if (backup === 'false') return undefined;
  return backup.startsWith('.') ? path + backup : join(dirname(path), `.${basename(path)}${USUAL_BACKUP_ENDING}`);
}

export function isBackup(name: string, backup: string): boolean {
  return backup !== 'false' && name.endsWith(backup.startsWith('.') ? backup : USUAL_BACKUP_ENDING);
}
