import { FORM_WORDS, type FormWords } from "@/lib/i18n/forms";
import { useLocale } from "./locale";

export function useFormWords(): FormWords {
  return FORM_WORDS[useLocale().language];
}
