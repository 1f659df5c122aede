/** A rubric's checks with accepted names put in. Each form is made once, so its steps are compiled once. */
import { type Check, type Naming, type Need, placeholdersIn, withNames } from '../rubric/index.js';

export interface NamedChecks {
  inRubricOrder: Check[];
  byId: Check[];
}

interface Template {
  check: Check;
  placeholders: string[];
  /** By the names that this check uses, so that namings which differ only in others share a form. */
  forms: Map<string, Check>;
}

export class CheckForms {
  private readonly templates: Template[];
  private readonly known = new Map<string, NamedChecks>();
  private readonly needLists = new Map<string, Need[]>();

  constructor(checks: readonly Check[]) {
    this.templates = checks.map((check) => ({ check, placeholders: placeholdersIn(check), forms: new Map() }));
  }

  under(naming: Naming): NamedChecks {
    const key = [...naming.values()].join('"');
    let checks = this.known.get(key);
    if (!checks) {
      const inRubricOrder = this.templates.map((template) => this.formOf(template, naming));
      checks = { inRubricOrder, byId: inRubricOrder.toSorted((a, b) => (a.id < b.id ? -1 : 1)) };
      this.known.set(key, checks);
    }
    return checks;
  }

  private formOf({ check, placeholders, forms }: Template, naming: Naming): Check {
    const key = placeholders.map((name) => naming.get(name)).join('"');
    let form = forms.get(key);
    if (!form) {
      const named = withNames(check, naming);
      form = { ...named, needs: this.shared(named.needs) };
      forms.set(key, form);
    }
    return form;
  }

  /** Equal needs become one list, so that a submission is held against them once. */
  private shared(needs: Need[]): Need[] {
    const key = JSON.stringify(needs);
    if (!this.needLists.has(key)) this.needLists.set(key, needs);
    return this.needLists.get(key) as Need[];
  }
}
