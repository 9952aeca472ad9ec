import { expect, test } from 'vitest';
import { decideBases } from '../../src/cli/scan/bases.ts';

/**
 * Backups that Bareos made, oldest first: the level and the JobId, which is the session's id too. `!` marks one that
 * failed, `?` one that is not whole, and `=` one that an earlier scan entered. `?` alone before an id has no label.
 */
function decide(history, unreadable = []) {
  const entries = history.split(' ').map((word) => {
    const [, level, id, note] = /^(.)(\d+)(.?)$/.exec(word);
    const label =
      level === '?' ? undefined : { level, runId: Number(id), job: 'j', baseMark: null, end: { isGood: note !== '!' } };
    const outcome = { '': label ? 'ENTERED' : 'LEFT_OUT', '!': 'FAILED', '?': 'LEFT_OUT', '=': 'KNOWN' }[note];
    const backup = { runId: Number(id), session: { id: Number(id), time: 1 }, label };
    return { backup, outcome, answer: { run: { scanned: note === '=' } } };
  });
  const bases = decideBases({ entries, volumes: new Map(), unreadable });
  const show = ([{ backup }, { base, flaw }]) => backup.runId + (flaw ? 'x' : base ? `>${base.backup.runId}` : '');
  return Array.from(bases, show).join(' ');
}

test.each([
  ['F1 I2 D3 I5', '1 2>1 3>1 5>3'],
  ['I1 I2 F3', '1x 2x 3'],
  ['F1 I2! I3', '1 3>1'],
  ['F1 I2? I3 I4 D5', '1 3x 4x 5>1'],
  ['F1 f2? D3', '1 3x'],
  ['F1 ?2 I3', '1 3x'],
  // Job 1 was migrated after job 2 had run.
  ['I2 F1 I3', '2x 1 3x'],
  ['F1= I2 I3= I4=', '1 2>1 3>2 4'],
  ['F1 I2 I4', '1 2>1 4x', ['Incr-0003']],
])('by their order, %s are linked as %s', (history, links, unreadable) => {
  expect(decide(history, unreadable)).toBe(links);
});
