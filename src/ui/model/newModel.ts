import { BLANK } from '../../model/examples/blank.ts';
import type { Example } from '../../model/examples/catalogue.ts';
import { GUIDE } from '../../store/guideRoute.ts';
import { navigate } from '../../store/route.ts';
import { showToast } from '../../store/toasts.ts';
import { openModel } from '../../store/workspace.ts';

export function openBlank(path: string[] = []): void {
  openModel(BLANK);
  navigate({ screen: 'model', path }, { replace: true });
}

export async function openExample({ title, load }: Example): Promise<void> {
  const model = await load().catch(() => undefined);
  if (!model)
    return showToast(`“${title}” did not load. Check the connection and reload the page.`, {
      tone: 'error',
    });
  openModel(model);
  navigate({ screen: 'plan' }, { replace: true });
}

export function startGuide(): void {
  openBlank([GUIDE]);
}
