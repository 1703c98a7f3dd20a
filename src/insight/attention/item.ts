import type { Schemas } from '../../platform/schemas.js';

export type AttentionItem = Schemas['AttentionItem'];
export type Subject = Pick<AttentionItem, 'subject_type' | 'subject_id' | 'name'>;

export function subjectOf(
  type: Subject['subject_type'],
  { id, name }: { id: number | null; name: string },
): Subject {
  return { subject_type: type, subject_id: id, name };
}

export function warning(kind: AttentionItem['kind'], subject: Subject, message: string): AttentionItem {
  return { kind, level: 'warning', ...subject, message };
}

export function suggestion(kind: AttentionItem['kind'], subject: Subject, message: string): AttentionItem {
  return { kind, level: 'suggestion', ...subject, message };
}
