/** What the recorded site is set up with, besides Jobs `web` and `db`. Later releases may add to it, for later recordings. */
export const DIRECTIVES = {
  director: 'Password = "of the director"',
  pool: 'Maximum Volume Bytes = 100000',
  extra: `
    FileSet { Name = packed; Include { Options { Signature = SHA256; Compression = GZIP }; File = "ROOT/db" } }
    Job { Name = packed; JobDefs = base; Client = db; FileSet = packed }
    Webhook { Name = chat; URL = "https://chat.example.org/hook"; Secret = "a secret of the webhook"; Events = run.failed }
    Client { Name = fd; Address = fd.invalid; Password = "of the File daemon"; Maximum Concurrent Jobs = 2 }
    Storage {
      Name = sd; Address = sd.invalid; Password = "of the Storage daemon"; Device = disk; Media Type = File
      Maximum Concurrent Jobs = 2
    }
    Pool { Name = Shared; Label Format = "Shared-"; Maximum Volumes = 1; Maximum Volume Jobs = 2 }
    Job {
      Name = daemons; Type = Backup; Client = fd; FileSet = db; Storage = sd; Pool = Shared; Maximum Concurrent Jobs = 2
    }`,
};

/** What a restore must give back, less what only root can set. */
export function portable(tree) {
  return Object.fromEntries(Object.entries(tree).map(([name, { owner, ...entry }]) => [name, entry]));
}

/** The answers that a later release must still give, on the same data. */
export const QUESTIONS = [
  '/v1/runs',
  '/v1/runs/1/logs',
  '/v1/runs/2/directory?path=ROOT/web',
  '/v1/runs/4/bootstrap',
  '/v1/volumes',
  '/v1/holds',
  '/v1/statistics/runs?groupBy=JOB',
  '/v1/configuration?withSecrets=true',
];
