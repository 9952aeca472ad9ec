import { expect, test } from 'vitest';
import { progressBar } from '../../../src/cli/output/progress-bar.ts';

const run = { files: 1200, bytes: 3 << 20, bytesPerSecond: 2048 };

test('the bar fills when the size is known', () => {
  expect(progressBar({ ...run, fraction: 0.25 }, 0)).toBe(
    '[======                  ] 25%  1,200 files  3.0 MiB  2.0 KiB/s',
  );
});

test('otherwise it moves to and fro, at one width', () => {
  const bars = Array.from(
    { length: 41 },
    (_, frame) => /\[.*\]/.exec(progressBar({ ...run, fraction: null }, frame))[0],
  );
  expect(new Set(bars.map(({ length }) => length))).toEqual(new Set([26]));
  expect([0, 1, 20, 21, 40].map((frame) => bars[frame].indexOf('='))).toEqual([1, 2, 21, 20, 1]);
});
