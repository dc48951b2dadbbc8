// One function a command. Each throws InputError for input that cannot be used.
#pragma once

#include "app/cli/arguments.h"

namespace chartroom::cli {

// For each sentence:
Exit runParse(const Arguments& arguments);
Exit runBest(const Arguments& arguments);
Exit runTrace(const Arguments& arguments);
Exit runWhy(const Arguments& arguments);
Exit runRepair(const Arguments& arguments);
Exit runProve(const Arguments& arguments);

// For a grammar or a suite as a whole:
Exit runCheck(const Arguments& arguments);
Exit runTest(const Arguments& arguments);
Exit runCompare(const Arguments& arguments);
Exit runConvert(const Arguments& arguments);
Exit runGenerate(const Arguments& arguments);
Exit runExperiment(const Arguments& arguments);

} // namespace chartroom::cli
