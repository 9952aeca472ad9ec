import { describe, expect, test } from 'vitest';
import { check, checkAlone, job, MINIMAL, read, summarize } from './helpers.ts';

const DAEMON = 'Storage { Name = sd; Address = sd.example.org; Password = x; Device = d; Media Type = m }';

describe('JobDefs', () => {
  test('apply at any depth and in any order, and a written default wins', () => {
    const { declared, settings } = read(`Job { Name = j; JobDefs = b; Priority = 10 }
      JobDefs { Name = b; JobDefs = a; Accurate = yes }
      JobDefs { Name = a; JobDefs = base; Priority = 20; Accurate = no; Level = Full }`);
    expect(declared).toEqual({ Name: 'j', JobDefs: 'b', Priority: 10 });
    expect(settings).toMatchObject({
      Name: 'j',
      JobDefs: 'b',
      Priority: 10,
      Accurate: true,
      Level: 'Full',
      Pool: 'main',
    });
  });

  test('add scripts, but replace other lists', () => {
    const { settings } =
      read(`Job { Name = j; JobDefs = a; RunScript { Command = own }; Run Before Job = own; Storage = disk }
      JobDefs { Name = a; JobDefs = base; RunScript { Command = shared }; Run Before Job = shared; Run After Job = after; Storage = disk, disk }`);
    expect(settings).toMatchObject({
      RunScript: [{ Command: ['own'] }, { Command: ['shared'] }],
      RunBeforeJob: ['own', 'shared'],
      RunAfterJob: ['after'],
      Storage: ['disk'],
    });
  });

  test('may form a chain of any length', () => {
    const chain = Array.from({ length: 12_000 }, (_, n) => `JobDefs { Name = d${n}; JobDefs = d${n + 1} }\n`).join('');
    expect(
      read(`Job { Name = j; JobDefs = d0 }\n${chain}JobDefs { Name = d12000; JobDefs = base }`).settings.Pool,
    ).toBe('main');
  });

  test('in a cycle are one error that names them', () => {
    const text = 'Job { Name = j; JobDefs = a }\nJobDefs { Name = a; JobDefs = b }\nJobDefs { Name = b; JobDefs = a }';
    expect(summarize(check(text))).toEqual(['2:31 error: JobDefs form a cycle: a -> b -> a.']);
  });
});

test.each([
  ['Job { Name = j; JobDefs = none }', /no JobDefs named "none"/],
  ['Job { JobDefs = base }', /This Job needs the directive "Name"/],
  ['Job { Name = j; Type = Backup; Client = web; FileSet = etc; Pool = main }', /needs the directive "Storage"/],
  ['Job { Name = j; Type = Backup; Client = web; Storage = disk; Pool = main }', /needs the directive "FileSet"/],
  ['Pool { Name = main }', /Pool "main" is already defined at test.conf:1/],
  ['Director { Name = other }', /only one Director/],
  [DAEMON.replace('Device = d;', ''), /needs the directive "Device"/],
  [DAEMON.replace('= x', '= ""'), /cannot be empty/],
  [DAEMON.replace('= x', '= "[md5]abc"'), /32 hexadecimal digits/],
  [
    `${DAEMON}\nClient { Name = c; Password = x }\n${job('Client = c; Storage = sd')}`,
    /Client "c" needs the directive "Address"/,
  ],
  ['Schedule { Name = s; Run = FullPool=none sun at 1:00 }', /no Pool named "none"/],
  [
    `Trigger { Name = t; Job = j; Secret = long-enough-to-be-one }\n${job('Type = Restore')}`,
    /cannot start Job "j", which is a Restore/,
  ],
  ['Trigger { Name = t; Job = first }', /needs the directive "Secret"/],
  ['Webhook { Name = w; URL = "ftp://example.org"; Secret = long-enough-to-be-one }', /Expected a URL/],
])('refuses %j', (text, message) => {
  expect(summarize(check(text))).toEqual([expect.stringMatching(new RegExp(`error: .*${message.source}`))]);
});

test.each([
  [/^Director.*/, '', /needs a Director/],
  [/^Job.*/m, '', /at least one Job/],
  ['Time Zone = UTC', 'DirPort = 1; DirAddresses = { ip = { port = 2 } }', /DirPort cannot be used together/],
  ['Time Zone = UTC', 'DirAddresses = { }', /needs an ip/],
  ['Time Zone = UTC', 'Optimize For Size = yes; Optimize For Speed = yes', /cannot both be/],
])('refuses %s changed to %j', (from, to, message) => {
  expect(checkAlone(MINIMAL.replace(from, to))).toMatchObject({
    ok: false,
    diagnostics: [{ message: expect.stringMatching(message) }],
  });
});

test('a Copy needs no Client, and a Pool may give the Storage', () => {
  const text = `Job { Name = c; Type = Copy; Pool = main }
    Pool { Name = p; Storage = disk }
    Job { Name = j; Type = Backup; Client = web; FileSet = etc; Pool = p }`;
  expect(check(text)).toMatchObject({ ok: true, diagnostics: [] });
});

describe('traps', () => {
  const fileSet = (rest) => `FileSet { Name = f; Include { File = /srv/ ${rest} } }`;
  const pools = 'Pool { Name = short; Volume Retention = 7 days }\n';

  test.each([
    [job('Max Run Time = 30 m'), /months, not minutes/],
    [job('Priority = 1; Priority = 2'), /the later one counts/],
    [job('Where = /a#b'), /starts a comment/],
    [job('Level = InitCatalog'), /level of Verify Jobs/],
    [job('Type = Verify; Level = Incremental'), /is a Verify, and cannot run at level Incremental/],
    ['Schedule { Name = s; Run = Full sun }', /hour|24/],
    [`Schedule { Name = s }\n${job('Type = Restore; Schedule = s')}`, /never starts a Restore/],
    [fileSet('} Exclude { File = tmp'), /can never match: it is compared with whole paths/],
    [fileSet('} Exclude { File = /srv/tmp/'), /can never match: directories/],
    [fileSet('} Exclude { File = /srv2'), /can never match: it is not inside/],
    [fileSet('; Options { WildDir = cache; Exclude = yes }'), /can never match/],
    [fileSet('; Options { RegexFile = "\\.o$" }'), /reads as ".o\$"/],
    [fileSet('; File = home'), /not an absolute path/],
    [fileSet('; Options { Size = ">1k" }; Options { Signature = MD5 }'), /only in the last Options block/],
    ['FileSet { Name = f }', /includes no files/],
    [pools + job('Level = Incremental; Full Backup Pool = short'), /expire after 7 days, before the Incrementals/],
    [
      `${pools}Schedule { Name = s; Run = Level=Full Pool=short sun at 1:00; Run = Differential mon at 1:00 }\n${job('Schedule = s')}`,
      /before the Differentials/,
    ],
  ])('warns of %j', (text, message) => {
    expect(check(text)).toMatchObject({
      ok: true,
      diagnostics: [{ severity: 'warning', message: expect.stringMatching(message) }],
    });
  });

  test.each([
    job('Max Run Time = 30 min'),
    fileSet('} Exclude { File = /srv/tmp; File = "*.o"; File = "/*/cache"'),
    'FileSet { Name = f; Include { File = / } Exclude { File = /proc } }',
    fileSet('; Options { RegexFile = "[\\\\]\\\\.o$" }'),
    pools + job('Level = Incremental; Incremental Backup Pool = short'),
  ])('finds nothing in %j', (text) => {
    expect(check(text).diagnostics).toEqual([]);
  });

  test('does not call a FileSet empty whose File was written wrongly', () => {
    expect(check('FileSet { Name = f; Include { File = /my files } }').diagnostics).toMatchObject([
      { severity: 'error' },
    ]);
  });

  test('warns of Schedules with no time zone', () => {
    const text = `${MINIMAL.replace('; Time Zone = UTC', '')}Schedule { Name = s; Run = daily at 1:00 }`;
    expect(summarize(checkAlone(text))).toEqual([expect.stringContaining('7:1 warning: No Time Zone is set')]);
  });
});
