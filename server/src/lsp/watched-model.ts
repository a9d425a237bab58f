import { getOrAdd } from '../base/collections';
import type { Model } from '../model/model';
import { SlowRuleError } from '../rules';

/** The same model, which also tells when one of its rules had to be stopped. It can predict nothing after that. */
export function watchedModel(model: Model, onStopped: (problem: string) => void): Model {
  const themes = new Map<Model, Model>();
  const predict: Model['predict'] = (...args) => {
    try {
      return model.predict(...args);
    } catch (error) {
      if (error instanceof SlowRuleError) onStopped(error.message);
      throw error;
    }
  };
  const forTheme: Model['forTheme'] = (path) => {
    const theme = model.forTheme?.(path);
    return theme && { ...theme, model: getOrAdd(themes, theme.model, (own) => watchedModel(own, onStopped)) };
  };
  return Object.assign(Object.create(model) as Model, { predict, forTheme: model.forTheme && forTheme });
}
