import type { Resolvers } from '../types.generated.ts';
import { access } from './access.ts';
import { configuration } from './configuration.ts';
import { files } from './files.ts';
import { messages } from './messages.ts';
import { queries } from './queries.ts';
import { resources } from './resources.ts';
import { retention } from './retention.ts';
import { runs } from './runs.ts';
import { scalars } from './scalars.ts';
import { statistics } from './statistics.ts';
import { verify } from './verify.ts';
import { volumes } from './volumes.ts';
import { watching } from './watching.ts';

export const resolvers: Resolvers[] = [
  scalars,
  configuration,
  resources,
  runs,
  watching,
  verify,
  volumes,
  queries,
  files,
  retention,
  statistics,
  access,
  messages,
];
