/** Whether a file in a folder or a zip may be a table, and is no system's hidden or lock file. */
export function isTableName(path: string): boolean {
  return /\.(csv|tsv|txt|xlsx)$/i.test(path) && !/(^|\/)(\.[^./]|~\$|__MACOSX\/)/.test(path);
}
