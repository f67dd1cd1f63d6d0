const QUOTED_NAME = /^"((?:[^"\\]|\\.)*)"/;
const REPLY_PREFIXES = /^(?:\s*(?:re|fwd?):\s*)+/i;

export function ticketFromMail({ from, subject, body }) {
  return {
    customer: QUOTED_NAME.exec(from)?.[1] ?? from,
    title: subject.replace(REPLY_PREFIXES, ''),
    text: cleanBody(body),
    preview: preview(body),
  };
}

function cleanBody(body) {
  return body.replaceAll('\r\n', '\n').replace(/\s+$/, '');
}

function preview(body) {
  return body.slice(0, 80).replace(/[\s.,]+$/, '') + '…';
}
