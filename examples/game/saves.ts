// The dialog of save slots.
import { getSaveData, getSaveSlots, type Run, type StoryTypes } from 'spinneret/runtime';
import { byId, element } from './dom.ts';

const SLOTS = ['Save1', 'Save2', 'Save3'];

export function setUpSaves<T extends StoryTypes>(run: Run<T>, game: Record<'save' | 'load', (slot: string) => void>) {
  const dialog = byId('saves') as HTMLDialogElement; // index.html makes it a <dialog>

  /** Storage can be full or switched off, and a save can be damaged. The error's message says which. */
  function attempt(action: () => void) {
    try {
      action();
    } catch (error) {
      byId('notice').textContent = error instanceof Error ? error.message : `${error}`;
    }
  }

  function slotView(slot: string, index: number) {
    const about = element('span', {}, 'Empty');
    const save = element('button', {}, `Save ${index + 1}`);
    const load = element('button', { disabled: true }, `Load ${index + 1}`);
    const describe = () => {
      load.disabled = !getSaveSlots(run).includes(slot);
      const data = getSaveData(run, slot);
      if (!data) return;
      const when = new Date(data.savedAt).toLocaleString([], { dateStyle: 'short', timeStyle: 'short' });
      about.replaceChildren(`${data.variables.place} `, element('small', {}, when));
    };
    save.onclick = () =>
      attempt(() => {
        game.save(slot);
        describe();
        byId('notice').textContent = `Saved in slot ${index + 1}.`;
      });
    load.onclick = () =>
      attempt(() => {
        game.load(slot);
        dialog.close();
        byId('passage').focus({ preventScroll: true });
      });
    attempt(describe);
    return element('li', {}, about, save, load);
  }

  byId('open-saves').onclick = () => {
    byId('notice').textContent = '';
    byId('slots').replaceChildren(...SLOTS.map(slotView));
    dialog.showModal();
  };
}
