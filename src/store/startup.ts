/** Decides what opens first. The page renders and solves once this settles. */
export async function startUp(): Promise<void> {}
