// What changes the configuration or removes backups. It is rare and large, so a cold start does not load it.

export { addVolume } from '../../../catalog/volumes/add.ts';
export { updateVolume } from '../../../catalog/volumes/update.ts';
export { applyConfiguration } from '../../../resources/apply.ts';
export { createResource, deleteResource, setEnabled, updateResource } from '../../../resources/edit.ts';
export { rollBack } from '../../../resources/history.ts';
export { prune } from '../../../retention/prune.ts';
export { purge } from '../../../retention/purge.ts';
export { planConfiguration } from '../../../runs/configuration-plan.ts';
