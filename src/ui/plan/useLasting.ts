import { useEffect, useState } from 'react';

const LASTING_MS = 150;

/** Whether `isOn` has been so for a moment. A quick answer then never redraws the page as stale. */
export function useLasting(isOn: boolean): boolean {
  const [hasLasted, setLasted] = useState(false);
  useEffect(() => {
    if (!isOn) return undefined;
    const timer = setTimeout(() => setLasted(true), LASTING_MS);
    return () => {
      clearTimeout(timer);
      setLasted(false);
    };
  }, [isOn]);
  return isOn && hasLasted;
}
