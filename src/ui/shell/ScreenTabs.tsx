import type { KeyboardEvent, ReactNode } from 'react';
import { capitalized } from '../../formats/numbers/display.ts';
import { navigate, SCREENS, useRoute } from '../../store/route.ts';

const TABS = SCREENS.filter((screen) => screen !== 'report');

function moveBetweenTabs(event: KeyboardEvent<HTMLElement>): void {
  const tabs = [...event.currentTarget.querySelectorAll('button')];
  const at = tabs.findIndex((tab) => tab === event.target);
  const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  const tab = tabs.at(next % tabs.length);
  tab?.focus();
  tab?.click();
}

export function ScreenTabs(): ReactNode {
  const current = useRoute((route) => route.screen);
  const tabStop = current === 'report' ? 'plan' : current;
  return (
    <div
      role="tablist"
      aria-label="Screens"
      className="-mb-px flex max-sm:justify-between sm:gap-6"
      onKeyDown={moveBetweenTabs}
    >
      {TABS.map((screen) => (
        <button
          key={screen}
          id={`tab-${screen}`}
          type="button"
          role="tab"
          aria-selected={screen === current}
          aria-controls="screen"
          tabIndex={screen === tabStop ? 0 : -1}
          className="border-b-2 border-transparent px-0.5 pt-1.5 pb-2.5 font-medium text-muted hover:text-ink aria-selected:border-ink aria-selected:text-ink"
          onClick={() => navigate({ screen })}
        >
          {capitalized(screen)}
        </button>
      ))}
    </div>
  );
}
