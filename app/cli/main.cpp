#include "app/cli/commands.h"

#include <iostream>
#include <map>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {
using namespace chartroom;
using namespace chartroom::cli;

Exit fail(std::string_view message, Exit status) {
    std::cerr << "chartroom-cli: " << message << '\n';
    return status;
}

Exit run(int argc, char** argv) {
    const std::map<std::string, Exit (*)(const Arguments&)> commands{
        {"check", runCheck},       {"parse", runParse},          {"trace", runTrace},
        {"why", runWhy},           {"repair", runRepair},        {"prove", runProve},
        {"test", runTest},         {"compare", runCompare},      {"convert", runConvert},
        {"generate", runGenerate}, {"experiment", runExperiment}};
    const auto read = readArguments(argc, argv);
    if (const Exit* status = std::get_if<Exit>(&read)) return *status;
    const Exit status = commands.at(std::get<Arguments>(read).command)(std::get<Arguments>(read));
    return std::cout.flush() ? status : fail("the output could not be written", Exit::Usage);
}
} // namespace

int main(int argc, char** argv) {
#ifdef __GLIBC__
    // Each sentence frees a chart and builds the next. Keeping the pages saves a fifth of the time of a suite.
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    mallopt(M_TOP_PAD, 2 << 20);
#endif
    Exit status = Exit::Done;
    try {
        status = run(argc, argv);
    } catch (const LimitError& error) {
        status = fail(error.what(), Exit::Limit);
    } catch (const std::bad_alloc&) {
        status = fail("out of memory", Exit::Limit);
    } catch (const std::exception& error) {
        status = fail(error.what(), Exit::Usage);
    }
    return static_cast<int>(status);
}
