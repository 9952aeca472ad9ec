import { expect, test } from 'vitest';
import { parseTime } from '../../src/console/formats.ts';
import { indexResources } from '../../src/resources/configuration.ts';

test.each([
  ['Europe/Berlin', '2027-07-01 10', '2027-07-01T08:00:00Z'],
  ['Europe/Berlin', '2027-10-31 02:30', '2027-10-31T00:30:00Z'],
  ['America/New_York', '2027-11-07 01:30', '2027-11-07T05:30:00Z'],
  ['Europe/Berlin', '2027-03-28 02:30', '2027-03-28T01:30:00Z'],
  ['America/New_York', '2027-03-14 02:30', '2027-03-14T07:30:00Z'],
  ['America/New_York', '2027-03-14 03:00:01', '2027-03-14T07:00:01Z'],
])('in %s, %s is read as a Schedule reads it', (TimeZone, text, instant) => {
  const config = { resources: indexResources([{ kind: 'Director', name: 'dir', settings: { TimeZone } }]) };
  expect(parseTime(config, 'before', text)).toEqual(new Date(instant));
});
