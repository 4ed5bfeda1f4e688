import { Contrast, Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu, MenuItem } from '../controls/Menu.tsx';
import { chooseColorScheme, COLOR_SCHEMES, useColorScheme } from '../theme/colorScheme.ts';

const CHOICES = {
  system: { icon: Contrast, label: 'As the system' },
  light: { icon: Sun, label: 'Light' },
  dark: { icon: Moon, label: 'Dark' },
};

export function ThemeMenu(): ReactNode {
  const chosen = useColorScheme();
  return (
    <Menu label="Theme" icon={CHOICES[chosen].icon}>
      {COLOR_SCHEMES.map((scheme) => (
        <MenuItem
          key={scheme}
          icon={CHOICES[scheme].icon}
          checked={scheme === chosen}
          onSelect={() => chooseColorScheme(scheme)}
        >
          {CHOICES[scheme].label}
        </MenuItem>
      ))}
    </Menu>
  );
}
