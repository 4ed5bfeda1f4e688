import { useEffect, useState, type ReactNode } from 'react';
import { reportFailure } from './reportFailure.ts';

/** Takes files and folders dropped anywhere on the page. */
export function DropTarget(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, data: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event, event.dataTransfer);
        },
        { signal: listening.signal },
      );
    onFiles('dragover', () => setHovering(true));
    onFiles('dragleave', (event) => setHovering(event.relatedTarget !== null));
    onFiles('drop', (_, data) => {
      setHovering(false);
      // The browser empties `data` as soon as this event is over.
      const dropped = [...data.items].flatMap((item) => {
        const entry = item.webkitGetAsEntry();
        return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
      });
      void reportFailure(async () => (await import('./openFiles.ts')).openFiles(dropped));
    });
    return () => listening.abort();
  }, []);

  if (!hovering) return null;
  return (
    <div className="pointer-events-none fixed inset-3 z-50 grid place-items-center rounded-xl border-2 border-dashed border-ink bg-surface/90 text-lg font-medium">
      Drop a model file, a table or a folder. Your work stays as it is.
    </div>
  );
}
