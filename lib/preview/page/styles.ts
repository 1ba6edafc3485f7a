// The page takes its colour scheme from the element that it is shown in.
export const STYLES = `
:host {
  --paper: light-dark(#fffdf9, #16191e);
  --side: light-dark(#f5f2ea, #1c2027);
  --card: light-dark(#fff, #262c35);
  --ink: light-dark(#22272b, #e8e4da);
  --faded: light-dark(#5c6166, #a3aab0);
  --rule: light-dark(#dbd5c7, #39414c);
  --accent: light-dark(#0b6170, #7fd1dc);
  --tint: light-dark(#d9edef, #1d3c43);
  --bad: light-dark(#a3261c, #ffa399);
  --bad-tint: light-dark(#fdf0ed, #33201f);
  --warn: light-dark(#7d5200, #ecc36d);
  --mono: 12px/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  min-height: 0;
  background: var(--paper);
  color: var(--ink);
  font: 13px/1.4 system-ui, sans-serif;
}
:host([hidden]), [hidden] { display: none !important }
* { box-sizing: border-box; margin: 0; min-width: 0 }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px }
button, input, select {
  min-height: 28px; padding: 0 9px; border: 1px solid var(--rule); border-radius: 6px;
  background: var(--card); color: inherit; font: inherit;
}
::placeholder { color: var(--faded) }
button:enabled { cursor: pointer }
button:enabled:hover { border-color: var(--accent) }
button:disabled { background: none; color: var(--faded) }
[part=check] { min-height: 0; accent-color: var(--accent) }
[part=group], [part=label] { display: flex; gap: 6px; align-items: center }
[part~=primary] { padding: 0 18px; border-color: var(--accent); background: var(--accent); color: var(--paper); font-weight: 600 }
[part~=primary]:focus-visible { outline-offset: 2px }
[part~=source] { flex: none; min-height: 24px; padding: 0; border: 0; background: none; color: var(--faded); font: var(--mono) }
[part~=source]:hover { color: var(--accent); text-decoration: underline }
[part=state] { margin-inline-end: 8px; color: var(--faded); font-style: italic }

[part=toolbar] { display: flex; flex-wrap: wrap; gap: 6px 18px; padding: 8px 14px; border-bottom: 1px solid var(--rule); background: var(--side) }
[part=toolbar] > :last-child { margin-inline-start: auto; gap: 10px }
[part=node-menu] { max-width: 11rem }
[part=seed] { width: 6.4em }
[part=body] { flex: 1; min-height: 0; display: grid; grid-template: "story map" minmax(0, 1fr) "story variables" fit-content(30%) / 11fr 9fr }
[part=story] { grid-area: story; display: flex; flex-direction: column; min-height: 0 }

[part=problems] { flex: none; max-height: 50%; overflow: auto }
[part=errors]:not(:empty), [part=warnings] { padding: 10px 20px; border-bottom: 1px solid var(--rule) }
[part=errors] { background: var(--bad-tint); --level: var(--bad) }
[part=warnings] { --level: var(--warn) }
[part=count] { color: var(--level); font-weight: 600 }
summary { cursor: pointer }
[part~=problem] { margin-top: 6px }
[part~=problem] [part~=source] { color: var(--level); text-decoration: underline; overflow-wrap: anywhere }
[part=frame] { margin: 4px 0; padding: 6px 10px; border-radius: 6px; background: var(--card); font: var(--mono); white-space: pre-wrap }
[part=hint] { color: var(--faded) }

[part=stage] { flex: 1; padding: 12px 20px 28px; overflow: auto; overflow-wrap: anywhere }
[part=stage] > * { max-width: 50rem; margin-inline: auto }
[part~=row] { display: flex; gap: 16px; align-items: baseline; margin-top: 9px }
[part=words], [part=offer] { flex: 1 }
[part=words], [part~=option] { font: 16px/1.5 Charter, Georgia, serif }
[part=speaker] { margin-inline-end: 3px; color: var(--accent); font: 600 13px system-ui, sans-serif }
[part~=answer] [part=words] { padding-inline-start: 10px; border-inline-start: 2px solid var(--accent); color: var(--faded) }
:is([part~=command], [part~=call]) [part=words], code { color: var(--warn); font: var(--mono) }
[part~=failure] { margin-bottom: 12px }
[part~=failure] [part=words] { color: var(--bad); font: inherit }
[part=stale] { color: var(--warn); font: italic 12px system-ui, sans-serif }
[part=link] { min-height: 0; padding: 0; border: 0; background: none; color: var(--accent); text-decoration: underline }
[part=next] { margin-top: 18px }
[part=next] :is(button:not([part~=source]), [part=field]) { min-height: 34px }
ol { padding: 0; list-style: none }
[part~=option] { width: 100%; padding: 5px 12px; text-align: start }
[part~=option]:disabled { border-style: dashed }
[part=reason] { padding: 3px 13px 0; color: var(--warn); font: var(--mono) }
[part=form] { display: flex; flex-wrap: wrap; gap: 8px; align-items: end; padding: 12px; border-radius: 8px; background: var(--side) }
[part=prompt] { flex: 1; display: grid; gap: 6px }
[part=form] [part=label] { width: 100% }
[part=notice] { margin-top: 14px; padding-inline-start: 10px; border-inline-start: 2px solid; color: var(--warn) }

[part~=panel] { display: flex; flex-direction: column; min-height: 0; border-inline-start: 1px solid var(--rule); background: var(--side) }
[part~=map] { grid-area: map }
[part~=variables] { grid-area: variables; border-top: 1px solid var(--rule) }
[part=head] { display: flex; gap: 4px; align-items: center; padding: 8px 14px }
h2 { flex: none; margin-inline-end: auto; padding-inline-end: 8px; color: var(--faded); font-size: 11px; letter-spacing: 0.08em; text-transform: uppercase }
[part=search] { width: 9.5rem }
[part~=sign], [part=tally] { flex: none }
[part=tally] { padding-inline-end: 4px; color: var(--faded) }
[part=scroll] { padding: 0 14px 10px; overflow: auto }
[part=grid] { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: 4px 20px; margin-bottom: 4px }
[part~=variable] { display: grid; grid-template-columns: 2fr 3fr; gap: 8px; align-items: center; font: var(--mono) }
[part~=standing] { grid-template-columns: 1fr auto; color: var(--warn) }
[part=name], [part=value] { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
input:read-only[part=value] { border-style: dashed; background: none; color: var(--faded) }

[part=chart] { flex: 1; position: relative; min-height: 0; overflow: hidden; cursor: grab; touch-action: none; user-select: none }
svg { position: absolute; width: 100%; height: 100% }
marker { fill: var(--faded) }
.arrow { fill: none; stroke: var(--faded); stroke-width: 1.2; opacity: 0.6; marker-end: url(#head) }
.dense .arrow { opacity: 0.18 }
.dashed { stroke-dasharray: 4 3 }
svg .arrow.leaving { stroke: var(--accent); stroke-width: 1.6; opacity: 1 }
.node { cursor: pointer }
rect { fill: var(--card); stroke: var(--faded) }
text { fill: var(--ink); font: var(--mono); text-anchor: middle; dominant-baseline: central }
.ending rect { stroke-width: 2.2 }
.unreached rect { fill: var(--side); stroke: var(--warn); stroke-dasharray: 4 3 }
.unreached text { fill: var(--warn) }
.missing rect { stroke: var(--bad); stroke-dasharray: 2 2 }
.visited rect { fill: var(--tint); stroke: var(--accent) }
.current rect { fill: var(--accent); stroke: var(--accent) }
.current text { fill: var(--paper); font-weight: 700 }
.node:hover rect { stroke: var(--accent); stroke-width: 2.5 }
.node.found rect { stroke: light-dark(#d9730d, #ffb454); stroke-width: 4; stroke-dasharray: none }
[part=legend] { display: flex; flex-wrap: wrap; gap: 0 14px; padding: 6px 14px; color: var(--faded); font-size: 12px }
[part~=key]::before { content: ""; display: inline-block; width: 14px; height: 8px; margin-inline-end: 5px; border: 1px solid var(--accent); border-radius: 3px }
[part~=current]::before { background: var(--accent) }
[part~=visited]::before { background: var(--tint) }
[part~=unreached]::before { border: 1px dashed var(--warn) }

@container (width < 860px) {
  [part=body] { grid-template: "story story" 3fr "map variables" 2fr / 3fr 2fr }
  [part~=map] { border-top: 1px solid var(--rule); border-inline-start: 0 }
  [part=grid] { grid-template-columns: 1fr }
}
@container (width < 520px) {
  [part=body] { grid-template: "story" minmax(20rem, 1fr) "map" 16rem "variables" 12rem / 1fr; overflow: auto }
  [part=toolbar] > :last-child { margin-inline-start: 0 }
  [part~=row] { flex-direction: column; gap: 0; align-items: stretch }
  [part~=row] [part~=source] { align-self: end }
}
`;
