/** Bad input. Its message names the place and the cause, and is fit to show to the user. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
