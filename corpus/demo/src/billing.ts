const NUMBER = String.raw`\d+\.?\d*`;
const CURRENCIES = ['EUR', 'GBP', 'USD'].join('|');
const AMOUNT = new RegExp(`^(${NUMBER}) (${CURRENCIES})$`);

export interface Amount {
  value: number;
  currency: string;
}

/** Reads the refund that a customer asks for, such as `12.50 EUR`. */
export function parseAmount(text: string): Amount | undefined {
  const match = AMOUNT.exec(text);
  return match ? { value: Number(match[1]), currency: match[2] } : undefined;
}
