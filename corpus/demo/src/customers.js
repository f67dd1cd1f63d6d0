const DISPLAY_NAME = /^([A-Za-z]+[ '-]?)+$/;
const EMAIL = /^[^\s@]+@[^\s@.]+(?:\.[^\s@.]+)+$/;

/** Returns what is wrong with a sign-up form, by field. */
export function validateCustomer({ name, email }) {
  const problems = {};
  if (!DISPLAY_NAME.test(name)) problems.name = 'Use letters.';
  if (!EMAIL.test(email)) problems.email = 'This does not look like an email address.';
  return problems;
}
