import { type EditedJson, RESOURCE_ENDPOINTS } from '../../protocol/rest/resources.ts';
import { getResource, resourcesOf } from '../../resources/configuration.ts';
import { createResource, deleteResource, type Edited, setEnabled, updateResource } from '../../resources/edit.ts';
import { matchesResource, pageOfResources } from '../../resources/list.ts';
import { findConfiguration, getConfiguration } from '../../resources/load.ts';
import { redactSecrets } from '../../resources/secrets.ts';
import { readableResources, showResource } from '../../resources/visible.ts';
import { committedJson } from './configuration.ts';
import { pageJson, routesFor } from './route.ts';

export const RESOURCE_ROUTES = routesFor(RESOURCE_ENDPOINTS, {
  listResources: async ({ ctx }, { params, query }) => {
    const all = resourcesOf(readableResources(ctx.actor, await findConfiguration(ctx)), params.kind);
    const matching = all.filter((resource) => matchesResource(resource, query));
    return pageJson(pageOfResources(matching, query), (resource) => showResource(ctx.actor, resource));
  },
  getResource: async ({ ctx }, { params }) => {
    const config = readableResources(ctx.actor, await getConfiguration(ctx));
    return {
      ...showResource(ctx.actor, getResource(config, params.kind, params.name)),
      revision: config.revision.number,
    };
  },
  createResource: async ({ ctx }, { params, body }) =>
    editedJson(await createResource(ctx, params.kind, body.declared, body)),
  replaceResource: async ({ ctx }, { params, body }) =>
    editedJson(await updateResource(ctx, params, body.declared, { ...body, replace: true })),
  updateResource: async ({ ctx }, { params, body }) =>
    editedJson(await updateResource(ctx, params, body.declared, body)),
  deleteResource: async ({ ctx }, { params, query }) => editedJson(await deleteResource(ctx, params, query)),
  enableResource: async ({ ctx }, { params, body }) => editedJson(await setEnabled(ctx, params, true, body)),
  disableResource: async ({ ctx }, { params, body }) => editedJson(await setEnabled(ctx, params, false, body)),
});

function editedJson({ resource, ...committed }: Edited): EditedJson {
  return { resource: resource && redactSecrets(resource), ...committedJson(committed) };
}
