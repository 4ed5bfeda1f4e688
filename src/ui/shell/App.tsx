import { lazy, Suspense, useEffect, type ComponentType, type ReactNode } from 'react';
import { useRoute, type Screen } from '../../store/route.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { ErrorBoundary } from '../controls/ErrorBoundary.tsx';
import { CrashScreen } from '../files/CrashScreen.tsx';
import { SolutionGate } from '../learn/exercise/SolutionGate.tsx';
import { PlanScreen } from '../plan/PlanScreen.tsx';
import { Header } from './Header.tsx';
import { Toasts } from './Toasts.tsx';

const SCREEN_VIEWS: Record<Screen, ComponentType> = {
  plan: PlanScreen,
  model: lazy(async () => ({ default: (await import('../model/ModelScreen.tsx')).ModelScreen })),
  capacity: lazy(async () => ({
    default: (await import('../capacity/CapacityScreen.tsx')).CapacityScreen,
  })),
  uncertainty: lazy(async () => ({
    default: (await import('../uncertainty/UncertaintyScreen.tsx')).UncertaintyScreen,
  })),
  learn: lazy(async () => ({ default: (await import('../learn/LearnScreen.tsx')).LearnScreen })),
  report: lazy(async () => ({
    default: (await import('../report/ReportScreen.tsx')).ReportScreen,
  })),
};

function crashScreen(error: unknown): ReactNode {
  return <CrashScreen error={error} />;
}

function Page(): ReactNode {
  const screen = useRoute((route) => route.screen);
  const presenting = useRoute((route) => route.screen === 'learn' && 'present' in route.params);
  const title = useWorkspace((workspace) => workspace.model.title);
  const opened = useWorkspace((workspace) => workspace.opened);
  const View = SCREEN_VIEWS[screen];
  const panel =
    screen === 'report' || presenting
      ? {}
      : { role: 'tabpanel', 'aria-labelledby': `tab-${screen}` };

  useEffect(() => {
    document.title = `${title} · Headroom`;
  }, [title]);

  return (
    <>
      {!presenting && <Header />}
      <main className="mx-auto max-w-360 px-3 pt-4 pb-10 sm:px-6 sm:pt-6 print:p-0">
        <div id="screen" {...panel}>
          {/* A screen starts afresh for another model, and its crash leaves the others usable. */}
          <ErrorBoundary key={`${screen} ${opened}`} fallback={crashScreen}>
            <Suspense fallback={<p className="text-muted">Loading…</p>}>
              <SolutionGate>
                <View />
              </SolutionGate>
            </Suspense>
          </ErrorBoundary>
        </div>
      </main>
      <Toasts />
    </>
  );
}

export function App(): ReactNode {
  return (
    <ErrorBoundary fallback={crashScreen}>
      <Page />
    </ErrorBoundary>
  );
}
