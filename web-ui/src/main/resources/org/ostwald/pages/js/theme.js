// Light or dark: as the device prefers, until the user chooses.

const KEY = "ostwald.theme";
const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {string | null} */
let chosen = null;

function apply() {
  document.documentElement.dataset.theme = chosen ?? (deviceIsDark.matches ? "dark" : "light");
  document.dispatchEvent(new Event("themechange"));
}

export function toggleTheme() {
  chosen = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  apply();
  localStorage.setItem(KEY, chosen);
}

export function startTheme() {
  try {
    chosen = localStorage.getItem(KEY);
  } catch {
    // A browser that blocks storage gets the device's preference.
  }
  deviceIsDark.addEventListener("change", apply);
  apply();
}

/** A colour of the style sheet, for a canvas. @param {string} name */
export const colour = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
