/** VS Code hides larger files from extensions. */
export const MAX_EDITABLE_BYTES = 50 * 1024 * 1024;
