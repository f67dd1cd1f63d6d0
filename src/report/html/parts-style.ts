/** For the parts that the report and the playground both show: controls, badges, marks, facts and diffs. */
export const PARTS_STYLE = `
.error { --tone: var(--bad); --wash: var(--bad-wash); }
.warning, .warn { --tone: var(--warn); --wash: var(--warn-wash); }
.good { --tone: var(--good); --wash: var(--good-wash); }
input, select, button { min-width: 0; height: 2.25rem; padding: 0 0.7rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
input::placeholder { color: var(--muted); }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--muted); }
.badge { flex: none; padding: 0.1rem 0.55rem; border-radius: 1rem; background: var(--wash, var(--well)); color: var(--tone, var(--muted)); font-size: 12px; font-weight: 600; text-align: center; }
.source, .diff { overflow: hidden; border: 1px solid var(--line); border-radius: 6px; background: var(--well); }
.row { display: flex; padding-right: 0.6rem; }
.attack span, .quoted { display: inline-block; max-width: 100%; }
.row code { min-width: 0; white-space: break-spaces; word-break: break-all; }
.margin { flex: none; padding: 0 0.75rem; color: var(--muted); font: 13px/1.6 var(--mono); text-align: right; user-select: none; }
mark { padding: 1px 0; border-bottom: 2px solid var(--tone); background: var(--wash); color: var(--tone); font-weight: 700; }
mark + mark { margin-left: 2px; }
.quoted { padding: 0 0.2em; border-radius: 3px; background: var(--well); color: var(--text); }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 0.25rem 1rem; align-items: baseline; margin: 0; }
dt { color: var(--muted); }
dd { margin: 0; }
.diff { margin-bottom: 0.4rem; }
.diff .row { padding-block: 0.25rem; }
.removed { background: var(--bad-wash); }
.added { background: var(--good-wash); }
del, ins { border-radius: 2px; text-decoration: none; }
del { background: var(--bad-mark); }
ins { background: var(--good-mark); }
`;
