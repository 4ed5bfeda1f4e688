import { useMemo, type ReactNode } from 'react';
import type { ShownPlan } from '../../analyze/plan/shownPlan.ts';
import { encodeLink } from '../../formats/link/link.ts';
import { linkAddress, SAFE_LINK_LENGTH } from '../../formats/link/linkAddress.ts';
import { isLocalSite } from '../../formats/link/localSite.ts';
import { planFields } from '../../formats/restore.ts';
import { InputError } from '../../model/inputError.ts';
import { QR_CHARACTERS, QrCode } from '../files/QrCode.tsx';

/** More than this would fill pages with a link that nobody can use. */
const LONGEST_PRINTED = 2 * SAFE_LINK_LENGTH;

function addressOf({ model, plan, best, overrules, isOwn }: ShownPlan): string | undefined {
  const ownList = isOwn && plan.kind === 'list' ? plan.list : undefined;
  try {
    return linkAddress(
      location.href,
      '#/plan',
      encodeLink({ model, ...planFields(best.plan), overrules, ownList }),
    );
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function ReportLink({ shown }: { shown: ShownPlan }): ReactNode {
  const address = useMemo(() => addressOf(shown), [shown]);
  if (isLocalSite(location.hostname)) {
    return (
      <p>
        This Headroom runs on one computer only, so a link to it would open for nobody else. Save
        the model as a file, and send that with the report.
      </p>
    );
  }
  if (!address || address.length > LONGEST_PRINTED) {
    return (
      <p>
        This model is too large for a printed link. Save it as a file, and send that with the
        report.
      </p>
    );
  }
  return (
    <div className="flex items-start gap-4 max-sm:flex-col">
      {address.length <= QR_CHARACTERS && <QrCode text={address} className="w-44 shrink-0" />}
      <div className="min-w-0">
        <p>The link holds every input, so anyone can check this plan or try another.</p>
        <a
          href={address}
          aria-label="Open this model in Headroom"
          className="mt-1 block text-[0.5625rem] leading-tight break-all text-muted hover:underline"
        >
          {address}
        </a>
      </div>
    </div>
  );
}
