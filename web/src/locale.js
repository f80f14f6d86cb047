// uPlot hands navigator.language to Intl as it loads, and some systems report "C", which Intl refuses.
try {
  Intl.getCanonicalLocales(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en-US" });
}
