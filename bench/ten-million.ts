// Run as a process of its own, so that its peak memory is this solve's.
import { mixedRule } from '../src/model/rule.js';
import { Run } from '../src/model/run.js';
import { splittingProblem } from '../src/splitting/problem.js';
import { tree } from './families.js';

splittingProblem(mixedRule(2)).solve(tree(1e7), new Run());
