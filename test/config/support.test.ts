import { expect, test } from 'vitest';
import { directiveReference } from '../../scripts/generate/directive-reference.ts';
import { referencesIn } from '../../src/config/references.ts';
import { mapSecrets } from '../../src/config/secrets.ts';
import { supportNotes } from '../../src/config/support.ts';
import { checkAlone, job, MINIMAL, read } from './helpers.ts';

const fileSet = (body) => `FileSet { Name = f; Include { File = /a; ${body} } }`;

test('defaults ask for nothing', () => {
  expect(checkAlone(MINIMAL).resources.map((resource) => supportNotes(resource, ['FILES']))).toEqual([
    [],
    [],
    [],
    [],
    [],
    [],
  ]);
});

test.each([
  [
    job('FD Plugin Options = x; Maximum Bandwidth = 1 mb/s; Spool Data = yes'),
    ['FdPluginOptions refuses', 'SpoolData no-effect'],
  ],
  [job('Max Run Time = 0; Spool Data = no; Save File History = yes; Protocol = Native'), []],
  [job('Save File History = no'), ['SaveFileHistory unsupported']],
  [job('Type = Verify; Level = Catalog'), []],
  [job('Type = Migrate'), ['Type refuses']],
  [job('Level = VirtualFull'), ['Level refuses']],
  [job('Add Prefix = /x'), []],
  [job('Type = Restore; Add Prefix = /x'), []],
  [
    'Job { Name = j; JobDefs = d }\nJobDefs { Name = d; JobDefs = base; RunScript { Runs When = Before; Target = web; Command = x } }',
    ['Target refuses'],
  ],
  [fileSet('Options { Compression = GZIP9; Signature = SHA512; Sparse = no; Strip Path = 0 }'), []],
  [
    fileSet('Options { Compression = LZ4; Signature = XXH128 } Options { FS Type = ext4; Drive Type = fixed }'),
    ['Compression unsupported', 'DriveType refuses'],
  ],
  [fileSet('File = "\\\\|ls"'), []],
  [fileSet('} Exclude { File = "</etc/skip"'), []],
  [fileSet('Plugin = "bpipe"'), ['Plugin refuses']],
  [
    'Pool { Name = p; Label Format = "Full-"; Volume Retention = 1 year; Purge Oldest Volume = yes }',
    ['PurgeOldestVolume unsupported'],
  ],
  ['Pool { Name = p; Label Format = "Full-$Year" }', []],
  ['Storage { Name = s; Location = "s3://bucket/a" }', []],
  ['Trigger { Name = t; Job = first; Secret = x; Scheme = GitHub; Debounce = 5 }', []],
  ['Messages { Name = m; Mail = root = all; Catalog = all, !skipped, !audit; Syslog = all }', []],
  [
    'Messages { Name = m; Mail Command = bsmtp; Append = "/log" = all; Syslog = daemon = all; Catalog = all, !info }',
    ['MailCommand no-effect', 'Append unsupported', 'Syslog no-effect', 'Catalog no-effect'],
  ],
  ['Storage { Name = s; Address = a; Password = x; Device = d; Media Type = m }', []],
  ['Storage { Name = s; Location = /v; Address = a; Device = d }', ['Address no-effect', 'Device no-effect']],
])('notes on %j', (text, expected) => {
  const notes = supportNotes(read(text), ['FILES']);
  expect(notes.map(({ directive, status, refusesRun }) => `${directive} ${refusesRun ? 'refuses' : status}`)).toEqual(
    expected,
  );
});

test.each([
  [['DAEMONS'], ['DirPluginOptions']],
  [['FILES'], ['FdPluginOptions', 'DirPluginOptions', 'SpoolData']],
  [
    ['FILES', 'DAEMONS'],
    ['FdPluginOptions', 'DirPluginOptions'],
  ],
])('with the engines %j, what is not done is %j', (engines, expected) => {
  const resource = read(job('FD Plugin Options = x; Dir Plugin Options = x; Spool Data = yes'));
  expect(supportNotes(resource, engines).map(({ directive }) => directive)).toEqual(expected);
});

test('the reference gives the type, default and status of each directive', () => {
  const lines = directiveReference().split('\n');
  expect(lines).toContain('| Statistics Retention | time | `5 years` | Honoured |');
  expect(lines).toContain('| Pid Directory | path |  | No effect. There is no Director daemon. |');
  expect(lines).toContain(
    '| Plugin | text; may repeat |  | With daemons: Honoured. Otherwise: Unsupported, refuses the run. The files engine has no plugins. |',
  );
});

test('references come from directives, Run overrides included', () => {
  expect(referencesIn('Job', read(job('Storage = disk')).declared)).toEqual([
    { kind: 'JobDefs', name: 'base' },
    { kind: 'Storage', name: 'disk' },
  ]);
  const schedule = read('Schedule { Name = s; Run = FullPool=main Storage=disk sun at 1:00 }');
  expect(referencesIn('Schedule', schedule.declared)).toEqual([
    { kind: 'Pool', name: 'main' },
    { kind: 'Storage', name: 'disk' },
  ]);
});

test.each([
  ['Director', ['Password', 'KeyEncryptionKey']],
  ['Client', ['Password']],
  ['Storage', ['Password']],
  ['Console', ['Password']],
  ['Catalog', ['DbPassword']],
  ['Trigger', ['Secret']],
  ['Webhook', ['Secret']],
])('the secrets of a %s are mapped in a copy', (kind, names) => {
  const values = Object.freeze({ Name: 'n', ...Object.fromEntries(names.map((name) => [name, 'x'])) });
  expect(mapSecrets(kind, values, (secret, name) => `${name}:${secret}`)).toEqual({
    Name: 'n',
    ...Object.fromEntries(names.map((name) => [name, `${name}:x`])),
  });
});
