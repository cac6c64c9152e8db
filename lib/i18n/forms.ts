import type { Language } from "./languages";

const en = {
  unsaved: "Unsaved changes",
  discardQuestion: "Discard your changes?",
  discardLead: "What you have typed has not been saved.",
  keepEditing: "Keep editing",
  discard: "Discard changes",
  replayed: "This was saved the first time, and has not been done twice.",
  conflict: "This was changed elsewhere while you were editing.",
  conflictOf: (value: string): string => `Changed elsewhere to “${value}” while you were editing.`,
  conflictLead: "Nothing is saved yet: some of what you edited has also been changed elsewhere.",
  useTheirs: "Use the other version",
  keepMine: "Save mine instead",
};

export type FormWords = typeof en;

const da: FormWords = {
  unsaved: "Ændringerne er ikke gemt",
  discardQuestion: "Vil du kassere dine ændringer?",
  discardLead: "Det, du har skrevet, er ikke gemt.",
  keepEditing: "Fortsæt med at redigere",
  discard: "Kassér ændringer",
  replayed: "Det blev gemt første gang og er ikke gjort to gange.",
  conflict: "Dette blev ændret et andet sted, mens du redigerede.",
  conflictOf: (value) => `Ændret et andet sted til »${value}«, mens du redigerede.`,
  conflictLead: "Intet er gemt endnu: noget af det, du har rettet, er også ændret et andet sted.",
  useTheirs: "Brug den anden version",
  keepMine: "Gem min i stedet",
};

const de: FormWords = {
  unsaved: "Nicht gespeicherte Änderungen",
  discardQuestion: "Änderungen verwerfen?",
  discardLead: "Ihre Eingaben wurden nicht gespeichert.",
  keepEditing: "Weiter bearbeiten",
  discard: "Änderungen verwerfen",
  replayed: "Das wurde schon beim ersten Mal gespeichert und nicht doppelt ausgeführt.",
  conflict: "Dies wurde während Ihrer Bearbeitung an anderer Stelle geändert.",
  conflictOf: (value) => `Während Ihrer Bearbeitung an anderer Stelle in „${value}“ geändert.`,
  conflictLead: "Noch ist nichts gespeichert: Ein Teil Ihrer Änderungen wurde auch an anderer Stelle geändert.",
  useTheirs: "Andere Version übernehmen",
  keepMine: "Meine speichern",
};

export const FORM_WORDS: Record<Language, FormWords> = { en, da, de };
