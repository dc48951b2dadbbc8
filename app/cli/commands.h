// One function a command. Each throws InputError for input that cannot be used.
#pragma once

#include "app/cli/arguments.h"

namespace chartroom::cli {

Exit runCheck(const Arguments& arguments);
Exit runParse(const Arguments& arguments);

} // namespace chartroom::cli
