// The binary operators that the constant folder and a loop's model both work out.
export const ON_NUMBERS: Readonly<Partial<Record<string, (a: number, b: number) => number | boolean>>> = {
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
