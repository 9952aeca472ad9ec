// Levels in the spelling of the configuration language.

export const BACKUP_LEVELS = ['Full', 'Differential', 'Incremental'] as const;
export const VERIFY_LEVELS = ['InitCatalog', 'Catalog', 'VolumeToCatalog', 'DiskToCatalog', 'Data'] as const;

/** Also those that can be written, but not run. */
export const LEVELS = [...BACKUP_LEVELS, 'VirtualFull', 'Base', 'Since', ...VERIFY_LEVELS] as const;
