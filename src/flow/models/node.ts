// Node's own modules, apart from its servers.
import { DERIVED, language, PARSED } from './language.js';
import { functions, holding, local, TEXT, type Framework } from './model.js';

const machine = local('about the machine', TEXT);
const commandLine = local('the command line');
const env = local('the environment');
const process = holding({
  env,
  'argv execArgv': commandLine,
  'argv0 platform arch version execPath': machine,
  cwd: { returns: machine },
  nextTick: '$0($1..)',
  'exit hrtime': 'number',
});

const BYTES = 'blob | %parse(contents($0))';
const Buffer = holding({ 'from concat': BYTES, 'isBuffer byteLength': 'number' });

const path = holding({
  'join resolve normalize relative dirname basename extname format': `${DERIVED} | own`,
  parse: PARSED,
  isAbsolute: 'number',
  'sep delimiter': machine,
});
Object.assign(path.members!, { posix: path, win32: path });

const FILE = 'read = data | %file(contents($0)); $1?(unknown, read); $2?(unknown, read); read';
const fs = holding({ 'readFile readFileSync readdir readdirSync': FILE, existsSync: 'number' });
fs.members!.promises = fs;

const STREAM =
  'chunks = [...unknown]; $0.transform.call(chunks, chunks.*); $0.write.call(chunks, chunks.*); escape($0); chunks';
const PIPELINE = '$1.? = $0.*; $2.? = $0.*; $1?($0); escape($0..); unknown';
const consumers = holding({ 'text json buffer': 'data | %parse($0.*)' });
const stream = holding({
  Readable: holding({ from: '[...$0.* | %string($0)]' }),
  'Transform Writable PassThrough': STREAM,
  pipeline: PIPELINE,
  promises: holding({ pipeline: PIPELINE }),
  consumers,
});

const EMITTER = 'object{^: unknown}';
const { URL, URLSearchParams, TextDecoder } = language.globals!;

export const node: Framework = {
  globals: functions({
    process,
    Buffer,
    '__dirname __filename': machine,
    'import.meta': holding({ 'url dirname filename': machine, env }),
    /** What a JSON file holds. */
    '\0json': 'data | %parse(own)',
  }),
  packages: functions({
    process,
    buffer: holding({ Buffer }),
    path,
    fs,
    'fs-extra': holding({ ...fs.members, 'readJson readJsonSync': FILE }),
    os: holding({ EOL: machine, 'homedir tmpdir hostname platform': { returns: machine } }),
    url: holding({ URL, URLSearchParams, parse: PARSED, 'format resolve fileURLToPath pathToFileURL': DERIVED }),
    querystring: holding({ 'parse decode': PARSED, 'stringify encode escape unescape': DERIVED }),
    util: holding({
      TextDecoder,
      'format inspect stripVTControlCharacters': DERIVED,
      inherits: '$0.prototype.^ = $1.prototype',
      promisify: '<result; ^0.call(this, $0.., <result = $1; escape($0)>); result>',
      deprecate: '$0',
      parseArgs: 'data | %parse(own | text($0.args.*))',
    }),
    events: holding({ EventEmitter: EMITTER }, EMITTER),
    stream,
    string_decoder: holding({ StringDecoder: `object{write: <${DERIVED}>, end: <${DERIVED}>}` }),
  }),
};
