/** Told by the address of the extension's own pages, since a worker has no extension API to ask. */
export const isFirefox = (): boolean => globalThis.location?.protocol === 'moz-extension:';
