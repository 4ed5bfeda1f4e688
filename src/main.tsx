import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startSolving } from './store/result.ts';
import { startUp } from './store/startup.ts';
import { App } from './ui/shell/App.tsx';
import { listenForEditKeys } from './ui/shell/editKeys.ts';
import { applyColorScheme } from './ui/theme/colorScheme.ts';
import './ui/theme/theme.css';

applyColorScheme();
listenForEditKeys();
void startUp().finally(() => {
  startSolving();
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
