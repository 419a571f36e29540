import { byId } from "./dom.js";

const storageKey = "theme";

export function offerThemes(): void {
  const choice = byId<HTMLSelectElement>("theme");
  const apply = (): void => document.documentElement.style.setProperty("color-scheme", choice.value);
  choice.value = localStorage.getItem(storageKey) ?? choice.value;
  choice.onchange = () => {
    localStorage.setItem(storageKey, choice.value);
    apply();
  };
  apply();
}
