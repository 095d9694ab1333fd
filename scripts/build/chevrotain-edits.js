// What the bundles leave out of chevrotain, by file. Poppet's grammar has embedded actions, brings its own lookahead,
// names each token's first characters, tracks only offsets, and throws its own error at the first fault. So validation,
// syntax trees, recovery, content assist, LL(k) lookahead, pattern analysis and default messages never run.
// The tests run the source on the whole of chevrotain, and test/bundle.test.ts compares the bundle with that.
import { dropCalls, dropMethods, empty, forbid, keepMethods, replace, setBody } from './edits.js';

/** The version that these edits were made for. Read them against a new one before changing this. */
export const VERSION = '11.2.0';

const lexer = {
  'scan/lexer_public.js': [
    setBody('this.TRACE_INIT = (phaseDesc, phaseImpl) =>', 'return phaseImpl();'),
    empty('(function (LexerDefinitionErrorType)'),
    forbid('if (typeof config === "boolean")'),
    forbid('if (config.safeMode && config.ensureOptimizations)'),
    empty('"Failed Optimization Warnings"'),
    empty('"clearRegExpParserCache"'),
    forbid('TRACE_INIT("performRuntimeChecks"'),
    forbid('"performWarningRuntimeChecks"'),
    forbid('`validatePatterns`'),
    forbid('if (longerAlt !== undefined)'),
    forbid('if (trackLines === true && currConfig.canLineTerminator === true)'),
    forbid('while (foundResyncPoint === false && offset < orgLength)'),
    // One shape for tokens with and without a payload.
    setBody(
      'createOffsetOnlyToken(image',
      'return { image, startOffset, tokenTypeIdx, tokenType, payload: undefined };',
    ),
    dropMethods('createFullToken', 'createStartOnlyToken', 'updateTokenEndLineColumnLocation', 'match'),
  ],
  'scan/lexer.js': [
    forbid('if (options.positionTracking !== "onlyOffset")'),
    forbid('else if (isRegExp(currTokType.PATTERN))'),
    // The same sum as chevrotain's, which at start-up fills a table with it for all 65,536 characters.
    setBody('function charCodeToOptimizedIndex(', 'return charCode < 256 ? charCode : 255 + ~~(charCode / 255);'),
    empty('function initCharCodeToOptimizedIndexMap('),
  ],
};

const analysis = {
  'parse/parser/parser.js': [
    empty('(function (ParserDefinitionErrorType)'),
    // Recording adds and deletes some ninety properties, which is slow on an object that has been made fast.
    empty('"toFastProps"'),
    replace('let resolverErrors = [];', 'toFastProperties(this); let resolverErrors = [];'),
    replace('errorMessageProvider: defaultParserErrorProvider,', ''),
    forbid('if (isEmpty(resolverErrors) && this.skipValidations === false)'),
    forbid('if (this.recoveryEnabled)'),
    forbid('if (has(config, "ignoredIssues"))'),
    forbid('static performSelfAnalysis('),
    replace('that.initRecoverable(config);', ''),
    replace('that.initTreeBuilder(config);', ''),
    replace('that.initContentAssist();', ''),
    replace('that.initPerformanceTracer(config);', ''),
    ...['Recoverable', 'TreeBuilder', 'ContentAssist'].map((trait) => replace(`    ${trait},\n`, '')),
  ],
  'parse/grammar/llk_lookahead.js': [keepMethods('constructor')],
  'parse/grammar/gast/gast_resolver_public.js': [replace('errMsgProvider: defaultGrammarResolverErrorProvider,', '')],
  'parse/grammar/resolver.js': [forbid('if (!ref)')],
  'parse/parser/traits/perf_tracer.js': [keepMethods('TRACE_INIT'), setBody('TRACE_INIT(', 'return phaseImpl();')],
  'parse/parser/traits/gast_recorder.js': [
    forbid('if (!ruleToCall || has(ruleToCall, "ruleName") === false)'),
    forbid('if (!hasShortKeyProperty(tokType))'),
    forbid('if (idx < 0 || idx > MAX_METHOD_IDX)'),
  ],
};

const parser = {
  'parse/parser/traits/recognizer_api.js': [
    forbid('if (includes(this.definedRulesNames, name))'),
    dropMethods('OVERRIDE_RULE', 'BACKTRACK', 'getSerializedGastProductions'),
    (text) => dropMethods(...text.match(/(?<=^ {4})\w+_SEP\d?(?=\()/gm))(text),
  ],
  'parse/parser/traits/recognizer_engine.js': [
    keepMethods(
      ...['initRecognizerEngine', 'defineRule', 'reset', 'onBeforeParse', 'onAfterParse'],
      ...['consumeInternal', 'subruleInternal', 'orInternal', 'optionInternal', 'optionInternalLogic'],
      ...['manyInternal', 'manyInternalLogic', 'atLeastOneInternal', 'atLeastOneInternalLogic', 'doSingleRepetition'],
    ),
    forbid('if (has(config, "serializedGrammar"))'),
    forbid('if (isEmpty(tokenVocabulary))'),
    forbid('if (typeof tokenVocabulary[0].startOffset === "number")'),
    forbid('if (this.selfAnalysisDone)'),
    forbid('if (this.outputCst === true)'),
    // The grammar looks for leftover tokens itself.
    empty('if (this.isAtEndOfInput() === false)'),
    replace('this.isAtEndOfInput() === false', 'false'),
    // Without recovery and syntax trees, a rule needs no stack of rules and no handler, and a token needs no hooks.
    setBody(
      'function invokeRuleWithTryCst(',
      `const outer = this.currRuleShortName;
      this.currRuleShortName = shortName;
      const result = impl.apply(this, args);
      this.currRuleShortName = outer;
      return result;`,
    ),
    replace('invokeRuleWithTryCst(...args)', 'invokeRule(args)'),
    replace('coreRuleFunction.apply(this, args)', 'coreRuleFunction.call(this, args)'),
    setBody('subruleInternal(ruleToCall, idx, options)', 'return ruleToCall.coreRule.call(this, options?.ARGS);'),
    setBody(
      'consumeInternal(tokType, idx, options)',
      `const token = this.LA_FAST(1);
      if (!this.tokenMatcher(token, tokType)) this.errorMessageProvider.buildMismatchTokenMessage({ expected: tokType });
      this.consumeToken();
      return token;`,
    ),
    dropCalls('this.attemptInRepetitionRecovery'),
  ],
  'parse/parser/traits/error_handler.js': [
    dropMethods('SAVE_ERROR'),
    setBody(
      'raiseEarlyExitException(',
      'this.errorMessageProvider.buildEarlyExitMessage({ customUserDescription: userDefinedErrMsg });',
    ),
    setBody(
      'raiseNoAltException(',
      'this.errorMessageProvider.buildNoViableAltMessage({ customUserDescription: errMsgTypes });',
    ),
  ],
};

export const EDITS = { ...lexer, ...analysis, ...parser };
