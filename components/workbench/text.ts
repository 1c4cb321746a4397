import english from '../../assets/phrases/staff/workbench.json' with { type: 'json' };
import { type Text, useText } from '../text.ts';

export type WorkbenchKey = keyof typeof english;

export function useWorkbenchText(): Text<WorkbenchKey> {
  return useText(english);
}
