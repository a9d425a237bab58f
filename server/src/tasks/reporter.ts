/** Takes the share done, from 0 to 1, and a new label if the stage has changed. */
export type ReportProgress = (fraction: number, label?: string) => void;

/** Takes what the user should hear. With no `level`, the text gives its own, after its place. */
export type Tell = (text: string, level?: 'note' | 'warning') => void;
