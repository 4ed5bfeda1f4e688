import { correction, generate } from 'lean-qr';
import { useMemo, type ReactNode } from 'react';

/** The most that the largest QR code holds. */
export const QR_CHARACTERS = 2900;
const QUIET_ZONE = 4;

/** Black on white in both themes, as scanners expect. */
export function QrCode({ text, className }: { text: string; className: string }): ReactNode {
  const { size, path } = useMemo(() => {
    const code = generate(text, { minCorrectionLevel: correction.L });
    let squares = '';
    for (let y = 0; y < code.size; y++) {
      for (let x = 0; x < code.size; x++) {
        if (code.get(x, y)) squares += `M${x + QUIET_ZONE} ${y + QUIET_ZONE}h1v1h-1z`;
      }
    }
    return { size: code.size + 2 * QUIET_ZONE, path: squares };
  }, [text]);

  return (
    <svg
      role="img"
      aria-label="QR code of the link"
      viewBox={`0 0 ${size} ${size}`}
      className={className}
    >
      <rect width={size} height={size} rx={1} fill="#fff" />
      <path d={path} fill="#000" />
    </svg>
  );
}
