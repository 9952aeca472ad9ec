import { z } from 'zod';
import { type Endpoint, urlInteger } from '../endpoint.ts';
import { byId, givenId, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

const DELIVERY_CHANNELS = ['WEBHOOK', 'MAIL'] as const;
export const DELIVERY_STATUSES = ['PENDING', 'DELIVERED', 'FAILED'] as const;

const about = { runId: z.int().nullable(), job: z.string().nullable(), client: z.string().nullable() };

const DeliveryJson = z.object({
  id: z.int(),
  messageId: z
    .string()
    .describe("The same in each attempt. It is part of the `webhook-id`, or of a mail's Message-ID."),
  channel: z.enum(DELIVERY_CHANNELS),
  receiver: z.string().describe("A Webhook's name, or a mail address."),
  event: z.string(),
  ...about,
  subject: z.string().nullable(),
  createdAt: instant,
  status: z.enum(DELIVERY_STATUSES),
  attempts: z.int().describe('Since it was created, or last replayed.'),
  lastAttemptAt: instant.nullable(),
  nextAttemptAt: instant.nullable(),
  error: z.string().nullable().describe('Why the last attempt failed.'),
});
export type DeliveryJson = z.infer<typeof DeliveryJson>;

const ConsoleMessageJson = z.object({ id: z.int(), at: instant, type: z.string(), ...about, text: z.string() });
export type ConsoleMessageJson = z.infer<typeof ConsoleMessageJson>;

export const MESSAGE_ENDPOINTS = {
  listDeliveries: {
    method: 'GET',
    path: '/v1/deliveries',
    summary: 'List outgoing webhooks and mails, newest first',
    query: PageQuery.extend({
      channel: z.enum(DELIVERY_CHANNELS).optional(),
      receiver: z.string().optional(),
      status: z.enum(DELIVERY_STATUSES).optional(),
      event: z.string().optional(),
      runId: urlInteger.optional(),
    }),
    reply: pageOf(DeliveryJson),
  },
  getDelivery: {
    method: 'GET',
    path: '/v1/deliveries/{id}',
    summary: 'Read a delivery, with its body',
    params: byId,
    reply: DeliveryJson.extend({ body: z.string() }),
  },
  replayDelivery: {
    method: 'POST',
    path: '/v1/deliveries/{id}/replay',
    summary: 'Send a delivery again at the next tick',
    params: byId,
    reply: DeliveryJson,
    status: 202,
  },
  listConsoleMessages: {
    method: 'GET',
    path: '/v1/console-messages',
    summary: 'List the messages that wait for the console, oldest first',
    query: PageQuery,
    reply: pageOf(ConsoleMessageJson),
  },
  dismissConsoleMessages: {
    method: 'POST',
    path: '/v1/console-messages/dismiss',
    summary: 'Remove console messages that have been read',
    body: z.strictObject({ ids: z.array(givenId) }),
    reply: z.object({ dismissed: z.int() }),
  },
} as const satisfies Record<string, Endpoint>;
