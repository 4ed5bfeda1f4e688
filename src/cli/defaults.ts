/** Drafts belong to an address, so the port stays the same from run to run. */
export const DEFAULT_PORT = 4747;
export const DEFAULT_SITE = `http://127.0.0.1:${DEFAULT_PORT}/`;
export const DEFAULT_SECONDS = { solve: 180, analyze: 120 };
