import { known, type Facts, type Machine } from './machine.js';

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

export function processors(machine: Machine): Facts {
  const cpus = machine.os.cpus();
  const details = machine.read('/proc/cpuinfo');
  const values = (name: string): number[] =>
    Array.from(details.matchAll(new RegExp(`^${name}\\s*: (\\d+)`, 'gm')), ([, digits]) => Number(digits));
  const [cores] = values('cpu cores');
  const megahertz = cpus.at(0)?.speed ?? 0;
  return known({
    cores,
    count: cpus.length,
    isa: machine.os.machine(),
    models: cpus.map(({ model }) => model.trim()),
    physicalcount: new Set(values('physical id')).size || undefined,
    speed: megahertz >= 1000 ? `${(megahertz / 1000).toFixed(2)} GHz` : megahertz ? `${megahertz.toFixed(2)} MHz` : '',
    threads: Math.round(values('siblings')[0] / cores) || undefined,
  });
}

export function memory(machine: Machine): Facts {
  const details = machine.read('/proc/meminfo');
  const bytes = (name: string): number => Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(details)?.[1] ?? 0) * 1024;
  return known({
    swap: usage(bytes('SwapTotal'), bytes('SwapFree')),
    system: usage(machine.os.totalmem(), bytes('MemAvailable') || machine.os.freemem()),
  });
}

function usage(total: number, available: number): Facts | undefined {
  if (total === 0) return undefined;
  const used = total - available;
  return {
    available: inUnits(available),
    available_bytes: available,
    capacity: `${((used / total) * 100).toFixed(2)}%`,
    total: inUnits(total),
    total_bytes: total,
    used: inUnits(used),
    used_bytes: used,
  };
}

function inUnits(bytes: number): string {
  if (bytes < 1024) return `${bytes} bytes`;
  const scaled = UNITS.map((_, index) => (bytes / 1024 ** (index + 1)).toFixed(2));
  const index = scaled.findIndex((amount, at) => Number(amount) < 1024 || at === UNITS.length - 1);
  return `${scaled[index]} ${UNITS[index]}`;
}
