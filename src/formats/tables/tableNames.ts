/** Whether a file in a folder or a zip may be a table, and is no system's hidden or lock file. */
export function isTableName(path: string): boolean {
  return (
    /\.(csv|tsv|txt|xlsx|xlsm|ods)$/i.test(path) && !/(^|\/)(\.[^./]|~\$|__MACOSX\/)/.test(path)
  );
}

/** The layout of the program by Demiray, Güneş and Örmeci: Scenario_k/P.csv, Q.csv and r.csv. */
export const SCENARIO_PATH = /(?:^|\/)scenario[ _-]?(\d+)\/([pqr])\.(?:csv|txt)$/i;

export function isScenarioFile({ name }: { name: string }): boolean {
  return SCENARIO_PATH.test(name);
}
