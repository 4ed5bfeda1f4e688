/** Whether a link to this host opens on the sender's computer only. */
export function isLocalSite(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|)$/.test(hostname);
}
