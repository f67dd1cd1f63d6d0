// Reports to format: an ordinary one, and one with hostile text in every field that audited code can reach.
import type { Finding, Report, ReportedRewrite } from '../../src/audit/types.js';

export const PLAIN = { color: false, version: '1.2.3' };
const engine = 'V8 11.3 (Node 20.19.0)';

export function rewriteOf(changes: Partial<ReportedRewrite> = {}): ReportedRewrite {
  return {
    source: '^#\\s+(\\S.*)$',
    flags: '',
    equivalent: false,
    counterexample: '#  ',
    analysis: { verdict: 'safe' },
    description: 'start the title at a non-space',
    edits: [{ start: 6, end: 8, text: '\\S.*' }],
    readable: true,
    steps: ['hand-over'],
    summary: "Start the title at a non-space: linear time; changes behaviour on '#  '.",
    spelled: '/^#\\s+(\\S.*)$/',
    automatic: false,
    fix: [{ line: 14, column: 22, endLine: 14, endColumn: 24, text: '\\S.*' }],
    timing: {
      samples: [
        { chars: 4000, ms: 0.01 },
        { chars: 512_000, ms: 1.4 },
      ],
      confirmed: false,
      engine,
    },
    ...changes,
  } as ReportedRewrite;
}

export function findingOf(changes: Partial<Finding> = {}): Finding {
  const hotspots = [
    { start: 17, end: 20 },
    { start: 21, end: 23 },
  ];
  return {
    rule: 'no-linear-backtracking',
    severity: 'error',
    message: 'This regex takes quadratic time.',
    headline: 'takes quadratic time on a long run of spaces',
    cause: 'both can match a space',
    file: 'lib/title.js',
    line: 14,
    column: 18,
    endLine: 14,
    endColumn: 24,
    source: '^#\\s+(.+)$',
    flags: '',
    spelled: '/^#\\s+(.+)$/',
    excerpt: [{ line: 14, column: 1, text: 'const title = /^#\\s+(.+)$/;', hotspots }],
    fingerprint: 'f00d',
    analysis: {
      verdict: 'polynomial',
      degree: 2,
      cause: 'backtracking',
      attack: { pumps: [{ prefix: '#', pump: ' ' }], suffix: '\n' },
      hotspots: hotspots.map(({ start, end }) => ({ start: start - 15, end: end - 15 })),
    },
    timing: {
      samples: [
        { chars: 4000, ms: 10 },
        { chars: 8000, ms: 40 },
      ],
      confirmed: true,
      engine,
    },
    rewrites: [rewriteOf()],
    ...changes,
  };
}

export function reportOf(findings: Finding[], changes: Partial<Report> = {}): Report {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const summary = { files: 3, regexes: 40, errors, warnings: findings.length - errors, suppressed: 0 };
  return { version: 1, findings, unchecked: [], notices: [], summary, ...changes };
}

export const HOSTILE = [
  '</code></script><script>alert(1)</script><img src=x onerror=alert(1)>',
  '" onmouseover="alert(1)" \' &lt; <!--',
  '``` ` | **b** _i_ ~~s~~ [x](javascript:alert(1)) ![x](y) www.example.com @all #1 :x: $a$ \\',
  '\n```\n# heading\n',
  '\n::error file=a,line=1::forged%0A%25\r::stop-commands::x',
  '##[error]forged ##vso[task.complete]',
  '\x1b[2J\x1b]0;title\x07\x9b31m\0\x7f',
  '\u202eabc\u2066\u200b\u2028\ufeff\u{e0041}',
  '\ud800 \udfff',
  '{0} \\[a\\](1)',
];

export function hostileReport(text: string): Report {
  const attack = { pumps: [{ prefix: text, pump: text }], suffix: text };
  const finding = findingOf({
    ...Object.fromEntries(
      ['message', 'headline', 'cause', 'advice', 'file', 'spelled', 'secondOpinion'].map((key) => [key, text]),
    ),
    excerpt: [{ line: 1, column: 1, text, hotspots: [{ start: 1, end: 2 }] }],
    analysis: { verdict: 'exponential', attack, hotspots: [] },
    rewrites: [
      rewriteOf({ spelled: `${text}!`, summary: text, fix: [{ line: 1, column: 1, endLine: 1, endColumn: 2, text }] }),
      rewriteOf({ timing: { samples: [], confirmed: false, engine, note: text } }),
    ],
  });
  return reportOf([finding], {
    unchecked: [{ file: text, line: 1, reason: `${text}: ${text}` }],
    notices: [{ kind: 'unused-suppression', file: text, message: text }],
  });
}
