// What validators let through, and what they run their regexes on. Most run every check even after one has failed, so a
// regex gets the `raw` text.
import { functions, holding, table, type Dialect, type Framework, type Model } from './model.js';

const STRING = '@isString(this)';
const NO_TEXT = 'number | %number(this)';
const AT_MOST = '%isNoLongerThan(this, $0) | like(this)';
/** It takes the place of an earlier one, which may have been smaller. */
const NEW_MAXIMUM = '%hasNewMaximum(this, $0) | like(this)';
const AT_MOST_SIGNS = '%hasNoMoreSigns(this, $0) | like(this)';
const REGEX = 'run($0, text(raw | this)); %matches(this, $0) | like(this)';
const ANYTHING = 'escape($0..); raw | unknown';
const LIST = '[...check($0, this.*)]';
const ONE_OF = 'check($0.* | $1.*, this)';
const CALLBACK = 'escape($0(raw | this, unknown)); escape($1..); this';

const COMMON = table({
  '*': ANYTHING,
  [`optional nullable nullish required exactOptional nonoptional nonNullable defined notRequired readonly describe description label
  meta message messages error brand openapi strict partial pick omit min minLength nonempty nonEmpty any unknown positive
  nonnegative int integer startsWith endsWith includes url uri`]: 'this',
  'number boolean bool date nan': NO_TEXT,
  string: STRING,
  'uuid guid uuidv4 uuidv7': '@uuid(this)',
  trim: '@trim(this)',
  'toLowerCase lowercase': '@lower(this) | this',
  'toUpperCase uppercase': '@upper(this) | this',
  'default prefault catch': 'this | $0 | $0?()',
});

function dialect(rules: Record<string, string>, methods: Record<string, string> = {}): Dialect {
  return { rules: { ...COMMON, ...table(rules) }, methods: table(methods) };
}

/** Each of its functions makes a schema, except for the `others`. */
export function packageOf(rules: Dialect, others: Record<string, string | Model> = {}): Model {
  const makers = Object.keys(rules.rules).map((name): [string, Model] => [name, { rule: [rules, name] }]);
  return { members: { ...Object.fromEntries(makers), ...functions(others) } };
}

const RESULT = 'exact{data: check(this, $0), success: number, ^: unknown}';
const ZOD = dialect(
  {
    'max length': AT_MOST_SIGNS,
    regex: REGEX,
    email: 'run($0.pattern, text(raw)); @printable(this) | when($0.pattern, this)',
    'cuid2 ulid nanoid hex base64 base64url datetime ipv4': '@printable(this)',
    'object strictObject': 'fields($0, this)',
    looseObject: 'loose($0, this)',
    extend: 'this | fields($0, raw)',
    array: `unless($0, [...check(before, raw.*)]) | when($0, ${LIST})`,
    'union discriminatedUnion': ONE_OF,
    'or and merge': 'this | check($0, raw)',
    pipe: 'when($1, check($1, check($0, this))) | unless($1, check($0, this))',
    'optional nullable nullish': 'unless($0, this) | when($0, check($0, this))',
    enum: '$0.?',
    literal: '$0 | $0.*',
    record: 'table{?: check($1 | unless($1, $0), this.?), #: this.#}',
    'refine superRefine': CALLBACK,
    transform: '$0(this, unknown)',
    preprocess: 'check($1, $0(this, unknown))',
  },
  { 'parse parseAsync': 'check(this, $0)', 'safeParse safeParseAsync spa': RESULT },
);
const zod = packageOf(ZOD, {
  coerce: packageOf({ ...ZOD, rules: { ...ZOD.rules, string: '@string(text(this))' } }),
  toJSONSchema: 'escape($0); unknown',
});
zod.members!.z = zod;

/** Joi gives the value even if it fails. It has `passed` only where the code has seen that there is no `error`. */
const JOI = dialect(
  {
    'max length': NEW_MAXIMUM,
    'pattern regex': `run($0, text(raw | this)); check($1, raw.?); this`,
    email: '@email(this) | when($0.ignoreLength | $0.multiple, this)',
    'alphanum token hex': '@printable(this)',
    'object keys': 'loose($0, this)',
    array: 'this',
    items: '[...check($0.., this.*)]',
    'allow valid': 'open = $0.. | ($0..).*; this',
  },
  {
    validate: 'object{value: $0 | unknown, error: unknown, passed: check(this, $0)}',
    validateAsync: 'check(this, $0)',
  },
);
const joi = packageOf(JOI, { 'attempt assert': 'check($1, $0)' });

const yup = packageOf(
  dialect(
    {
      // It casts, and so turns a list into its text.
      string: '@string(text(this))',
      'max length': NEW_MAXIMUM,
      matches: REGEX,
      email: '@printable(this)',
      'object shape': 'loose($0, this)',
      'array of': `unless($0, this) | when($0, ${LIST})`,
      test: 'escape(($0..)?(raw | this)); escape($0..); this',
    },
    {
      'validate validateSync': 'check(this, $0)',
      'isValid isValidSync': 'check(this, $0); number',
      cast: '$0 | unknown',
    },
  ),
);

const valibot = packageOf(
  dialect({
    'pipe pipeAsync': 'pipe(this, raw)',
    'maxLength length': AT_MOST,
    regex: REGEX,
    'object strictObject objectAsync': 'fields($0, this)',
    looseObject: 'loose($0, this)',
    array: LIST,
    'optional nullable nullish exactOptional': 'check($0, this) | $1 | $1?()',
    'partial required pick omit': 'check($0, this)',
    'union variant': ONE_OF,
    picklist: '$0.*',
    literal: '$0',
    check: CALLBACK,
    transform: '$0(this)',
  }),
  {
    'parse parseAsync': 'check($0, $1)',
    'safeParse safeParseAsync': 'object{output: check($0, $1) | $1, ^: unknown}',
    'is assert': 'check($0, $1); number',
  },
);

/** With these options, a decorator is about the items of a list, or holds only at times. */
const ofField = (rule: string): string => `open = when(($0..).each | ($0..).groups | ($0..).validateIf, raw); ${rule}`;
const decorators = packageOf(
  {
    rules: table({
      '*': 'escape($0..); this',
      ValidateIf: 'escape($0..); open = raw; this',
      IsString: ofField(STRING),
      MaxLength: ofField(`@hasNoMoreGlyphs(${STRING}, $0)`),
      Length: ofField(`@hasNoMoreGlyphs(${STRING}, $1)`),
      Matches: 'run($0, text(raw | raw.*)); this',
      IsEmail: ofField(
        '@email(this) | when($0.ignore_max_length | $0.allow_display_name | $0.require_display_name, this)',
      ),
      IsUUID: ofField('@uuid(this)'),
      'IsInt IsNumber IsBoolean': ofField(NO_TEXT),
    }),
  },
  { 'validate validateSync validateOrReject': 'check($0.constructor, $0); unknown' },
);

export const PIPES = packageOf({
  rules: table({
    ParseUUIDPipe: '@uuid(this)',
    'ParseIntPipe ParseFloatPipe ParseBoolPipe': NO_TEXT,
    DefaultValuePipe: 'this | $0',
    ValidationPipe: 'this',
  }),
});

/** An object that is written as JSON Schema, or as a path of Mongoose. */
export const PLAIN_KEYS = /^(?:type|properties|pattern|items|anyOf|oneOf|allOf|match|validate)$/;
export const PLAIN_RULE = `run($0.pattern | $0.match | $0.match.0 | $0.validate | $0.validate.0 | $0.validate.validator, text(raw));
  ($0.validate | $0.validate.validator)?(raw); check(($0.anyOf | $0.oneOf | $0.allOf).*, this);
  %ofJsonType(this, $0.type, $0.maxLength, $0.format, $0.properties | $0.items) | like(this) |
  when($0.properties, loose($0.properties, this)) | when($0.items, [...check($0.items, this.*)])`;

const Type = packageOf({
  rules: table({
    '*': ANYTHING,
    String:
      'options = stated($0); run(options.pattern, text(raw)); @hasNoMoreSigns(@string(text(this)), options.maxLength)',
    'Number Integer Boolean': NO_TEXT,
    Object: 'loose($0, this)',
    Array: LIST,
    'Optional Readonly Partial': 'check($0, this)',
    Union: ONE_OF,
    Literal: '$0',
  }),
});
const ajv: Model = { returns: holding({ compile: '<check(^0, $0); number>', validate: 'check($0, $1); number' }) };

/** A model checks what is saved, and gives what was stored. */
const MONGOOSE_MODEL = `save = <check(^1, $0.. | ($0..).*); escape($0..); stored>; read = <escape($0..); stored>;
  save.create = save; save.insertMany = save; save.validate = save; save.^ = table{?: read}; save`;
const mongoose = packageOf(
  { rules: { Schema: 'check($0, this)', '*': 'escape($0..); this' } },
  { model: MONGOOSE_MODEL },
);

export const validators: Framework = {
  packages: functions({
    'zod zod/v3 zod/v4 @hono/zod-openapi': zod,
    'joi @hapi/joi': joi,
    yup: yup,
    valibot,
    'class-validator': decorators,
    '@sinclair/typebox typebox @fastify/type-provider-typebox': holding({ 'Type default': Type }),
    ajv: { ...ajv, members: { Ajv: ajv } },
    mongoose,
    '@hono/zod-validator @hono/valibot-validator @hono/standard-validator': holding({
      '*': 'check($1, request); escape($2..); unknown',
    }),
  }),
};
