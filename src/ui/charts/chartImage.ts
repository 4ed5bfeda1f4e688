import { download } from '../controls/download.ts';

const PADDING = 16;
const TITLE_HEIGHT = 28;
const LEGEND_ROW = 18;
const PNG_SCALE = 2;
const FONT = 'Inter, Helvetica, Arial, sans-serif';
const PAINT = ['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'opacity'];
const TYPE = ['font-size', 'font-weight'];

function svgElement(tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

function textAt(text: string, x: number, y: number, size: number, weight: number): SVGElement {
  const element = svgElement('text', { x, y, 'font-size': size, 'font-weight': weight });
  element.textContent = text;
  return element;
}

/** A copy that needs no style sheet. */
function standalone(source: Element, place: Record<string, number>): Element {
  const copy = source.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll('*')];
  [source, ...source.querySelectorAll('*')].forEach((element, at) => {
    const style = getComputedStyle(element);
    for (const name of ['class', 'style']) copies[at].removeAttribute(name);
    for (const name of [...PAINT, ...TYPE]) {
      copies[at].setAttribute(name, style.getPropertyValue(name));
    }
  });
  for (const [name, value] of Object.entries(place)) copy.setAttribute(name, String(value));
  return copy;
}

function compose(figure: HTMLElement, chart: SVGSVGElement, title: string): SVGElement {
  const box = chart.viewBox.baseVal?.width ? chart.viewBox.baseVal : chart.getBoundingClientRect();
  const width = Math.max(box.width, title.length * 8);
  const top = PADDING + TITLE_HEIGHT;
  const parts = [
    textAt(title, PADDING, PADDING + 12, 14, 600),
    standalone(chart, { x: PADDING, y: top, width: box.width, height: box.height }),
  ];
  let [x, y] = [0, top + box.height + 8];
  for (const item of figure.querySelectorAll('[data-legend] > li')) {
    const itemWidth = 36 + 6 * item.textContent.length;
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + LEGEND_ROW];
    parts.push(
      standalone(item.children[0], { x: PADDING + x, y }),
      textAt(item.textContent, PADDING + x + 20, y + 9, 11, 400),
    );
    x += itemWidth;
  }
  const size = { width: Math.ceil(width + 2 * PADDING), height: Math.ceil(y + 10 + PADDING) };
  const image = svgElement('svg', { ...size, 'font-family': FONT, fill: '#16232b' });
  image.append(svgElement('rect', { ...size, fill: '#fff' }), ...parts);
  return image;
}

/** Files go into documents and slides, so they are light whatever the page is. */
function inLightTheme<Result>(read: () => Result): Result {
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  try {
    return read();
  } finally {
    dataset.theme = theme;
  }
}

async function toPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Saves the chart in `figure` with its title and legend. */
export async function downloadChart(
  figure: HTMLElement,
  title: string,
  format: 'svg' | 'png',
): Promise<void> {
  const chart = figure.querySelector<SVGSVGElement>('svg[data-chart], .recharts-wrapper > svg');
  if (!chart) return;
  const svg = new XMLSerializer().serializeToString(
    inLightTheme(() => compose(figure, chart, title)),
  );
  if (format === 'svg') download(title, 'svg', svg, 'image/svg+xml');
  else download(title, 'png', await toPng(svg), 'image/png');
}
