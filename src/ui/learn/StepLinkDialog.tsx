import type { ReactNode } from 'react';
import { routeHash, useRoute } from '../../store/route.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { CopyLink } from '../files/CopyLink.tsx';
import { QrCode } from '../files/QrCode.tsx';

/** The address of this step as it is now. Students get it without presentation mode. */
export function StepLinkDialog({ onClose }: { onClose: () => void }): ReactNode {
  const route = useRoute();
  const { present: _present, ...params } = route.params;
  const link = location.origin + location.pathname + routeHash({ ...route, params });
  return (
    <Dialog title="Link to this step" onClose={onClose}>
      <div className="space-y-3">
        <CopyLink link={link} />
        <p className="text-xs text-muted">It keeps the numbers that you changed.</p>
        <QrCode text={link} className="mx-auto w-64 max-w-full" />
      </div>
    </Dialog>
  );
}
