// The preview page. It only draws what it is given, and tells its host what the writer does.
import { part } from '../../../runtime/player/element/dom.ts';
import type { Build, Chart, Host, Scene } from '../protocol.ts';
import { createMap } from './map.ts';
import { createProblems } from './problems.ts';
import { createStage } from './stage.ts';
import { STYLES } from './styles.ts';
import { createToolbar } from './toolbar.ts';
import { createVariables } from './variables.ts';

export interface Page {
  showProblems(build: Omit<Build, 'story'>): void;
  showScene(scene: Scene): void;
  showChart(chart: Chart): void;
  /** Makes ready for another story altogether. */
  clear(): void;
}

function drawPanels(root: ShadowRoot, host: Host) {
  const [toolbar, problems, stage] = [createToolbar(host), createProblems(host), createStage(host)];
  const [map, variables] = [createMap(host), createVariables(host)];
  const story = part('div', 'story', {}, problems.element, stage.element);
  root.replaceChildren(toolbar.element, part('div', 'body', {}, story, map.element, variables.element));
  return { problems, map, showingScene: [toolbar, stage, map, variables] };
}

/** Draws into a shadow root of `element`, which needs a height. */
export function mountPage(element: HTMLElement, host: Host): Page {
  const root = element.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];

  let panels = drawPanels(root, host);
  let latest: Omit<Build, 'story'> = { diagnostics: [] };
  let hasStory = false;
  return {
    showProblems(build) {
      latest = build;
      panels.problems.draw(latest, hasStory);
    },
    showScene(scene) {
      hasStory = true;
      panels.problems.draw(latest, hasStory);
      for (const panel of panels.showingScene) panel.draw(scene);
    },
    showChart: (chart) => panels.map.drawChart(chart),
    clear() {
      panels = drawPanels(root, host);
      hasStory = false;
    },
  };
}
