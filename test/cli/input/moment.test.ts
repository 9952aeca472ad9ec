import { afterEach, expect, test, vi } from 'vitest';
import { moment } from '../../../src/cli/input/moment.ts';
import { formatTime } from '../../../src/cli/output/format.ts';

afterEach(() => vi.unstubAllEnvs());

test.each([
  ['2027-01-31', '2027-01-30T23:00:00.000Z', '2027-01-31T22:59:59.999Z'],
  ['2027-01-31 23:05', '2027-01-31T22:05:00.000Z', '2027-01-31T22:05:59.999Z'],
  ['2027-01-31 23:05:07', '2027-01-31T22:05:07.000Z', '2027-01-31T22:05:07.999Z'],
  ['2027-01-31T23:05:07Z', '2027-01-31T23:05:07.000Z', '2027-01-31T23:05:07.999Z'],
  ['2027-01-31T23:05-03:30', '2027-02-01T02:35:00.000Z', '2027-02-01T02:35:59.999Z'],
  ['2027-01-31T23:05:07.123456Z', '2027-01-31T23:05:07.123Z', '2027-01-31T23:05:07.123Z'],
  ['2027-01-31 23:05 CET', '2027-01-31T22:05:00.000Z', '2027-01-31T22:05:59.999Z'],
])('in Berlin, %s lasts from %s to %s', (text, start, end) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect([moment('start')(text), moment('end')(text)]).toEqual([new Date(start), new Date(end)]);
});

test.each(['UTC', 'Europe/Berlin', 'Europe/London', 'America/New_York', 'America/Sao_Paulo', 'Asia/Kolkata'])(
  'a time that is printed in %s is read as its whole second, also where the clocks go back',
  (zone) => {
    vi.stubEnv('TZ', zone);
    for (const second of ['2027-01-31T23:05:07', '2027-10-31T00:30:00', '2027-10-31T01:30:00', '2027-11-07T06:30:00']) {
      expect(moment('end')(formatTime(`${second}.456Z`))).toEqual(new Date(`${second}.999Z`));
    }
  },
);

test.each([
  ['2027-02-30', 'Give a time'],
  ['2027-01-31 25:00', 'Give a time'],
  ['2027-01-31 23:05+99:00', 'Give a time'],
  ['2027-01-31 11:05 PM', "PM is not this machine's zone"],
  ['2027-01-31 23:05 CEST', "CEST is not this machine's zone"],
])('%s is refused', (text, message) => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(() => moment('end')(text)).toThrow(message);
});
