import type { ReactNode } from 'react';
import { unitsOf } from '../../formats/numbers/display.ts';
import { Section } from '../controls/Section.tsx';
import { Term } from '../glossary/Term.tsx';
import type { EditorProps } from './EditorLayout.tsx';
import type { Part } from './parts.ts';

interface PartSectionProps extends EditorProps {
  part: Part;
  children?: ReactNode;
}

export function PartSection({ part, children, ...editor }: PartSectionProps): ReactNode {
  const { id, question, term, description, Editor } = part;
  const units = unitsOf(editor.model);
  return (
    <div id={`model-${id}`} tabIndex={-1} className="scroll-mt-24 outline-none lg:scroll-mt-14">
      <Section
        title={question(units)}
        term={term && !editor.guided && <Term id={term[1]}>{term[0]}</Term>}
        description={description(units)}
      >
        <Editor {...editor} />
        {children}
      </Section>
    </div>
  );
}
