import { braceChanges, type Lookalike } from '../../rewrite/cleanups/literal-braces.js';
import { cleanupProblem, ownChanges, proved } from './from-changes.js';
import type { Check } from '../types.js';

export const escapeLiteralBraces: Check = {
  id: 'escape-literal-braces',
  kind: 'cleanup',
  summary: 'Require a backslash before a brace that matches itself',
  help:
    'A bare brace looks like a part of a count such as {2,5}, and is a syntax error once the regex gets the u or v flag. ' +
    'Write \\{ and \\} to show that it is only a character.',
  recommended: 'off',
  run(site) {
    const { changes: found, lookalike } = braceChanges(site);
    const changes = proved(site, ownChanges(site, found));
    if (!changes?.length) return [];
    const [subject, object] =
      changes.length > 1 ? ['These braces match themselves', 'them'] : ['This brace matches itself', 'it'];
    return [
      cleanupProblem(site, {
        rule: 'escape-literal-braces',
        changes,
        needsReview: lookalike !== undefined,
        headline: 'has a literal brace with no backslash',
        cause: lookalike ? `${lookalike.text} is only text here` : 'only a character, though it looks like syntax',
        message: lookalike ? warningAbout(lookalike) : `${subject}. Escape ${object}, so that no reader sees a count.`,
        description: changes.length > 1 ? 'Escape the braces' : 'Escape the brace',
      }),
    ];
  },
};

function warningAbout({ text, meant }: Lookalike): string {
  return meant === 'quantifier'
    ? `${text} is not a count, and matches that very text. Correct it, or escape the braces if the text is meant.`
    : `Without the u flag, ${text} matches the text ${text.slice(1)}. Add the flag, or escape the braces if the text is meant.`;
}
