import { raise } from '../../diagnostics/error.js';
import type { Source } from '../../diagnostics/source.js';
import { STEPS_PER_PROCESS, admitBytes, askHost, filesOf } from '../../evaluator/capabilities.js';
import type { Call, FunctionDeclaration } from '../../evaluator/function.js';
import type { Run } from '../../evaluator/run.js';
import { decodeText } from '../../formats/decode.js';
import { readJson } from '../../formats/json.js';
import { readYaml } from '../../formats/yaml.js';
import { joinPath, moduleFolder } from '../../modules/paths.js';
import { Hash } from '../../values/hash.js';
import { describe, preview } from '../../values/print.js';
import type { Value } from '../../values/value.js';
import { glob } from '../../modules/glob.js';
import { dataOrDefault } from './parsing.js';

function requireModule(name: string, { run }: Call): string {
  return (
    moduleFolder(run.settings.host, name) ??
    raise('evaluation', `there is no module ${preview(name)} on the module path`)
  );
}

function missing(run: Run, reason: string): undefined {
  run.log('warning', `${reason}, so the default is used`);
  return undefined;
}

function download(url: string, run: Run): Source | undefined {
  const { host } = run.settings;
  const readUrl = host.readUrl?.bind(host);
  if (!readUrl)
    raise('denied', 'the host does not let scripts read URLs', { hint: 'nodeHost({ allowUrls: true }) does' });
  const { status, body } = askHost(STEPS_PER_PROCESS, () => readUrl(url));
  const withoutLogin = url.replace(/^(https?:\/\/)[^/]*@/, '$1');
  if (status < 200 || status > 299) return missing(run, `${withoutLogin} answered with status ${status}`);
  return decodeText(admitBytes(body), withoutLogin);
}

function load(place: Value, run: Run): Source | undefined {
  if (typeof place !== 'string') return raise('input', `expected a path or a URL, got ${describe(place)}`);
  if (/^https?:\/\//.test(place)) return download(place, run);
  const files = filesOf(run.settings.host);
  return files.kind(place) ? decodeText(files.read(place), place) : missing(run, `there is no file at ${place}`);
}

function loading(read: (source: Source) => Value): FunctionDeclaration['signatures'] {
  return {
    'Any $path, Any $default?, Any *$ignored': ([place, fallback]: [Value, Value?], { run }) =>
      dataOrDefault(fallback, () => {
        const source = load(place ?? '', run);
        return source ? read(source) : null;
      }),
  };
}

export const fileFunctions: FunctionDeclaration[] = [
  {
    name: 'loadyaml',
    doc: 'The data in a YAML file, or at a URL if the host allows that. The default stands in for a file that is missing, empty or broken.',
    example: ["loadyaml(find_file('site/ports.yaml'))", "{'http' => 80}"],
    signatures: loading(readYaml),
  },
  {
    name: 'loadjson',
    doc: 'The data in a JSON file, or at a URL if the host allows that. The default stands in for a file that is missing or broken.',
    example: ["loadjson(find_file('site/ports.json'), {})", "{'http' => 80}"],
    signatures: loading(readJson),
  },
  {
    name: 'glob',
    doc: 'The paths that fit the patterns, which may use `*`, `?`, `[a-z]`, `{a,b}` and `**/`.',
    example: ['glob("${get_module_path(\'site\')}/files/ports.*").map |$path| { $path[-4, 4] }', "['json', 'yaml']"],
    signatures: {
      'Optional[Variant[String, Array[String]]] $patterns': ([patterns]: [string | string[] | null], { run }) =>
        [patterns ?? []].flat().flatMap((pattern) => glob(filesOf(run.settings.host), pattern)),
    },
  },
  {
    name: 'get_module_path',
    doc: 'The folder of a module.',
    example: ["get_module_path('site')[-13, 13]", "'/modules/site'"],
    signatures: { 'String $module': ([name]: [string], call) => requireModule(name, call) },
  },
  {
    name: 'load_module_metadata',
    doc: "The data in a module's `metadata.json`. With `$allow_missing`, a module without that file gives an empty hash.",
    example: ["load_module_metadata('site')['version']", "'1.4.0'"],
    signatures: {
      'String $module, Any $allow_missing?': ([name, allowMissing = false]: [string, Value?], call) => {
        const path = joinPath(requireModule(name, call), 'metadata.json');
        const files = filesOf(call.run.settings.host);
        if (files.kind(path)) return readJson(decodeText(files.read(path), path));
        return allowMissing === false ? raise('input', `the module ${name} has no metadata.json`) : Hash.EMPTY;
      },
    },
  },
];
