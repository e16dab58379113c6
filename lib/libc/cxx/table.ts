import type { FunctionTable, VariableTable } from "../library_function.ts";
import { exceptionFunctions } from "./abi/exception_functions.ts";
import { freeStoreFunctions } from "./abi/free_store.ts";
import {
  standardExceptionFunctions,
  standardExceptionVariables,
} from "./abi/standard_exceptions.ts";
import { supportFunctions, supportVariables } from "./abi/support.ts";
import { typeVariables } from "./abi/type_variables.ts";
import { charConversionFunctions } from "./char_conversion.ts";
import { hashTableFunctions } from "./containers/hash_table.ts";
import { listFunctions } from "./containers/list.ts";
import { treeFunctions } from "./containers/tree.ts";
import { errorCodeFunctions, errorCodeVariables } from "./error_codes.ts";
import { cxxLocaleFunctions, cxxLocaleVariables } from "./locale.ts";
import { serviceFunctions, serviceVariables } from "./services.ts";
import { iosFunctions } from "./stream/basic_ios.ts";
import { bufferFunctions, bufferVariables } from "./stream/buffers.ts";
import { streamClassFunctions, streamClassVariables } from "./stream/classes.ts";
import { complexStreamFunctions } from "./stream/complex.ts";
import { inputFunctions } from "./stream/input.ts";
import { outputFunctions } from "./stream/output.ts";
import { stringChangeFunctions } from "./string/changes.ts";
import { stringQueryFunctions } from "./string/queries.ts";

/** The C++ ABI: storage, exceptions and type information. */
export function abiFunctions(): FunctionTable {
  return { ...freeStoreFunctions(), ...exceptionFunctions(), ...supportFunctions() };
}

/** The parts of libstdc++ that are not in its headers. */
export function cxxLibraryFunctions(): FunctionTable {
  return {
    ...standardExceptionFunctions(),
    ...treeFunctions(),
    ...listFunctions(),
    ...hashTableFunctions(),
    ...stringChangeFunctions(),
    ...stringQueryFunctions(),
    ...iosFunctions(),
    ...outputFunctions(),
    ...inputFunctions(),
    ...bufferFunctions(),
    ...streamClassFunctions(),
    ...complexStreamFunctions(),
    ...cxxLocaleFunctions(),
    ...errorCodeFunctions(),
    ...charConversionFunctions(),
    ...serviceFunctions(),
  };
}

/** The variables of both. */
export function cxxVariables(): VariableTable {
  return {
    ...supportVariables(),
    ...typeVariables(),
    ...standardExceptionVariables(),
    ...bufferVariables(),
    ...streamClassVariables(),
    ...cxxLocaleVariables(),
    ...errorCodeVariables(),
    ...serviceVariables(),
  };
}
