import type { Page } from '../../db/page.ts';
import type { Endpoint, Parsed, Reply } from '../../protocol/endpoint.ts';
import type { PageJson } from '../../protocol/rest/pages.ts';
import type { Services } from '../../services.ts';

export interface Route {
  name: string;
  endpoint: Endpoint;
  handle(services: Services, input: object): Promise<unknown>;
}

type Handlers<Table extends Record<string, Endpoint>> = {
  [Name in keyof Table]: (services: Services, input: Parsed<Table[Name]>) => Promise<Reply<Table[Name]>>;
};

/** Pairs a table of endpoints with their handlers. The types see to it that none is missing or misshapen. */
export function routesFor<Table extends Record<string, Endpoint>>(table: Table, handlers: Handlers<Table>): Route[] {
  return Object.entries(table).map(([name, endpoint]) => ({
    name,
    endpoint,
    handle: handlers[name] as Route['handle'],
  }));
}

export function pageJson<Node, Item>(page: Page<Node>, toItem: (node: Node) => Item): PageJson<Item> {
  return {
    items: page.edges.map(({ node }) => toItem(node)),
    hasNextPage: page.hasNextPage,
    endCursor: page.endCursor ?? page.edges.at(-1)?.cursor ?? null,
  };
}
