// Replaces a built-in function by a proxy that the program can hardly tell from it.
// Nothing here may run a regex, which would overwrite `RegExp.$1` and its kin.

const { apply, construct, defineProperty, isExtensible, ownKeys } = Reflect;
const { captureStackTrace } = Error;
const PristineProxy = Proxy;
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

type Builtin = (...args: never[]) => unknown;

/** One call that has been intercepted. */
interface Call {
  receiver?: unknown;
  args: unknown[];
  isNew: boolean;
  /** The stack below this function is the caller's. */
  boundary: Builtin;
}

interface Interceptor {
  /** May change `args`. An object that it returns is the call's result, and the built-in does not run. */
  before?(call: Call): object | void;
  after?(result: unknown, call: Call): void;
  /** Told of each property that is read from the function. */
  read?(key: string | symbol): void;
}

const originals = new WeakMap<object, Builtin>();
const originalOf: (proxy: unknown) => Builtin | undefined = WeakMap.prototype.get.bind(originals) as never;

/** Replaces `owner[key]`, keeping the property's attributes. Returns the proxy. */
function intercept(owner: object, key: string, { before, after, read }: Interceptor): object {
  const original = Reflect.get(owner, key) as Builtin;
  const get = Reflect.get;

  // Each trap makes the call itself, so that it adds only one frame to the stack.
  function applyTrap(_: Builtin, receiver: unknown, args: unknown[]): unknown {
    const call: Call = { receiver, args, isNew: false, boundary: applyTrap };
    try {
      const result: unknown = before?.(call) ?? apply(original, receiver, args);
      after?.(result, call);
      return result;
    } catch (error) {
      throw withoutOurFrame(error, applyTrap); // node-do-not-add-exception-line
    }
  }
  function constructTrap(_: Builtin, args: unknown[], newTarget: object): object {
    const call: Call = { args, isNew: true, boundary: constructTrap };
    try {
      const result: object =
        before?.(call) ?? construct(original, args, newTarget === proxy ? original : (newTarget as Builtin));
      after?.(result, call);
      return result;
    } catch (error) {
      throw withoutOurFrame(error, constructTrap); // node-do-not-add-exception-line
    }
  }
  function getTrap(_: Builtin, property: string | symbol, receiver: unknown): unknown {
    read?.(property);
    return get(original, property, receiver);
  }

  const traps = {
    __proto__: null,
    apply: applyTrap,
    construct: constructTrap,
    get: read && getTrap,
    ownKeys: keysTrap,
  };
  const proxy: object = new PristineProxy(original, traps);
  originals.set(proxy, original);
  defineProperty(original, INSPECT, { value: printedAs, configurable: true });
  if (original.prototype?.constructor === original) defineProperty(original.prototype, 'constructor', { value: proxy });
  // A context's global forgets the attributes that are not given again.
  defineProperty(owner, key, { ...Reflect.getOwnPropertyDescriptor(owner, key), value: proxy });
  return proxy;
}

/** From Node 26 on, `console.log` would say that it is a proxy. */
function printedAs(this: unknown): unknown {
  return originalOf(this) ?? this;
}

/** Hides the key of `printedAs`, for as long as the language allows. */
function keysTrap(original: Builtin): (string | symbol)[] {
  return isExtensible(original) ? ownKeys(original).filter((key) => key !== INSPECT) : ownKeys(original);
}

/** A proxy has no name in its source text, so `toString` is handed the original in its place. */
function keepSourceText(functionPrototype: object): void {
  const original = functionPrototype.toString;
  function applyTrap(_: Builtin, receiver: unknown, args: unknown[]): unknown {
    try {
      return apply(original, originalOf(receiver) ?? receiver, args);
    } catch (error) {
      throw withoutOurFrame(error, applyTrap); // node-do-not-add-exception-line
    }
  }
  const traps = { __proto__: null, apply: applyTrap };
  const proxy = new PristineProxy(original, traps);
  originals.set(proxy, original);
  defineProperty(functionPrototype, 'toString', { value: proxy });
}

/** Takes the trap out of an error's stack, and adds the frame at the bottom that it pushed out. */
function withoutOurFrame(error: unknown, trap: Builtin): unknown {
  try {
    const thrown = error as { stack: string };
    const lines = thrown.stack.split('\n');
    const ours = lines.findIndex((line) => line.includes(__filename));
    if (ours === -1) return error;
    const caller = { stack: '' };
    captureStackTrace(caller, trap);
    thrown.stack = [...lines.slice(0, ours), ...caller.stack.split('\n').slice(1)].slice(0, lines.length).join('\n');
  } catch {
    // It is no error, or its stack is not text, or is frozen. It goes on as it is.
  }
  return error;
}

export = { intercept, keepSourceText };
