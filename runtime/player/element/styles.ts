// A game's own rules for `::part()` and for the `--story-` properties win over these. Those with `_` are the
// element's own, named so that they cannot meet the game's.
export const STYLES = `
:host {
  --_paper: var(--story-background, light-dark(#faf7f0, #16191e));
  --_ink: var(--story-color, light-dark(#22272b, #e8e4da));
  --_card: var(--story-card, light-dark(#fff, #22272f));
  --_faded: var(--story-faded, light-dark(#5c6166, #a3aab0));
  --_rule: var(--story-border, light-dark(#d3ccbc, #3d4550));
  --_accent: var(--story-accent, light-dark(#0b6170, #7fd1dc));
  --_small: 0.8em/1.4 var(--story-ui-font, system-ui, sans-serif);
  --_side: max(1rem, (100% - var(--story-width, 38rem)) / 2);
  color-scheme: light dark;
  position: relative;
  display: flex;
  flex-direction: column;
  background: var(--_paper);
  color: var(--_ink);
  font: var(--story-font, 1.15rem/1.55 Charter, Georgia, serif);
  overflow-wrap: anywhere;
}
:host([hidden]), [hidden] { display: none !important }
* { box-sizing: border-box; margin: 0 }
ol, ul { padding: 0; list-style: none }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: 2px }
::highlight(spinneret-untyped) { color: transparent }

[part~=button], input {
  min-height: 44px;
  padding: 0.4rem 0.8rem;
  border: 1px solid var(--_rule);
  border-radius: var(--story-radius, 6px);
  background: var(--_card);
  color: inherit;
  font: var(--_small);
  touch-action: manipulation;
}
button:enabled { cursor: pointer }
[part~=button]:disabled { border-style: dashed; background: var(--_paper); color: var(--_faded) }
@media (hover: hover) { [part~=button]:enabled:hover { border-color: var(--_accent) } }

[part=bar] {
  position: sticky;
  z-index: 1;
  top: 0;
  display: flex;
  flex-wrap: wrap;
  gap: 0.4rem;
  padding: 0.6rem var(--_side);
  background: var(--_paper);
}
[part~=back] { margin-inline-end: auto }
[part=stage] { flex: 1; padding: 0 var(--_side); overflow: auto; outline: none }
[part=foot] { height: 2rem }
[part=log] p { margin-top: 0.7em; scroll-margin: 6rem; animation: appear 0.3s }
[part=speaker] { margin-inline-end: 0.3em; color: var(--_accent); font: var(--_small); font-weight: 600 }
[part~=answer] { padding-inline-start: 0.8em; border-inline-start: 2px solid var(--_accent); color: var(--_faded) }
[part=link] { padding: 0; border: 0; background: none; color: inherit; font: inherit }
[part=link]:enabled { color: var(--_accent); text-decoration: underline }
[part~=continue], [part=options], [part=input], [part=end] { margin-top: 1.2rem }
[part~=continue], [part~=submit], [part~=again] { padding-inline: 1.4rem; border-color: var(--_accent); color: var(--_accent) }
[aria-disabled=true] { opacity: 0.5; transition: opacity 0s 0.2s }

[part=options] { display: grid; gap: 0.4rem }
[part~=item] { position: relative; counter-increment: option }
[part~=item]::before {
  content: counter(option) / "";
  position: absolute;
  inset-inline-start: 0.9rem;
  top: 50%;
  translate: 0 -50%;
  color: var(--_accent);
  font: var(--_small);
  font-weight: 600;
  pointer-events: none;
}
[part~=unavailable-item]::before { color: var(--_faded) }
[part~=option] { width: 100%; padding-inline-start: 2.2rem; font: inherit; text-align: start }
[part=input], [part=end], [part=slot] { display: flex; gap: 0.4rem; align-items: end }
[part=end], [part=slot] { align-items: center }
label, [part=end-text], [part=slot-text] { flex: 1; min-width: 0 }
input { display: block; width: 100%; font: inherit }
[part=end-text] { color: var(--_faded); font-style: italic }
[part=error]:not(:empty) { margin-top: 1rem; color: light-dark(#a3261c, #ffa399); font: var(--_small) }

dialog {
  width: 32rem;
  margin: auto;
  padding: 1.2rem;
  border: 1px solid var(--_rule);
  border-radius: var(--story-radius, 10px);
  background: var(--_paper);
  color: inherit;
}
dialog::backdrop { background: #000a }
h2 { font-size: 1.1em }
dialog > button { margin-inline-end: 0.4rem }
[part=slot] { padding: 0.6rem 0; border-bottom: 1px solid var(--_rule) }
[part=slot-text], small { overflow: hidden; white-space: nowrap; text-overflow: ellipsis }
small, [part=notice] { display: block; color: var(--_faded); font: var(--_small) }
[part=notice] { min-height: 1.4em; margin: 0.6rem 0 }

:host([layout=novel]) { --_side: max(0.6rem, (100% - var(--story-width, 50rem)) / 2); min-height: 26rem }
:host([layout=novel]) {
  & slot {
    position: absolute;
    inset: 0;
    display: block;
    overflow: hidden;
    background: linear-gradient(transparent, color-mix(in srgb, var(--_accent) 18%, transparent));
  }
  & [part=bar] { background: none }
  & [part=stage] { position: relative; display: flex; flex-direction: column-reverse; padding-bottom: 0.8rem }
  & [part=foot] { display: none }
  & [part=options] { width: min(32rem, 100%); margin: auto; padding: 1rem 0 }
  & [part=box] {
    display: flex;
    flex: none;
    flex-direction: column;
    min-height: 11rem;
    padding: 0.3rem 1.2rem 1rem;
    border: 1px solid var(--_rule);
    border-radius: var(--story-radius, 12px);
    background: var(--_card);
    box-shadow: 0 4px 24px #0002;
  }
  & [part=log] { flex: 1 }
  & [part=speaker] { display: block }
  & [part~=continue] { align-self: end; margin-top: 0.4rem }
}

@keyframes appear { from { translate: 0 0.3em } }
@media (prefers-reduced-motion: reduce) { [part=log] p { animation: none } }
`;
