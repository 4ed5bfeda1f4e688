import { Maximize2, Minimize2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { encodeLink } from '../../formats/link/link.ts';
import { lengthWarning, linkAddress } from '../../formats/link/linkAddress.ts';
import { isLocalSite } from '../../formats/link/localSite.ts';
import { planFields, type Snapshot } from '../../formats/restore.ts';
import { messageOf } from '../../model/inputError.ts';
import { useHeadCounts } from '../../store/headCounts.ts';
import { currentPlan, useResult } from '../../store/result.ts';
import { routeHash, useRoute } from '../../store/route.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { CopyLink } from './CopyLink.tsx';
import { closeFileDialog } from './fileDialog.ts';
import { QR_CHARACTERS, QrCode } from './QrCode.tsx';
import { saveModelFile } from './saveFiles.ts';

const IS_LOCAL = isLocalSite(location.hostname);

function shareLink(snapshot: Snapshot): { link?: string; warning?: string } {
  try {
    const site = location.origin + location.pathname;
    const link = linkAddress(site, routeHash(useRoute.getState()), encodeLink(snapshot));
    return { link, warning: lengthWarning(link) };
  } catch (error) {
    return { warning: messageOf(error) };
  }
}

export function ShareDialog(): ReactNode {
  const { model, overrules, ownList } = useWorkspace();
  // The link follows the solver while it still improves the plan on show.
  const plan = useResult(() => currentPlan());
  const { link, warning } = useMemo(
    () => shareLink({ model, overrules, ownList, ...planFields(plan) }),
    [model, overrules, ownList, plan],
  );
  const hasHeadCounts = useHeadCounts().size > 0;
  const [enlarged, setEnlarged] = useState(false);

  return (
    <Dialog title="Share" size={enlarged ? 'lg' : 'md'} onClose={closeFileDialog}>
      <div className="space-y-3">
        {!enlarged && link && (
          <>
            <p>
              Whoever opens this link sees this screen, this model and this plan, in a copy of their
              own. The model is inside the link: nothing is uploaded.
              {hasHeadCounts && ' Today’s head counts are left out.'}
            </p>
            <CopyLink link={link} />
            {IS_LOCAL && (
              <p className="text-xs text-muted">
                This Headroom runs on your computer only. Others can paste the link into their own,
                under Open, Import a table.
              </p>
            )}
          </>
        )}
        {!enlarged && warning && (
          <Notice
            tone="warning"
            actions={
              <Button size="sm" onClick={() => saveModelFile(model)}>
                Save the model file
              </Button>
            }
          >
            {warning}
          </Notice>
        )}
        {link && link.length <= QR_CHARACTERS && (
          <div className="flex flex-col items-center gap-2">
            <QrCode
              text={link}
              className={enlarged ? 'w-[calc(100dvh-10rem)] max-w-full' : 'w-80 max-w-full'}
            />
            <Button
              variant="ghost"
              size="sm"
              icon={enlarged ? Minimize2 : Maximize2}
              onClick={() => setEnlarged(!enlarged)}
            >
              {enlarged ? 'Back to the link' : 'Enlarge for a classroom'}
            </Button>
          </div>
        )}
      </div>
    </Dialog>
  );
}
