import { ACCESS_ROUTES } from './access.ts';
import { AGENT_ROUTES } from './agent.ts';
import { CONFIGURATION_ROUTES } from './configuration.ts';
import { CONSOLE_ROUTES } from './console.ts';
import { FILE_ROUTES } from './files.ts';
import { IMPORT_ROUTES } from './imports.ts';
import { MESSAGE_ROUTES } from './messages.ts';
import { QUERY_ROUTES } from './queries.ts';
import { RESOURCE_ROUTES } from './resources.ts';
import { RETENTION_ROUTES } from './retention.ts';
import type { Route } from './route.ts';
import { RUN_ROUTES } from './runs.ts';
import { SCAN_ROUTES } from './scans.ts';
import { STATISTICS_ROUTES } from './statistics.ts';
import { VERIFY_ROUTES } from './verify.ts';
import { VOLUME_ROUTES } from './volumes.ts';
import { WATCHING_ROUTES } from './watching.ts';

export const ROUTES: readonly Route[] = [
  ...CONFIGURATION_ROUTES,
  ...RESOURCE_ROUTES,
  ...RUN_ROUTES,
  ...WATCHING_ROUTES,
  ...VERIFY_ROUTES,
  ...QUERY_ROUTES,
  ...FILE_ROUTES,
  ...VOLUME_ROUTES,
  ...STATISTICS_ROUTES,
  ...RETENTION_ROUTES,
  ...MESSAGE_ROUTES,
  ...IMPORT_ROUTES,
  ...SCAN_ROUTES,
  ...ACCESS_ROUTES,
  ...AGENT_ROUTES,
  ...CONSOLE_ROUTES,
];
