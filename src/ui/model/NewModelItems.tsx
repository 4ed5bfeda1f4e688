import { File, ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import { BLANK } from '../../model/examples/blank.ts';
import { EXAMPLES, type Example } from '../../model/examples/catalogue.ts';
import { navigate } from '../../store/route.ts';
import { showToast } from '../../store/toasts.ts';
import { openModel } from '../../store/workspace.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { GUIDE } from './goToPart.ts';

function openBlank(path: string[]): void {
  openModel(BLANK);
  navigate({ screen: 'model', path }, { replace: true });
}

async function openExample({ title, load }: Example): Promise<void> {
  const model = await load().catch(() => undefined);
  if (!model)
    return showToast(`“${title}” did not load. Check the connection and reload the page.`, {
      tone: 'error',
    });
  openModel(model);
  navigate({ screen: 'plan' }, { replace: true });
}

/** Menu items that open a new model. */
export function NewModelItems(): ReactNode {
  return (
    <>
      <MenuGroup label="Your own model">
        <MenuItem
          icon={ListOrdered}
          detail="Five short steps from nothing to a plan"
          onSelect={() => openBlank([GUIDE])}
        >
          Guided start
        </MenuItem>
        <MenuItem icon={File} detail="Every field on one page" onSelect={() => openBlank([])}>
          Blank model
        </MenuItem>
      </MenuGroup>
      <MenuGroup label="Examples">
        {EXAMPLES.map((example) => (
          <MenuItem key={example.id} detail={example.summary} onSelect={() => openExample(example)}>
            {example.title}
          </MenuItem>
        ))}
      </MenuGroup>
    </>
  );
}
