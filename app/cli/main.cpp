#include "app/cli/commands.h"

#include <iostream>
#include <map>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace chartroom::cli {
namespace {

Exit fail(std::string_view message, Exit status) {
    std::cerr << "chartroom-cli: " << message << '\n';
    return status;
}

Exit run(int argc, char** argv) {
    const std::map<std::string, Exit (*)(const Arguments&)> commands{
        {"check", runCheck},     {"parse", runParse},     {"best", runBest},         {"trace", runTrace},
        {"why", runWhy},         {"repair", runRepair},   {"prove", runProve},       {"test", runTest},
        {"compare", runCompare}, {"convert", runConvert}, {"generate", runGenerate}, {"experiment", runExperiment}};
    const auto read = readArguments(argc, argv);
    if (const Exit* status = std::get_if<Exit>(&read)) return *status;
    const Exit status = commands.at(std::get<Arguments>(read).command)(std::get<Arguments>(read));
    return std::cout.flush() ? status : fail("the output could not be written", Exit::Usage);
}

Exit runAndReport(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const LimitError& error) {
        return fail(error.what(), Exit::Limit);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", Exit::Limit);
    } catch (const std::exception& error) {
        return fail(error.what(), Exit::Usage);
    }
}
} // namespace
} // namespace chartroom::cli

int main(int argc, char** argv) {
#ifdef __GLIBC__
    // Each sentence frees a chart and builds the next. Keeping the pages spares a suite most of its page faults.
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    mallopt(M_TOP_PAD, 2 << 20);
#endif
    return static_cast<int>(chartroom::cli::runAndReport(argc, argv));
}
