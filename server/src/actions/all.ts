import type { Action } from "./action.ts";
import { extractInterface } from "./extract/interface/extract-interface.ts";
import { assignParameter } from "./convert/assign-parameter.ts";
import { staticImport, typeImport } from "./convert/imports.ts";
import { lambdaBody } from "./convert/lambda/body.ts";
import { anonymousToLambda } from "./convert/lambda/from-anonymous.ts";
import { referenceToLambda } from "./convert/lambda/from-reference.ts";
import { lambdaToAnonymous } from "./convert/lambda/to-anonymous.ts";
import { lambdaToReference } from "./convert/lambda/to-reference.ts";
import { fromEnhancedFor } from "./convert/loop/from-enhanced.ts";
import { toEnhancedFor } from "./convert/loop/to-enhanced.ts";
import { anonymousToNested } from "./convert/nested/to-nested.ts";
import { extractMethod } from "./extract/method/extract-method.ts";
import { extractField } from "./extract/field.ts";
import { localToField } from "./extract/local-to-field.ts";
import { assignToVariable, assignToField } from "./extract/assign.ts";
import { extractVariable } from "./extract/variable.ts";
import { extractConstant } from "./extract/constant.ts";
import { inlineConstant } from "./inline/constant.ts";
import { inlineMethod } from "./inline/method.ts";
import { inlineVariable } from "./inline/variable.ts";
import { moveFileToPackage } from "./move/file-to-package.ts";
import { moveInstanceMethod } from "./move/instance-method.ts";
import { moveStaticMember } from "./move/static-member.ts";
import { moveTypeToFile } from "./move/type-to-file.ts";
import { parameterizeTest } from "./parameterize-test/parameterize-test.ts";
import { invertCondition } from "./rewrite/invert-condition.ts";
import { invertIf } from "./rewrite/invert-if.ts";
import { invertVariable } from "./rewrite/invert-variable.ts";
import { varType } from "./rewrite/var-type.ts";
import { accessors } from "./generate/accessors.ts";
import { toString } from "./generate/to-string.ts";
import { hashCodeEquals } from "./generate/hash-code-equals.ts";
import { constructors } from "./generate/constructors.ts";
import { delegates } from "./generate/delegates.ts";
import { overrideMethods } from "./generate/override.ts";
import { addMissingImports, organizeImports } from "./imports/organize.ts";
import { changeSignature } from "./signature/change-signature.ts";
import { introduceParameter } from "./signature/introduce-parameter.ts";

/** Every action, in the manual's order. Among offers with equal targets, it is the menu's order too. */
export const ALL_ACTIONS: readonly Action[] = [
  extractVariable,
  extractConstant,
  extractField,
  extractMethod,
  extractInterface,
  localToField,
  assignToVariable,
  assignToField,
  inlineVariable,
  inlineConstant,
  inlineMethod,
  invertIf,
  invertCondition,
  invertVariable,
  varType,
  anonymousToLambda,
  lambdaToReference,
  referenceToLambda,
  lambdaBody,
  lambdaToAnonymous,
  anonymousToNested,
  toEnhancedFor,
  fromEnhancedFor,
  staticImport,
  typeImport,
  assignParameter,
  moveTypeToFile,
  moveStaticMember,
  moveInstanceMethod,
  moveFileToPackage,
  parameterizeTest,
  accessors,
  toString,
  hashCodeEquals,
  constructors,
  delegates,
  overrideMethods,
  organizeImports,
  addMissingImports,
  changeSignature,
  introduceParameter,
];
