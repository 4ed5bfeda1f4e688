import { useEffect, type ReactNode } from 'react';
import { addCare, moveCare, removeCare, renameCares } from '../../../model/edits/cares.ts';
import { LIMITS } from '../../../model/limits.ts';
import { Swatch } from '../../charts/Legend.tsx';
import { Button } from '../../controls/Button.tsx';
import { Dialog } from '../../controls/Dialog.tsx';
import { careColor } from '../../theme/colors.ts';
import { AddButton } from '../AddButton.tsx';
import { editRow, focusRow, RowButtons } from '../cells/RowButtons.tsx';
import { ValueSheet } from '../cells/ValueSheet.tsx';
import type { ShownEstimates } from '../useEstimates.ts';

const SHEET = 'Kinds of care';

interface CaresDialogProps {
  estimates: ShownEstimates;
  /** The care whose name gets the focus. */
  care: number;
  onClose: () => void;
}

export function CaresDialog({ estimates, care, onClose }: CaresDialogProps): ReactNode {
  const { cares } = estimates.model;
  useEffect(() => focusRow(SHEET, care), [care]);
  return (
    <Dialog
      title={SHEET}
      size="sm"
      onClose={onClose}
      footer={
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      }
    >
      <div className="space-y-3">
        <p className="text-muted">
          List them from least to most intensive. The first is what people get otherwise: it takes
          no capacity, and the others follow it wherever you say nothing else.
        </p>
        <ValueSheet
          estimates={estimates}
          label={SHEET}
          corner="No."
          rowNames={cares}
          heading={(row) => (
            <span className="flex items-center gap-1.5">
              <Swatch color={careColor(row, cares.length)} />
              {row + 1}
            </span>
          )}
          columns={[{ takes: 'text', title: 'Name of care', values: cares, apply: renameCares }]}
          trailing={{
            content: (row) =>
              row > 0 && (
                <RowButtons
                  sheet={SHEET}
                  names={cares}
                  row={row}
                  first={1}
                  move={moveCare}
                  remove={removeCare}
                />
              ),
          }}
        />
        <AddButton
          disabled={cares.length >= LIMITS.cares}
          onClick={() => editRow(SHEET, cares.length, addCare)}
        >
          Add another
        </AddButton>
      </div>
    </Dialog>
  );
}
