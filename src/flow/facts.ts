// What a file does with values, with all syntax gone. It is plain data that depends on the file's text alone, so it can
// be cached, and sent from one process to another. A node is a number that stands for a value; 0 stands for none.

/** Each fact is an operation and up to five operands, `a` to `e`. Names and texts are indexes into the file's tables. */
export enum Op {
  /** `a` may be `b`. */
  Copy,
  /** `a` is the text `b`. */
  Text,
  /** `a` is a number, a boolean or `null`. `b` spells it, where that is known. */
  Primitive,
  /** `a` comes from code that we cannot see. */
  Unknown,
  /** `a` is a new object of the kind named `b`. `c` lists the keys that hide those of its prototype. */
  Object,
  /** `a` is a regex with the source `b` and the flags `c`. */
  Regex,
  /** `a` is the function with the index `b`. */
  Function,
  /** `a` is the member named `c` of `b`. */
  Load,
  /** `a` becomes the member named `c` of `b`. `d` is the key, where it is computed. */
  Store,
  /** `a` is the result of calling `b`, or its method named `c`. `d` lists the `CallField`s. `e` catches what it throws. */
  Call,
  /** `a` is what the step named `c` makes of `b`, with the operand `d`. */
  Step,
  /** `a` is `b` and `d`, joined by the step named `c`. `e` says how often the loops round it run. */
  Join,
  /** `a` is the module of the import with the index `b`; its default export, if `c` is 1. */
  Import,
  /** `a` is the global named `c`. */
  Global,
  /** `a` becomes the global named `c`. */
  SetGlobal,
  /** Code that we cannot see gets `a`. */
  Escape,
  /** `a` has the type named `c` of the package `d`, or that of the class `b`. With `e`, it is a decorator, and `b` lists its pipes. */
  Typed,
  /** `a` is a variable named `c`, which the config names as a source. */
  Named,
}

/** The operation, five operands, and the start and end in the file. */
export const FACT_SIZE = 8;

/** The items of a call's list. The arguments come last, and one that is spread is negative. */
export enum CallField {
  Style,
  /** The name of the variable or member that holds the receiver. */
  Holder,
  Arguments,
}

export enum CallStyle {
  Plain,
  New,
  /** A JSX element. */
  Element,
}

/** Keys that no program spells. */
export const Key = {
  /** A computed key. */
  Any: '\0any',
  /** What a loop over the value yields. */
  Element: '\0element',
  /** The names of its members. */
  Names: '\0names',
  /** The objects whose members were copied into it. */
  Mixins: '\0mixins',
  /** It and all that inherit from it, which are what its methods have as `this`. */
  Heirs: '\0heirs',
  /** Of parsed data: the objects within it. */
  Inside: '\0inside',
  /** Of an emitter, followed by the name of an event. */
  Listeners: '\0listeners ',
  /** Of a class: for each field, the list of its decorators that validate it. */
  Rules: '\0rules',
  Prototype: '__proto__',
} as const;

export type ObjectKind = 'object' | 'array' | 'prototype' | 'instance' | 'exports' | 'namespace';

/** The nodes of a function lie in a row, at these distances from its first. */
export enum Slot {
  /** The function itself. */
  Self,
  This,
  Result,
  Thrown,
  Arguments,
  Rest,
  Parameters,
}

export interface FunctionFacts {
  /** The function round it. The file's top level has the index 0, and is its own parent. */
  parent: number;
  first: number;
  /** The start and the end of each parameter before the rest. */
  parameters: number[];
  /** Their names, joined by commas. One that is destructured is `{}`. */
  signature: string;
  /** Under which it is declared, kept or exported. */
  name: string;
  /** The class or object that it is a method of. */
  holder?: string;
  /** The method that it is an argument of. */
  givenTo?: string;
  /** Such as `use server`, at its top, or at that of the file that exports it. */
  directive?: string;
  /** What its decorators say, such as `POST /links`. */
  route?: string;
  isDefaultExport?: true;
  isClass?: true;
  hasRest?: true;
  readsThis?: true;
  readsArguments?: true;
  start: number;
  end: number;
}

export interface ImportFacts {
  /** Where it is computed, only its constant start. */
  specifier: string;
  kind: 'import' | 'require' | 'type';
  isComputed?: true;
  /** The exports that are taken by name. */
  names: string[];
}

/** At the top level, `module` and what importers get take these slots. */
export const MODULE = Slot.Arguments;
export const EXPORTED = Slot.Result;

export interface FileFacts {
  code: Int32Array;
  /** Each list is its length and then its items. */
  lists: Int32Array;
  /** The function that each node is in. */
  owners: Int32Array;
  /** The first of each table is empty, and stands for none. */
  names: string[];
  texts: string[];
  functions: FunctionFacts[];
  imports: ImportFacts[];
  isEsModule: boolean;
  hasExports: boolean;
}
