// The helpers that Babel, TypeScript, SWC and esbuild emit. Each serves a whole file, so to follow its code would mix up
// all the values that pass through it.
import { ASSIGN } from './language.js';
import { entryOf, functions, type Framework } from './model.js';

const INTEROP = '$0 | object{default: $0, ^: $0}';

const HELPERS = functions({
  '__importDefault __importStar __toESM _interopRequireDefault _interopRequireWildcard _interop_require_default':
    INTEROP,
  '_interop_require_wildcard _interopDefaultLegacy _interopNamespace _interopNamespaceDefault': INTEROP,
  '__toCommonJS _slicedToArray __read __values _assertThisInitialized _toArray': '$0',
  __exportStar: '$1.& = $0',
  __reExport: '$0.& = $1',
  '__assign _extends _objectSpread _objectSpread2 _object_spread __spreadValues __spreadProps': ASSIGN,
  '__rest __objRest _objectWithoutProperties _objectWithoutPropertiesLoose': 'object{^: $0}',
  '__spreadArray __spread __spreadArrays _toConsumableArray': '[...($0..).*]',
  '_defineProperty _define_property __publicField': '$0[$1] = $2; $0',
  '__extends _inherits _inheritsLoose': '$0.^ = $1; $0.prototype.^ = $1.prototype',
  _getPrototypeOf: '$0.^',
  _callSuper: '$1.^.call($0, ...$2); $0',
  _createSuper: '<^0.^.call(this, $0..); this>',
  _possibleConstructorReturn: '$0 | $1',
  '_classCallCheck _typeof': 'number',
  __awaiter: '$3.call($0, ...$1).return',
  __async: '$2.call($0, ...$1).return',
  __generator:
    'sent = unknown; step = $1.call($0, object{sent: <sent>, trys: array}); sent = step.1; array{return: step.1, ?: step.1 | step.1.*}',
  '_asyncIterator __asyncValues': 'escape($0); unknown',
  _asyncToGenerator: '<^0.call(this, $0..).return | unknown>',
  _createForOfIteratorHelper: 'object{n: <object{value: ^0.*}>, s: <>, e: <>, f: <>}',
});

/** The name of its model, if a function of this name is one. Bundlers number the copies. */
export function isCompilerHelper(name: string): string | undefined {
  if (name[0] !== '_') return undefined;
  return [name, name.replace(/\$?\d{1,3}$/, '')].find((each) => entryOf(HELPERS, each));
}

export const compilers: Framework = { globals: HELPERS, packages: { tslib: { members: HELPERS } } };
