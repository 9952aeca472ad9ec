import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { siteConfiguration, startServe } from '../support/cli.ts';
import { createMigratedDatabase } from '../support/database.ts';
import { noise, scratchDirectory, writeTree } from '../support/trees.ts';

export const HOSTILE_NAME = '<img src=x onerror=alert(1)>';

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((directory) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(directory, name)));
  const found = process.env.CHROMIUM ?? onPath.find((path) => fs.existsSync(path));
  if (!found) throw new Error("These tests need Chromium. Install Debian's chromium, or set CHROMIUM to its path.");
  return found;
}

let launched: ReturnType<typeof chromium.launch> | undefined;
afterAll(async () => (await launched)?.close());

/** A page in a new profile. The test fails if it logs an error, opens an alert or calls another host. */
export async function openPage(url, { allowedErrors = /^$/, ...options } = {}) {
  launched ??= chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
  const context = await (await launched).newContext({ viewport: { width: 1360, height: 900 }, ...options });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const faults = [];
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type()) && !allowedErrors.test(message.text()))
      faults.push(message.text());
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => {
    faults.push(`${dialog.type()}: ${dialog.message()}`);
    return dialog.dismiss();
  });
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`It asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export async function untilLoaded(page) {
  await expect.poll(() => page.getByText(/^(Loading|Checking)…$/).count(), { timeout: 20_000 }).toBe(0);
}

/** Once all is loaded: no serious finding by axe, and nothing that makes the page scroll sideways. */
export async function expectUsable(page) {
  await untilLoaded(page);
  // Through the debugger, which the page's policy does not bind.
  await page.evaluate(`globalThis.axe || (() => { ${axe.source} })(); 0`);
  const { violations, passes } = await page.evaluate(() => globalThis.axe.run());
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(passes.length).toBeGreaterThan(5);
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${page.url()}: ${id}: ${html}`))).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow, page.url()).toBeLessThanOrEqual(0);
}

/** A server with the Job `site`, and its admin's page, signed in by the link that it printed. */
export async function startSite({ extra = () => '', options, director = '', page: pageOptions } = {}) {
  const directory = scratchDirectory();
  const [source, config] = [`${directory}/source`, `${directory}/bareos-dir.conf`];
  writeTree(source, { 'docs/report.bin': noise(200_000), 'docs/notes.txt': 'first', [HOSTILE_NAME]: 'harmless' });
  fs.writeFileSync(
    config,
    siteConfiguration({
      source,
      volumes: `${directory}/volumes`,
      options,
      director,
      extra: extra({ source, directory }),
    }),
  );
  const server = await startServe(['--config', config, '--data-dir', `${directory}/data`, '--agent', 'web'], {
    env: { DATABASE_URL: await createMigratedDatabase() },
  });
  const [, link] = await server.printed(/Dashboard: (\S+)/);
  return { directory, source, server, user: server.user, page: await openPage(link, pageOptions) };
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const link = (scope, name) => scope.getByRole('link', { name, exact: true });
export const field = (scope, label) => scope.getByLabel(label, { exact: true });
export const openView = (page, name) => link(page.getByRole('navigation', { name: 'Views' }), name).click();
export const outcome = (page, status) => page.locator('.outcome').getByText(status, { exact: true }).waitFor();
