import { resolve } from 'node:path';
import {
  l10n,
  RelativePattern,
  window,
  workspace,
  type QuickPickItem,
  type QuickPickOptions,
  type WorkspaceFolder,
} from 'vscode';
import { inert } from '../../common/wording';
import { asModelSetting, currentFolder, DEFAULT_MODEL, modelSetting, setModel } from './model-setting';

const MOST_MODELS = 200;

interface ModelItem extends QuickPickItem {
  /** Missing for the item that opens a file dialog. */
  readonly setting?: string;
}

async function modelsIn(folder: WorkspaceFolder | undefined): Promise<string[]> {
  if (!folder) return [];
  const found = await workspace.findFiles(
    new RelativePattern(folder, '**/*.model'),
    '**/node_modules',
    MOST_MODELS,
  );
  return found.map(({ fsPath }) => asModelSetting(fsPath, folder)).sort();
}

/** Gives a value for the `disamb.model` setting. */
async function askForModel(
  folder: WorkspaceFolder | undefined,
  options: QuickPickOptions,
  ...first: ModelItem[]
): Promise<string | undefined> {
  const current = modelSetting(folder);
  const items: ModelItem[] = [
    ...first,
    {
      label: l10n.t('Starter'),
      description: l10n.t('Polish, NKJP tagset, comes with Disamb'),
      setting: 'starter',
    },
    ...(await modelsIn(folder)).map((setting) => ({ label: inert(setting), setting })),
    { label: l10n.t('Browse…') },
  ];
  const picked = await window.showQuickPick(
    items.map((item) => (item.setting === current ? { ...item, label: `$(check) ${item.label}` } : item)),
    options,
  );
  if (!picked || picked.setting !== undefined) return picked?.setting;
  const browsed = await window.showOpenDialog({ title: options.title, defaultUri: folder?.uri });
  return browsed && asModelSetting(browsed[0].fsPath, folder);
}

/** Asks for a model to use just once, and gives it as a request names it: `starter` or an absolute path. */
export async function askForOtherModel(
  folder: WorkspaceFolder | undefined,
  title: string,
  placeHolder: string,
): Promise<{ model: string } | undefined> {
  const setting = await askForModel(folder, { title, placeHolder });
  if (setting === undefined) return undefined;
  return { model: setting === 'starter' ? setting : resolve(folder?.uri.fsPath ?? '', setting) };
}

/** The command "Select a Model". `given` is a value for the `disamb.model` setting, as from a key binding. */
export async function selectModel(given?: unknown): Promise<void> {
  const folder = currentFolder();
  const options = {
    title: l10n.t('Select a model'),
    placeHolder: l10n.t('The model that makes the suggestions'),
  };
  const automatic = {
    label: l10n.t('Automatic'),
    description: l10n.t('{0} if there is one, else the starter', DEFAULT_MODEL),
    setting: '',
  };
  const setting = typeof given === 'string' ? given : await askForModel(folder, options, automatic);
  if (setting !== undefined) await setModel(setting, folder);
}
