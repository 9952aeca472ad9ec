import fs from 'node:fs';
import { expect, test } from 'vitest';
import {
  button,
  expectUsable,
  field,
  HOSTILE_NAME,
  link,
  openView,
  outcome,
  startSite,
  untilLoaded,
} from './browser.ts';

const job = (name, directives) =>
  `Job { Name = ${name}; Type = Backup; FileSet = site; Storage = disk; Pool = Default; ${directives} }\n`;

test('a run says what it waits for, and can be canceled, repeated, held and released', async () => {
  const { page, user } = await startSite({ extra: () => `Client { Name = away }\n${job('far', 'Client = away')}` });
  await user.json('run', 'site', '--wait');
  await user.json('run', 'far');
  await openView(page, 'Runs');
  await link(page, '2 far').click();
  await page.getByText(/agent.*away/).waitFor();
  await button(page, 'Cancel').click();
  await button(page, 'Cancel the run').click();
  await outcome(page, 'Canceled');

  await openView(page, 'Runs');
  await field(page, 'Status').selectOption('OK');
  await link(page, '2 far').waitFor({ state: 'detached' });
  await page.reload();
  expect(await field(page, 'Status').inputValue()).toBe('OK');
  await link(page, '1 site').click();
  await button(page, 'Hold').click();
  await field(page, 'Reason').fill(HOSTILE_NAME);
  await button(page, 'Place the hold').click();
  await button(page, 'Release').waitFor();
  expect(JSON.stringify(await user.json('holds'))).toContain(HOSTILE_NAME);
  await button(page, 'Release').click();
  await button(page, 'Release the hold').click();
  await button(page, 'Hold').waitFor();

  await button(page, 'Rerun').click();
  await button(page, 'Start').click();
  await page.getByRole('heading', { name: 'Run 3: site' }).waitFor();
  await outcome(page, 'OK');
});

test('the overview puts what is unprotected first, and follows a run live', async () => {
  const { page, user, source } = await startSite({
    options: 'Compression = GZIP1; Sparse = no',
    extra: ({ source }) =>
      `FileSet { Name = gone; Include { File = "${source}/${HOSTILE_NAME}.gone" } }
       Job { Name = lost; Type = Backup; Client = web; FileSet = gone; Storage = disk; Pool = Default; Recovery Point Objective = 1 day }`,
  });
  await user.attempt('run', 'lost', '--wait');
  fs.writeFileSync(`${source}/endless`, '');
  fs.truncateSync(`${source}/endless`, 200 * 2 ** 30);
  await user.json('run', 'site');

  await page.getByRole('heading', { name: '1 Job is outside its recovery point objective' }).waitFor();
  const figures = page.getByRole('region', { name: 'Running and waiting' }).locator('.progress');
  const earlier = await figures.innerText();
  await expect.poll(() => figures.innerText(), { timeout: 20_000 }).not.toBe(earlier);
  await user.json('cancel', '2');

  await link(page.getByRole('region', { name: 'Trouble in the last 7 days' }), 'lost').click();
  await page.getByRole('region', { name: 'Log lines' }).getByText(`${HOSTILE_NAME}.gone`).first().waitFor();
  expect(await page.locator('img').count()).toBe(0);
  await expectUsable(page);
});

test('a page that has lost its server says that it may be out of date', async () => {
  const { page, server } = await startSite({ page: { allowedErrors: /Failed to load resource/ } });
  await page.getByText('Nothing is running or waiting.').waitFor();
  await untilLoaded(page);
  await server.stop();
  expect(await page.getByRole('alert').first().innerText()).toMatch(/Check that Dirigent.*out of date/s);
});
