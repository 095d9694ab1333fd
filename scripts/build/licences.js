import { readFileSync, readdirSync, writeFileSync } from 'node:fs';

/** The bundled libraries' licences ask for their texts to go along. */
export function writeLicences(bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const libraries = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...libraries].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENCES.txt', notices.join(`\n${'='.repeat(80)}\n`));
}
