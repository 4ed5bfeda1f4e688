import { FileText, Redo2, Undo2 } from 'lucide-react';
import { lazy, type ReactNode } from 'react';
import { navigate } from '../../store/route.ts';
import { redo, undo, useHistory } from '../../store/workspace.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { FileActions } from '../files/FileActions.tsx';
import { ModelMenu } from '../files/ModelMenu.tsx';
import { ScreenTabs } from './ScreenTabs.tsx';
import { ThemeMenu } from './ThemeMenu.tsx';

const NewModelItems = lazy(async () => ({
  default: (await import('../model/NewModelItems.tsx')).NewModelItems,
}));

function UndoButtons(): ReactNode {
  const { canUndo, canRedo } = useHistory();
  return (
    <div className="flex">
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
    </div>
  );
}

export function Header(): ReactNode {
  return (
    <header className="isolate border-b bg-surface print:hidden">
      <div className="mx-auto max-w-360 px-3 sm:px-6">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1 pt-2.5 pb-1">
          <div className="flex min-w-0 grow basis-56 items-center gap-2">
            <img src="./icon.svg" alt="" width={24} height={24} />
            <h1 className="text-base font-semibold tracking-tight">Headroom</h1>
            <span aria-hidden className="ml-1 h-5 border-l border-line-strong" />
            <div className="flex min-w-0">
              <ModelMenu>
                <NewModelItems />
              </ModelMenu>
            </div>
          </div>
          <div className="flex items-center gap-1 max-sm:grow">
            <UndoButtons />
            <ThemeMenu />
            <span aria-hidden className="mx-1 h-5 grow sm:border-l" />
            <FileActions>
              <Button
                variant="ghost"
                icon={FileText}
                collapse
                onClick={() => navigate({ screen: 'report' })}
              >
                Report
              </Button>
            </FileActions>
          </div>
        </div>
        <ScreenTabs />
      </div>
    </header>
  );
}
