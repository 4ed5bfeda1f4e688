import { File, ListOrdered } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../model/examples/catalogue.ts';
import { MenuGroup, MenuItem } from '../controls/Menu.tsx';
import { openBlank, openExample, startGuide } from './newModel.ts';

/** Menu items that open a new model. */
export function NewModelItems(): ReactNode {
  return (
    <>
      <MenuGroup label="Your own model">
        <MenuItem
          icon={ListOrdered}
          detail="Five short steps from nothing to a plan"
          onSelect={startGuide}
        >
          Guided start
        </MenuItem>
        <MenuItem icon={File} detail="Every field on one page" onSelect={() => openBlank()}>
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
