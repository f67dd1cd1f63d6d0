const TAG = /^[a-z\d]+(?:-[a-z\d]+)*$/;

/** `Billing, late-delivery` gives `['billing', 'late-delivery']`. */
export function parseTags(field) {
  const tags = field.toLowerCase().split(/ *, */);
  return tags.filter((tag) => TAG.test(tag));
}
