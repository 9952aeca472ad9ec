import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readConfig } from '../../../src/cli/config-files/read-config.ts';
import { checkConfig } from '../../../src/config/check.ts';
import { MINIMAL } from '../../config/helpers.ts';

function tree(files) {
  const root = mkdtempSync(join(tmpdir(), 'dirigent-config-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

const pool = (name) => `Pool { Name = ${name} }`;

function poolsIn(path, options) {
  const { source, diagnostics } = readConfig(path, options);
  const checked = checkConfig(JSON.parse(JSON.stringify(source)));
  expect([...diagnostics, ...checked.diagnostics]).toEqual([]);
  return checked.resources.filter(({ kind }) => kind === 'Pool').map(({ name }) => name);
}

test('reads bareos-dir.d, given itself or its parent, and only its .conf files', () => {
  const root = tree({
    'bareos-dir.d/director/all.conf': MINIMAL,
    'bareos-dir.d/pool/b.conf': pool('b'),
    'bareos-dir.d/pool/a.conf': pool('a'),
    'bareos-dir.d/pool/c.conf.example': pool('c'),
    'bareos-dir.d/pool/.hidden.conf': pool('d'),
    'bareos-dir.d/README': 'Not configuration.',
  });
  expect(poolsIn(root)).toEqual(['main', 'a', 'b']);
  expect(poolsIn(join(root, 'bareos-dir.d/'))).toEqual(['main', 'a', 'b']);
});

test('bareos-dir.conf wins over a tree beside it', () => {
  expect(poolsIn(tree({ 'bareos-dir.conf': MINIMAL, 'bareos-dir.d/pool/a.conf': pool('a') }))).toEqual(['main']);
});

test('says so when there is no configuration', () => {
  const root = tree({ 'notes.txt': '' });
  expect(() => readConfig(root)).toThrow(/holds neither bareos-dir.conf nor/);
  expect(() => readConfig(join(root, 'none.conf'))).toThrow(/none.conf: no such file or directory/);
});

test('includes start from the file that names them, and may have wildcards', () => {
  const root = tree({
    'bareos-dir.conf': `${MINIMAL}@site*/[a-b]?.conf\n@"x y.conf" # @ignored`,
    'site1/a1.conf': '@../shared/deep.conf',
    'site1/c1.conf': pool('c'),
    'site2/b1.conf': pool('b'),
    'shared/deep.conf': pool('deep'),
    'x y.conf': pool('spaced'),
  });
  expect(poolsIn(root)).toEqual(['main', 'deep', 'b', 'spaced']);
});

test('a missing include is an error, and a wildcard that matches nothing is a warning', () => {
  const root = tree({ 'bareos-dir.conf': `${MINIMAL}@gone.conf\n@none/*.conf\n@links/*.conf`, 'links/keep': '' });
  symlinkSync('nowhere', join(root, 'links/job.conf'));
  const { source, diagnostics } = readConfig(root);
  expect(diagnostics).toMatchObject([
    { severity: 'error', line: 7, message: expect.stringContaining('gone.conf: no such file') },
    { severity: 'warning', line: 8, message: expect.stringContaining('No file matches') },
    { severity: 'error', line: 9, message: expect.stringContaining('job.conf: no such file') },
  ]);
  expect(checkConfig(source).ok).toBe(false);
});

test('a file that includes itself is read once and refused', () => {
  const { source } = readConfig(tree({ 'bareos-dir.conf': `${MINIMAL}@./bareos-dir.conf` }));
  expect(checkConfig(source).diagnostics).toMatchObject([{ message: expect.stringContaining('includes itself') }]);
});

test('a command runs only when that is allowed', () => {
  const root = tree({ 'bareos-dir.conf': `${MINIMAL}@|"touch ran; echo @made.conf"`, 'made.conf': pool('made') });
  expect(readConfig(root).diagnostics).toMatchObject([
    { severity: 'error', suggestion: expect.stringContaining('--allow-commands') },
  ]);
  expect(existsSync(join(root, 'ran'))).toBe(false);
  expect(poolsIn(root, { allowCommands: true })).toEqual(['main', 'made']);
});

test('the output of a command that fails is not used', () => {
  const root = tree({ 'bareos-dir.conf': `${MINIMAL}@|"echo '${pool('half')}'; exit 3"` });
  const { source, diagnostics } = readConfig(root, { allowCommands: true });
  expect(diagnostics).toMatchObject([{ severity: 'error', message: expect.stringContaining('command failed') }]);
  expect(checkConfig(source).ok).toBe(false);
});

test('the QueryFile is found from the file that names it, or through a variable', () => {
  const root = tree({
    'bareos-dir.conf': MINIMAL.replace('Time Zone = UTC', '@sub/query.conf'),
    'sub/query.conf': 'Query File = query.sql',
    'sub/query.sql': ':Title\r\nSELECT 1;\r\n',
    'variable.conf': MINIMAL.replace('Time Zone = UTC', 'QueryFile = "$QUERIES/query.sql"'),
  });
  vi.stubEnv('QUERIES', join(root, 'sub'));
  onTestFinished(() => vi.unstubAllEnvs());
  const expected = { path: join(root, 'sub/query.sql'), text: ':Title\nSELECT 1;\n' };
  expect(readConfig(root).source.queryFile).toEqual(expected);
  expect(readConfig(join(root, 'variable.conf')).source.queryFile).toEqual(expected);
});

test('a missing QueryFile is a warning', () => {
  const { source, diagnostics } = readConfig(
    tree({ 'bareos-dir.conf': MINIMAL.replace('Time Zone = UTC', 'QueryFile = gone.sql') }),
  );
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 1, column: 36 }]);
  expect(source).not.toHaveProperty('queryFile');
});

const TEXT = `${MINIMAL}Pool { Name = p; Description = "Größe" }\n`;

test.each([
  ['a BOM', Buffer.from(`\ufeff${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE and no BOM', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE and no BOM', Buffer.from(TEXT, 'utf16le').swap16()],
])('a file with %s reads as the clean one', (_, bytes) => {
  expect(readConfig(tree({ 'bareos-dir.conf': bytes })).source.files[0].text).toBe(TEXT);
});

test('a line of Windows-1252 leaves the UTF-8 around it alone', () => {
  const bytes = Buffer.concat([Buffer.from('# 5 \x80 f\xfcr\n', 'latin1'), Buffer.from(TEXT)]);
  expect(readConfig(tree({ 'bareos-dir.conf': bytes })).source.files[0].text).toBe(`# 5 € für\n${TEXT}`);
});
