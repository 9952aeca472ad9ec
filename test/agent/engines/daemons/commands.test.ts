import { expect, test } from 'vitest';
import { distrustRecent } from '../../../../src/agent/engines/daemons/accurate.ts';
import { fileSetLines } from '../../../../src/agent/engines/daemons/fileset.ts';
import { planLegs } from '../../../../src/agent/engines/daemons/legs.ts';
import { restoreCommand } from '../../../../src/agent/engines/daemons/placement.ts';
import { select } from '../../../../src/agent/engines/daemons/selection.ts';
import { countsIn } from '../../../../src/agent/engines/daemons/watch.ts';
import { Tally } from '../../../../src/agent/engines/tally.ts';
import { DIALECTS } from '../../../../src/native/dialect.ts';
import { decodeLstat, encodeLstat } from '../../../../src/protocol/lstat.ts';
import { packFiles } from '../../../../src/protocol/pack.ts';
import { read } from '../../../config/helpers.ts';

const lstat = ({ time = 100, linkIndex = 0 } = {}) =>
  encodeLstat([1, 2, 0o100644, 1, 0, 0, 0, 5, 4096, 8, time, time, time, linkIndex, 0, 2]);

const linesOf = (body, dialect = 'Bareos', rules = {}) =>
  fileSetLines(read(`FileSet { Name = f; ${body} }`).settings, DIALECTS[dialect], {
    readList: async () => Buffer.from('C:/a\r\n# no\n/b c\n'),
    ...rules,
  });

test('a FileSet goes to the daemon whole, with the lists of the Director read and its own left to it', async () => {
  const body = `
    Include {
      Options { Exclude = yes; Ignore Case = yes; Wild Dir = "*/Temp"; Regex File = "[.]bak$"; Drive Type = fixed; Plugin = "p:o" }
      Options { Signature = XXH128; Compression = LZ4; Hard Links = yes; Acl Support = no; Verify = pins5; Size = ">1M"; Strip Path = 2; One FS = no }
      File = "<list"; File = "\\\\|find /"; File = "/Größe"; Plugin = "mssqlvdi:database=a b"; Exclude Dir Containing = .nobackup
    }
    Include { File = /etc }
    Exclude { File = "*.o" }`;
  expect((await linesOf(body)).join('|')).toBe(
    'I|Z .nobackup|O HeiAX|RF [.]bak$|WD */Temp|XD fixed|G p:o|N|O S4Zf4Vpins5:P2:z>1M:fX|N|F C:/a|F /b c|F |find /|F /Gr\xc3\xb6\xc3\x9fe|N|' +
      'P mssqlvdi:database=a b|N|I|O HAX|N|F /etc|N|N|E|F *.o|N|N',
  );
  await expect(linesOf(body, 'Bacula')).rejects.toThrow("Signature = XXH128, which Bacula's File daemon does not know");
  const compressed = 'Include { Options { Compression = GZIP }; File = / }';
  expect(await linesOf(compressed, 'Bacula')).toContain('O Z6');
  expect(await linesOf(compressed, 'Bacula', { allowCompression: false })).toContain('O 0');
  await expect(
    linesOf('Include { File = "<list" }', 'Bareos', { readList: async () => Buffer.from('/a\n|reboot\n') }),
  ).rejects.toThrow('begins with |');
});

test.each([
  [{ where: '/a b' }, 'where=/a\x01b'],
  [{ where: '/', renaming: { regexWhere: '!a!b!' } }, 'regexwhere=!a!b!'],
  [
    { where: '/r/', renaming: { stripPrefix: '/x.y', addSuffix: '!' } },
    'regexwhere=!^/x\\.y/!/!i,#([^/])$#$1!#,!^/?!/r/!',
  ],
])('a restore with %j', (placement, expected) => {
  expect(restoreCommand({ replace: 'IF_NEWER', ...placement })).toBe(`restore replace=w prelinks=0 ${expected}\n`);
});

test.each([{ where: '/a\tb' }, { where: '/', renaming: { addPrefix: '/$1' } }])(
  'a restore with %j would go elsewhere, and is refused',
  (placement) => {
    expect(() => restoreCommand({ replace: 'NEVER', ...placement })).toThrow(/daemon/);
  },
);

test('a new leg begins with another Storage, and with a Volume that has been passed', () => {
  const source = (runId, storage, volumes, wanted) => ({
    runId,
    storage,
    wanted,
    session: { id: runId, time: 1 },
    spans: [...volumes].map((volume) => ({
      volume,
      mediaType: 'File',
      firstIndex: 1,
      lastIndex: 9,
      startAddress: 0,
      endAddress: 9,
    })),
  });
  const sources = [
    source(1, 'x', 'BC'),
    source(2, 'x', 'CD'),
    source(3, 'x', 'AB'),
    source(4, 'y', 'E', []),
    source(5, 'x', 'B'),
    source(6, 'y', 'E'),
  ];
  const legs = planLegs(sources, [{ name: 'x' }, { name: 'y' }]);
  expect(legs.map((leg) => leg.sources.map(({ runId }) => runId))).toEqual([[1, 2], [3, 5], [6]]);
});

/** `records` are `[runId, path, index, linkIndex]`, newest first. */
async function selectFrom(records, work) {
  const packs = records.map(([runId, path, index, linkIndex]) => {
    const cut = path.lastIndexOf('/') + 1;
    const [pack] = packFiles([
      { name: Buffer.from(path.slice(cut)), index, lstat: lstat({ linkIndex }), digest: Buffer.alloc(0) },
    ]);
    return {
      ...pack,
      runId,
      path: btoa(path.slice(0, cut)),
      names: pack.names.toString('base64'),
      stats: pack.stats.toString('base64'),
      digests: '',
    };
  });
  const reporter = { readBase: async () => ({ packs, next: null }), log() {}, progress() {} };
  const tally = new Tally(reporter);
  const sources = [1, 2].map((runId) => ({ runId, recorded: true, files: 9, objects: 0, ...work?.[runId] }));
  const { sources: chosen, expected } = await select(
    { sources, wholeChain: true, paths: work?.paths?.map(btoa) },
    { reporter, tally },
  );
  return [...chosen.map(({ wanted }) => wanted?.join(' ')), expected, tally.outcome().status];
}

test('a restore reads the newest of each file that is still there', async () => {
  const records = [
    [2, 'C:/changed', 1],
    [2, 'C:/deleted', 0],
    [2, 'C:/was-a-directory', 3],
    [2, '/plugin/', 0],
    [2, '/plugin/', 5],
    [1, 'C:/changed', 1],
    [1, 'C:/deleted', 2],
    [1, 'C:/was-a-directory/file', 3],
    [1, 'C:/first', 4],
    [1, 'C:/links/second', 6, 4],
    [1, 'C:/', 7],
  ];
  expect(await selectFrom(records)).toEqual(['4,4 6,7', '1,1 3,3 5,5', 6, 'OK']);
  expect(await selectFrom(records, { paths: ['/C:/links'] })).toEqual(['4,4 6,6', '', 2, 'OK']);
  expect(await selectFrom(records, { paths: ['/C:/deleted', '/C:/changed'] })).toEqual(['', '1,1', 1, 'ERROR']);
  expect(await selectFrom(records, { 1: { wanted: [[1, 2]] }, 2: { wanted: [[1, 1]] } })).toEqual([
    '2,2',
    '1,1',
    2,
    'OK',
  ]);
  expect(await selectFrom(records, { 1: { recorded: false } })).toEqual([undefined, undefined, undefined, 'WARNING']);
  await expect(selectFrom(records, { 1: { recorded: false }, paths: ['/C:/'] })).rejects.toThrow(
    'lacks file records of run 1',
  );
});

test('a file that changed in the second in which its backup began is saved again', () => {
  expect(distrustRecent(lstat({ time: 99 }), 100n)).toBe(lstat({ time: 99 }));
  expect(decodeLstat(distrustRecent(lstat({ time: 100 }), 100n)).slice(10, 13)).toEqual([100n, 99n, 99n]);
});

test("progress is read from the run's own part of a status", () => {
  const status = 'JobId 1 Job a is running.\nJobId 12 Job b is running.\n    Files=1,234 Bytes=56,789 Bytes/sec=1\n';
  expect([1, 12, 2].map((id) => countsIn(status, id))).toEqual([undefined, [1234, 56_789], undefined]);
});
