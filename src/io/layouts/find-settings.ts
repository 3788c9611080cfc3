// Looks through a file's attributes and small variables for the radar's settings.
import {
  type Container,
  elementCount,
  isSmallAndReal,
  readNumbers,
  type StoredArray,
  statedUnit,
} from '../containers/container.js';
import { joinPath } from '../containers/fields.js';
import { leavesOf } from '../containers/json.js';
import { SETTINGS, type Setting, SIMULATION_GROUP } from '../recording-format.js';
import { findAxisSettings, shortestFloat32 } from './axis-vectors.js';
import { type ChannelMatrix, type Findings, nearness } from './layout.js';
import { interpret, type NameRule, type Reading, rulesFor, unitInName } from './setting-names.js';

/** Something in the file that may be a setting. */
interface Fact {
  name: string;
  unit: string;
  values(): Promise<ArrayLike<number | string>>;
}

/** Values that agree this well are the same setting, stored twice. */
const AGREEMENT = 1e-4;

/** Programs often store their whole configuration as one text of JSON. */
function factsInJson([name, [text]]: [string, number[] | string[]]): Fact[] {
  if (typeof text !== 'string' || !text.startsWith('{')) return [];
  try {
    return [...leavesOf(JSON.parse(text))].flatMap(([key, value]) =>
      typeof value === 'number' || typeof value === 'string'
        ? [{ name: joinPath(name, key), unit: '', values: async () => [value] }]
        : [],
    );
  } catch {
    return [];
  }
}

function factsOf(container: Container): Fact[] {
  const { attributes, arrays } = container;
  const fromAttributes = (entries: StoredArray['attributes'], owner: string): Fact[] =>
    [...entries]
      .filter(([, values]) => values.length > 0)
      .map(([name, values]) => ({
        name: joinPath(owner, name),
        unit: String((entries.get(`${name}_units`) ?? entries.get(`${name}_unit`))?.[0] ?? ''),
        values: async () => values,
      }));
  const fromArrays = arrays
    .filter((array) => isSmallAndReal(array) && elementCount(array.shape) > 0)
    .map((array) => ({
      name: array.name,
      unit: statedUnit(container, array),
      values: () => readNumbers(array),
    }));
  const all = [
    ...fromAttributes(attributes, ''),
    ...[...attributes].flatMap(factsInJson),
    ...fromArrays,
    ...arrays.flatMap((array) => fromAttributes(array.attributes, array.name)),
  ];
  return all.filter(({ name }) => !name.startsWith(`${SIMULATION_GROUP}/`));
}

async function readFact(rule: NameRule, fact: Fact, unit: string): Promise<Reading | undefined> {
  const values = Array.from(await fact.values());
  const [first] = values;
  const differing = values.find(
    (value) => value !== first && !(Math.abs(Number(value) / Number(first) - 1) <= AGREEMENT),
  );
  if (values.length > 1 && differing !== undefined) {
    return rule.plausible ? undefined : { doubt: `${fact.name} is not constant: it holds ${first} and ${differing}.` };
  }
  return interpret(rule, fact.name, typeof first === 'number' ? shortestFloat32(first) : first, unit || fact.unit);
}

async function applyRule(rule: NameRule, facts: Fact[], samplesPath: string, findings: Findings): Promise<void> {
  const matches: { name: string; reading: Reading; nearness: number }[] = [];
  for (const fact of facts) {
    const unit = unitInName(fact.name, rule);
    const reading = unit === undefined ? undefined : await readFact(rule, fact, unit);
    if (reading) matches.push({ name: fact.name, reading, nearness: nearness(fact.name, samplesPath) });
  }
  const best = matches.reduce((most, match) => Math.max(most, match.nearness), -1);
  const nearest = matches.filter((match) => match.nearness === best);
  const [first, ...others] = nearest.flatMap(({ name, reading }) => ('value' in reading ? [{ name, ...reading }] : []));
  const rival = others.find(({ value }) => Math.abs(value - first.value) > AGREEMENT * Math.abs(value));
  if (rival)
    findings.doubts[rule.setting] = `${first.name} (${first.value}) and ${rival.name} (${rival.value}) disagree.`;
  else if (first)
    findings.settings[rule.setting] = {
      value: first.value,
      origin: first.assumed ? 'assumed' : 'read',
      source: first.name,
    };
  else if (nearest[0] && 'doubt' in nearest[0].reading) findings.doubts[rule.setting] = nearest[0].reading.doubt;
}

/** Fills in the settings that are still missing: from conclusive names, then from axes, then from names that may fit. */
export async function findSettings(
  container: Container,
  matrix: ChannelMatrix | undefined,
  findings: Findings,
): Promise<void> {
  const facts = factsOf(container);
  const rules = rulesFor(matrix?.complex === false);
  const open = (setting: Setting): boolean => !findings.settings[setting] && !findings.doubts[setting];
  const applyRules = async (conclusive: boolean): Promise<void> => {
    for (const rule of rules) {
      if (!rule.plausible === conclusive && open(rule.setting))
        await applyRule(rule, facts, matrix?.parts[0].name ?? '', findings);
    }
  };
  await applyRules(true);
  if (matrix) await findAxisSettings(container, matrix, findings);
  await applyRules(false);
  for (const setting of SETTINGS) if (findings.settings[setting]) delete findings.doubts[setting];
}
