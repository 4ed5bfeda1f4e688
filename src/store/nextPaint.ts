/** A hidden tab paints nothing. */
const MOST_WAIT_MS = 50;

/** Resolves once the page has drawn what it has just been given. */
export function nextPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, MOST_WAIT_MS);
  });
}
