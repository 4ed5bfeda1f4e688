import { useEffect, useMemo, useState } from 'react';
import type { MatrixTarget } from '../../formats/tables/importMatrix.ts';
import { importTables, readTableFiles, surveyTables } from '../../formats/tables/importTables.ts';
import type { Imported, Survey, TableSource } from '../../formats/tables/importTables.ts';
import type { ImportOptions } from '../../formats/tables/options.ts';
import type { InputFile } from '../../formats/text.ts';
import { setUncertaintyKind } from '../../model/edits/uncertainty.ts';
import { updateRecipe } from '../../model/edits/whatIf.ts';
import type { Care, Model } from '../../model/types.ts';
import { sum } from '../../model/vectors.ts';
import { useModel } from '../../store/workspace.ts';
import type { ImportRequest } from './fileDialog.ts';

/** The matrix of the open model that the tables replace, or a model of their own. */
export type Purpose = Care | 'new';

export interface ImportAttempt {
  source?: TableSource;
  survey: Survey;
  purpose: Purpose;
  /** The user's choices, over settings borrowed from the open model. */
  options: ImportOptions;
  target?: MatrixTarget;
  imported?: Imported;
  error?: unknown;
}

const UNREAD: Survey = { holds: 'matrix', actions: [], sinks: [] };

/** The initial mix's total, if it counts people and is no set of shares or percentages. */
function headcountIn({ initialMix }: Model): number | undefined {
  const total = sum(initialMix);
  const isCounts = initialMix.every(Number.isInteger) && initialMix.some((count) => count > 1);
  return isCounts && total !== 100 ? total : undefined;
}

/** One set of estimates becomes a recipe without noise, so that the Uncertainty slider works. */
function withRecipeIfSingle(model: Model): Model {
  if (model.scenarios?.length !== 1) return model;
  return updateRecipe(setUncertaintyKind(model, 'noise'), { noise: 0 });
}

/** Reads the files as the choices say, and again whenever one changes. It edits nothing. */
export function useImport(
  files: InputFile[],
  request: ImportRequest,
  chosen: ImportOptions,
  chosenPurpose?: Purpose,
): ImportAttempt {
  const model = useModel();
  const [read, setRead] = useState<{ source?: TableSource; error?: unknown }>({});
  const { encoding, transpose } = chosen;

  useEffect(() => {
    let isCurrent = true;
    void readTableFiles(files, { encoding, names: [...model.states, model.absorbingState] })
      .then(
        (source) => ({ source }),
        (error: unknown) => ({ error }),
      )
      .then((outcome) => isCurrent && setRead(outcome));
    return () => void (isCurrent = false);
  }, [files, encoding, model]);

  const survey = useMemo(
    () => (read.source ? surveyTables(read.source, { transpose }) : UNREAD),
    [read, transpose],
  );

  return useMemo(() => {
    const { source } = read;
    const purpose =
      chosenPurpose ??
      request.care ??
      (survey.holds === 'matrix' ? (survey.care ?? 'regular') : 'new');
    const target =
      purpose === 'new' ? undefined : { model, care: purpose, scenario: request.scenario };
    const { periods, population } = model;
    // A single matrix starts a model in which both kinds of care are alike.
    const only = !target && survey.actions.length === 1 ? survey.actions[0] : undefined;
    const options = {
      periods,
      population,
      capacity: Math.max(...[model.capacity].flat()),
      ...chosen,
      ...(only && { regular: only, special: only }),
    };
    const attempt = { ...read, survey, purpose, options, target };
    try {
      if (!source) return attempt;
      const imported = importTables(source, options, target);
      if (target || survey.holds === 'workbook') return { ...attempt, imported };
      const people = chosen.population ?? headcountIn(imported.model) ?? population;
      const made = withRecipeIfSingle({ ...imported.model, population: people });
      return {
        ...attempt,
        options: { ...options, population: people },
        imported: { ...imported, model: made },
      };
    } catch (error) {
      return { ...attempt, error };
    }
  }, [read, survey, model, request, chosen, chosenPurpose]);
}
