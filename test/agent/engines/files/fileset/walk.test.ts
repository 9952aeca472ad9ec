import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { compileFileSet } from '../../../../../src/agent/engines/files/fileset/compile.ts';
import { fileSystemType, typeInMounts } from '../../../../../src/agent/engines/files/fileset/fs-type.ts';
import { walk } from '../../../../../src/agent/engines/files/fileset/walk.ts';
import * as stat from '../../../../../src/agent/engines/files/stat.ts';
import { scratchDirectory, writeTree } from '../../../../support/trees.ts';
import { statByWholePaths } from '../harness.ts';

afterEach(() => vi.restoreAllMocks());

/** `$R` in the settings is the tree's root, whose `mount` appears to be another file system. */
function selected(include, Exclude = []) {
  const root = scratchDirectory();
  writeTree(root, { 'a.txt': 'x'.repeat(1000), 'src/b.o': 'x', 'src/.nobackup': '', 'mount/c.txt': '' });
  statByWholePaths();
  const { statOf } = stat;
  vi.spyOn(stat, 'statOf').mockImplementation((path) => ({
    ...statOf(path),
    ...(path.includes('/mount') && { dev: -1n }),
  }));
  const settings = JSON.stringify({ Include: [{ File: ['$R'], ...include }], Exclude }).replaceAll('$R', root);
  const events = [...walk(compileFileSet(JSON.parse(settings), true), { dev: 0n, ino: 0n })];
  return events
    .flatMap(({ type, path }) => (type === 'entry' ? [path.slice(root.length)] : []))
    .sort()
    .join(' ');
}

test.each([
  [{}, '/ /a.txt /mount/ /src/ /src/.nobackup /src/b.o'],
  [
    {
      Options: [
        { OneFs: false, WildDir: ['*/mount'] },
        { Wild: ['*/src'], Exclude: true },
      ],
    },
    '/ /a.txt /mount/ /mount/c.txt',
  ],
  [{ Options: [{ Recurse: false }] }, '/ /a.txt /mount/ /src/'],
  [{ ExcludeDirContaining: ['.nobackup'] }, '/ /a.txt /mount/'],
  [{ Options: [{ WildFile: ['*.o'] }, { RegexFile: ['.'], Exclude: true }] }, '/ /mount/ /src/ /src/b.o'],
  [{ Options: [{ WildFile: ['*.txt'] }, { Exclude: true }] }, '/ /a.txt'],
  [{ Options: [{ Size: '>1' }] }, '/ /a.txt /mount/ /src/'],
  [{ Options: [{ Size: '<1' }] }, '/ /mount/ /src/ /src/.nobackup'],
  [{ Options: [{ Size: '1-1kb' }] }, '/ /a.txt /mount/ /src/ /src/b.o'],
  [{ Options: [{ Size: '1009' }] }, '/ /a.txt /mount/ /src/'],
  [{ Options: [{ Size: '1k' }], File: ['$R/a.txt'] }, ''],
  [{ File: ['$R/src', '$R//src/./b.o'] }, '/src/ /src/.nobackup /src/b.o'],
])('Include %j', (include, expected) => {
  expect(selected(include)).toBe(expected);
});

test('Exclude drops whole paths, but not what an Options block accepts', () => {
  const Exclude = [{ File: ['$R/s*', '$R/a.txt', 'mount'] }];
  expect(selected({ Options: [{ WildFile: ['*.txt'] }] }, Exclude)).toBe('/ /a.txt /mount/');
});

test('a File that is not an absolute path is refused', () => {
  expect(() => compileFileSet({ Include: [{ File: ['home'] }] }, true)).toThrow('"home" is not an absolute path');
});

test('FS Type admits a File, and a mount point, only on the types that it names', () => {
  const events = (File, FsType) =>
    [
      ...walk(
        compileFileSet(
          {
            Include: [
              {
                File,
                Options: [
                  { WildDir: ['/proc'], OneFs: false, FsType },
                  { Exclude: true, FsType },
                ],
              },
            ],
          },
          true,
        ),
      ),
    ]
      .filter(({ type }) => type !== 'excluded')
      .map(({ path, severity, text }) => path ?? `${severity} ${text}`);
  expect(events(['/'], [fileSystemType('/')])).toEqual([
    'INFO /proc/ is on proc, so its contents are left out (FS Type).',
    '/proc/',
    '/',
  ]);
  expect(events(['/proc/version'], ['xfs', 'proc'])).toEqual(['/proc/version']);
  expect(events(['/proc'], ['xfs'])).toEqual(['WARNING /proc is left out: it is on proc, which no FS Type names.']);
});

test('the type of a file system is that of the longest and latest mount point', () => {
  const mounts = [
    '1 0 8:1 / / rw - ext4 /dev/sda1 rw',
    '2 1 0:30 / /srv/my\\040data rw shared:1 - xfs /dev/sdb rw',
    '3 2 0:31 / /srv/my\\040data rw shared:2 master:1 - nfs4 server:/ rw',
  ].join('\n');
  const types = ['/srv/my data/sub/', '/srv/my data2/', '//'].map((path) => typeInMounts(mounts, path));
  expect(types).toEqual(['nfs4', 'ext4', 'ext4']);
});

const walkOf = (root) => walk(compileFileSet({ Include: [{ File: [root] }] }, true));

test('each file of a long listing gets its own stat', () => {
  const root = scratchDirectory();
  const sizes = Array.from({ length: 100 }, (_, size) => size);
  writeTree(root, Object.fromEntries(sizes.map((size) => [size, 'x'.repeat(size)])));
  const files = [...walkOf(root)].filter(({ path }) => !path.endsWith('/'));
  expect(Object.fromEntries(files.map(({ path, stat }) => [path.slice(root.length + 1), Number(stat.size)]))).toEqual({
    ...sizes,
  });
});

test('a directory that becomes a symlink while an earlier file is saved is not entered', () => {
  const [root, elsewhere] = [scratchDirectory(), scratchDirectory()];
  writeTree(root, { a: '', 'b/own': '' });
  writeTree(elsewhere, { foreign: '' });
  const events = walkOf(root);
  expect(events.next().value.path).toBe(`${root}/a`);
  fs.rmSync(`${root}/b`, { recursive: true });
  fs.symlinkSync(elsewhere, `${root}/b`);
  expect([...events].map(({ path }) => path)).toEqual([`${root}/b`, `${root}/`]);
});
