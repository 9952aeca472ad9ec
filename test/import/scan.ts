import { scanVolumes } from '../../src/cli/scan/scan.ts';
import { DirigentError } from '../../src/errors.ts';

/** Scans in this process. `around` is given each call to the server, as in `importInto`. */
export function scanInto(api, targets = [{ storage: 'disk' }], { around = (_path, call) => call(), ...options } = {}) {
  const send = ({ method, path }, { params, query = {}, body }) =>
    around(path, async () => {
      const filled = path.replace(/\{(\w+)\}/g, (_, name) => params[name]);
      const search = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== undefined));
      const reply = await api.request(method, `${filled}?${search}`, body);
      if (reply.status < 300) return reply.body;
      throw new DirigentError(reply.body.code, `${reply.body.detail} ${api.logged.at(-1)?.error?.stack ?? ''}`);
    });
  const signal = new AbortController().signal;
  return scanVolumes(targets, { dryRun: false, holdExpired: true, send, show() {}, signal, ...options });
}

/** For each backup: its id, what became of it, and whether it can be restored. */
export const outcomes = ({ backups }) =>
  backups.map(({ id, outcome, restorable }) => `${id ?? '-'} ${outcome}${restorable ? '' : ' unrestorable'}`);
