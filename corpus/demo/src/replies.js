const PLACEHOLDER = /^\{insert\s+([^}]+)\}/;

/** Expands a saved reply where a line starts with, say, `{insert refund policy}`. */
export function expandReplies(draft, savedReplies) {
  const lines = draft.split('\n').map((line) => {
    const match = PLACEHOLDER.exec(line);
    const reply = match && savedReplies.get(match[1]);
    return reply ? reply + line.slice(match[0].length) : line;
  });
  return lines.join('\n');
}
